// What the check can find, and which of the engine's complaints is which.

/** From the mildest to the gravest. The gravest finding of a page is its verdict. */
export const KINDS = ['browser', 'server', 'lacking', 'fault'] as const;
export type Kind = (typeof KINDS)[number];

export interface Cause {
  readonly kind: Kind;
  /** A few words, by which findings are counted. For the kind `browser`, what the host page must provide. */
  readonly cause: string;
}

export interface Finding extends Cause {
  readonly file: string;
  readonly line: number;
  readonly message: string;
  /** The page works in spite of it, so it does not count for the verdict. */
  readonly isWarning: boolean;
}

export function groupBy(findings: Finding[], keyOf: (finding: Finding) => string): Map<string, Finding[]> {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const group = groups.get(keyOf(finding)) ?? [];
    group.push(finding);
    groups.set(keyOf(finding), group);
  }
  return groups;
}

export const browser = (cause: string): Cause => ({ kind: 'browser', cause });
export const server = (cause: string): Cause => ({ kind: 'server', cause });
export const lacking = (cause: string): Cause => ({ kind: 'lacking', cause });
export const fault = (cause: string): Cause => ({ kind: 'fault', cause });

export const SCRIPTS = browser('scripts: true');
export const JAVA = browser('jqzk/java');

/** The engine's messages that mean the same wherever they come up. The first that matches counts. */
const COMPLAINTS: [RegExp, Cause][] = [
  [/needs the option scripts: true$/, SCRIPTS],
  [/call addPython/, browser('jqzk/python')],
  [/call addRuby/, browser('jqzk/ruby')],
  [/^there is no interpreter/, server('script language')],
  [/not in the Java that runs in a browser/, server('Java outside the subset')],
  [/finds the beans of a Java server/, server('resolver')],
  [/^cannot load |is outside file:/, fault('missing file')],
  [/past the limit/, lacking('limit')],
  [/is refused/, lacking('refused content')],
  [/ has no property "/, lacking('property')],
  [/is not a directive|^<\?[\w-]+\?> (is left out|means nothing)|refresh is left out/, lacking('directive')],
];

export const causeOf = (message: string): Cause | undefined =>
  COMPLAINTS.find(([pattern]) => pattern.test(message))?.[1];

/** The class that the engine has looked for in vain, if that is what the message says. */
export const missingClassIn = (message: string): string | undefined =>
  /"([^"]+)" is not registered/.exec(message)?.[1];
