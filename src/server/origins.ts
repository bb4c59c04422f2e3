// Keeps other sites from sending commands with the user's cookies.
import type { Exchange, HeaderValues } from './Exchange.js';
import { Refusal } from './Refusal.js';

export function checkOrigin(
  request: Pick<Exchange, 'header' | 'url'>,
  allowed: readonly string[] = [],
): void {
  const origin = request.header('origin');
  const site = request.header('sec-fetch-site');
  if (origin && allowed.includes(origin)) return;
  // The browser's own verdict holds behind a proxy too, which may change the scheme and the host.
  // A client that sends neither header is not a page of another site.
  const isOwn = site
    ? site === 'same-origin' || site === 'none'
    : !origin || (URL.canParse(origin) && new URL(origin).host === new URL(request.url).host);
  if (!isOwn) throw new Refusal(403, `The origin ${origin ?? 'of this page'} is not among the "origins"`);
}

export function corsHeaders(request: Exchange, allowed: readonly string[] = []): HeaderValues | undefined {
  const origin = request.header('origin');
  if (!origin || !allowed.includes(origin)) return undefined;
  const headers: HeaderValues = {
    'Access-Control-Allow-Origin': origin,
    'Access-Control-Allow-Credentials': 'true',
    // A Retry-After that is a date counts from Date.
    'Access-Control-Expose-Headers': 'Retry-After, Date',
    Vary: 'Origin',
  };
  if (request.method === 'OPTIONS') {
    headers['Access-Control-Allow-Headers'] = request.header('access-control-request-headers') ?? '';
    headers['Access-Control-Max-Age'] = '600';
  }
  return headers;
}
