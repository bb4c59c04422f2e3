// On cases.zul.
import { differs } from './compare.mjs';

const SELECTORS = String.raw`
  $name | $note | $save | $missing | $outer | $outer $save | $inner $save | $outer $deep | $side $save | $root $outer $inner
  @button | @label | @window | @textbox | @intbox | @checkbox | @vlayout | @box | @div | @dow | @nothing
  @window @button | @window @window | @window @window @button | @window $save | $bar @button | $fields @label | $side @label
  $side > @label | $root > @window | $root > @button | $fields > @textbox | $bar > @button | $outer > @window | $body > $save
  $first + @label | $first + @checkbox | $first ~ @checkbox | $second ~ @label | $name + @intbox
  @button:first | @button:last | @button:eq(1) | @label:eq(2) | @button:gt(0) | @button:lt(2) | @label:even | @label:odd
  $outer @label:visible | $outer @label:hidden | @button:disabled | @button:enabled | @button:not(.primary) | @label:contains(Two)
  @window:has(@intbox) | @button:not($cancel) | $side @label:first-child
  @button.primary | @window.frame | .frame @textbox | .frame $deep | .primary | .z-button | $outer .z-button | $side .z-label
  @button[label="Save"] | @button[label=Cancel] | @label[value="Deep"] | @label[title="A note"] | @window[title="Inner"]
  @button[label^="Save"] | @button[label$="inner"] | @label[value*="ee"] | @button[disabled]
  @textbox, @checkbox | @textbox, .primary | #stage @button | #box | div#stage > #float
`;

export default [
  ...SELECTORS.trim()
    .split(/\s*[|\n]\s*/)
    .map((selector) => `() => jq(${JSON.stringify(selector)})`),
  differs('`@tag`', () => jq('@hbox'), [], ['box$bar']),
  differs('`@tag`', () => jq('@Intbox'), [], ['intbox$age']),
  differs('`$id`', () => jq('$box'), [], ['#box']),
  differs('`$id` in a list', () => jq('$age, $name').length, 4, 2),
  () => jq('$outer').find('@button'),
  () => jq('$inner').find('$save'),
  () => jq('@button', jq('$inner')),
  () => jq('@button', zk.$('$inner').$n()),
  () => jq('@button').filter('$cancel'),
  () => jq('@button').not('$save'),
  () => [jq('$name').is('@textbox'), jq('$name').is('@button')],
  () => jq('$deep').closest('@window'),
  () => jq('$deep').parents('@window'),
  () => jq('$side').children('@label'),
  () => jq('$first').siblings('@checkbox'),
  () => jq(zk.$('$name')),
  () => jq('box', zk),
  () => jq('$name').val(),
  () => jq('$note').text(),
  () => zk.$('$name'),
  () => zk.$('$save').getLabel(),
  () => zk.$('$missing'),
  () => zk.$('@intbox'),
  () => zk.$('.primary'),
  () => zk.$(zk.$('$age').uuid),
  () => zk.$(`#${zk.$('$age').uuid}`),
  () => zk.$(`${zk.$('$outer').uuid}-cave`),
  () => zk.$(zk.$('$outer').$n('cave')),
  () => zk.$(zk.$('$outer').$n('cave'), { exact: true }),
  () => zk.$(jq('@checkbox')),
  () => zk.$(zk.$('$age')),
  () => zk.$(document.getElementById('box')),
  () => zk.$(null),
  () => zk('$name').$(),
  () => zk('@button').jq.length,
  () => zk.Widget.getElementsByName('intbox'),
  () => zk.Widget.getElementsById('save').length,
];
