// For each ZUL component, the least markup in which it works. The component itself has the ID `it`.
const GRID = `<grid>
  <auxhead><auxheader label="Both" colspan="2"/></auxhead>
  <columns><column label="A"/><column label="B"/></columns><frozen/>
  <rows><row><cell>a</cell><label value="b"/></row><row>c</row><row>d</row></rows>
  <foot><footer label="Sum"/></foot>
</grid>`;
const LISTBOX = `<listbox>
  <listhead><listheader label="A"/></listhead>
  <listitem><listcell label="a"/></listitem><listitem label="b"/><listitem label="c"/>
  <listfoot><listfooter label="Sum"/></listfoot>
</listbox>`;
const TREE = `<tree>
  <treecols><treecol label="A"/></treecols>
  <treechildren>
    <treeitem><treerow><treecell label="a"/></treerow><treechildren><treeitem label="b"/></treechildren></treeitem>
    <treeitem label="c"/>
  </treechildren>
  <treefoot><treefooter label="Sum"/></treefoot>
</tree>`;

const FAMILIES = [
  GRID.replace('<frozen/>', ''),
  GRID,
  LISTBOX,
  TREE,
  '<absolutelayout><absolutechildren>a</absolutechildren></absolutelayout>',
  '<anchorlayout><anchorchildren>a</anchorchildren></anchorlayout>',
  '<audio><track src="/parts/captions.vtt"/></audio>',
  '<bandbox><bandpopup>a</bandpopup></bandbox>',
  '<borderlayout height="90px"><north>n</north><west>w</west><center>c</center><east>e</east><south>s</south></borderlayout>',
  '<combobox><comboitem label="a"/><comboitem label="b"/></combobox>',
  '<combobutton label="a"><popup>b</popup></combobutton>',
  '<groupbox><caption label="a"/>b</groupbox>',
  '<hbox><label value="a"/><splitter/><label value="b"/></hbox>',
  '<imagemap><area coords="0,0,2,2"/></imagemap>',
  '<menubar><menu label="a"/></menubar>',
  '<menubar><menu label="a"><menupopup><menuitem label="b"/><menuitem label="c"/><menuseparator/></menupopup></menu></menubar>',
  '<panel title="a" maximizable="true" minimizable="true"><panelchildren>b</panelchildren></panel>',
  '<radiogroup><radio label="a"/><radio label="b"/></radiogroup>',
  '<tabbox><tabs><tab label="a"/><tab label="b"/></tabs><tabpanels><tabpanel>c</tabpanel><tabpanel>d</tabpanel></tabpanels></tabbox>',
  '<window title="a" maximizable="true" minimizable="true">b</window>',
  '<paging totalSize="90"/>',
  '<selectbox onCreate=\'self.setModel(new ListModelList(new String[] {"a", "b"}))\'/>',
];
/** Some setters work only in a mold. */
const PAGED = 'mold="paging" pageSize="1"';
const OTHER_MOLDS = {
  grid: [PAGED],
  listbox: [`${PAGED} multiple="true"`, 'mold="select"'],
  tree: [PAGED],
  tabbox: ['mold="accordion"'],
};
/** What a setter may refer to. */
const NEIGHBOURS = {
  grid: '<paging/>',
  listbox: '<paging/>',
  tree: '<paging/>',
  radio: '<radiogroup id="text"/>',
};

export function homesOf(tag) {
  const start = new RegExp(`<${tag}(?=[ />])`);
  const family = FAMILIES.find((markup) => start.test(markup)) ?? `<${tag}/>`;
  const molds = (OTHER_MOLDS[tag] ?? []).map((mold) => ` ${mold}`);
  return ['', ...molds].map(
    (mold) => `<idspace>${NEIGHBOURS[tag] ?? ''}${family.replace(start, `<${tag} id="it"${mold}`)}</idspace>`,
  );
}
