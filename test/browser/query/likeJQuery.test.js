// Widget selectors against jQuery's own engine. Each widget has classes that mirror its tag and its ID, so every random
// selector has a twin in plain CSS, and a stock jQuery says what it should find.
import { expect } from 'chai';
import fc from 'fast-check';
import { jQueryFactory } from 'jquery/factory';
import { jq, zk } from '../../../src/index.ts';
import { mount, w } from '../../support/page.js';

/** Set `globalThis.SELECTOR_RUNS` for a longer search. */
const RUNS = globalThis.SELECTOR_RUNS ?? 400;
const stock = jQueryFactory(window);
const TITLES = ['Save all', 'a]b', '1st', 'x"y', 'é,ü', 'a\\b'];
const IDS = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', 'i', 'j', 'k', 'l'];

for (const { expr } of [jq, stock]) {
  expr.pseudos.longTitle = (element) => element.title.length > 3;
  expr.pseudos.titled = expr.createPseudo((text) => (element) => element.title.includes(text));
}

function drawTree() {
  let count = 0;
  const node = (tag, ...children) => {
    const id = IDS[count];
    const tooltiptext = TITLES[count++ % TITLES.length];
    return w(`${tag}$${id}`, { sclass: `is-${tag} id-${id}`, tooltiptext }, ...children);
  };
  const leaves = () => [node('label'), node('span'), node('label')];
  return mount(
    node(
      'div',
      node('div', node('span', ...leaves()), node('label')),
      node('span', node('div', ...leaves())),
    ),
  );
}

/** A piece of a selector, as `[with widgets, in plain CSS]`. */
const same = (text) => [text, text];
const join = (pieces) => [0, 1].map((side) => pieces.map((piece) => piece[side]).join(''));
const head = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom('div', 'span', 'label').map((tag) => [`@${tag}`, `.is-${tag}`]) },
  fc.constantFrom(...IDS).map((id) => [`$${id}`, `.id-${id}`]),
  fc.constantFrom(['$\\61 ', '.id-a'], ['@l\\000061bel', '.is-label'], same('.is-span'), same('.is-div')),
);
const attribute = fc
  .tuple(
    fc.constantFrom('=', '!=', '^=', '$=', '*='),
    fc.constantFrom(...TITLES),
    fc.constantFrom('', '"', "'"),
  )
  .map(([operator, title, quote]) => same(`[title${operator}${quote}${CSS.escape(title)}${quote}]`));
const position = fc
  .constantFrom(...':first :last :even :odd :eq(1) :eq(-1) :lt(2) :gt(0) :not(:first)'.split(' '))
  .map(same);
const pseudo = fc
  .constantFrom(...':longTitle :titled(a) :titled("1") :first-child :empty :parent :nth-child(2)'.split(' '))
  .map(same);
const nested = fc
  .tuple(fc.constantFrom(':not(', ':has(', ':has(> ').map(same), head, fc.constant(same(')')))
  .map(join);
const stepOf = (...filters) =>
  fc
    .tuple(head, fc.array(fc.oneof(...filters), { maxLength: 2 }))
    .map(([first, rest]) => join([first, ...rest]));
const plainStep = stepOf(attribute, pseudo, nested);
const anyStep = stepOf(attribute, pseudo, nested, position, position);
const combinator = fc.constantFrom(' ', ' > ', ' + ', ' ~ ').map(same);
// After a position, jQuery gives an element once for each way to reach it, and counts it that often in a second one.
const chain = fc.oneof(
  anyStep,
  fc.tuple(plainStep, combinator, anyStep).map(join),
  fc.tuple(anyStep, combinator, plainStep).map(join),
);
const selector = fc.oneof(chain, fc.tuple(plainStep, fc.constant(same(', ')), anyStep).map(join));

const USES = {
  select: ($, text) => $(text),
  find: ($, text) => $('.id-l').parent().addBack().find(text),
  filter: ($, text) => $('[class*=id-]').slice(1).filter(text),
  not: ($, text) => $('[class*=id-]').slice(1).not(text),
  is: ($, text) => $('[class*=id-]').filter((_, element) => $(element).is(text)),
  children: ($, text) => $('.is-div, .is-span').children(text),
  closest: ($, text) => $('.is-label').closest(text),
  has: ($, text) => $('.is-div, .is-span').has(text),
};

describe('Widget selectors find what jQuery finds by class', () => {
  for (const [name, use] of Object.entries(USES)) {
    it(name, () => {
      drawTree();
      const idsOf = (found) => [...new Set(found)].map((element) => zk.$(element).id).sort();
      let hits = 0;
      const agrees = ([widgets, css]) => {
        const expected = idsOf(use(stock, css));
        if (expected.length) hits++;
        expect(idsOf(use(jq, widgets))).to.eql(expected);
      };
      fc.assert(fc.property(selector, agrees), { seed: 17, numRuns: RUNS, includeErrorInReport: true });
      expect(hits).to.be.above(RUNS / 20);
    });
  }

  it('shows a custom pseudo-class only the widgets of its step', () => {
    drawTree();
    jq.expr.pseudos.blank = (element) => zk.$(element).getValue() === '';
    expect(jq('@label:blank')).to.have.length(5);
    expect(() => jq('@button:unheardOf')).to.throw('unheardOf');
  });
});
