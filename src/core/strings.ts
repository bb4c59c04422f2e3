/** Reads `a=1,b='x, y',c` into a record. `quotes` lists the characters that quote, and a backslash escapes. */
export function parseMap(
  text: string | null | undefined,
  separator = ',',
  quotes = '',
): Record<string, string> {
  const entries: [string, string][] = [];
  let key: string | undefined;
  let token = '';
  let openQuote = '';
  const finishEntry = (): void => {
    if (key !== undefined) entries.push([key, token.trim()]);
    else if (token.trim()) entries.push([token.trim(), '']);
    key = undefined;
    token = '';
  };
  for (const [char, escaped] of (text ?? '').matchAll(/\\(.)|./gs)) {
    if (escaped) token += escaped;
    else if (char === openQuote) openQuote = '';
    else if (openQuote) token += char;
    else if (quotes.includes(char)) openQuote = char;
    else if (char === separator) finishEntry();
    else if (char === '=' && key === undefined) {
      key = token.trim();
      token = '';
    } else token += char;
  }
  finishEntry();
  return Object.fromEntries(entries);
}

export function mapToString(
  map: Record<string, string | number | boolean>,
  assign = '=',
  separator = ' ',
): string {
  return Object.entries(map)
    .map(([key, value]) => `${key}${assign}${value}`)
    .join(separator);
}

/** Reads `1, 2,3`. An empty part is `fallback`. */
export function stringToInts(text: string | null | undefined, fallback = 0): number[] | undefined {
  return text?.split(',').map((part) => (part.trim() ? parseInt(part, 10) || 0 : fallback));
}

export function intsToString(numbers: number[] | null | undefined): string {
  return numbers?.join(',') ?? '';
}

export interface CharKinds {
  digit?: boolean;
  upper?: boolean;
  lower?: boolean;
  whitespace?: boolean;
  /** Any single character may be named too. */
  [char: string]: boolean | undefined;
}

export function isChar(char: string, kinds: CharKinds): boolean {
  return Boolean(
    (kinds.digit && /^\d$/.test(char)) ||
    (kinds.upper && /^[A-Z]$/.test(char)) ||
    (kinds.lower && /^[a-z]$/.test(char)) ||
    (kinds.whitespace && /^\s$/.test(char)) ||
    kinds[char],
  );
}
