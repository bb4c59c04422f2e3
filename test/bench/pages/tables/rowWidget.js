// One widget of the application's for each item, as the other libraries have one component.
import { host } from '../timing.js';
import { operationsOn } from './operations.js';
import { widgetTable } from './widgetTable.js';

const cell = (text) => `<td class="z-row-inner"><span class="z-label">${zUtl.encodeXML(text)}</span></td>`;

class ItemRow extends zk.withProps(zul.grid.Row, { number: 0, label: '' }) {
  redraw(out) {
    out.push(
      `<tr${this.domAttrs_()}>${cell(this.getNumber())}${cell(this.getLabel())}${cell('×')}${cell('')}</tr>`,
    );
  }

  labelChanged_(label) {
    this.$n().cells[1].firstChild.firstChild.data = label;
  }
}

const { rows } = zk.mount(host, { type: 'grid', children: [{ type: 'rows' }] });

export const sample = operationsOn(
  widgetTable(
    rows,
    ({ id, label }) => new ItemRow({ number: id, label }),
    (row, label) => row.setLabel(label),
  ),
);
