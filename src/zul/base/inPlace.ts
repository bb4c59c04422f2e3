// Updates a widget's element without redrawing it.
//
// Many properties show only in the class, the style and the attributes of the element, or in its header. A widget
// gives those attributes in `domState_`, which serves both for drawing and for updating, and lists the properties in
// `changeInPlace`.
import { attr, html, raw, type RawHtml } from '../../core/html.js';
import type { Members } from '../../core/values.js';
import { VOID_TAGS } from '../../core/xml.js';
import { setAttribute } from '../../dom/html.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';

/** Attributes by name. False, undefined and the empty text leave one out. */
export type DomState = Record<string, string | number | boolean | undefined>;

type Stateful = Widget & { domState_?(): DomState; updateHeader_?(): void };

/**
 * The attributes that `domState_` gives, as HTML. Write them after `domAttrs_`: the first of two equal names wins,
 * and that should be the author's.
 */
export function stateAttrs(widget: Stateful): RawHtml {
  const state = widget.domState_?.();
  let attributes = '';
  for (const name in state) attributes += attr(name, state[name]).source;
  return raw(attributes);
}

export function updateInPlace(widget: Stateful): void {
  const element = widget.$n();
  if (!element) return;
  widget.updateDomClass_();
  widget.updateDomStyle_();
  for (const [name, value] of Object.entries(widget.domState_?.() ?? {})) {
    // The author's attributes win. Unchanged ones are skipped, because writing a URL again would reload it.
    const isKept = widget.domExtraAttrs?.[name] !== undefined || element.getAttribute(name) === value;
    if (!isKept) setAttribute(element, name, value);
  }
  widget.updateHeader_?.();
}

/** Makes a change of these properties update the element in place, with no redraw. */
export function changeInPlace(widgetClass: { prototype: Widget }, ...names: string[]): void {
  for (const name of names) {
    (widgetClass.prototype as unknown as Members)[`${name}Changed_`] = function (this: Widget) {
      updateInPlace(this);
    };
  }
}

/**
 * The CSS classes of the given states, such as ` z-tab-selected`, each after a space. False and undefined are
 * skipped.
 */
export function stateClasses(widget: Widget, ...states: (string | false | undefined)[]): string {
  return states.map((state) => (state ? ` ${widget.$s(state)}` : '')).join('');
}

/** Adds or removes the CSS class of a state. Of a zclass with several names, only the last takes the suffix. */
export function toggleStateClass(
  widget: Widget,
  element: Element | undefined,
  state: string,
  isOn: boolean,
): void {
  element?.classList.toggle(widget.$s(state).split(/\s/).pop() ?? state, isOn);
}

/** Draws a widget as one element around its children. */
export function drawElement(widget: Stateful, name: string, out: string[], skipper?: Skipper): void {
  out.push(html`<${name}${raw(widget.domAttrs_())}${stateAttrs(widget)}>`);
  widget.redrawChildren_(out, skipper);
  if (!VOID_TAGS.test(name)) out.push(html`</${name}>`);
}
