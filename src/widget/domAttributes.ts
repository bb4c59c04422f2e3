// The attributes of a widget's own element: as HTML when it is drawn, and as updates afterwards.
import { ZkError } from '../core/errors.js';
import { attr, html, raw, type RawHtml } from '../core/html.js';
import type { Members } from '../core/values.js';
import { completeDeclarations, parseStyle } from '../dom/styles.js';
import type { Widget } from './Widget.js';

/** What to leave out of `domAttrs_`, `domClass_` or `domStyle_`. */
export type Omissions = Partial<
  Record<
    | 'id'
    | 'domStyle'
    | 'domClass'
    | 'tooltiptext'
    | 'tabindex'
    | 'sclass'
    | 'zclass'
    | 'visible'
    | 'style'
    | 'width'
    | 'height'
    | 'left'
    | 'top'
    | 'zIndex',
    unknown
  >
>;

/** Turns the values of attributes from data into text: JSON for objects. Null leaves one out. */
export function toExtraAttrs(given: Members): Record<string, string> {
  const entries = Object.entries(given).flatMap(([name, value]) => {
    if (value == null) return [];
    const text = typeof value === 'string' ? value : JSON.stringify(value);

    if (name.toLowerCase() === 'id')
      throw new ZkError('the attribute "id" is the widget\'s uuid; set that instead');
    return [[name, text] as const];
  });
  return Object.fromEntries(entries);
}

/** Attributes that have an effect only on a native field, and not on an element around it. */
const FIELD_ATTRIBUTE =
  /^(auto(capitalize|complete|correct|focus)|dirname|enterkeyhint|form|inputmode|list|m(ax|in)length|name|pattern|placeholder|required|spellcheck)$/i;

const isForField = (widget: Widget, name: string): boolean =>
  'getInputNode' in widget && FIELD_ATTRIBUTE.test(name);
const isForFocusNode = (widget: Widget, name: string): boolean =>
  /^(aria-|role$)/i.test(name) || isForField(widget, name);
/** These are added to the widget's own classes and style, and not written as attributes of their own. */
const isMerged = (name: string): boolean => name === 'class' || name === 'style';

function extraAttrs(widget: Widget, wanted: (name: string) => boolean): RawHtml {
  let attributes = '';
  for (const [name, value] of Object.entries(widget.domExtraAttrs ?? {})) {
    if (wanted(name) && !isMerged(name)) attributes += html` ${name}="${value}"`;
  }
  return raw(attributes);
}

export function domAttrs(widget: Widget, no: Omissions | undefined): string {
  if (!no?.domStyle) widget.drawnStyle_ = widget.domStyle_(no);
  if (!no?.domClass) widget.drawnClass_ = widget.domClass_(no);
  const id = attr('id', !no?.id && widget.uuid);
  const style = attr('style', !no?.domStyle && widget.drawnStyle_);
  const classes = attr('class', !no?.domClass && widget.drawnClass_);
  const title = attr('title', !no?.tooltiptext && widget.domTooltiptext_());
  const tabindex = attr('tabindex', !no?.tabindex && !widget.focusPart_ && widget._tabindex);
  const extra = widget.domExtraAttrs
    ? extraAttrs(widget, (name) => !widget.focusPart_ || !isForFocusNode(widget, name))
    : raw('');
  return html`${id}${style}${classes}${title}${tabindex}${extra}`;
}

export function focusAttrs(widget: Widget): string {
  const id = attr('id', `${widget.uuid}-${widget.focusPart_}`);
  const extra = extraAttrs(widget, (name) => isForFocusNode(widget, name));
  return html`${id}${extra}${attr('tabindex', widget._tabindex)}`;
}

export function domClass(widget: Widget, no: Omissions | undefined): string {
  let names = no?.zclass ? '' : widget.getZclass();
  if (widget._sclass && !no?.sclass) names = names ? `${widget._sclass} ${names}` : widget._sclass;
  const extra = widget.domExtraAttrs?.class;
  return extra ? `${names} ${extra}` : names;
}

export function domStyle(widget: Widget, no: Omissions | undefined): string {
  let css = widget.domExtraAttrs?.style ? completeDeclarations(widget.domExtraAttrs.style) : '';
  if (widget._style && !no?.style) css += completeDeclarations(widget._style);
  const width = widget._hflex === 'min' ? 'fit-content' : widget._width;
  const height = widget._vflex === 'min' ? 'fit-content' : widget._height;
  if (width && !no?.width) css += `width:${width};`;
  if (height && !no?.height) css += `height:${height};`;
  if (widget._left && !no?.left) css += `left:${widget._left};`;
  if (widget._top && !no?.top) css += `top:${widget._top};`;
  if (widget._zIndex >= 0 && !no?.zIndex) css += `z-index:${widget._zIndex};`;
  return widget._visible || no?.visible ? css : `${css}display:none;`;
}

// The updates touch only what the widget itself wrote, so classes and styles that a script added stay.
export function updateDomClass(widget: Widget): void {
  const classList = widget.$n()?.classList;
  if (!classList) return;
  const old = widget.drawnClass_.match(/\S+/g) ?? [];
  widget.drawnClass_ = widget.domClass_();
  const now = new Set(widget.drawnClass_.match(/\S+/g));
  classList.remove(...old.filter((name) => !now.has(name)));
  classList.add(...now);
}

export function updateDomStyle(widget: Widget): void {
  const style = widget.$n()?.style;
  if (!style) return;
  const old = parseStyle(widget.drawnStyle_);
  widget.drawnStyle_ = widget.domStyle_();
  const now = parseStyle(widget.drawnStyle_);
  for (const name in old) if (!(name in now)) style.removeProperty(name);
  // Once one declaration is written, those after it are too, as a shorthand may have reset them.
  let writing = Object.keys(old).some((name) => !(name in now) && name !== 'display');
  for (const [name, value] of Object.entries(now)) {
    writing ||= old[name] !== value;
    const plain = value.replace(/!important$/i, '');
    if (writing) style.setProperty(name, plain, plain === value ? '' : 'important');
  }
}

export function updateExtraAttrs(widget: Widget, old: Record<string, string> | undefined): void {
  for (const name in { ...old, ...widget.domExtraAttrs }) {
    const value = widget.domExtraAttrs?.[name];
    const element = isForFocusNode(widget, name) ? widget.getFocusNode_() : widget.$n();
    if (isMerged(name) || value === old?.[name]) continue;
    if (value === undefined) element?.removeAttribute(name);
    else element?.setAttribute(name, value);
    // The field may have a value of its own for the attribute, such as `autocomplete="off"`.
    if (value === undefined && isForField(widget, name)) widget.rerender();
  }
  updateDomClass(widget);
  updateDomStyle(widget);
}
