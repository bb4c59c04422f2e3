import { expect, host, listOf, time } from './timing.js';

const CHANGES = 200;
const MARKUP = `<div viewModel="@init(vm)"><forEach items="@load(vm.rows)"><div><label value="@load(each.name)"/></div></forEach></div>`;

let vm;

export async function prepare(count) {
  vm = zk.mvvm.observe({ rows: listOf(count, (id) => ({ id, name: 'first' })) });
  await zk.zuml.mount(host, MARKUP, { variables: { vm } });
}

/** One change is too quick for the clock, so this is the mean of many, each shown before the next. */
export async function sample(round) {
  const changeMany = () => {
    for (let change = 1; change <= CHANGES; change++) {
      vm.rows[change % 100].name = `${round}.${change}`;
      zk.mvvm.flush();
    }
  };
  const { script } = await time(changeMany, () =>
    expect('the first row', host.querySelector('.z-label').textContent, `${round}.${CHANGES}`),
  );
  return { change: { script: (script / CHANGES) * 1000 } };
}
