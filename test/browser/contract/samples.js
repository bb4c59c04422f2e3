// A sample of each registered widget, by its tag.
//
// spec     A small scene. The widget under test, called the subject, is the first one in it with that tag.
// changes  Properties to try on the subject, besides its switches and those that every widget has.
// open     Opens what floats, given the subject. `anchor` gives the widget that it floats at, if that is another.
// grip     Selects the element by which the user moves or sizes something.
// field    For a form field named `f`: what it `submits`, and a `key` that changes its value.
import '../../../src/native/Script.ts';
import { w } from '../../support/specs.js';

const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';

const text = (value = 'Some text') => w('label', { value });
const tall = () => w('div', { height: '400px' }, text());
const labelled = (type, ...labels) => labels.map((label) => w(type, { label }));
const many = (make) => Array.from({ length: 4 }, (_, index) => make(`Row ${index}`));

/** Samples for several tags that share one scene. */
const parts = (spec, tags, more) =>
  Object.fromEntries(tags.split(' ').map((tag) => [tag, { spec, ...more }]));
const holders = (tags, more) =>
  Object.fromEntries(tags.split(' ').map((tag) => [tag, { spec: w(tag, text(), text('More')), ...more }]));
const field = (tag, value, submits, changes, more) => ({
  spec: w(tag, { name: 'f', value }),
  changes: { placeholder: 'Hint', cols: 8, maxlength: 12, ...changes },
  field: { submits, key: 'Backspace' },
  ...more,
});
const LABEL = { changes: { label: 'Other', image: PIXEL, iconSclass: 'z-icon-check' } };
const COLUMN = { changes: { ...LABEL.changes, align: 'right', hflex: 'min', sortDirection: 'ascending' } };
const CELL = { changes: { label: 'Other', span: 2 } };
const MESH = { changes: { rows: 2, mold: 'paging', emptyMessage: 'None' } };
const DROP_DOWN = { open: (widget) => widget.open() };

const grid = w(
  'grid',
  { height: '190px' },
  w('auxhead', w('auxheader', { label: 'Both', colspan: 2 })),
  w('columns', { sizable: true }, ...labelled('column', 'Name', 'Note')),
  w('rows', ...many((name) => w('row', w('cell', text(name)), text()))),
  w('foot', ...labelled('footer', 'Sum', '6')),
);
const listbox = w(
  'listbox',
  { height: '150px' },
  w('listhead', ...labelled('listheader', 'Name', 'Note')),
  ...many((name) => w('listitem', ...labelled('listcell', name, 'Note'))),
  w('listfoot', ...labelled('listfooter', 'Sum', '6')),
);
const treeitem = (name, ...rest) =>
  w('treeitem', w('treerow', ...labelled('treecell', name, 'Note')), ...rest);
const tree = w(
  'tree',
  { height: '150px' },
  w('treecols', ...labelled('treecol', 'Name', 'Note')),
  w('treechildren', treeitem('Top', w('treechildren', ...many(treeitem)))),
  w('treefoot', ...labelled('treefooter', 'Sum', '7')),
);
const tabbox = w(
  'tabbox',
  { height: '150px' },
  w('tabs', ...labelled('tab', 'One', 'Two')),
  w('tabpanels', w('tabpanel', tall()), w('tabpanel', text())),
);
const borderlayout = w(
  'borderlayout',
  { height: '260px' },
  ...['north', 'south', 'west', 'east'].map((side) =>
    w(side, { size: '60px', splittable: true }, text(side)),
  ),
  w('center', { autoscroll: true }, tall()),
);
const absolutelayout = w(
  'absolutelayout',
  { height: '100px' },
  w('absolutechildren', { x: 40, y: 20 }, text()),
);
const anchorlayout = w(
  'anchorlayout',
  { height: '100px' },
  w('anchorchildren', { anchor: '40% 50%' }, text()),
  w('anchorchildren', text('More')),
);
const REGION = { changes: { title: 'Title', size: '90px', border: 'none', margins: '4,4,4,4' } };
const menubar = w(
  'menubar',
  w('menu', { label: 'File' }, w('menupopup', ...labelled('menuitem', 'Open', 'Save'))),
  w('menuseparator'),
);
const panel = w('panel', { title: 'Title', height: '150px' }, w('panelchildren', tall()));
const groupbox = w('groupbox', w('caption', { label: 'Caption' }), text());
const combobox = w('combobox', { name: 'f', value: 'Pear' }, ...labelled('comboitem', 'Apple', 'Pear'));
const bandbox = w('bandbox', { name: 'f', value: 'Pear' }, w('bandpopup', text()));
const radiogroup = w(
  'radiogroup',
  { name: 'f' },
  w('radio', { label: 'One', value: 'one', checked: true }),
  w('radio', { label: 'Two', value: 'two' }),
);
const popup = (tag, ...children) => ({
  spec: w('div', w('button', { label: 'Anchor' }), w(tag, ...children)),
  anchor: (widget) => widget.previousSibling,
  open: (widget) => widget.open(widget.previousSibling, null, 'after_start'),
});
const audio = w('audio', { controls: true }, w('track', { kind: 'captions', label: 'English' }));
const imagemap = (tag) =>
  w(
    tag,
    { src: PIXEL, width: '80px', height: '40px' },
    w('area', { coords: '0,0,80,40', tooltiptext: 'All' }),
  );
const IN_DROP_DOWN = { open: (widget) => widget.parent.open(), anchor: (widget) => widget.parent };

export const SAMPLES = {
  // Basic
  ...holders('div span idspace formbox'),
  'div that scrolls': { spec: w('div', { height: '80px', style: 'overflow:auto' }, tall()) },
  label: { spec: text(), changes: { value: 'Two\nlines', maxlength: 4 } },
  a: { spec: w('a', { label: 'Link', href: '#top' }), ...LABEL },
  button: { spec: w('button', { label: 'Save' }), changes: { ...LABEL.changes, orient: 'vertical' } },
  html: { spec: w('html', { content: '<b>Bold</b>' }), changes: { content: '<i>Italic</i>' } },
  image: { spec: w('image', { src: PIXEL, width: '20px', height: '20px' }), changes: { alt: 'Dot' } },
  iframe: { spec: w('iframe'), changes: { name: 'other', scrolling: 'no' } },
  progressmeter: { spec: w('progressmeter', { value: 30 }), changes: { value: 80 } },
  separator: { spec: w('separator'), changes: { spacing: '20px', orient: 'vertical' } },
  space: { spec: w('space'), changes: { spacing: '20px' } },
  style: { spec: w('style', { content: '.unused { color: red }' }), changes: { media: 'print' } },
  timer: { spec: w('timer', { delay: 600_000, repeats: true }), changes: { delay: 500_000 } },
  audio: { spec: audio, changes: { preload: 'none' } },
  track: { spec: audio, changes: { label: 'Other', srclang: 'de' } },
  imagemap: { spec: imagemap('imagemap'), changes: { alt: 'Plan' } },
  area: { spec: imagemap('imagemap'), changes: { shape: 'circle', coords: '20,20,10' } },
  chart: { spec: imagemap('chart') },
  captcha: { spec: w('captcha', { src: PIXEL, width: '80px', height: '40px' }) },
  combobutton: {
    spec: w('combobutton', { label: 'Save' }, w('menupopup', ...labelled('menuitem', 'As copy', 'All'))),
    changes: { ...LABEL.changes, mold: 'toolbar' },
    ...DROP_DOWN,
  },

  // Input
  textbox: field('textbox', 'Some text', 'Some text', { value: 'Other', type: 'password', rows: 3 }),
  intbox: field('intbox', 123, '123', { value: 4567, format: '#,##0.0' }),
  longbox: field('longbox', 123, '123', { value: 4567 }),
  doublebox: field('doublebox', 1.25, '1.25', { value: 2.5, locale: 'de' }),
  decimalbox: field('decimalbox', '1.25', '1.25', { value: '2.5', format: '0.000' }),
  spinner: field('spinner', 123, '123', { value: 4 }),
  doublespinner: field('doublespinner', 1.25, '1.25', { value: 2.5 }),
  datebox: {
    ...field('datebox', null, '2024-03-15', { value: '2020-01-02', format: 'dd.MM.yyyy' }, DROP_DOWN),
    spec: w('datebox', { name: 'f', format: 'yyyy-MM-dd', value: '2024-03-15' }),
  },
  combobox: field('combobox', null, 'Pear', { value: 'Apple' }, { spec: combobox, ...DROP_DOWN }),
  comboitem: { spec: combobox, changes: { label: 'Other', description: 'More' }, ...IN_DROP_DOWN },
  bandbox: field('bandbox', null, 'Pear', { value: 'Apple' }, { spec: bandbox, ...DROP_DOWN }),
  bandpopup: { spec: bandbox, ...IN_DROP_DOWN },
  calendar: {
    spec: w('calendar', { name: 'f', value: '2024-03-15' }),
    changes: { value: '2020-01-02' },
    field: { submits: '2024-03-15', key: 'ArrowRight Enter' },
  },
  checkbox: {
    spec: w('checkbox', { name: 'f', label: 'Agree', value: 'yes', checked: true }),
    changes: { label: 'Other', mold: 'switch' },
    field: { submits: 'yes', key: 'Space' },
  },
  radio: { spec: radiogroup, changes: { label: 'Other' }, field: { submits: 'one', key: 'ArrowDown' } },
  radiogroup: {
    spec: radiogroup,
    changes: { selectedIndex: 1, orient: 'vertical' },
    field: { submits: 'one', key: 'ArrowDown' },
  },
  slider: {
    spec: w('slider', { name: 'f', curpos: 30 }),
    changes: { curpos: 80, maxpos: 50, orient: 'vertical' },
    field: { submits: '30', key: 'ArrowRight' },
  },
  timebox: {
    ...field('timebox', null, '14:30', { value: '09:05', format: 'HH:mm:ss' }),
    spec: w('timebox', { name: 'f', format: 'HH:mm', value: '14:30' }),
    field: { submits: '14:30', key: 'ArrowUp' },
  },
  selectbox: {
    spec: w('selectbox', { name: 'f', model: ['Apple', 'Pear', 'Plum'], selectedIndex: 1 }),
    changes: { selectedIndex: 2, template: 'A {.}' },
    field: { submits: 'Pear', key: 'ArrowDown' },
  },
  rating: {
    spec: w('rating', { name: 'f', rating: 2 }),
    changes: { rating: 4, max: 3, orient: 'vertical', iconSclass: 'z-icon-check' },
    field: { submits: '2', key: 'ArrowUp' },
  },
  inputgroup: {
    spec: w('inputgroup', text('@'), w('textbox', { value: 'Some text' }), w('button', { label: 'Go' })),
    changes: { orient: 'vertical' },
  },
  fileupload: { spec: w('fileupload', { label: 'Choose' }), ...LABEL },

  // Layout
  ...holders('hlayout vlayout', { changes: { spacing: '20px' } }),
  ...holders('box hbox vbox', { changes: { spacing: '20px', pack: 'end', align: 'center' } }),
  splitter: {
    spec: w('hbox', { width: '300px', height: '80px' }, w('div', text()), w('splitter'), w('div', text())),
    changes: { collapse: 'before' },
    grip: '.z-splitter',
  },
  ...parts(borderlayout, 'borderlayout center'),
  ...parts(borderlayout, 'north south east', REGION),
  west: { spec: borderlayout, ...REGION, grip: '.z-west-splitter' },
  absolutelayout: { spec: absolutelayout },
  absolutechildren: { spec: absolutelayout, changes: { x: 5, y: 60 } },
  anchorlayout: { spec: anchorlayout },
  anchorchildren: { spec: anchorlayout, changes: { anchor: '-50 20%' } },
  ...parts(tabbox, 'tabs tabpanels tabpanel'),
  tabbox: { spec: tabbox, changes: { selectedIndex: 1, orient: 'left', mold: 'accordion' } },
  tab: { spec: tabbox, ...LABEL },
  panel: { spec: panel, changes: { title: 'Other', border: 'normal' } },
  panelchildren: { spec: panel },
  groupbox: { spec: groupbox, changes: { mold: '3d', contentStyle: 'padding:20px' } },
  caption: { spec: groupbox, ...LABEL },
  toolbar: {
    spec: w('toolbar', ...labelled('toolbarbutton', 'Cut', 'Copy')),
    changes: { orient: 'vertical', align: 'end' },
  },
  'toolbar that overflows': {
    spec: w(
      'toolbar',
      { overflowPopup: true, width: '130px' },
      ...labelled('toolbarbutton', 'Cut', 'Copy', 'Paste'),
    ),
    changes: { orient: 'vertical', overflowPopupIconSclass: 'z-icon-plus' },
  },
  toolbarbutton: { spec: w('toolbar', w('toolbarbutton', { label: 'Bold', mode: 'toggle' })), ...LABEL },

  // Data
  grid: { spec: grid, ...MESH },
  ...parts(grid, 'auxhead columns rows foot'),
  row: { spec: grid, changes: { align: 'right', spans: '2' } },
  cell: { spec: grid, changes: { align: 'right', colspan: 2 } },
  auxheader: { spec: grid, changes: { label: 'Other', colspan: 1 } },
  column: { spec: grid, ...COLUMN, grip: '.z-mesh-sizer' },
  footer: { spec: grid, ...CELL },
  frozen: {
    spec: w(
      'grid',
      { width: '300px', height: '150px' },
      w('frozen', { columns: 1 }),
      w(
        'columns',
        { menupopup: 'auto' },
        ...['Name', 'Note', 'More'].map((label) => w('column', { label, width: '90px' })),
      ),
      w('rows', ...many((name) => w('row', text(name), text('a'), text('b')))),
    ),
    changes: { columns: 2 },
  },
  listbox: { spec: listbox, changes: { ...MESH.changes, selectedIndex: 1 } },
  'listbox as a select': {
    spec: w(
      'listbox',
      { mold: 'select', name: 'f', selectedIndex: 1 },
      ...many((label) => w('listitem', { label, value: label })),
    ),
    changes: { selectedIndex: 2, rows: 3 },
    field: { submits: 'Row 1', key: 'ArrowDown' },
  },
  ...parts(listbox, 'listhead listitem listfoot'),
  listheader: { spec: listbox, ...COLUMN },
  ...parts(listbox, 'listcell listfooter', CELL),
  tree: { spec: tree, changes: { ...MESH.changes, selectedIndex: 1 } },
  ...parts(tree, 'treecols treechildren treeitem treerow treefoot'),
  treecol: { spec: tree, ...COLUMN },
  ...parts(tree, 'treecell treefooter', CELL),
  paging: { spec: w('paging', { totalSize: 200 }), changes: { activePage: 3, pageSize: 50, mold: 'os' } },

  // Overlay
  window: {
    spec: w('window', { title: 'Title', height: '150px', contentStyle: 'overflow:auto' }, tall()),
    changes: { title: 'Other', border: 'normal', contentSclass: 'other' },
  },
  popup: popup('popup', text()),
  menupopup: popup('menupopup', ...labelled('menuitem', 'Open', 'Save')),
  menubar: { spec: menubar, changes: { orient: 'vertical' } },
  menu: { spec: menubar, ...LABEL, open: (widget) => widget.$n().click() },
  menuitem: { spec: w('menubar', w('menuitem', { label: 'Help' })), ...LABEL },
  menuseparator: { spec: menubar },

  // Base classes, and the widgets that stand for plain markup
  ...holders('widget zulwidget page native xhtml zknative macro nodom include placeholder'),
  inputwidget: { spec: w('inputwidget', { value: 'Some text' }) },
  numberinputwidget: { spec: w('numberinputwidget', { value: 123 }) },
  combowidget: { spec: w('combowidget', { value: 'Some text' }) },
  zktext: { spec: w('zktext', { value: 'Some text' }), changes: { value: 'Other' } },
  xhtmltext: { spec: w('xhtmltext', { value: 'Some text' }), changes: { value: 'Other' } },
  script: { spec: w('script') },
};
