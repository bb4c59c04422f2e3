// What the tests of scripts share.
import { expect } from 'chai';
import { zk } from '../../src/index.ts';
import '../../src/zul.ts';
import { zuml } from '../../src/zuml.ts';
import { FILES } from './markup.js';
import { captureLog, click, fixture } from './page.js';

export const $ = (id) => zk.$(`$${id}`);

/** Mounts markup with a label `o`, and gives what is logged from then on. */
export async function open(markup, options = { scripts: true }) {
  const log = captureLog();
  const source = `<zk xmlns:w="client" xmlns:h="xhtml" xmlns:ca="client/attribute"><label id="o"/>${markup}</zk>`;
  await zuml.mount(fixture(), source, { url: `${FILES}page.zul`, ...options });
  await zk.whenIdle();
  return log;
}

export const zscript = (code) => `<zscript><![CDATA[${code}]]></zscript>`;
export const button = (code, id = 'go') =>
  `<button id="${id}" label="Go"><attribute name="onClick"><![CDATA[${code}]]></attribute></button>`;

export async function press(id = 'go') {
  await click($(id));
  await zk.whenIdle();
}

/** Clicks a button with this handler, expects an empty log, and gives the text of the label `o`. */
export async function resultOf(code, markup = '', options = undefined) {
  const log = await open(button(code) + markup, options);
  await press();
  expect(log).to.eql([]);
  return $('o').getValue();
}

/** The texts of the elements that match, as the user sees them. */
export const shown = (selector) =>
  [...document.querySelectorAll(selector)].map((element) => element.textContent.trim());
