import { describe, ZkError } from '../../core/errors.js';
import { isRecord } from '../../core/values.js';
import type { Message, ProtocolRequest, Reply } from '../../protocol/messages.js';
import { Desktop } from '../../widget/Desktop.js';
import { overridable } from '../failures.js';
import type { Transport, UploadContext } from '../Transport.js';
import { onAbort, withTimeout } from '../waiting.js';
import {
  networkError,
  parseAnswer,
  readAnswer,
  redirectError,
  startFetch,
  throwIfRefused,
} from './answers.js';
import { hasHeadersAtOnce, JSON_HEADERS, toHeaders } from './headers.js';
import { withKeepalive } from './keepalive.js';

export interface HttpOptions {
  /** Added to each request. A function is asked before every attempt, so it can give a fresh token. */
  headers?: HeadersInit | (() => HeadersInit | Promise<HeadersInit>);
  /** As in `fetch`. @default 'same-origin' */
  credentials?: RequestCredentials;
}

/** What `zAu.beforeSend` gets for a request that only catches up, or confirms pushes. */
const NO_MESSAGE: Message = { kind: 'event', name: 'onPushReceipt', data: {} };

/** Resolves a relative path now, since `pushState` will change what it is relative to. */
export function pinUrl(url: string | URL, base = globalThis.document?.baseURI): string {
  return base && !/^(\/|\w+:)/.test(`${url}`) ? new URL(url, base).href : `${url}`;
}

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
  // The browser sets the type, which must name the form's boundary.
  headers.delete('Content-Type');
  headers.forEach((value, name) => xhr.setRequestHeader(name, value));
  xhr.upload.onprogress = ({ loaded, total }) => onProgress({ loaded, total });
  await new Promise((resolve) => {
    xhr.onloadend = resolve;
    xhr.send(form);
    onAbort(signal, () => xhr.abort());
  });
  if (!xhr.status) throw networkError(url);
  // XMLHttpRequest follows a redirect, and only the final URL shows that it has.
  const asked = new URL(url, document.baseURI);
  Object.assign(asked, { hash: '', username: '', password: '' });
  if (xhr.responseURL && xhr.responseURL !== asked.href) throw redirectError(url);
  return parseAnswer(url, xhr.status, xhr.responseText, (name) => xhr.getResponseHeader(name), foreign);
}

/** POSTs each request as JSON. */
export function httpTransport(url: string | URL, options: HttpOptions = {}): Transport {
  if (/^\s*(?!https?:)[a-z]+:/i.test(`${url}`))
    throw new ZkError(`${describe(`${url}`)} is not an HTTP URL; a WebSocket needs its own transport`);
  const pinned = pinUrl(url);
  const urlFor = ({ messages, desktop }: ProtocolRequest): string =>
    overridable.beforeSend(pinned, messages[0] ?? NO_MESSAGE, Desktop.all[desktop]);
  const post = async (request: ProtocolRequest, leaving: boolean, signal: AbortSignal): Promise<Reply> => {
    const target = urlFor(request);
    const body = JSON.stringify(request);
    const init = { method: 'POST', body, signal, credentials: options.credentials };
    const headers = await toHeaders(options, JSON_HEADERS);
    const response = await withKeepalive(leaving, body, (keepalive) =>
      startFetch(target, { ...init, headers, keepalive }),
    );
    return unlessRefused(target, await readAnswer(target, response));
  };
  return {
    detectsRepeats: true,

    send: (request, { link, leaving }) =>
      withTimeout(link.timeout, Infinity, (signal) => post(request, leaving, signal)),

    async upload(request, context) {
      const target = urlFor(request);
      const form = new FormData();
      form.append('request', JSON.stringify(request));
      return unlessRefused(target, await postForm(target, form, options, context));
    },

    canSendAtOnce_: () => hasHeadersAtOnce(options),
  };
}

/** A backend that has sent the status 200 before it ran the request tells of a later failure in the body. */
function unlessRefused(url: string, body: unknown): Reply {
  if (isRecord(body) && isRecord(body.error) && !body.results && !body.updates) throwIfRefused(url, body);
  return body as Reply;
}
