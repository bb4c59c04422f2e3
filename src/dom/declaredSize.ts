// A width or height as its author wrote it. The browser gives only computed values, in which `3em` is `48px`, so the
// declarations that apply to the element are searched for the one that computes to the same.
import { saveStyles } from './styles.js';

/** The computed value before layout, which keeps `50%` and `auto`. */
function computedSize(element: HTMLElement, name: string): string {
  const typed = element.computedStyleMap?.().get(name)?.toString();
  if (typed) return typed;
  // For an element that is not displayed, the computed value is not turned into pixels.
  const restore = saveStyles(element, 'display');
  element.style.setProperty('display', 'none', 'important');
  const value = getComputedStyle(element).getPropertyValue(name);
  restore();
  return value;
}

function rulesOf(holder: object | null): CSSRule[] {
  try {
    const rules = [...((holder as Partial<CSSGroupingRule> | null)?.cssRules ?? [])];
    return rules.flatMap((rule) => [
      rule,
      ...rulesOf(rule instanceof CSSImportRule ? rule.styleSheet : rule),
    ]);
  } catch {
    // A sheet from another origin cannot be read.
    return [];
  }
}

/** The `width` or `height` that a style attribute or sheet gives, such as `50%` or `3em`. `auto` if none does. */
export function declaredSize(element: HTMLElement, name: string): string {
  const inline = element.style.getPropertyValue(name);
  if (inline) return inline;
  const computed = computedSize(element, name);
  const { styleSheets = [], adoptedStyleSheets = [] } = element.getRootNode() as Partial<Document>;
  const declared = [...styleSheets, ...adoptedStyleSheets].flatMap(rulesOf).flatMap((rule) => {
    const value = rule instanceof CSSStyleRule && rule.style.getPropertyValue(name);
    return value && element.matches(rule.selectorText) ? [value] : [];
  });
  const restore = saveStyles(element, `${name} transition`);
  const winner = declared.findLast((value) => {
    element.style.setProperty('transition', 'none', 'important');
    element.style.setProperty(name, value, 'important');
    return computedSize(element, name) === computed;
  });
  restore();
  return winner ?? computed;
}
