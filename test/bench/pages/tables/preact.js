import { Component, h, render } from 'preact';
import { drawFrame, operationsOn } from './operations.js';
import { stateTable } from './stateTable.js';

const body = drawFrame().tBodies[0];
const cell = (text) => h('td', { class: 'z-row-inner' }, h('span', { class: 'z-label' }, text));

class Row extends Component {
  shouldComponentUpdate({ item, isSelected }) {
    return item !== this.props.item || isSelected !== this.props.isSelected;
  }

  render({ item, isSelected }) {
    return h(
      'tr',
      { class: isSelected ? 'z-row danger' : 'z-row' },
      cell(item.id),
      cell(item.label),
      cell('×'),
      cell(),
    );
  }
}

export const sample = operationsOn(
  stateTable((items, selectedId) =>
    render(
      items.map((item) => h(Row, { key: item.id, item, isSelected: item.id === selectedId })),
      body,
    ),
  ),
);
