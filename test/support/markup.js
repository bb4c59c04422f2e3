// What the tests of markup and of data binding share.

export const FILES = '/test/browser/markup/files/';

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
