// Colours code, on a page that has loaded /prism.js. Prism's own output is an HTML string, which the demo's
// Trusted Types policy refuses, so this makes elements from its tokens.
const LANGUAGES = { zul: 'xml', mjs: 'js' };

function nodesOf(token) {
  if (typeof token === 'string') return [token];
  if (Array.isArray(token)) return token.flatMap(nodesOf);
  const span = document.createElement('span');
  span.className = `token-${token.type}`;
  span.append(...nodesOf(token.content));
  return [span];
}

/** Fills an element with code, coloured for a file extension. Code in an unknown language stays plain. */
export function showCode(element, code, extension) {
  const grammar = window.Prism.languages[LANGUAGES[extension] ?? extension];
  element.replaceChildren(...nodesOf(grammar ? window.Prism.tokenize(code, grammar) : code));
}
