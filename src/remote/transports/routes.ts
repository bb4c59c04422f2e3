// Commands for a REST API that knows nothing of the protocol.
import { describe, ZkError } from '../../core/errors.js';
import { suggest } from '../../core/suggest.js';
import { isRecord, type Members, ownMember, toText } from '../../core/values.js';
import { expectThat, type Message, type Reply, type Update } from '../../protocol/messages.js';
import { RemoteError, toRemoteError, withOutcome } from '../RemoteError.js';
import type { Transport } from '../Transport.js';
import { withTimeout } from '../waiting.js';
import { networkError, readAnswer, startFetch } from './answers.js';
import { hasHeadersAtOnce, JSON_HEADERS, toHeaders } from './headers.js';
import { type HttpOptions, pinUrl, postForm } from './http.js';
import { withKeepalive } from './keepalive.js';

export interface RouteDetails {
  /** A method and a URL, such as `PUT /orders/{id}`. */
  route: string;
  /** Whether it is safe to repeat. @default true for GET, HEAD, PUT and DELETE, and with `idempotencyKey` */
  idempotent?: boolean;
  /** Sends the header Idempotency-Key, the same in every attempt, for an API that honours it. */
  idempotencyKey?: boolean;
  /** Turns the API's answer into updates. */
  updates?(body: unknown, args: Members): Update[] | undefined;
}

/** By a command's name, or for an event by `id.onName` or `onName`. */
export type RouteMap = Record<string, string | RouteDetails>;

export interface RouteOptions extends HttpOptions {
  /** Put before each URL. */
  baseUrl?: string;
}

interface Route extends RouteDetails {
  method: string;
  template: string;
}

function parseRoute(name: string, given: string | RouteDetails): Route {
  const details = isRecord(given) ? (given as RouteDetails) : { route: given as string };
  const [, word, template] = /^\s*(GET|HEAD|PUT|DELETE|POST|PATCH)\s+(\S+)\s*$/i.exec(details.route) ?? [];
  expectThat(word && template, `The route ${describe(name)}`, 'like "PUT /orders/{id}"', details.route);
  const method = word.toUpperCase();
  const idempotent = details.idempotent ?? (details.idempotencyKey || !/POST|PATCH/.test(method));
  return { ...details, idempotent, method, template };
}

/** Fills in the URL, and gives the arguments that it has not used. */
function expand(template: string, args: Members): [url: string, rest: [string, unknown][]] {
  const used = new Set<string>();
  const fillIn = (_: string, name: string, offset: number): string => {
    const value = ownMember(args, name);
    const isInPath = !template.slice(0, offset).includes('?');
    try {
      const text = toText(value);
      // No escape keeps a browser from resolving `..`, and an empty part would name the whole collection.
      if (isInPath && /^\.{0,2}$/.test(text))
        throw new ZkError(`${describe(value)} cannot be a part of a path`);
      used.add(name);
      return encodeURIComponent(text.toWellFormed());
    } catch (cause) {
      throw withOutcome(toRemoteError(cause, 'transport', `{${name}} in ${template}`), 'failed');
    }
  };
  const url = template.replace(/\{(\w+)\}/g, fillIn);
  return [url, Object.entries(args).filter(([name]) => !used.has(name))];
}

/** These turn a call away before the API looks at it. Any other status from 400 to 499 is the API's verdict on it. */
const GATE_STATUSES = [401, 403, 408, 429];

function inRestTerms(error: unknown): unknown {
  if (!(error instanceof RemoteError)) return error;
  const isVerdict = error.status >= 400 && error.status < 500 && !GATE_STATUSES.includes(error.status);
  // Here 410 speaks of a resource, and not of the desktop.
  return isVerdict ? Object.assign(error, { code: 'status', outcome: 'failed' }) : error;
}

/** An array repeats its name, an object is JSON, and null is left out. */
function toFields(entries: [string, unknown][]): [string, string][] {
  return entries.flatMap(([name, value]) =>
    [value]
      .flat()
      .flatMap((one): [string, string][] =>
        one == null ? [] : [[name, typeof one === 'string' ? one : JSON.stringify(one)]],
      ),
  );
}

/** Sends each command to its own method and URL, one after another. The answer's body is the result. */
export function routeTransport(map: RouteMap, options: RouteOptions = {}): Transport {
  const routes = new Map(Object.entries(map).map(([name, given]) => [name, parseRoute(name, given)]));
  const prefix = options.baseUrl?.replace(/\/$/, '') ?? '';
  const base = globalThis.document?.baseURI;

  const routeOf = ({ kind, name, id }: Message): Route | undefined =>
    (kind === 'event' ? routes.get(`${id}.${name}`) : undefined) ?? routes.get(name);

  const follow = async (
    message: Message | undefined,
    call: (route: Route, url: string, rest: [string, unknown][]) => Promise<unknown>,
  ): Promise<Reply> => {
    if (!message) return {};
    const { kind, name, data } = message;
    const route = routeOf(message);
    if (!route) {
      const fault = `There is no route for ${describe(name)}${suggest(name, routes.keys())}`;
      return kind === 'event' ? {} : { results: [{ error: { message: fault, internal: true } }] };
    }
    const args = isRecord(data) ? data : {};
    const [url, rest] = expand(route.template, args);
    const value = await call(route, pinUrl(prefix + url, base), rest).catch((error: unknown) => {
      throw inRestTerms(error);
    });
    return { results: [{ value }], updates: route.updates?.(value, args) };
  };

  return {
    maxMessages: 1,
    mayRepeat_: (message) => routeOf(message)?.idempotent !== false,
    canSendAtOnce_: () => hasHeadersAtOnce(options),

    send: ({ desktop, seq, messages }, { link, leaving }) =>
      follow(messages[0], async ({ method, idempotent, idempotencyKey }, path, rest) => {
        // What has not been sent is safe to try later.
        if (!idempotent && !navigator.onLine) throw withOutcome(networkError(path), 'refused');
        const hasBody = /PUT|POST|PATCH/.test(method);
        const query = hasBody ? '' : new URLSearchParams(toFields(rest)).toString();
        const url = query ? `${path}${path.includes('?') ? '&' : '?'}${query}` : path;
        const body = hasBody ? JSON.stringify(Object.fromEntries(rest)) : undefined;
        return withTimeout(link.timeout, Infinity, async (signal) => {
          const headers = await toHeaders(options, hasBody ? JSON_HEADERS : { Accept: JSON_HEADERS.Accept });
          if (idempotencyKey) headers.set('Idempotency-Key', `"${encodeURIComponent(desktop)}-${seq}"`);
          const { credentials } = options;
          const init = { method, body, headers, credentials, signal };
          const response = await withKeepalive(leaving, body, (keepalive) =>
            startFetch(url, { ...init, keepalive }),
          );
          return response.ok && method === 'HEAD' ? undefined : readAnswer(url, response, true);
        }).catch((error: unknown) => {
          // An error with no status comes from before the sending, if it is known to be a refusal.
          const wasSent = error instanceof RemoteError && (error.status > 0 || error.outcome !== 'refused');
          throw wasSent && !idempotent ? Object.assign(error, { retries: 0 }) : error;
        });
      }),

    upload: ({ messages }, context) =>
      follow(messages[0], ({ method }, url, rest) => {
        const form = new FormData();
        for (const field of toFields(rest)) form.append(...field);
        return postForm(url, form, options, context, method, true);
      }),
  };
}
