// Reads what an HTTP server has answered: a reply, or an error that says why not and whether to try again.
import { describe, messageOf, ZkError } from '../../core/errors.js';
import { checkLimit } from '../../core/limits.js';
import { isRecord } from '../../core/values.js';
import type { Frame } from '../../protocol/messages.js';
import { readBody } from '../../protocol/readBody.js';
import { RemoteError, toRemoteError } from '../RemoteError.js';

const PASSING_STATUSES = [408, 429, 502, 503, 504];
/** JSON that does not parse was cut off on the way, unless it keeps coming like that. */
const RETRIES_FOR_BROKEN_JSON = 3;
const LONGEST_GUESSED_WAIT = 10_000;

export function networkError(place: string, cause?: unknown): RemoteError {
  const message = `${place} cannot be reached${cause ? `: ${messageOf(cause)}` : ''}`;
  return new RemoteError('network', message, { retries: Infinity, cause });
}

/** A server takes no action on a request that it answers with one of these, as far as HTTP says. */
function isRefusal(status: number, body: unknown): boolean {
  // A proxy may give 503 when the backend dies half-way, but not with the protocol's own body.
  if (status === 503) return isRecord(body) && isRecord(body.error);
  // A backend gives 409 and 410 when it no longer knows what it has run.
  return status >= 300 && status < 500 && status !== 409 && status !== 410;
}

/** Milliseconds that a Retry-After asks for. A date counts from the server's `Date`, as the page's clock may be wrong. */
export function waitAskedBy(header: (name: string) => string | null): number {
  const asked = header('Retry-After') ?? '';
  if (!Number.isNaN(Number(asked))) return Number(asked) * 1000;
  const serverTime = Date.parse(header('Date') ?? '');
  // Another origin may hide its `Date`. The page's own clock is then believed only for a short wait.
  return serverTime
    ? Date.parse(asked) - serverTime
    : Math.min(Date.parse(asked) - Date.now(), LONGEST_GUESSED_WAIT);
}

/** `wait` is the milliseconds that the server has asked to be left alone. */
export function statusError(place: string, status: number, body: unknown, wait = 0): RemoteError {
  const reason = typeof body === 'string' ? body : (body as Frame | null)?.error?.message;
  const isPlainText = typeof reason === 'string' && /^[^<]/.test(reason.trim());
  const detail = isPlainText ? `: ${reason.trim().slice(0, 200)}` : '';
  return new RemoteError(status === 410 ? 'expired' : 'status', `${place} answered ${status}${detail}`, {
    status,
    retries: PASSING_STATUSES.includes(status) ? Infinity : 0,
    retryAfter: wait > 0 ? wait : 0,
    data: body,
    outcome: isRefusal(status, body) ? 'refused' : 'unknown',
  });
}

export function redirectError(place: string): RemoteError {
  const message = `${place} answered with a redirect, as to a login page`;
  return new RemoteError('status', message, { status: 302, outcome: 'refused' });
}

export function throwIfRefused(url: string, frame: Frame): void {
  const { status = 200, retryAfter = 0 } = frame;
  if (status >= 300) throw statusError(url, status, frame, retryAfter * 1000);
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
  throw statusError(place, status, body, waitAskedBy(header));
}

/** A redirect is not followed: that would drop the body, or fail like a lost connection on another origin. */
export async function startFetch(url: string, init: RequestInit, place = url): Promise<Response> {
  // Made apart from `fetch`, so that a bad URL or header is not taken for a network failure.
  const request = new Request(url, { ...init, redirect: 'manual' });
  const response = await fetch(request).catch((cause: unknown) => {
    throw networkError(place, cause);
  });
  if (response.type !== 'opaqueredirect') return response;
  throw redirectError(place);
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
