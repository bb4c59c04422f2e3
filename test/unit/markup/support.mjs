import { logging } from '../../../src/core/logging.ts';
import { zuml } from '../../../src/zuml.ts';

/** A `fetch` that serves these files by path, and notes in `asked` what it was asked for. */
export function serve(files) {
  const fetch = (url) => {
    const { pathname } = new URL(url);
    fetch.asked.push(pathname);
    const file = files[pathname];
    return typeof file === 'function'
      ? file()
      : new Response(file && Buffer.from(file), { status: file === undefined ? 404 : 200 });
  };
  return Object.assign(fetch, { asked: [] });
}

export const textsIn = (spec) => [spec.props?.value ?? [], (spec.children ?? []).flatMap(textsIn)].flat();
/** The values in the spec that markup gives, joined by `|`. */
export const texts = async (source, options) => textsIn(await zuml.toSpec(source, options)).join('|');
export const site = (files, options) => ({
  url: 'http://localhost/page.zul',
  fetch: serve(files),
  ...options,
});

export const fallbackPage = () =>
  new Response('<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8">', {
    headers: { 'Content-Type': 'text/html' },
  });

/** Collects what the engine logs during one test. */
export function captureLog(test) {
  const [lines, { handlers }] = [[], logging];
  logging.handlers = [({ args }) => lines.push(args.join(' '))];
  test.after(() => (logging.handlers = handlers));
  return lines;
}

/** The same text as editors save it. */
export const savedForms = (text) => ({
  'UTF-8': Buffer.from(text),
  'a byte-order mark': Buffer.from(`\ufeff${text}`),
  'a byte-order mark in text': `\ufeff${text}`,
  'UTF-16LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': Buffer.from(text, 'utf16le'),
  CRLF: text.replaceAll('\n', '\r\n'),
  CR: text.replaceAll('\n', '\r'),
  'blank lines around': `\n\n${text}\n\n`,
  'no last newline': text.trimEnd(),
});
