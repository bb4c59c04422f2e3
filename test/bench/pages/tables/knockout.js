import ko from 'knockout';
import { drawFrame, operationsOn } from './operations.js';

const cell = (attributes, text = '') =>
  `<td class="z-row-inner"><span class="z-label" ${attributes}>${text}</span></td>`;
const cells = cell('data-bind="text: id"') + cell('data-bind="text: label"') + cell('', '×') + cell('');
const row = `<tr class="z-row" data-bind="css: { danger: $root.selectedId() === id }">${cells}</tr>`;

const items = ko.observableArray();
const selectedId = ko.observable();
ko.applyBindings(
  { items, selectedId },
  drawFrame(`<tbody class="z-rows" data-bind="foreach: items">${row}</tbody>`),
);

const observed = (list) => list.map(({ id, label }) => ({ id, label: ko.observable(label) }));

export const sample = operationsOn({
  replace: (list) => items(observed(list)),
  append: (list) => items.push(...observed(list)),
  clear: () => items([]),
  relabel(step, suffix) {
    for (let index = 0; index < items().length; index += step) {
      const { label } = items()[index];
      label(label() + suffix);
    }
  },
  select: (index) => selectedId(items()[index].id),
  swap: (first, second) => items(items().with(first, items()[second]).with(second, items()[first])),
  remove: (index) => items.splice(index, 1),
});
