// What the tests of data binding share.
import { jq, zk } from '../../src/index.ts';
import { mvvm, zuml } from '../../src/zuml.ts';
import { FILES } from './markup.js';
import { click, fixture, press, type } from './page.js';

/** Mounts markup under a view model, which is an object, a class or a name. Line 1 of the file is that root. */
export async function show(markup, model = {}, options = {}) {
  const root = `<div id="root" xmlns:n="native" xmlns:h="xhtml" xmlns:ca="client/attribute" viewModel="@id('vm') @init(model)" ${options.root ?? ''}>`;
  const settings = { file: 'page.zul', url: FILES, variables: { model }, ...options };
  const page = await zuml.mount(fixture(), `${root}\n${markup}</div>`, settings);
  await zk.whenIdle();
  return mvvm.viewModelOf(page.firstChild);
}

export const $ = (id) => zk.$(`$${id}`);

/** Types over the text of a field, and leaves it. */
export async function enter(id, text) {
  await click($(id));
  $(id).select();
  await (text ? type(text) : press('Backspace'));
  await press('Tab');
  await zk.whenIdle();
}

/** The texts of the labels under a widget, in the order of the DOM. */
export const texts = (id = 'root') =>
  Array.from($(id).$n().querySelectorAll('.z-label'), (label) => label.textContent).join(' ');

export const errorBox = () => jq('#zk_err div').text();
