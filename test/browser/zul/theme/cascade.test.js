// The theme among a page's own style sheets, over the sample of every widget.
import { expect } from 'chai';
import { captureLog, hover, mount, w } from '../../../support/page.js';
import '../../../support/widgets.js';
import { SAMPLES } from '../../contract/samples.js';
import { difference, nameOf, snapshot } from '../../contract/snapshot.js';
import { isShown, settle, stage } from '../../contract/stage.js';

/** What resets such as normalize.css and Tailwind's preflight do, and more. */
const HARSH_RESET = `
  *, ::before, ::after { box-sizing: border-box; margin: 0; padding: 0; border: 0 solid }
  html { line-height: 1.15; font-family: serif }
  div, span, label, a, td, th, tr, table, dialog { margin: 0; padding: 0; border: 0 }
  button, input, select, textarea { font: inherit; color: inherit; background: none; border-radius: 0; padding: 0 }
  a { color: inherit; text-decoration: inherit }
  img, iframe { display: block; vertical-align: middle }
  table { border-collapse: collapse; border-spacing: 0; text-indent: 0 }
  [hidden] { display: none !important }`;

const OWN = {
  color: 'rgb(1, 2, 3)',
  'background-color': 'rgb(4, 5, 6)',
  'border-top-style': 'dotted',
  'border-top-color': 'rgb(7, 8, 9)',
  'border-top-width': '3px',
  'border-top-left-radius': '11px',
  'padding-right': '13px',
  'margin-top': '5px',
  'min-height': '7px',
  'font-size': '19px',
  'font-weight': '300',
  opacity: '0.9',
  cursor: 'help',
  display: 'flow-root',
};
const OWN_CLASS = `.own { ${Object.entries(OWN)
  .map((pair) => pair.join(':'))
  .join(';')} }`;

// A placeholder has an inline style, as it must show without the theme.
const samples = Object.entries(SAMPLES)
  .filter(([name]) => name !== 'placeholder')
  .map(([name, sample]) => ({ name, tag: name.split(' ')[0], ...sample }));
const scenes = samples.filter((sample) => sample === samples.find(({ spec }) => spec === sample.spec));
const read = async (path) => (await fetch(path)).text();

describe("The theme among a page's style sheets", function () {
  this.timeout(120_000);
  let theme, bootstrap, reboot;
  let styles = [];

  before(async () => {
    theme = await read('/src/zul/theme.css');
    bootstrap = await read('/node_modules/bootstrap/dist/css/bootstrap.css');
    reboot = await read('/node_modules/bootstrap/dist/css/bootstrap-reboot.css');
  });
  beforeEach(() => void captureLog());
  afterEach(() => use());

  /** Makes these the page's style sheets, in this order. */
  async function use(...sheets) {
    for (const style of styles) style.remove();
    styles = sheets.map((textContent) => Object.assign(document.createElement('style'), { textContent }));
    const loads = styles.map((style) => new Promise((resolve) => (style.onload = resolve)));
    document.head.append(...styles);
    await Promise.all(loads);
    await settle();
  }

  const inBothOrders = (sheet) => [
    [theme, sheet],
    [sheet, theme],
  ];

  /** Shows every scene with `expected`, and lists what changes with each of `others`. */
  async function changesFrom(expected, others, look = snapshot) {
    await use(...expected);
    const stages = scenes.map((scene) => stage(scene));
    await settle();
    const before = stages.map((shown) => look(shown));
    const changes = [];
    for (const sheets of others) {
      await use(...sheets);
      for (const [index, shown] of stages.entries()) {
        const change = difference(before[index], look(shown));
        if (change) changes.push(`${scenes[index].name}: ${change}`);
      }
    }
    return [...new Set(changes)].join('\n');
  }

  it('looks the same when it is built as it is written', async () => {
    const stylesOf = (element, pseudo) => {
      const style = getComputedStyle(element, pseudo);
      const names = [...style].filter((name) => !name.startsWith('--'));
      if (pseudo && style.content === 'none') return [];
      return names.map((name) => [name + pseudo, style.getPropertyValue(name)]);
    };
    const look = ({ element: root }) =>
      [...root.querySelectorAll('*')].filter(isShown).map((element) => {
        const facts = Object.fromEntries(['', '::before'].flatMap((pseudo) => stylesOf(element, pseudo)));
        return { facts: { ...facts, element: nameOf(element) }, box: [] };
      });
    expect(await changesFrom(['@import "/src/zul/theme.css?plain";'], [[theme]], look)).to.equal('');
  });

  it('is left alone by resets, in either order', async () => {
    const others = [reboot, bootstrap, HARSH_RESET].flatMap(inBothOrders);
    expect(await changesFrom([theme], others)).to.equal('');
  });

  it('keeps its sizes under a root font size of 10px', async () => {
    expect(await changesFrom([theme], [[theme, 'html { font-size: 10px }']])).to.equal('');
  });

  it('grows with a larger root font size', async () => {
    await use(theme, 'html { font-size: 32px }');
    expect(getComputedStyle(mount(w('label')).$n()).fontSize).to.equal('28px');
  });

  it("gives way to a page's class on any widget, in either order", async () => {
    const subjects = samples.map((sample) => [
      sample.name,
      stage(sample, { props: { sclass: 'own' } }).subject,
    ]);
    const losses = [];
    let count = 0;
    for (const sheets of inBothOrders(OWN_CLASS)) {
      await use(...sheets);
      for (const [name, subject] of subjects) {
        const element = subject.$n();
        if (!element?.matches('.own') || !isShown(element)) continue;
        count++;
        const style = getComputedStyle(element);
        const isLost = (property) => style.getPropertyValue(property) !== OWN[property];
        // A browser decides the `display` of these by itself.
        const isForced = (property) =>
          property === 'display' && element.matches('input, textarea, select, progress, area');
        const lost = Object.keys(OWN).filter((property) => isLost(property) && !isForced(property));
        if (lost.length) losses.push(`${name}: ${lost}`);
      }
    }
    expect(losses.join('\n')).to.equal('');
    expect(count).to.be.above(samples.length);
  });

  it("makes Bootstrap's danger button red, also under the pointer", async () => {
    const button = mount(
      w('button', { label: 'Delete', sclass: 'btn btn-danger', style: 'transition:none' }),
    );
    const other = mount(w('button', { label: 'Keep' }));
    for (const sheets of inBothOrders(bootstrap)) {
      await use(...sheets);
      await hover(other);
      expect(getComputedStyle(button.$n()).backgroundColor).to.equal('rgb(220, 53, 69)');
      await hover(button);
      expect(getComputedStyle(button.$n()).backgroundColor).to.equal('rgb(187, 45, 59)');
    }
  });

  it('lets a page override its z- classes and variables, but for states that must show', async () => {
    const page = `html { --z-accent: rgb(1, 2, 3) } .z-button { color: rgb(4, 5, 6) } .z-tabpanel { display: flex }
      .z-listitem { background: rgb(7, 8, 9) } .z-textbox { border-color: rgb(7, 8, 9) } .z-treecell { padding: 0 }`;
    const button = mount(w('button'));
    const textbox = mount(w('textbox'));
    const tabbox = mount(SAMPLES.tabbox.spec);
    const listbox = mount(w('listbox', { selectedIndex: 0 }, w('listitem'), w('listitem')));
    const tree = mount(SAMPLES.tree.spec);
    textbox.setErrorMessage('Wrong');
    const styleOf = (widget) => getComputedStyle(widget.$n?.() ?? widget);
    for (const sheets of inBothOrders(page)) {
      await use(...sheets);
      expect(styleOf(button)).to.include({ backgroundColor: 'rgb(1, 2, 3)', color: 'rgb(4, 5, 6)' });
      expect(tabbox.lastChild.getChildren().map((panel) => styleOf(panel).display)).to.eql(['flex', 'none']);
      expect(styleOf(listbox.lastChild).backgroundColor).to.equal('rgb(7, 8, 9)');
      expect(styleOf(listbox.firstChild).backgroundColor).not.to.equal('rgb(7, 8, 9)');
      expect(styleOf(textbox).borderTopColor).not.to.equal('rgb(7, 8, 9)');
      expect(styleOf(tree.$n().querySelector('.z-treecell')).paddingLeft).not.to.equal('0px');
    }
  });
});
