const agent = typeof navigator === 'undefined' ? '' : navigator.userAgent;
const versionAfter = (pattern: RegExp): number | undefined => Number(pattern.exec(agent)?.[1]) || undefined;
const chrome = versionAfter(/Chrome\/(\d+)/);

/** The browser's major version under its name, for old scripts. The engine itself tests for features. */
export const browser = {
  chrome,
  edge: versionAfter(/Edg\/(\d+)/),
  ff: versionAfter(/Firefox\/(\d+)/),
  safari: chrome ? undefined : versionAfter(/Version\/(\d+).*Safari/),
  mobile: /Mobi|Android/.test(agent),
};
