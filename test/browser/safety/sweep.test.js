// Gives every registered widget hostile text in every property that takes it, and looks for what escaped.
import { expect } from 'chai';
import { zk, zUtl } from '../../../src/index.ts';
import { setDataProp } from '../../../src/widget/dataProps.ts';
import { registeredWidgets } from '../../../src/widget/registry.ts';
import { Column } from '../../../src/zul/data/grid/Column.ts';
import { captureLog, fixture } from '../../support/page.js';
import { propertiesOf, registeredTags } from '../../support/widgets.js';

// Those that a widget may load are `data:` URLs, so that nothing is fetched.
const MARKUP = `data:,"/data-leak/'/data-leak/></textarea></select><x-leak>`;
const MARKERS = [MARKUP, 'data:, data-leak=1', 'data:,;--leak:1', ' Java\nScript:0', 'data:text/html,page'];
const MOLDS = [
  'default',
  'select',
  'paging',
  'os',
  'accordion',
  'switch',
  'tristate',
  '3d',
  'panel',
  'vertical',
];

/** The children of each parent that are drawn nowhere else. Any other widget is put in a div. */
const HOMES = {
  grid: 'columns rows foot auxhead frozen',
  columns: 'column',
  rows: 'row',
  row: 'cell',
  foot: 'footer',
  auxhead: 'auxheader',
  listbox: 'listhead listitem listfoot',
  listhead: 'listheader',
  listitem: 'listcell',
  listfoot: 'listfooter',
  tree: 'treecols treechildren treefoot',
  treecols: 'treecol',
  treechildren: 'treeitem',
  treeitem: 'treerow',
  treerow: 'treecell',
  treefoot: 'treefooter',
  tabbox: 'tabs tabpanels',
  tabs: 'tab',
  tabpanels: 'tabpanel',
  borderlayout: 'north south east west center',
  combobox: 'comboitem',
  audio: 'track',
  imagemap: 'area',
  bandbox: 'bandpopup',
  menubar: 'menu menuitem menuseparator',
  panel: 'panelchildren',
  groupbox: 'caption',
  hbox: 'splitter',
};
const homeOf = (type) => Object.keys(HOMES).find((parent) => HOMES[parent].split(' ').includes(type));

/** Mounts a spec inside the parents that it needs, and gives its widget. Each has the mold, unless it refuses it. */
function draw(host, spec, mold) {
  const moldOf = (type) => accepted(type, [['mold', mold]]);
  let root = { ...spec, props: { ...moldOf(spec.type), ...spec.props } };
  for (let type = homeOf(root.type); type; type = homeOf(type))
    root = { type, props: moldOf(type), children: [root] };
  zk.mount(host, { type: 'div', children: [root] });
  return zk.Widget.$(spec.uuid);
}

/** Of the given properties, those that the widget does not refuse. */
function accepted(type, entries) {
  const widget = zk.build({ type });
  return Object.fromEntries(
    entries.filter(([name, value]) => {
      try {
        setDataProp(widget, name, value);
        return true;
      } catch (error) {
        if (error instanceof zk.Error) return false;
        throw error;
      }
    }),
  );
}

function escapesIn(host) {
  const found = [];
  for (const element of host.querySelectorAll('*')) {
    const tag = element.localName;
    if (tag === 'x-leak') found.push('an element');
    if (element.style.getPropertyValue('--leak')) found.push(`a declaration on ${tag}`);
    for (const { name, value } of element.attributes) {
      const url = /^(href|src|action|formaction|data)$/.test(name) ? URL.parse(value)?.href : '';
      if (name.includes('leak')) found.push(`an attribute on ${tag}`);
      if (url?.startsWith('javascript:')) found.push(`a script URL on ${tag}`);
      if (url?.startsWith('data:text/html') && !element.matches('img, link, a[download]'))
        found.push(`a page URL on ${tag}`);
    }
  }
  return found;
}

/** Gives one line for each escape from the widgets of this tag. */
function sweep(type) {
  const widgetClass = registeredWidgets().get(type);
  const host = fixture();
  const escapes = new Set();
  const withWidget = (spec, mold, use) => {
    try {
      return use(draw(host, { type, uuid: 'swept', ...spec }, mold));
    } finally {
      for (const desktop of Object.values(zk.Desktop.all)) desktop.destroy();
    }
  };
  const inspect = (moment) => escapesIn(host).forEach((escape) => escapes.add(`${moment}: ${escape}`));

  // Read without the class as its receiver, `molds` is only what the class has declared.
  const molds = Reflect.get(widgetClass, 'molds', {});
  // A mold counts if it changes what is drawn.
  const drawings = new Map();
  for (const mold of molds ? Object.keys(molds) : MOLDS) {
    withWidget({}, mold, (widget) => {
      const element = widget.$n();
      if (mold === 'default') expect(host.contains(element), `${type} is drawn; see HOMES`).to.equal(true);
      const drawing = element?.outerHTML;
      if (element && !drawings.has(drawing)) drawings.set(drawing, mold);
    });
  }

  const names = propertiesOf(widgetClass).filter((name) => name !== 'mold');
  const plain = zk.build({ type });
  const isOff = (name) => plain[`_${name}`] === false;
  const switches = accepted(
    type,
    names.filter(isOff).map((name) => [name, true]),
  );
  // A disabled link has no URL, and a maximized window no sizers.
  for (const name of ['disabled', 'maximized', 'minimized']) delete switches[name];

  for (const marker of MARKERS) {
    const holdsCss = (name) => /style$/i.test(name) && marker.includes('--leak');
    const takesText = (name) => !holdsCss(name) && typeof plain[`_${name}`] !== 'boolean';
    const props = accepted(
      type,
      names.filter(takesText).map((name) => [name, marker]),
    );
    const attrs = { title: marker, class: marker, 'aria-label': marker, 'data-note': marker };
    const variants = [...drawings.values()].flatMap((mold) => [
      [mold, {}],
      [mold, switches],
    ]);
    if (!molds) variants.push([marker, {}]);

    for (const [mold, state] of variants) {
      withWidget({ id: marker, uuid: MARKUP, attrs, props: { ...state, ...props } }, mold, () =>
        inspect('mount'),
      );
      withWidget({ props: state }, mold, (widget) => {
        widget.setDomExtraAttrs(attrs);
        for (const [name, value] of Object.entries(props)) setDataProp(widget, name, value);
        inspect('update');
        widget.rerender(-1);
        inspect('redraw');
      });
    }
  }
  return [...escapes];
}

describe('hostile text in every property', () => {
  beforeEach(captureLog);
  const types = registeredTags();

  it('is given to standard, native and XHTML widgets', () => {
    expect(types).to.include.members(['button', 'column', 'treecell', 'native', 'xhtml', 'zknative']);
  });

  for (const type of types) it(`stays text in ${type}`, () => expect(sweep(type)).to.eql([]));

  describe('is found where it escapes', () => {
    const { html, raw } = zUtl;
    function sweepOf(redraw, members) {
      class Leaky extends zk.withProps(zk.Widget, { note: '', open: false }) {
        redraw(out) {
          out.push(html`<div${raw(this.domAttrs_())}>${raw(redraw(this))}</div>`);
        }
      }
      Object.assign(Leaky.prototype, members);
      zk.Widget.register('test.Leaky', Leaky);
      return sweep('leaky');
    }

    const leaks = {
      'mount: an element': ({ _note }) => _note,
      'mount: an attribute on b': ({ _note }) => `<b title=${zUtl.encodeXML(_note)}></b>`,
      'mount: an attribute on i': ({ uuid }) => `<i id="${uuid}-part"></i>`,
      'mount: an attribute on u': ({ _note, _open }) => (_open ? `<u title='${_note}'></u>` : ''),
      'redraw: a script URL on a': ({ _note }) => html`<a${raw(zUtl.appendAttr('href', _note))}></a>`,
      'redraw: a page URL on a': ({ _note }) => html`<a${raw(zUtl.appendAttr('href', _note))}></a>`,
      'redraw: a declaration on b': ({ _note }) => html`<b${raw(zUtl.appendAttr('style', _note))}></b>`,
    };
    for (const [escape, redraw] of Object.entries(leaks))
      it(escape, () => expect(sweepOf(redraw)).to.include(escape));

    it('by an update alone', () => {
      function noteChanged_(note) {
        this.$n().innerHTML = note;
      }
      expect(sweepOf(() => '', { noteChanged_ })).to.eql(['update: an element']);
    });

    it('through the zclass of a column', () => {
      const { redraw } = Column.prototype;
      Column.prototype.redraw = function (out) {
        out.push(`<th${this.domAttrs_()}><span class="${this.$s('content')}"></span></th>`);
      };
      try {
        expect(sweep('column')).to.include('mount: an element');
      } finally {
        Column.prototype.redraw = redraw;
      }
    });

    it('and not in a widget that uses the tag, even with no quotes', () => {
      expect(sweepOf(({ _note }) => html`<b title=${_note}>${_note}</b>`)).to.eql([]);
    });
  });
});
