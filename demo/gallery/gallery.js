// Each file of sections/ exports a list of examples: `{ title, note?, spec, options?, setUp?(root) }`.
import { showCode } from '../highlight.js';

const SECTIONS = {
  basic: 'Basic',
  layout: 'Layout',
  overlay: 'Windows and menus',
  input: 'Input',
  data: 'Data',
};

function element(tag, properties, ...children) {
  const created = Object.assign(document.createElement(tag), properties);
  created.append(...children);
  return created;
}

const idOf = (title) => title.toLowerCase().replace(/\W+/g, '-');

function showExample(section, { title, note, spec, options, setUp }) {
  const stage = element('div', { className: 'stage' });
  const code = element('pre', { tabIndex: 0, dir: 'ltr' });
  const source = element('details', {}, element('summary', {}, 'Spec'), code);
  source.ontoggle = () => showCode(code, JSON.stringify(spec, null, 2) + (setUp ? `\n\n${setUp}` : ''), 'js');
  const heading = [element('h3', {}, title), ...(note ? [element('p', { dir: 'auto' }, note)] : [])];
  section.append(element('article', { id: idOf(title) }, ...heading, stage, source));
  try {
    const root = zk.mount(stage, spec, options);
    setUp?.(root);
  } catch (error) {
    stage.append(error.message);
    reportError(error);
  }
  return element('li', {}, element('a', { href: `#${idOf(title)}` }, title));
}

function markCurrentLink() {
  const inView = new Set();
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) inView[isIntersecting ? 'add' : 'delete'](target.id);
      const links = [...document.querySelectorAll('#contents li a')];
      const current = links.find((link) => inView.has(link.hash.slice(1)));
      for (const link of links) link.ariaCurrent = link === current ? 'location' : null;
    },
    { rootMargin: '-100px 0px 0px' },
  );
  for (const article of document.querySelectorAll('#examples article')) observer.observe(article);
}

function wireSwitches() {
  const page = document.documentElement;
  const [dark, rtl] = ['dark', 'rtl'].map((id) => document.getElementById(id));
  dark.checked = matchMedia('(prefers-color-scheme: dark)').matches;
  dark.onchange = () => (page.style.colorScheme = dark.checked ? 'dark' : 'light');
  rtl.checked = false;
  rtl.onchange = () => (page.dir = rtl.checked ? 'rtl' : 'ltr');
}

wireSwitches();
// `?only=input` shows one section.
const only = new URLSearchParams(location.search).get('only');
const names = Object.keys(SECTIONS).filter((name) => !only || name === only);
const modules = await Promise.all(names.map((name) => import(`./sections/${name}.js`)));
names.forEach((name, position) => {
  const section = element('section', { id: `section-${name}` }, element('h2', {}, SECTIONS[name]));
  document.getElementById('examples').append(section);
  const links = modules[position].default.map((example) => showExample(section, example));
  document
    .getElementById('contents')
    .append(element('a', { href: `#${section.id}` }, SECTIONS[name]), element('ul', {}, ...links));
});
markCurrentLink();
document.getElementById(location.hash.slice(1))?.scrollIntoView();
document.body.dataset.ready = '';
