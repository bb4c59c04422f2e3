// The standard widgets: a row and four labels for each item.
import { host } from '../timing.js';
import { operationsOn } from './operations.js';
import { widgetTable } from './widgetTable.js';

const { rows } = zk.mount(host, { type: 'grid', children: [{ type: 'rows' }] });

function createRow({ id, label }) {
  const row = new zul.grid.Row();
  for (const value of [id, label, '×', '']) row.appendChild(new zul.wgt.Label({ value }));
  return row;
}

export const sample = operationsOn(
  widgetTable(rows, createRow, (row, label) => row.firstChild.nextSibling.setValue(label)),
);
