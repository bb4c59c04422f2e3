// The functions that ZK adds to `jq` itself.
import { d2j, j2d } from '../format/dates.js';
import { at } from '../core/errors.js';
import { parseLiteral } from '../core/literal.js';
import { guarded } from '../core/report.js';
import { afterWatch } from '../core/zWatch.js';
import { type AlertOptions, showAlert, whileAlerting } from '../dom/alert.js';
import { declaredSize } from '../dom/declaredSize.js';
import { newFrame, newHidden, newStackup } from '../dom/elements.js';
import { activeElement } from '../dom/focus.js';
import { type Offset, px, viewportBox } from '../dom/geometry.js';
import { boxesOverlap } from '../dom/placements.js';
import { borders, margins, paddings, scrollbarWidth } from '../dom/sizes.js';
import { filterTextStyle, parseStyle } from '../dom/styles.js';
import { logicalParent } from '../dom/virtualParent.js';
import { Widget } from '../widget/Widget.js';
import type { legacy } from './legacy.js';

interface Synced {
  zsync(...args: unknown[]): unknown;
}

const synced = new Set<Synced>();

function zsync(...args: unknown[]): void {
  for (const object of [...synced]) if (synced.has(object)) guarded('zsync', () => object.zsync(...args));
}

function zsyncAfter(watch: string): void {
  if (/^on(Size|Show|Hide)$/.test(watch)) zsync();
}

/** The element's name in lower case. */
function nodeName(element: Node | null | undefined): string;
/** Whether the element has one of these names, in any case. */
function nodeName(element: Node | null | undefined, ...names: string[]): boolean;
function nodeName(element: Node | null | undefined, ...names: string[]): string | boolean {
  const name = element?.nodeName?.toLowerCase() ?? '';
  return names.length ? names.some((other) => other.toLowerCase() === name) : name;
}

const toBox = ([left, top]: Offset, [width, height]: Offset) => ({ left, top, width, height });

export const statics = {
  nodeName,
  px,
  /** As `px`, but never negative. */
  px0: (value?: number | null): string => px(Math.max(value ?? 0, 0)),
  /** The elements whose `name` is `id`, or `id-part`. */
  $$: (id: string, part?: string): HTMLElement[] => [
    ...document.getElementsByName(part ? `${id}-${part}` : id),
  ],
  head: (): HTMLHeadElement => document.head,
  /**
   * Whether `node` is `ancestor` or lies in it, following virtual parents. Also true if `ancestor` is null or
   * undefined.
   */
  isAncestor: (ancestor: Node | null | undefined, node: Node | null | undefined): boolean => {
    while (node && node !== ancestor && node.parentNode !== ancestor) node = logicalParent(node);
    return !ancestor || !!node;
  },
  isOverlapped: (
    offset1: Offset,
    size1: Offset,
    offset2: Offset,
    size2: Offset,
    tolerance?: number,
  ): boolean => boxesOverlap(toBox(offset1, size1), toBox(offset2, size2), tolerance),

  innerX: (): number => scrollX,
  innerY: (): number => scrollY,
  innerWidth: (): number => viewportBox().width,
  innerHeight: (): number => viewportBox().height,
  scrollbarWidth,
  margins,
  borders,
  paddings,
  parseStyle,
  filterTextStyle,

  newFrame,
  newStackup,
  newHidden,
  focusOut: (): void => activeElement()?.blur(),
  clearSelection: (): boolean => {
    getSelection()?.removeAllRanges();
    return true;
  },

  /** Shows a message. It closes when `desktop`, if given, is destroyed. */
  alert: (message: unknown, options?: (AlertOptions & { desktop?: Widget | null }) | null): void => {
    const close = showAlert(message, options ?? {});
    options?.desktop?.untilUnbind_(close);
  },
  confirm: (message?: string): boolean => whileAlerting(() => confirm(message)),

  /** Calls `object.zsync` after each `onSize`, `onShow` and `onHide` watch. */
  onzsync: (object: Synced): void => {
    synced.add(object);
    afterWatch.add(zsyncAfter);
  },
  unzsync: (object: Synced): void => {
    synced.delete(object);
  },
  zsync,

  /** Reads JSON or a JavaScript literal, and runs nothing. */
  evalJSON: (text: string | null | undefined): unknown =>
    text?.trim() ? at('jq.evalJSON', () => parseLiteral(text)) : undefined,
  /** As `JSON.stringify`, and a widget is written as its uuid. */
  toJSON: (
    value: unknown,
    replacer?: ((key: string, value: unknown) => unknown) | (string | number)[] | null,
    space?: string | number,
  ): string => {
    if (Array.isArray(replacer)) return JSON.stringify(value, replacer, space);
    function replace(this: unknown, key: string, member: unknown): unknown {
      const replaced: unknown = typeof replacer === 'function' ? replacer.call(this, key, member) : member;
      return replaced instanceof Widget ? replaced.uuid : replaced;
    }
    return JSON.stringify(value, replace, space);
  },
  d2j,
  j2d,
};

export type JqStatics = typeof statics &
  typeof legacy & {
    /** The width or height as a style gives it, such as `50%`, and not as laid out. */
    css(element: Element, name: 'width' | 'height', extra: 'styleonly'): string;
  };

export function addStatics(jq: JQueryStatic): void {
  const computedCss = jq.css.bind(jq) as (...args: unknown[]) => unknown;
  const css = (element: HTMLElement, name: string, extra?: unknown, styles?: unknown): unknown => {
    if (extra !== 'styleonly') return computedCss(element, name, extra, styles);
    return name === 'width' || name === 'height' ? declaredSize(element, name) : computedCss(element, name);
  };
  Object.assign(jq, statics, { css });
}
