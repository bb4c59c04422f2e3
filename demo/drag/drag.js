const byId = (id) => document.getElementById(id);

/** Calls `apply` with a form's fields, now and at each change. Those that are off or empty are left out. */
function watchForm(form, apply) {
  const read = ([name, value]) => [name, value === 'on' || Number(value) || value];
  const update = () =>
    apply(Object.fromEntries([...new FormData(form)].filter(([, value]) => value).map(read)));
  form.addEventListener('change', update);
  update();
}

const asCode = (options) =>
  JSON.stringify(options, null, 1)
    .replace(/"(\w+)":/g, '$1:')
    .replace(/\s+/g, ' ');

let draggable;
watchForm(byId('drag-options'), ({ scale, handle, scroll, ...options }) => {
  const note = byId('note');
  note.parentElement.style.scale = scale;
  if (scroll) options.scroll = 'drag-stage';
  byId('drag-code').textContent =
    `new zk.Draggable(null, note, ${asCode(options).replace('{', handle ? '{ handle,' : '{')});`;
  draggable?.destroy();
  draggable = new zk.Draggable(null, note, {
    ...options,
    handle: handle && note.querySelector('.grip'),
    change: (drag) => jq('#note-place').text(drag.currentDelta().map(Math.round).join(', ')),
    reverteffect(drag, dx, dy) {
      if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
      drag.node.animate({ translate: [`${dx}px ${dy}px`, '0 0'] }, { duration: 250, easing: 'ease-out' });
    },
  });
});

const pairs = (firsts, seconds) => firsts.flatMap((first) => seconds.map((second) => `${first}_${second}`));
const placements = [
  ...pairs(['after', 'before'], ['start', 'center', 'end']),
  ...pairs(['start', 'end'], ['before', 'center', 'after']),
  ...pairs(['top', 'middle', 'bottom'], ['left', 'center', 'right']),
];
const placeForm = byId('place-options');
placeForm.elements.where.append(...placements.map((where) => new Option(where)));

new zk.Draggable(null, byId('anchor'));
watchForm(placeForm, ({ where, flip, follow, dodgeRef, overflow }) => {
  const options = { gap: 6, flip, follow, dodgeRef, overflow };
  byId('place-code').textContent = `zk(tip).position(anchor, "${where}", ${asCode(options)});`;
  const onPlace = (used) => jq('#tip').text() !== used && jq('#tip').text(used);
  onPlace(where);
  zk('tip').position(byId('anchor'), where, { ...options, onPlace });
});

jq(placeForm).on('click', 'button', ({ target }) => {
  const options = { anchor: placeForm.elements.anchor.value, duration: 'slow' };
  for (const effect of target.value.split(' ')) zk('tip')[effect](null, options);
});
