// For properties that show only in the class, the style and the attributes of a widget's element, or in its header.
import type { Members } from '../../core/values.js';
import { attr } from '../../core/xml.js';
import { setAttribute } from '../../dom/html.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';

/** Attributes by name. False, undefined and the empty text leave one out. */
export type DomState = Record<string, string | number | boolean | undefined>;

type Stateful = Widget & { domState_?(): DomState; updateHeader_?(): void };

/** The attributes that `domState_` gives, as HTML. They follow `domAttrs_`, so that an author's own win. */
export function stateAttrs(widget: Stateful): string {
  const state = widget.domState_?.();
  let html = '';
  for (const name in state) html += attr(name, state[name]);
  return html;
}

export function updateInPlace(widget: Stateful): void {
  const element = widget.$n();
  if (!element) return;
  widget.updateDomClass_();
  widget.updateDomStyle_();
  for (const [name, value] of Object.entries(widget.domState_?.() ?? {})) {
    // Writing a URL again would load it again.
    const isKept = widget.domExtraAttrs?.[name] !== undefined || element.getAttribute(name) === value;
    if (!isKept) setAttribute(element, name, value);
  }
  widget.updateHeader_?.();
}

/** Has a change of these properties update the element, and not redraw it. */
export function changeInPlace(widgetClass: { prototype: Widget }, ...names: string[]): void {
  for (const name of names) {
    (widgetClass.prototype as unknown as Members)[`${name}Changed_`] = function (this: Widget) {
      updateInPlace(this);
    };
  }
}

/** The CSS class of each state that is a name, such as `z-tab-selected`, each led by a space. */
export function stateClasses(widget: Widget, ...states: (string | false | undefined)[]): string {
  return states.map((state) => (state ? ` ${widget.$s(state)}` : '')).join('');
}

/** Draws a widget as one element around its children. */
export function drawElement(widget: Stateful, name: string, out: string[], skipper?: Skipper): void {
  out.push(`<${name}${widget.domAttrs_()}${stateAttrs(widget)}>`);
  widget.redrawChildren_(out, skipper);
  if (name !== 'img' && name !== 'link') out.push(`</${name}>`);
}
