import { expect } from 'chai';
import fc from 'fast-check';
import { jQueryFactory } from 'jquery/factory';
import sinon from 'sinon';
import { jq, Jqzk, zk } from '../../../src/index.ts';
import { click, fixture, mount, w } from '../../support/page.js';

/** The widget IDs, or else the DOM ids, of a selection. */
const ids = (selection) =>
  [...selection].map((element) => zk.$(element, { exact: true })?.id ?? element.id).join(' ');

describe('widget selectors', () => {
  let root;
  beforeEach(() => {
    root = mount(
      w(
        'window$w',
        { border: 'normal', title: 'Order form' },
        w('label$x', { value: 'en-GB' }),
        w(
          'div$y',
          { sclass: 'class1' },
          w('button$ok', { label: 'Save all' }),
          w('button$no', { label: 'a$b@c', disabled: true }),
        ),
        w(
          'window$inner',
          w('window$deep', w('textbox$tb', { value: 'Ada', attrs: { 'data-kind': 'name' } }), w('button$ok')),
        ),
      ),
    );
  });

  const cases = {
    $x: 'x',
    $ok: 'ok ok',
    '$w $inner $deep': 'deep',
    '$inner $ok': 'ok',
    $missing: '',
    '@window': 'w inner deep',
    '@WINDOW': 'w inner deep',
    '@dow': '',
    '@window @window @textbox': 'tb',
    '@window[border="normal"]': 'w',
    '@window[border="normal"] > $x + div$y > @button:first': 'ok',
    '@button$no': 'no',
    '@label$no': '',
    span$y: '',
    '$x ~ @window': 'inner',
    '$x + @window': '',
    '$w > @button': '',
    '$tb, @label, .class1': 'x y tb',
    '$y, div.class1': 'y',
    '.class1 > @button': 'ok no',
    '$y button': 'ok no',
    '@button[label]': 'ok no',
    '@button[label^=Save]': 'ok',
    '@button[label$="all"]': 'ok',
    '@button[label*="$b@"]': 'no',
    '@button[label~=all]': 'ok',
    '@button[label="SAVE ALL" i]': 'ok',
    '@button[label!="Save all"]': 'no ok',
    '@button[label=""]': 'ok',
    '@label[value|=en]': 'x',
    '@button[disabled]': 'no',
    '@button[disabled=false]': 'ok ok',
    '@textbox[data-kind=name]': 'tb',
    '@button:disabled': 'no',
    '@button:contains(a$b@c)': 'no',
    '@button:last': 'ok',
    '@button:eq(1)': 'no',
    '@window:eq(-1)': 'deep',
    '@window:gt(0):lt(1)': 'inner',
    '@window:even': 'w deep',
    '@window:odd @textbox': 'tb',
    '@window:not(:first)': 'inner deep',
    '@button:not([label^=Save]):not($no)': 'ok',
    '@window:has(> @textbox)': 'deep',
    '@label:has(+ $y)': 'x',
    'div.class1:has(@button)': 'y',
    '$w :is(@label, $tb)': 'x tb',
    '$y :not($ok)': 'no',
  };
  for (const [selector, expected] of Object.entries(cases)) {
    it(`${selector} finds ${expected || 'nothing'}`, () => {
      expect(ids(jq(selector))).to.equal(expected);
      expect(ids(jq('*').filter(selector.includes(':') ? jq(selector) : selector))).to.equal(expected);
    });
  }

  it('$id falls back to a DOM id only when no widget has it', () => {
    fixture('<p id="plain"><b id="bold"></b></p><p id="x"></p>');
    expect([ids(jq('$plain > b')), jq('$x')[0], jq('$x').length]).to.eql(['bold', root.$f('x').$n(), 1]);
  });

  it('works in every traversal', () => {
    const tb = jq('$tb');
    expect(ids(jq('$inner').find('@button'))).to.equal('ok');
    expect(ids(jq('$inner').find('@window'))).to.equal('deep');
    expect(ids(jq('$inner').find('$w @button'))).to.equal('');
    expect(ids(jq('$w').find('> @window'))).to.equal('inner');
    expect(ids(jq('$x').find('~ @window'))).to.equal('inner');
    expect(ids(jq('@window').find('@textbox'))).to.equal('tb');
    expect(ids(jq(root.$n('cave')).find('@label'))).to.equal('x');
    expect(ids(jq('button').filter('$y > @button:last'))).to.equal('no');
    expect(ids(jq('$y button').filter('@button:last'))).to.equal('no');
    expect(ids(jq('@button').not('$ok'))).to.equal('no');
    expect(ids(jq('@window').has('$y'))).to.equal('w');
    expect(ids(tb.closest('@window'))).to.equal('deep');
    expect(ids(tb.parents('@window'))).to.equal('deep inner w');
    expect(ids(jq('$y').children('$no'))).to.equal('no');
    expect([tb.is('$inner @textbox'), tb.is('@button'), tb.is('@textbox:first')]).to.eql([true, false, true]);
  });

  it('delegates events, also to widgets added later', async () => {
    const clicked = sinon.spy();
    jq(root).on('click', '$y > @button', clicked);
    root.$f('y').appendChild(zk.build(w('button$late', { label: 'Late' })));
    await click(root.$f('x'));
    await click(root.$f('late'));
    expect(clicked.thisValues).to.eql([root.$f('late').$n()]);
  });

  it('follows the widget tree to an element that has moved away', () => {
    const moved = fixture().appendChild(root.$f('y').$n());
    expect(ids(jq('$w > $y > @button'))).to.equal('ok no');
    expect(ids(jq(root).find('$no'))).to.equal('no');
    expect(jq(root).find('$y button').first().parent()[0]).to.equal(moved);
  });

  it('gives document order across desktops, and sees each change to a tree', () => {
    const earlier = root
      .getPage()
      .$n()
      .parentNode.insertBefore(document.createElement('div'), root.getPage().$n());
    expect(ids(jq('@label'))).to.equal('x');
    zk.mount(earlier, w('label$first'));
    expect(ids(jq('@label'))).to.equal('first x');
    root.$f('y').insertBefore(root.$f('no'), root.$f('ok'));
    expect(ids(jq('@button'))).to.equal('no ok ok');
    root.$f('no').setId('renamed');
    root.$f('inner').detach();
    expect([ids(jq('@button')), jq('$no').length, jq('$renamed').length]).to.eql(['renamed ok', 0, 1]);
  });

  it('takes widgets as the selection and as the context', () => {
    const y = root.$f('y');
    expect(jq(y).hasClass('class1')).to.equal(true);
    expect(ids(jq([y, root]))).to.equal('y w');
    expect(ids(jq('@button', y))).to.equal('ok no');
    expect(jq('button', new zk.Widget()).length).to.equal(0);
    jq(y).after('<hr>');
    expect(y.$n().nextSibling.localName).to.equal('hr');
  });

  it('pairs jq and jqzk, where a bare word is a DOM id', () => {
    const element = fixture('<p id="abc"><b id="bold"></b></p>').firstChild;
    expect(zk('abc')).to.be.instanceOf(Jqzk);
    expect([jq('abc', zk)[0], zk('abc').jq[0], zk('#abc').jq[0], jq('#abc').zk.jq[0]]).to.eql(
      Array(4).fill(element),
    );
    expect([ids(jq('abc > b', zk)), ids(jq('.class1', zk)), zk('p').jq.length]).to.eql(['bold', 'y', 0]);
    expect(zk('$y').$()).to.equal(root.$f('y'));
  });

  it('zk.$ finds a widget from anything that stands for it', () => {
    const tb = root.$f('inner/deep/tb');
    const references = [
      '$tb',
      '@textbox',
      tb.uuid,
      `#${tb.uuid}`,
      tb.$n(),
      jq('$tb'),
      zk('$tb'),
      tb,
      new zk.Event(tb, 'onX'),
      'input',
    ];
    for (const reference of references) expect(zk.$(reference)).to.equal(tb);
    expect(zk.$('$tb').getValue()).to.equal('Ada');
    expect(zk.$(`${root.uuid}-cave`)).to.equal(root);
    for (const missing of ['$nope', '', null, document.body, jq(), window])
      expect(zk.$(missing)).to.equal(undefined);
    expect([tb.$n('body'), zk.$(root.$n('cave'), { exact: true })]).to.eql([undefined, undefined]);
    const text = root.$f('x').$n().firstChild;
    expect([zk.$(text), zk.$(text, { strict: true })]).to.eql([root.$f('x'), undefined]);
  });

  it('leaves $ and @ alone in HTML and in attribute values', () => {
    fixture('<a id="mail" href="mailto:a@b.c?$x"></a>');
    expect(jq('<p title="@window">$x</p>').text()).to.equal('$x');
    expect(ids(jq('a[href$="$x"][href*="@b"]'))).to.equal('mail');
  });

  it('throws for a malformed selector even where nothing could match', () => {
    expect(() => jq('@button[')).to.throw('Selector "@button[", column 8');
    expect(() => jq('@nothing:bogus')).to.throw('bogus');
  });
});

describe('plain CSS', () => {
  const stock = jQueryFactory(window);
  const simple = fc.constantFrom(
    ...[
      'div',
      'p',
      '*',
      '.a',
      '.b',
      '#n3',
      '[title]',
      '[title$="$x"]',
      '[title*="@"]',
      "[title='$x']",
      '[title!="@y"]',
    ],
    ...[
      'div.a',
      'p:first',
      '.b:last',
      ':eq(2)',
      ':not(.a)',
      ':has(p)',
      ':contains($x)',
      ':contains("@y")',
      ':nth-child(2)',
      '#a\\$b',
      '[title$=',
      ':bogus',
    ],
  );
  const selector = fc
    .tuple(
      simple,
      fc.array(fc.tuple(fc.constantFrom(' ', ' > ', '+', ' ~ ', ', '), simple), { maxLength: 3 }),
    )
    .map((parts) => parts.flat(2).join(''));

  it('gives exactly what stock jQuery gives', () => {
    let count = 0;
    const tree = (depth) =>
      ['a', 'b', 'a b']
        .map((name, index) => {
          const [tag, text] = [depth ? 'div' : 'p', ['$x', '@y', ''][(count + index) % 3]];
          return `<${tag} id="n${count++}" class="${name}" ${text && `title="${text}"`}>${text}${depth ? tree(depth - 1) : ''}</${tag}>`;
        })
        .join('');
    const host = fixture(`${tree(2)}<p id="a$b"></p>`);
    mount(w('div$x', w('label$y')));
    const outcome = ($, text) => {
      try {
        const all = $('*', host);
        const found = [
          $(text),
          $(host).find(text),
          all.filter(text),
          all.not(text),
          all.has(text),
          all.closest(text),
          all.children(text),
        ];
        return [
          ...found.map((selection) => selection.get().map((element) => element.id || element.localName)),
          all.is(text),
        ];
      } catch (error) {
        return error.message;
      }
    };
    fc.assert(
      fc.property(selector, (text) => void expect(outcome(jq, text)).to.eql(outcome(stock, text))),
      { seed: 3, numRuns: 400 },
    );
  });

  it('is a complete, private jQuery', () => {
    expect([typeof jq.ajax, typeof jq.fn.animate, window.jQuery, window.$, stock.fn.zk]).to.eql([
      'function',
      'function',
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('escapes in plain CSS', () => {
  it('are read as an unchanged jQuery reads them', () => {
    const stock = jQueryFactory(window);
    const pieces = ['\\31', '\\31 ', '\\0000e9', '\\e9 ', '\\\\', '\\)', '\\', 'a', '1', ' ', '"', '(', ')'];
    const structure = ['[', ']', '[a=', ':not(', ':not(:not(', ':has(', ',', '.'];
    const text = fc
      .array(fc.constantFrom(...pieces, ...structure), { maxLength: 5 })
      .map((parts) => parts.join(''));
    const tokensOf = ({ find }, selector) => {
      try {
        return JSON.stringify(find.tokenize(selector));
      } catch (error) {
        return error.message;
      }
    };
    fc.assert(
      fc.property(text, text, (a, b) => {
        for (const selector of [a + b, `[${a}=${b}]`, `:not([a=${a}])${b}`, `:not(:not(${a})):not(${b})`])
          expect(tokensOf(jq, selector), selector).to.equal(tokensOf(stock, selector));
      }),
      { seed: 14, numRuns: 3000 },
    );
  });
});
