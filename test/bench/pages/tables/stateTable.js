/** The operations for a library that draws from state: `draw(items, selectedId)`. A changed item is a new object. */
export function stateTable(draw) {
  let items = [];
  let selectedId;
  const show = (next) => void draw((items = next), selectedId);
  return {
    replace: show,
    append: (added) => show(items.concat(added)),
    clear: () => show([]),
    relabel: (step, suffix) =>
      show(items.map((item, index) => (index % step ? item : { ...item, label: item.label + suffix }))),
    select(index) {
      selectedId = items[index].id;
      show(items);
    },
    swap: (first, second) => show(items.with(first, items[second]).with(second, items[first])),
    remove: (index) => show(items.toSpliced(index, 1)),
  };
}
