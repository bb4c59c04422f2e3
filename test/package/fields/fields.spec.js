import { expect, test } from 'jqzk/playwright';

/** For each field: what to type, and the value that the widget must then hold. */
const TYPED = {
  textbox: ['Ada', 'Ada'],
  intbox: ['12', 12],
  longbox: ['12', '12'],
  doublebox: ['1.5', 1.5],
  decimalbox: ['1.5', '1.5'],
  spinner: ['12', 12],
  doublespinner: ['1.5', 1.5],
  datebox: ['2024-03-15', '2024-03-15'],
  combobox: ['Pear', 'Pear'],
  bandbox: ['Pear', 'Pear'],
};

test('fill, check and toHaveValue reach the control of every field', async ({ page, whenIdle }) => {
  await page.goto('/');
  const more = {
    datebox: { props: { format: 'yyyy-MM-dd', fieldLabel: 'Day' } },
    combobox: { children: [{ type: 'comboitem', props: { label: 'Apple' } }] },
  };
  const children = [...Object.keys(TYPED), 'checkbox', 'slider'].map((type) => ({
    type,
    id: type,
    ...more[type],
  }));
  await page.evaluate(
    (children) => void globalThis.zk.mount('#app', { type: 'vlayout', children }),
    children,
  );
  const read = (id, name) => page.evaluate(([id, name]) => globalThis.zk.$(`$${id}`).get(name), [id, name]);

  for (const [id, [text, value]] of Object.entries(TYPED)) {
    const field = page.locator(`zk=$${id}`);
    await field.fill(text);
    await field.blur();
    await whenIdle();
    await expect(field).toHaveValue(text);
    expect(await read(id, 'value')).toEqual(value);
  }
  await page.locator('zk=$checkbox').check();
  await page.locator('zk=$slider').fill('40');
  expect([await read('checkbox', 'checked'), await read('slider', 'curpos')]).toEqual([true, 40]);
  await expect(page.locator('zk=$combobox').locator('zk=@comboitem')).toHaveCount(1);
});
