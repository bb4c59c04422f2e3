// Keeps other sites from sending commands with the user's cookies.
import { Refusal } from './Refusal.js';

export function checkOrigin({ headers, url }: Request, allowed: readonly string[] = []): void {
  const origin = headers.get('Origin');
  const site = headers.get('Sec-Fetch-Site');
  if (origin && allowed.includes(origin)) return;
  // The browser's own verdict holds behind a proxy too, which may change the scheme and the host.
  // A client that sends neither header is not a page of another site.
  const isOwn = site
    ? site === 'same-origin' || site === 'none'
    : !origin || (URL.canParse(origin) && new URL(origin).host === new URL(url).host);
  if (!isOwn) throw new Refusal(403, `The origin ${origin ?? 'of this page'} is not among the "origins"`);
}

export function corsHeaders(
  { headers, method }: Request,
  allowed: readonly string[] = [],
): [string, string][] {
  const origin = headers.get('Origin');
  if (!origin || !allowed.includes(origin)) return [];
  return Object.entries({
    'Access-Control-Allow-Origin': origin,
    'Access-Control-Allow-Credentials': 'true',
    'Access-Control-Expose-Headers': 'Retry-After',
    Vary: 'Origin',
    ...(method === 'OPTIONS' && {
      'Access-Control-Allow-Headers': headers.get('Access-Control-Request-Headers') ?? '',
      'Access-Control-Max-Age': '600',
    }),
  });
}
