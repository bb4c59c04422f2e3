import { showCode } from '../highlight.js';

const [example, source, language, preview, fault] = ['example', 'source', 'language', 'preview', 'fault'].map(
  (id) => document.getElementById(id),
);
const colours = document.getElementById('colours');
const folder = new URL('examples/', import.meta.url);
/** What was typed in each example, so that switching loses nothing. */
const drafts = new Map();
let page;
let rendering;

function showFault(error) {
  fault.hidden = !error;
  fault.textContent = error?.message ?? '';
  source.setAttribute('aria-invalid', !!error);
  fault.onclick = () => {
    const lines = source.value.split('\n').slice(0, error.line - 1);
    const offset = lines.reduce((sum, line) => sum + line.length + 1, error.column - 1);
    source.focus();
    source.setSelectionRange(offset, offset + 1);
  };
}

/** The field's own text is transparent, and lies over a coloured copy that moves with it. */
function followScroll() {
  colours.style.translate = `${-source.scrollLeft}px ${-source.scrollTop}px`;
}

/** Markup with a fault mounts nothing, so the last good page stays until there is a better one. */
async function render() {
  showCode(colours, source.value, 'zul');
  rendering?.abort();
  const { signal } = (rendering = new AbortController());
  try {
    await zk.labels.load(new URL('labels/shop.properties', import.meta.url), { locale: language.value });
    const next = await zk.zuml.mount(preview, source.value, {
      url: folder,
      file: `${example.value}.zul`,
      signal,
    });
    zk.unmount(page);
    page = next;
    preview.lang = language.value;
    showFault();
  } catch (error) {
    if (!signal.aborted) showFault(error);
  }
}

async function openExample() {
  const name = example.value;
  const text = drafts.get(name) ?? (await (await fetch(new URL(`${name}.zul`, folder))).text());
  if (name !== example.value) return;
  source.value = text;
  await render();
}

source.addEventListener('input', () => {
  drafts.set(example.value, source.value);
  render();
});
source.addEventListener('scroll', followScroll);
language.addEventListener('change', render);
example.addEventListener('change', openExample);
await openExample();
