const agent = typeof navigator === 'undefined' ? '' : navigator.userAgent;
const versionAfter = (pattern: RegExp): number | undefined => Number(pattern.exec(agent)?.[1]) || undefined;
const chrome = versionAfter(/Chrome\/(\d+)/);

/** The browser's major version under its name, for old scripts. The engine itself tests for features. */
export const browser = {
  chrome,
  edge: versionAfter(/Edg\/(\d+)/),
  ff: versionAfter(/Firefox\/(\d+)/),
  safari: chrome ? undefined : versionAfter(/Version\/(\d+).*Safari/),
  webkit: /AppleWebKit/.test(agent),
  gecko: versionAfter(/Firefox\/(\d+)/),
  ios: /iP(hone|ad|od)/.test(agent),
  android: /Android/.test(agent),
  mac: /Macintosh/.test(agent),
  agent: agent.toLowerCase(),
  mobile: /Mobi|Android/.test(agent),
};
