// One form with a plugin on each widget. `window.seen` lists the widget events.
export function showForm(zk, jq, mode) {
  window.seen = [];
  const note = (event) => window.seen.push(`${event.target.id} ${event.data?.value ?? event.name}`);
  const field = (id) => ({ type: 'textbox', id, props: { name: id }, on: { onChange: note } });
  const rows = ['Pear', 'Apple'].map((name) => `<tr><td>${name}</td></tr>`).join('');
  const items = ['Red', 'Green'].map((label) => ({ type: 'listitem', props: { label } }));
  const cards = ['one', 'two'].map((id) => ({
    type: 'div',
    id,
    props: { height: '30px' },
    on: { onClick: note },
    children: [{ type: 'label', props: { value: id } }],
  }));
  const children = [
    field('day'),
    field('town'),
    field('phone'),
    {
      type: 'listbox',
      id: 'colour',
      props: { mold: 'select', width: '120px' },
      on: { onSelect: note },
      children: items,
    },
    { type: 'div', id: 'cards', children: cards },
    { type: 'div', id: 'checked', children: [field('mail')] },
    {
      type: 'html',
      id: 'fruit',
      props: { content: `<table><thead><tr><th>Name</th></tr></thead><tbody>${rows}</tbody></table>` },
    },
  ];
  zk.mount('#app', {
    type: 'window',
    id: 'form',
    props: { title: 'Plugins', mode, closable: true, width: '700px' },
    children,
  });
  jq.focusOut();
  jq('$day').datepicker({ dateFormat: 'yy-mm-dd', defaultDate: '2024-01-01', showAnim: '' });
  jq('$town').autocomplete({ source: ['Oslo', 'Osaka'], delay: 0, appendTo: 'body' });
  jq('$phone').inputmask('99-99');
  jq('$colour').select2();
  jq('$cards').sortable();
  jq('$checked')
    .wrap('<form>')
    .parent()
    .validate({ rules: { mail: { email: true } } });
  jq('$fruit table').DataTable({ order: [] });
  Object.assign(window, { zk, jq });
}
