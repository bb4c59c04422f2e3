// What the tests of markup and of data binding share.
import { zuml } from '../../src/zuml.ts';
import { fixture } from './page.js';

export const FILES = '/test/browser/markup/files/';

export const NAMESPACES = 'xmlns:n="native" xmlns:h="xhtml" xmlns:w="client" xmlns:ca="client/attribute"';

/** Mounts markup with the usual prefixes declared, and gives the page. */
export const show = (markup, options) =>
  zuml.mount(fixture(), `<zk ${NAMESPACES}>${markup}</zk>`, { url: FILES, ...options });

export const textOf = (widget) => widget.$n().textContent.replace(/\s+/g, ' ').trim();

export const failure = (promise) =>
  promise.then(
    () => 'no failure',
    (error) => error.message,
  );

/** Serves files by name. One may be a function that gives a promise of its text. */
export const serving = (files) => ({
  async fetch(url) {
    const file = files[new URL(url).pathname.replace(FILES, '')];
    return new Response(typeof file === 'function' ? await file() : file, { status: file ? 200 : 404 });
  },
});
