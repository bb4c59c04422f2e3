import { describe, ZkError } from '../../core/errors.js';
import type { ProtocolRequest, Reply } from '../../protocol/messages.js';
import { Desktop } from '../../widget/Desktop.js';
import { overridable } from '../failures.js';
import type { Transport, UploadContext } from '../Transport.js';
import { onAbort, withTimeout } from '../waiting.js';
import { networkError, parseAnswer, readAnswer, startFetch } from './answers.js';

export interface HttpOptions {
  /** Added to each request. A function is asked before every attempt, so it can give a fresh token. */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  /** As in `fetch`. @default 'same-origin' */
  credentials?: RequestCredentials;
}

/** Browsers let 64 KiB of requests outlive a page. */
export const KEEPALIVE_BYTES = 60_000;

export const fitsKeepalive = (body = ''): boolean => new Blob([body]).size <= KEEPALIVE_BYTES;

/** Resolves a relative path now, since `pushState` will change what it is relative to. */
export function pinUrl(url: string | URL, base = globalThis.document?.baseURI): string {
  return base && !/^(\/|\w+:)/.test(`${url}`) ? new URL(url, base).href : `${url}`;
}

export async function toHeaders({ headers }: HttpOptions, own: Record<string, string>): Promise<Headers> {
  const all = new Headers(typeof headers === 'function' ? await headers() : headers);
  for (const name in own) if (!all.has(name)) all.set(name, own[name]!);
  return all;
}

export const JSON_HEADERS = { Accept: 'application/json', 'Content-Type': 'application/json' };

/** Posts a form and the files with XMLHttpRequest, since `fetch` tells nothing of an upload's progress. */
export async function postForm(
  url: string,
  form: FormData,
  options: HttpOptions,
  { files, signal, onProgress }: UploadContext,
  method = 'POST',
  foreign?: boolean,
): Promise<unknown> {
  const headers = await toHeaders(options, { Accept: 'application/json' });
  const xhr = new XMLHttpRequest();
  signal.throwIfAborted();
  for (const file of files) form.append('file', file);
  xhr.open(method, url);
  xhr.withCredentials = options.credentials === 'include';
  headers.forEach((value, name) => name === 'content-type' || xhr.setRequestHeader(name, value));
  xhr.upload.onprogress = ({ loaded, total }) => onProgress({ loaded, total });
  await new Promise((resolve) => {
    xhr.onloadend = resolve;
    xhr.send(form);
    onAbort(signal, () => xhr.abort());
  });
  if (!xhr.status) throw networkError(url);
  return parseAnswer(url, xhr.status, xhr.responseText, (name) => xhr.getResponseHeader(name), foreign);
}

/** POSTs each request as JSON. */
export function httpTransport(url: string | URL, options: HttpOptions = {}): Transport {
  if (/^\s*(?!https?:)[a-z]+:/i.test(`${url}`))
    throw new ZkError(`${describe(`${url}`)} is not an HTTP URL; a WebSocket needs its own transport`);
  const pinned = pinUrl(url);
  const urlFor = ({ messages, desktop }: ProtocolRequest): string =>
    overridable.beforeSend(pinned, messages[0], Desktop.all[desktop]);
  return {
    detectsRepeats: true,

    send: (request, { link, leaving }) =>
      withTimeout(link.timeout, Infinity, async (signal) => {
        const [target, body] = [urlFor(request), JSON.stringify(request)];
        const response = await startFetch(target, {
          method: 'POST',
          body,
          headers: await toHeaders(options, JSON_HEADERS),
          credentials: options.credentials,
          keepalive: leaving && fitsKeepalive(body),
          signal,
        });
        return (await readAnswer(target, response)) as Reply;
      }),

    async upload(request, context) {
      const form = new FormData();
      form.append('request', JSON.stringify(request));
      return (await postForm(urlFor(request), form, options, context)) as Reply;
    },
  };
}
