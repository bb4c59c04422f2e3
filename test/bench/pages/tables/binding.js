// The standard widgets again, made and changed by data binding.
import { host } from '../timing.js';
import { operationsOn } from './operations.js';

const MARKUP = `
  <grid viewModel="@init(model)">
    <rows children="@load(vm.items)">
      <template name="children">
        <row sclass="@load(each.isSelected ? 'danger' : '')">
          <label value="@init(each.id)"/><label value="@load(each.label)"/><label value="×"/><label/>
        </row>
      </template>
    </rows>
  </grid>`;

const vm = zk.mvvm.observe({ items: [] });
const mounted = zk.zuml.mount(host, MARKUP, { variables: { model: vm } });
let selected;

const sampleOperations = operationsOn({
  replace: (items) => void (vm.items = items),
  append: (items) => void vm.items.push(...items),
  clear: () => void (vm.items = []),
  relabel(step, suffix) {
    for (let index = 0; index < vm.items.length; index += step) vm.items[index].label += suffix;
  },
  select(index) {
    if (selected) selected.isSelected = false;
    selected = vm.items[index];
    selected.isSelected = true;
  },
  swap(first, second) {
    const { items } = vm;
    [items[first], items[second]] = [items[second], items[first]];
  },
  remove: (index) => void vm.items.splice(index, 1),
});

export const sample = (name) => mounted.then(() => sampleOperations(name));
