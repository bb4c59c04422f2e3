import { w } from '../spec.js';

const row = (...children) => w('hlayout', { valign: 'middle', sclass: 'wrap' }, ...children);
const icon = (name) => `z-icon-${name}`;
const ICONS = `bars calendar check chevron-down chevron-left chevron-right chevron-up download envelope
  exclamation-triangle file filter folder home info-circle minus pencil plus refresh save search times trash
  upload user address-book bell caret-down cog copy edit eye info lock plus-circle print star star-o undo`.split(
  /\s+/,
);

export default [
  {
    title: 'Button',
    note: 'An sclass picks the variant.',
    spec: w(
      'vlayout',
      { spacing: '12px' },
      row(
        w('button', { label: 'Save', iconSclass: icon('check') }),
        w('button', { label: 'Cancel', sclass: 'secondary' }),
        w('button', { label: 'Skip', sclass: 'quiet' }),
        w('button', { label: 'Approve', sclass: 'success' }),
        w('button', { label: 'Suspend', sclass: 'warning' }),
        w('button', { label: 'Delete', sclass: 'danger', iconSclass: icon('trash') }),
        w('button', { label: 'Disabled', disabled: true }),
      ),
      row(
        w('button', { label: 'Export', sclass: 'secondary', iconSclass: icon('download'), dir: 'reverse' }),
        w('button', {
          label: 'Inbox',
          sclass: 'secondary',
          iconSclass: icon('envelope'),
          orient: 'vertical',
        }),
        w('button', { sclass: 'secondary', iconSclass: icon('search'), tooltiptext: 'Search' }),
        w('button', { label: 'Small', sclass: 'secondary small' }),
      ),
    ),
  },
  {
    title: 'Autodisable',
    note: 'The buttons stay disabled until the backend answers, which here takes a second.',
    spec: row(
      w('button', { label: 'Place order', autodisable: 'self,cancel', on: { onClick: 'order' } }),
      w('button$cancel', { label: 'Cancel', sclass: 'secondary' }),
      w('label$status', { attrs: { role: 'status' } }),
    ),
    options: {
      async transport() {
        await new Promise((resolve) => setTimeout(resolve, 1000));
        return { updates: [{ op: 'set', target: '$status', props: { value: 'Order placed' } }] };
      },
    },
  },
  {
    title: 'Label, link and image',
    spec: w(
      'vlayout',
      { spacing: '12px' },
      w('label', {
        value: 'A label is always <b>text</b>.\nWith multiline it keeps its line breaks.',
        multiline: true,
      }),
      w(
        'div',
        w('span', 'Links go ', w('a', { label: 'to a page', href: '/' })),
        w('span', ', ', w('a$act', { label: 'run an action', iconSclass: icon('refresh') })),
        w('span', ' or are ', w('a', { label: 'disabled', href: '/', disabled: true })),
        w('label$count', { sclass: 'muted' }),
      ),
      w('image', { src: '/icon.svg', alt: 'The jqzk logo', width: '48px', height: '48px' }),
    ),
    setUp(root) {
      let count = 0;
      root.$f('act').listen({ onClick: () => root.$f('count').setValue(` (run ${++count})`) });
    },
  },
  {
    title: 'Separator and space',
    spec: w(
      'idspace',
      'Draft',
      w('space', { bar: true, spacing: '24px' }),
      '3 items',
      w('space', { bar: true, spacing: '24px' }),
      'Due Friday',
      w('separator', { bar: true, spacing: '20px' }),
      w('label', { value: 'Below a bar', sclass: 'muted' }),
    ),
  },
  {
    title: 'Progressmeter and timer',
    spec: w(
      'vlayout',
      { spacing: '14px' },
      row(
        w('progressmeter$meter', { value: 40, width: '220px', attrs: { 'aria-label': 'Import' } }),
        w('button$start', { label: 'Start', sclass: 'secondary small' }),
      ),
      w('progressmeter', { indeterminate: true, width: '220px', attrs: { 'aria-label': 'Waiting' } }),
      w('timer$timer', { delay: 150, repeats: true, running: false }),
    ),
    setUp(root) {
      const { meter, timer, start } = root.$f();
      start.listen({ onClick: () => meter.setValue(0) && timer.play() });
      timer.listen({
        onTimer: () => timer.setRunning(meter.setValue(meter.getValue() + 5).getValue() < 100),
      });
    },
  },
  {
    title: 'Html and style',
    note: 'The content is sanitized: the script in it is dropped.',
    spec: w(
      'div',
      w('style', {
        content: '.release { padding-inline-start: 1rem; border-inline-start: 3px solid var(--z-accent) }',
      }),
      w(
        'div',
        { sclass: 'release' },
        w('html', {
          content:
            '<b>Release notes</b><script>alert(1)</script>' +
            '<ul><li>Faster <em>grids</em></li><li style="color: var(--z-success)">A dark theme</li></ul>',
        }),
      ),
    ),
  },
  {
    title: 'Combobutton',
    spec: w(
      'hlayout',
      { sclass: 'wrap' },
      ...[{}, { sclass: 'secondary' }, { mold: 'toolbar' }].map((look) =>
        w(
          'combobutton',
          { label: 'Save', iconSclass: icon('save'), ...look },
          w('menupopup', w('menuitem', { label: 'Save as copy' }), w('menuitem', { label: 'Save all' })),
        ),
      ),
    ),
  },
  {
    title: 'Imagemap and audio',
    spec: w(
      'vlayout',
      w(
        'imagemap$plan',
        { src: 'plan.svg', alt: 'Floor plan' },
        w('area$kitchen', { coords: '0,0,150,90', tooltiptext: 'Kitchen' }),
        w('area$terrace', { shape: 'circle', coords: '205,45,42', tooltiptext: 'Terrace' }),
      ),
      w('label$room', { value: 'Click a room.', sclass: 'muted' }),
      w('audio$chime', { controls: true, src: 'chime.wav', attrs: { 'aria-label': 'A chime' } }),
    ),
    setUp(root) {
      root
        .$f('plan')
        .listen({ onClick: ({ data }) => root.$f('room').setValue(`onClick: ${data.area ?? 'no area'}`) });
    },
  },
  {
    title: 'Iframe',
    spec: w(
      'vlayout',
      w('iframe$frame', {
        src: 'frame.html',
        width: '100%',
        height: '92px',
        attrs: { title: 'An example page' },
      }),
      w('label$uri', { value: 'Follow a link in the frame.', sclass: 'muted' }),
    ),
    setUp(root) {
      root.$f('frame').listen({ onURIChange: ({ uri }) => root.$f('uri').setValue(`onURIChange: ${uri}`) });
    },
  },
  {
    title: 'Icons',
    note: 'Give one as iconSclass, or as the sclass of a span.',
    spec: w('div', { sclass: 'icons' }, ...ICONS.map((name) => w('span', { sclass: icon(name) }, name))),
  },
];
