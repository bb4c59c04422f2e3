// An esbuild plugin that gives the theme's rules the specificity that pages need, so that the sources stay plain CSS.
//
// A page's class must beat the theme, and a reset such as `button { padding: 0 }` must not, in whichever order the
// style sheets come. A cascade layer would let the reset win too. So each selector goes inside `:where()`, which has
// no specificity, and gains `:not(_ _ _)`, which matches every element and counts as that many type selectors. No
// number of those reaches one class. The number grows with the selector's own specificity, so the theme's rules keep
// their order among themselves.
import { readFile } from 'node:fs/promises';
import { transform } from 'esbuild';
import postcss from 'postcss';
import { withCommonIcons } from './icons.mjs';

/** More type selectors than a reset has. */
const LEAST_WEIGHT = 3;
/** A class counts as this many type selectors. */
const CLASS_WEIGHT = 5;

// Some states must show whatever a page's class says, or the widget would stop working. They keep the specificity
// that they were written with: these properties in any rule of two classes or more, and all of a rule for these states.
const ESSENTIAL_PROPERTY = /^(display|visibility|position)$/;
const ESSENTIAL_STATE =
  /aria-selected="?true|invalid|-maximized|-frozen|data-z-(lead|hidden)|z-flex-(wide|tall)/;

/** Defaults that even a type selector may override, as in `html { --z-accent: red }`. */
const DEFAULT_PROPERTY = /^(--|box-sizing$)/;

const SIMPLE_SELECTOR = /\[[^\]]*\]|[.#:]?(?:[\w-]|\\.)+/g;

/** Writes `#` over what stands in brackets, so that a pattern finds only the top level. Positions stay the same. */
function maskBrackets(selector) {
  let depth = 0;
  return selector.replace(/./g, (character) => {
    if (')]'.includes(character)) depth--;
    const masked = depth ? '#' : character;
    if ('(['.includes(character)) depth++;
    return masked;
  });
}

/** The specificity of a selector with no pseudo-element, as one number. */
function weightOf(selector) {
  const masked = maskBrackets(selector);
  let classes = 0;
  let types = 0;
  let inner = 0;
  for (const { 0: simple, index } of masked.replace(/\(#*\)/g, blank).matchAll(SIMPLE_SELECTOR)) {
    if (/^:(is|not|has)$/.test(simple)) {
      const start = index + simple.length + 1;
      const list = postcss.list.comma(selector.slice(start, masked.indexOf(')', start)));
      inner += Math.max(...list.map(weightOf));
    } else if (/^[\w-]/.test(simple)) types++;
    else if (simple !== ':where') classes++;
  }
  return inner + classes * CLASS_WEIGHT + Math.min(types, CLASS_WEIGHT - 1);
}

const blank = (text) => ' '.repeat(text.length);

/** Parts a selector into what finds the element, and its pseudo-element. */
function splitPseudoElement(selector) {
  const at = maskBrackets(selector).search(/::|:(before|after)\b|$/);
  const element = selector.slice(0, at);
  return [/(^|[\s>+~])$/.test(element) ? `${element}*` : element, selector.slice(at)];
}

/** What a selector demands of the element that it styles. */
function subjectOf(selector) {
  const subject = selector.slice(maskBrackets(selector).search(/[^\s>+~]*$/));
  return subject.replace(/:(not|has)\([^)]*\)/g, '');
}

function keepsWeight(element, { prop, important }) {
  const weight = weightOf(element);
  if (important || (!weight && DEFAULT_PROPERTY.test(prop))) return true;
  if (ESSENTIAL_STATE.test(subjectOf(element))) return weight > CLASS_WEIGHT;
  const isState = weightOf(element.replaceAll(':not([hidden])', '')) >= 2 * CLASS_WEIGHT;
  return isState && ESSENTIAL_PROPERTY.test(prop);
}

/** Wraps each step between combinators by itself. With one `:where()` around all, Chromium restyles twice as slowly. */
function weightless(selector) {
  return maskBrackets(selector).replace(/[^\s>+~]+/g, (masked, index) => {
    const step = selector.slice(index, index + masked.length);
    return /^(\*|:where\(#*\))$/.test(masked) ? step : `:where(${step})`;
  });
}

function reweigh(selector, declaration) {
  const [element, pseudoElement] = splitPseudoElement(selector);
  if (keepsWeight(element, declaration)) return selector;
  const types = Array(LEAST_WEIGHT + weightOf(element)).fill('_');
  return `${weightless(element)}:not(${types.join(' ')})${pseudoElement}`;
}

/** Replaces a rule by one for each run of declarations that get the same selectors. */
function reweighRule(rule) {
  let last;
  for (const declaration of rule.nodes.filter(({ type }) => type === 'decl')) {
    const selector = rule.selectors.map((each) => reweigh(each, declaration)).join(',');
    if (last?.selector !== selector) last = rule.cloneBefore({ selector, nodes: [] });
    last.append(declaration.clone());
  }
  rule.remove();
}

/** Rewrites one style sheet. Its `rem` becomes `--z-rem`, which tokens.css explains. */
export async function weighTheme(css, sourcefile) {
  const flat = await transform(withCommonIcons(css), {
    loader: 'css',
    sourcefile,
    supported: { nesting: false },
  });
  const root = postcss.parse(flat.code);
  const rules = [];
  root.walkRules((rule) => void rules.push(rule));
  root.walkDecls((declaration) => {
    if (declaration.prop === '--z-rem' || declaration.value.includes('url(')) return;
    declaration.value = declaration.value.replace(/(-?[\d.]+)rem\b/g, 'calc($1*var(--z-rem))');
  });
  for (const rule of rules) if (rule.parent.name !== 'keyframes') reweighRule(rule);
  return root.toString();
}

export const themePlugin = {
  name: 'weigh-theme',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.css$/ }, async ({ path }) => ({
      contents: await weighTheme(await readFile(path, 'utf8'), path),
      loader: 'css',
    })),
};
