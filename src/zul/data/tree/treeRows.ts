// A tree's items are nested, but its table is flat: an item's row is followed by those of its descendants.
import { insertHtml } from '../../../dom/html.js';
import { nextInTree } from '../../../widget/walk.js';
import type { Widget } from '../../../widget/Widget.js';
import { meshOf, partOf } from '../mesh/parts.js';

const holdsItems = (widget: Widget): boolean => partOf(widget) === 'row' || partOf(widget) === 'body';

/**
 * Inserts the rows that `draw` pushes, before the row of the next drawn item after `widget`. With `enter`, that item
 * may be one of the widget's own descendants.
 */
export function insertRowsAfter(widget: Widget, enter: boolean, draw: (out: string[]) => void): void {
  const top = meshOf(widget)?.getPart_('body');
  const body = top?.$n();
  if (!top || !body) return;
  let next = nextInTree(widget, top, enter);
  while (next && !(partOf(next) === 'row' && next.$n())) next = nextInTree(next, top, holdsItems(next));
  const out: string[] = [];
  draw(out);
  insertHtml(body, next?.$n() ?? null, out.join(''));
}
