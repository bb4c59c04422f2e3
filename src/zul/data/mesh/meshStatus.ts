// What a mesh says besides its rows: that it is empty, that it is loading, or that loading has failed.
import { translate } from '../../../core/messages.js';
import { setAttribute } from '../../../dom/html.js';
import { requireElement } from '../../base/requireElement.js';
import type { ListModel } from '../model/ListModel.js';
import type { MeshWidget } from './MeshWidget.js';

/** Writes only a text that differs, so that a live region does not announce it again. */
function updateText(element: Element | null, text: string): void {
  if (element && element.textContent !== text) element.textContent = text;
}

/** `note` is shown under the rows, if there are any. */
export function showStatus(
  mesh: MeshWidget,
  model: ListModel | undefined,
  isEmpty: boolean,
  note = '',
): void {
  const table = mesh.$n('real');
  if (!(table instanceof HTMLTableElement)) return;
  const hasFailed = !!model?.hasFailed;
  const isBusy = !!model?.isLoading && !hasFailed;
  const message = isBusy ? translate('Loading…') : mesh._emptyMessage;
  updateText(requireElement(mesh, 'empty'), isEmpty && !hasFailed ? message : note);

  const failure = requireElement(mesh, 'failure');
  failure.hidden = !hasFailed;
  // The texts are emptied while hidden, or they would be part of the widget's `textContent`.
  updateText(failure.firstElementChild, hasFailed ? translate('The rows could not be loaded.') : '');
  updateText(failure.lastElementChild, hasFailed ? translate('Try again') : '');

  const headAndFootRows = (table.tHead?.rows.length ?? 0) + (table.tFoot?.rows.length ?? 0);
  setAttribute(table, 'aria-busy', isBusy && 'true');
  setAttribute(table, 'aria-rowcount', model && mesh.hasCells_() && model.size + headAndFootRows);
}
