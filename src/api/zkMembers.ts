// The members of ZK's `zk.Widget` that scripts and third-party widgets use, and the engine does not.
import { ZkError } from '../core/errors.js';
import { callMethod, isRecord, type Members, toNumber } from '../core/values.js';
import { topModal } from '../dom/modality.js';
import type { Desktop } from '../widget/Desktop.js';
import { drawChildren, eraseChildren } from '../widget/drawing.js';
import { takeUuid } from '../widget/ids.js';
import { bindAll, unbindAll } from '../widget/lifecycle.js';
import type { ListenerFunction } from '../widget/listeners.js';
import type { Skipper } from '../widget/Skipper.js';
import { Widget } from '../widget/Widget.js';
import { widgetByPartId, widgetByUuid } from '../widget/widgetIndex.js';
import { addMolds } from './molds.js';

const entriesOf = (map: unknown): [string, unknown][] => (isRecord(map) ? Object.entries(map) : []);

const members = {
  /** Appends them, as in ZK. This and the next two also serve a constructor's `children`, `listeners` and `overrides`. */
  setChildren(children?: Widget[]) {
    this.insertChildren(children ?? []);
    return this;
  },
  setListeners(listeners: unknown) {
    for (const [name, listener] of entriesOf(listeners)) this.setListener(name, listener as ListenerFunction);
    return this;
  },
  setOverrides(overrides: unknown) {
    for (const [name, member] of entriesOf(overrides)) this.setOverride(name, member);
    return this;
  },

  getScrollTop() {
    return this.$n()?.scrollTop ?? 0;
  },
  getScrollLeft() {
    return this.$n()?.scrollLeft ?? 0;
  },
  setScrollTop(top: unknown) {
    this.$n()?.scrollTo({ top: toNumber(top ?? 0) });
    return this;
  },
  setScrollLeft(left: unknown) {
    this.$n()?.scrollTo({ left: toNumber(left ?? 0) });
    return this;
  },
  getZindex() {
    return this.getZIndex();
  },
  setZindex(zIndex: number) {
    return this.setZIndex(zIndex);
  },

  /** As `$n`, but it throws where there is no such element. */
  $n_(part?: string) {
    const element = this.$n(part);
    if (!element) throw new ZkError(`${this.toString()} has no element ${part ?? 'yet'}`);
    return element;
  },
  /** False behind a modal window. */
  canActivate() {
    return topModal()?.contains(this.$n() ?? null) ?? true;
  },
  /** For subclasses that pass the watch on. */
  onSize() {},

  // A container written for ZK draws, binds and removes a child itself.
  redrawHTML_(skipper?: Skipper) {
    const out: string[] = [];
    this.redraw(out, skipper);
    return out.join('');
  },
  bind(desktop?: Desktop, skipper?: Skipper) {
    desktop ??= this.parent?.desktop;
    if (desktop) bindAll([this], desktop, skipper);
    return this;
  },
  unbind(skipper?: Skipper) {
    unbindAll([this], skipper);
    return this;
  },
  insertChildHTML_(child: Widget) {
    drawChildren(this, [child]);
    if (this.desktop) bindAll([child], this.desktop);
  },
  removeChildHTML_(child: Widget) {
    eraseChildren(this, [child]);
  },
  drawChildren_(children: readonly Widget[]) {
    if (!overrides(this, 'insertChildHTML_')) return drawChildren(this, children);
    const before = children.at(-1)?.nextSibling;
    for (const child of children) callMethod(this, 'insertChildHTML_', child, before, this.desktop);
  },
  eraseChildren_(children: readonly Widget[]) {
    if (overrides(this, 'removeChildHTML_')) {
      for (const child of children) if (child.desktop) callMethod(this, 'removeChildHTML_', child);
    }
    eraseChildren(this, children);
  },
} satisfies ThisType<Widget> & Members;

function overrides(widget: Widget, name: 'insertChildHTML_' | 'removeChildHTML_'): boolean {
  return Reflect.get(widget, name) !== members[name];
}

const statics = {
  nextUuid: takeUuid,
  getWidgetByUuid: widgetByUuid,
  /** The uuid in the id of a part's element. */
  uuid: (id: string): string => (widgetByUuid(id) ?? widgetByPartId(id))?.uuid ?? id.replace(/-.*/s, ''),
};

export function addZkMembers(): void {
  for (const [name, value] of Object.entries(members))
    Object.defineProperty(Widget.prototype, name, { value, writable: true, configurable: true });
  Object.assign(Widget, statics);
  addMolds();
}
