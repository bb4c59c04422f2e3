// Answers /source/api/<example> with the spec of a tabbox that holds that example's files.
import { readdir, readFile } from 'node:fs/promises';

const TEXT_FILE = /\.(html|m?js|ts|css|zul|properties|py|go)$/;
const GENERATED = /\b(node_modules|dist)\b/;

async function sourceOf(example) {
  const folder = new URL(`../${example}/`, import.meta.url);
  const names = (await readdir(folder, { recursive: true })).filter(
    (name) => TEXT_FILE.test(name) && !GENERATED.test(name),
  );
  names.sort((a, b) => a.endsWith('.css') - b.endsWith('.css') || a.localeCompare(b));
  const panelOf = async (name) => ({
    type: 'tabpanel',
    children: [
      {
        type: 'label',
        props: { sclass: 'source', value: await readFile(new URL(name, folder), 'utf8') },
        attrs: { 'data-language': name.split('.').at(-1) },
      },
    ],
  });
  return {
    type: 'tabbox',
    props: { orient: 'vertical' },
    children: [
      { type: 'tabs', children: names.map((label) => ({ type: 'tab', props: { label } })) },
      { type: 'tabpanels', children: await Promise.all(names.map(panelOf)) },
    ],
  };
}

export default () => async (request, response) => {
  const example = /^\/source\/api\/([a-z]+)$/.exec(request.url)?.[1];
  const spec = example && (await sourceOf(example).catch(() => undefined));
  response.writeHead(spec ? 200 : 404, { 'Content-Type': 'application/json' }).end(JSON.stringify(spec));
};
