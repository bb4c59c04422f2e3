// Reads what an HTTP server has answered: a reply, or an error that says why not and whether to try again.
import { describe, messageOf, ZkError } from '../../core/errors.js';
import { checkLimit } from '../../core/limits.js';
import type { Frame } from '../../protocol/messages.js';
import { readBody } from '../../protocol/readBody.js';
import { RemoteError, toRemoteError } from '../RemoteError.js';

const PASSING_STATUSES = [408, 429, 502, 503, 504];
/** JSON that does not parse was cut off on the way, unless it keeps coming like that. */
const RETRIES_FOR_BROKEN_JSON = 3;

export function networkError(place: string, cause?: unknown): RemoteError {
  const message = `${place} cannot be reached${cause ? `: ${messageOf(cause)}` : ''}`;
  return new RemoteError('network', message, { retries: Infinity, cause });
}

/** `retryAfter` is seconds or a date, as in the header. */
export function statusError(
  place: string,
  status: number,
  body: unknown,
  retryAfter?: string | number | null,
): RemoteError {
  const reason = typeof body === 'string' ? body : (body as Frame | null)?.error?.message;
  const detail =
    typeof reason === 'string' && /^[^<]/.test(reason.trim()) ? `: ${reason.trim().slice(0, 200)}` : '';
  const wait = Number(retryAfter) * 1000 || Date.parse(`${retryAfter}`) - Date.now();
  return new RemoteError(status === 410 ? 'expired' : 'status', `${place} answered ${status}${detail}`, {
    status,
    retries: PASSING_STATUSES.includes(status) ? Infinity : 0,
    retryAfter: wait > 0 ? wait : 0,
    data: body,
  });
}

/** The JSON of an answer, or undefined if it has no content. A `foreign` API may also answer with plain text. */
export function parseAnswer(
  place: string,
  status: number,
  text: string,
  header: (name: string) => string | null,
  foreign?: boolean,
): unknown {
  const isOk = status >= 200 && status < 300;
  if (isOk && !text && (status !== 200 || foreign || header('Content-Length') === '0')) return undefined;
  let body: unknown = text;
  try {
    body = JSON.parse(text);
  } catch (cause) {
    if (isOk && foreign && header('Content-Type')?.startsWith('text/plain')) return text;
    const what = /^\s*</.test(text) ? "an HTML page, such as a proxy's or a login page" : describe(text);
    const retries = /^\s*([{[]|$)/.test(text) ? RETRIES_FOR_BROKEN_JSON : 0;
    if (isOk)
      throw new RemoteError('reply', `${place} answered not with JSON but ${what}`, {
        status,
        retries,
        cause,
      });
  }
  if (isOk) return body;
  throw statusError(place, status, body, header('Retry-After'));
}

/** A redirect is not followed: that would drop the body, or fail like a lost connection on another origin. */
export async function startFetch(url: string, init: RequestInit, place = url): Promise<Response> {
  // Made apart from `fetch`, so that a bad URL or header is not taken for a network failure.
  const request = new Request(url, { ...init, redirect: 'manual' });
  const response = await fetch(request).catch((cause: unknown) => {
    throw networkError(place, cause);
  });
  if (response.type !== 'opaqueredirect') return response;
  throw new RemoteError('status', `${place} answered with a redirect, as to a login page`, { status: 302 });
}

/** The body of an answer, within the limit "messageBytes". */
export async function readText(url: string, response: Response): Promise<string> {
  const body = await readBody(response, (bytes) => checkLimit('messageBytes', bytes)).catch(
    (cause: unknown) => {
      throw cause instanceof ZkError
        ? toRemoteError(cause, 'reply', `The reply of ${url}`)
        : networkError(url, cause);
    },
  );
  return body.text();
}

export async function readAnswer(url: string, response: Response, foreign?: boolean): Promise<unknown> {
  return parseAnswer(
    url,
    response.status,
    await readText(url, response),
    (name) => response.headers.get(name),
    foreign,
  );
}
