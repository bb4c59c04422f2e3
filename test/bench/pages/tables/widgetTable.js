/** The operations by the widget API, on the children of `body`. */
export function widgetTable(body, createRow, setLabel) {
  let rows = [];
  let selected;

  function append(items) {
    const added = items.map((item) => ({ item, widget: createRow(item) }));
    body.insertChildren(added.map(({ widget }) => widget));
    rows = rows.concat(added);
  }

  function clear() {
    body.clear();
    rows = [];
  }

  return {
    append,
    clear,
    replace(items) {
      clear();
      append(items);
    },
    relabel(step, suffix) {
      for (let index = 0; index < rows.length; index += step)
        setLabel(rows[index].widget, (rows[index].item.label += suffix));
    },
    select(index) {
      selected?.setSclass('');
      selected = rows[index].widget.setSclass('danger');
    },
    swap(first, second) {
      const [a, b] = [rows[first], rows[second]];
      const next = b.widget.nextSibling;
      body.insertBefore(b.widget, a.widget);
      body.insertBefore(a.widget, next);
      [rows[first], rows[second]] = [b, a];
    },
    remove: (index) => rows.splice(index, 1)[0].widget.detach(),
  };
}
