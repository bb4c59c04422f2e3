// What a ZK server learns about the browser from a request or an event. Here the browser itself answers.
import type { Members } from '../../core/values.js';

/** The headers that a page can know of its own request. */
export function requestHeaders(): Members {
  return {
    'user-agent': globalThis.navigator?.userAgent,
    'accept-language': globalThis.navigator?.languages?.join(),
    host: globalThis.location?.host,
    referer: globalThis.document?.referrer || undefined,
  };
}

/** The members of `execution` that describe the request for the page at `url`. */
export function requestInfo({ protocol, hostname, port }: URL): Members {
  return {
    scheme: protocol.slice(0, -1),
    serverName: hostname,
    serverPort: Number(port) || (protocol === 'https:' ? 443 : 80),
    getHeader: (name: string) => requestHeaders()[name.toLowerCase()],
  };
}

/** The data of `onClientInfo`. */
export function clientInfo(): Members {
  const isLandscape = innerWidth > innerHeight;
  return {
    screenWidth: screen.width,
    screenHeight: screen.height,
    colorDepth: screen.colorDepth,
    desktopWidth: innerWidth,
    desktopHeight: innerHeight,
    desktopXOffset: Math.round(scrollX),
    desktopYOffset: Math.round(scrollY),
    devicePixelRatio,
    orientation: isLandscape ? 'landscape' : 'portrait',
    landscape: isLandscape,
    portrait: !isLandscape,
    timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
  };
}
