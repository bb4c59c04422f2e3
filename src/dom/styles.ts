/**
 * Adds CSS to the document or shadow root that holds `node`, in a way that a strict CSP allows.
 * The function returned takes it out again.
 */
export function adoptStyles(css: string, node: Node = document, media = ''): () => void {
  const root = node.getRootNode();
  const scope = root instanceof ShadowRoot ? root : document;
  // jsdom has no such sheets, and lays nothing out.
  if (!scope.adoptedStyleSheets) return () => {};
  const sheet = new CSSStyleSheet({ media });
  sheet.replaceSync(css);
  scope.adoptedStyleSheets.push(sheet);
  return () => {
    scope.adoptedStyleSheets = scope.adoptedStyleSheets.filter((other) => other !== sheet);
  };
}

/** An escape, a string, a comment, an unquoted URL, a bracket or a semicolon. The end of the text ends any of them. */
const CSS_TOKEN =
  /\\[^]|"(?:\\[^]|[^"\\\n\r\f])*"?|'(?:\\[^]|[^'\\\n\r\f])*'?|\/\*[^]*?(?:\*\/|$)|\burl\((?!\s*["'])(?:\\[^]|[^)\\])*\)?|[;()[\]{}]/gi;
const CLOSING_BRACKETS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}' };

/** Cuts CSS at the semicolons that end a declaration. The last piece is what follows the last of them. */
function splitDeclarations(css: string): string[] {
  const pieces = [];
  const expected: string[] = [];
  let start = 0;
  for (const { 0: token, index } of css.matchAll(CSS_TOKEN)) {
    const closing = CLOSING_BRACKETS[token];
    if (closing) expected.push(closing);
    else if (token === expected.at(-1)) expected.pop();
    else if (token === ';' && !expected.length) {
      pieces.push(css.slice(start, index));
      start = index + 1;
    }
  }
  return [...pieces, css.slice(start)];
}

/**
 * The declarations of `css`, each with its semicolon, so that more can follow. A last one that leaves a string, a
 * comment or a bracket open is dropped, as it would swallow them.
 */
export function completeDeclarations(css: string): string {
  const ended = css.endsWith(';') ? css : `${css};`;
  // Most styles have no character that could open anything.
  if (!/["'([{\\*]/.test(css)) return ended;
  const unfinished = splitDeclarations(ended).pop() ?? '';
  return ended.slice(0, ended.length - unfinished.length);
}

/** Reads `color: red; width: 1px` into a record. A semicolon in quotes or brackets ends nothing. */
export function parseStyle(style: string | null | undefined): Record<string, string> {
  const declarations = splitDeclarations(style ?? '');
  return Object.fromEntries(
    declarations.flatMap((declaration) => {
      const colon = declaration.indexOf(':');
      const name = declaration.slice(0, colon).trim();
      return colon > 0 && name ? [[name, declaration.slice(colon + 1).trim()]] : [];
    }),
  );
}

const TEXT_STYLE =
  /^(font|color$|background|text-|letter-spacing|word-spacing|line-height|white-space|direction)/i;
export const hyphenate = (name: string): string =>
  name.replace(/(?<=[a-z])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Keeps the declarations that affect text, and those named in `plus`. */
export function filterTextStyle(style: string, plus?: string[] | null): string;
export function filterTextStyle(
  style: Record<string, string>,
  plus?: string[] | null,
): Record<string, string>;
export function filterTextStyle(
  style: string | Record<string, string>,
  plus?: string[] | null,
): string | Record<string, string> {
  const kept = Object.entries(typeof style === 'string' ? parseStyle(style) : style)
    .map(([name, value]) => [hyphenate(name), value] as const)
    .filter(([name]) => TEXT_STYLE.test(name) || plus?.map(hyphenate).includes(name));
  return typeof style === 'string' ? kept.map((pair) => pair.join(':')).join(';') : Object.fromEntries(kept);
}

/** Notes the inline values of the space-separated longhand properties. The function returned puts them back. */
export function saveStyles(element: HTMLElement, names: string): () => void {
  const { style } = element;
  const saved = names
    .split(' ')
    .map((name) => [name, style.getPropertyValue(name), style.getPropertyPriority(name)] as const);
  return () => {
    for (const declaration of saved) style.setProperty(...declaration);
    if (element.getAttribute('style') === '') element.removeAttribute('style');
  };
}
