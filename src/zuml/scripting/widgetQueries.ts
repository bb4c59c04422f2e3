// The server-side getters that only tell what a widget's properties or its place in the tree already say.
import type { Methods, MethodTable } from '../../el/javaMethods.js';
import type { Widget } from '../../widget/Widget.js';
import { childOf } from './modelViews.js';
import { ancestorOf, forTags } from './widgetMethods.js';

const reading = (property: string) => (widget: Widget) => widget.get(property);
const testing = (property: string, pattern: RegExp) => (widget: Widget) =>
  pattern.test(String(widget.get(property)));

/** The header above a cell or a footer. */
const headerIn = (meshTag: string, headTag: string) => (cell: Widget) => {
  const mesh = ancestorOf(cell, meshTag);
  return mesh && childOf(mesh, headTag)?.getChildAt(cell.getChildIndex());
};

/** Counts the visible items, with those in the open branches of a tree. */
function countVisible(holder: Widget | undefined): number {
  const items = holder?.getChildren().filter(({ tag_ }) => /^(listitem|row|treeitem)$/.test(tag_)) ?? [];
  return items.reduce((sum, item) => sum + countWithBranch(item), 0);
}

function countWithBranch(item: Widget): number {
  if (item.get('visible') === false) return 0;
  return 1 + (item.get('open') ? countVisible(childOf(item, 'treechildren')) : 0);
}

/** The field has one value. Java gives it the type that the getter's name asks for. */
function temporalAccessors(): Methods<Widget> {
  const methods: Methods<Widget> = {};
  for (const type of ['LocalDate', 'LocalTime', 'LocalDateTime']) {
    methods[`getValueIn${type}`] = reading('value');
    methods[`setValueIn${type}`] = (field, value: unknown) => field.set('value', value);
  }
  return methods;
}

export const QUERY_TABLES: MethodTable[] = [
  forTags('datebox timebox calendar', temporalAccessors()),
  forTags('datebox timebox', { getRealFormat: reading('format') }),
  forTags('slider', {
    getCurposInDouble: reading('curpos'),
    getMinposInDouble: reading('minpos'),
    getMaxposInDouble: reading('maxpos'),
    getStepInDouble: reading('step'),
    isDecimal: testing('mode', /decimal/),
  }),
  forTags('slider menubar separator space', {
    isHorizontal: testing('orient', /horizontal/),
    isVertical: testing('orient', /vertical/),
  }),
  forTags('checkbox', {
    getState(box) {
      if (box.get('indeterminate')) return 'INDETERMINATE';
      return box.get('checked') ? 'CHECKED' : 'UNCHECKED';
    },
  }),
  forTags('listbox rows treechildren', { getVisibleItemCount: countVisible }),
  forTags('treeitem', { getVisibleItemCount: countWithBranch }),
  // Every item of one of ZK's models is made at once.
  forTags('listitem treeitem', { isLoaded: () => true, isRendered: () => true }),
  forTags('footer listfooter treefooter', { getColumnIndex: (footer) => footer.getChildIndex() }),
  forTags('footer', { getColumn: headerIn('grid', 'columns') }),
  forTags('listcell listfooter', { getListheader: headerIn('listbox', 'listhead') }),
  forTags('treecell treefooter', { getTreecol: headerIn('tree', 'treecols') }),
  forTags('treecell', { getLevel: (cell) => ancestorOf(cell, 'treeitem')?.get('level') }),
  forTags('bandbox', { getDropdown: (box) => childOf(box, 'bandpopup') }),
];
