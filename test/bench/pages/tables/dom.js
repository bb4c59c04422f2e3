import { drawFrame, operationsOn } from './operations.js';

const body = drawFrame().tBodies[0];
const template = document.createElement('template');
const cell = (text) => `<td class="z-row-inner"><span class="z-label">${text}</span></td>`;
template.innerHTML = `<tr class="z-row">${[' ', ' ', '×', ''].map(cell).join('')}</tr>`;

let rows = [];
let selected;

function append(items) {
  const fragment = new DocumentFragment();
  for (const item of items) {
    const element = template.content.firstChild.cloneNode(true);
    const text = element.firstChild.nextSibling.firstChild.firstChild;
    element.firstChild.firstChild.firstChild.data = item.id;
    text.data = item.label;
    rows.push({ item, element, text });
    fragment.appendChild(element);
  }
  body.appendChild(fragment);
}

function clear() {
  body.textContent = '';
  rows = [];
}

export const sample = operationsOn({
  append,
  clear,
  replace(items) {
    clear();
    append(items);
  },
  relabel(step, suffix) {
    for (let index = 0; index < rows.length; index += step)
      rows[index].text.data = rows[index].item.label += suffix;
  },
  select(index) {
    selected?.classList.remove('danger');
    selected = rows[index].element;
    selected.classList.add('danger');
  },
  swap(first, second) {
    const [a, b] = [rows[first], rows[second]];
    const next = b.element.nextSibling;
    body.insertBefore(b.element, a.element);
    body.insertBefore(a.element, next);
    [rows[first], rows[second]] = [b, a];
  },
  remove: (index) => rows.splice(index, 1)[0].element.remove(),
});
