import { describe, ZkError } from '../../core/errors.js';
import { html, raw } from '../../core/html.js';
import { state } from '../../core/state.js';
import { callMethod, toBoolean, toText } from '../../core/values.js';
import { zWatch } from '../../core/zWatch.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { KeyData, MouseData } from '../../widget/domEvents.js';
import { findWidget, type WidgetReference } from '../../widget/findWidget.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { registerWidget } from '../../widget/registry.js';
import { fireShown } from '../../widget/sizing.js';
import type { Skipper } from '../../widget/Skipper.js';
import type { Widget } from '../../widget/Widget.js';
import type { Point } from '../behavior/anchors.js';
import { type FloatingLayer, type FloatingOptions, openFloating } from '../behavior/floating.js';
import { focusFirst, isTyping, tabsOutOf } from '../behavior/focusOrder.js';
import type { LinkedPopup, LinkKind, PopupLink } from '../behavior/popupLink.js';
import { stateClasses } from '../base/inPlace.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { TooltipTiming } from './TooltipTiming.js';
import { requireNode } from '../base/requireNode.js';

export interface PopupOptions {
  /** Fire `onOpen`, as happens when the user opens or closes the popup. */
  sendOnOpen?: boolean;
}

/** Why and where a popup is open. */
export interface Opening extends Omit<FloatingOptions, 'onDismiss'> {
  /** The widget that it opened for. */
  reference?: Widget;
  /** Which of that widget's properties opened it. */
  kind?: LinkKind;
}

function isFromKeyboard(event: Event): boolean {
  const { type, button, ctrlKey, detail } = event as MouseEvent;
  // A mouse opens a context menu with its right button, or on macOS with Ctrl and a click.
  if (type === 'contextmenu') return button !== 2 && !ctrlKey;
  // `detail` counts the mouse clicks, so it is 0 for a click that a key made.
  return type !== 'mouseover' && !detail;
}

/** Where a link opens its popup. With no pointer, what would open at the pointer opens below the trigger. */
function placeFor(
  trigger: Widget,
  kind: LinkKind,
  { x, y, position }: PopupLink,
  pointer: Point | false,
): Opening {
  if (position && !position.endsWith('pointer'))
    return { anchor: trigger.$n(), position, pointer: pointer || undefined };
  if (!position && x !== undefined && y !== undefined) return { anchor: [x, y], gap: 0 };
  if (!pointer) return { anchor: trigger.$n() };
  const clearsPointer = position ? position === 'after_pointer' : kind === 'tooltip';
  return { anchor: pointer, within: trigger.$n(), gap: clearsPointer ? POINTER_HEIGHT : undefined };
}

/** Pixels that a popup keeps from the pointer, so that the cursor does not cover it. */
const POINTER_HEIGHT = 20;

/**
 * A container that is hidden until it opens above the page. It is visible exactly while it is open.
 *
 * Events: `onOpen` with `{ open, reference }`, when the user opens or closes it. `reference` is the widget that it
 * opened for.
 */
export class Popup extends ZulWidget implements LinkedPopup {
  /** @internal Why and where the popup is open, or last was. */
  declare opening_: Opening;
  declare private layer: FloatingLayer | undefined;
  private readonly tooltipTiming = new TooltipTiming(this);
  /**
   * The `state.clickPointer` of the press that last dismissed the popup. A press on a toggling trigger dismisses the
   * popup before the click arrives, and that click must not open it again.
   */
  declare private dismissedBy: object | undefined;

  static {
    Object.assign(this.prototype, { _visible: false, opening_: {} });
    registerWidget('zul.wgt.Popup', this);
  }

  isOpen(): boolean {
    return this._visible;
  }

  /**
   * Opens at `position` of a widget or element, or else at `offset` in the document, or else at the pointer.
   * As on a ZK server, the position may come second.
   */
  open(
    reference?: WidgetReference,
    offset?: Point | string | null,
    position?: string | null,
    options?: PopupOptions,
  ): void {
    if (typeof offset === 'string') return this.open(reference, null, offset, options);
    if (offset != null && !(offset.length === 2 && [...offset].every(Number.isFinite)))
      throw new ZkError(`${this.toString()}: the offset must be [x, y], not ${describe(offset)}`);
    const widget = findWidget(reference);
    const element = reference instanceof Element ? reference : widget?.$n();
    const anchor = (position ? element : (offset ?? element)) ?? offset ?? state.currentPointer;
    const place = anchor === offset ? { gap: 0 } : { position: toText(position) || undefined };
    this.openAt_({ reference: widget, anchor, opener: null, ...place }, options?.sendOnOpen);
    this.takeFocus_();
  }

  close(options?: PopupOptions): void {
    if (!this._visible) return;
    const { reference } = this.opening_;
    zWatch.fireDown('onHide', this);
    this.layer?.close();
    this.applyOpenState(false);
    if (options?.sendOnOpen) this.fire('onOpen', { open: false, reference });
  }

  /** Showing opens the popup where it last was, or else in the middle of the viewport. */
  override setVisible(visible: boolean | null | undefined): this {
    if (!toBoolean(visible)) this.close();
    else if (!this._visible) this.openAt_(this.opening_);
    return this;
  }

  override redraw(out: string[], skipper?: Skipper): void {
    out.push(
      html`<div${raw(this.domAttrs_())} popover="manual" tabindex="-1"><div${raw(this.partAttrs_('cave', 'content'))}>`,
    );
    this.redrawChildren_(out, skipper);
    out.push('</div></div>');
  }

  override domClass_(no?: Omissions): string {
    return `${super.domClass_(no)} z-floating${stateClasses(this, this._visible && 'open')}`;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    // Queued before the children bind, so that a submenu opens above its menu.
    if (this._visible) after.push(() => this.showLayer(this.layer));
    super.bind_(desktop, skipper, after);
  }

  override unbind_(skipper?: Skipper, after?: After): void {
    this.tooltipTiming.reset();
    // The children unbind first. Otherwise closing this layer would dismiss their popups, and fire `onOpen`.
    super.unbind_(skipper, after);
    this.layer?.close();
    // It stays open across a redraw, but not across being detached.
    if (!this._visible) return;
    queueMicrotask(() => {
      if (!this.desktop) this.applyOpenState(false);
    });
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const key = event.domEvent as KeyboardEvent;
    const element = this.$n();
    if (!element || !tabsOutOf(element, key)) return super.doKeyDown_(event);
    // The focus goes back to the trigger, and Tab goes on from there.
    this.close({ sendOnOpen: true });
    event.stop({ propagation: true, dom: key.shiftKey });
  }

  // The pointer may move onto a tooltip, to read it or follow its links.
  override doTooltipOver_(event: WidgetEvent<MouseData>): void {
    this.tooltipTiming.stay();
    super.doTooltipOver_(event);
  }

  override doTooltipOut_(event: WidgetEvent<MouseData>): void {
    this.tooltipTiming.leave(event.domEvent);
    super.doTooltipOut_(event);
  }

  openFrom_(trigger: Widget, kind: LinkKind, link: PopupLink, event: Event): void {
    const isByKey = isFromKeyboard(event);
    const open = (pointer: Point): void =>
      this.openAt_(
        { reference: trigger, kind, opener: null, ...placeFor(trigger, kind, link, !isByKey && pointer) },
        true,
      );
    const wasOpen = this._visible || (!isByKey && this.dismissedBy === state.clickPointer);

    if (kind === 'tooltip') {
      if (isByKey && !(event.target as Element).matches(':focus-visible')) return;
      this.annotate_(trigger, kind);
      this.tooltipTiming.enter(trigger, link.delay ?? state.tipDelay, () => open(state.currentPointer));
    } else if (link.toggle && wasOpen && this.opening_.reference === trigger) {
      this.close({ sendOnOpen: true });
    } else {
      open([(event as MouseEvent).pageX, (event as MouseEvent).pageY]);
      if (kind === 'context' || !isTyping()) this.takeFocus_(isByKey);
    }
  }

  leaveFrom_(trigger: Widget, event?: Event): void {
    this.tooltipTiming.leave(event, trigger);
  }

  annotate_(trigger: Widget, kind: LinkKind): void {
    const element = kind === 'popup' ? this.openerOf(trigger) : trigger.getFocusNode_();
    if (kind === 'tooltip') {
      const ids = new Set(element?.getAttribute('aria-describedby')?.match(/\S+/g));
      setAttribute(element, 'aria-describedby', [...ids.add(this.uuid)].join(' '));
    } else if (kind === 'popup' && element?.matches('button, a[href], [role=button], [role=menuitem]')) {
      element.ariaHasPopup = this.getRole_('popup');
      element.ariaExpanded = `${this._visible && this.opening_.reference === trigger}`;
    }
  }

  /** Opens the popup. One that is already open closes first, and so moves to the new place. */
  openAt_(opening: Opening, sendOnOpen?: boolean): void {
    this.close({ sendOnOpen });
    if (this.indexedIn_) this.forcerender();
    this.opening_ = opening;
    this.applyOpenState(true);
    this.showLayer();
    if (sendOnOpen) this.fire('onOpen', { open: true, reference: opening.reference });
  }

  takeFocus_(_isByKey?: boolean): void {
    if (this._visible && this.desktop) focusFirst(requireNode(this));
  }

  protected getRole_(kind: LinkKind | undefined): string {
    return kind === 'tooltip' ? kind : 'dialog';
  }

  /** The element of a trigger that opens this popup. A combobutton has one of its own for its child. */
  private openerOf(trigger: Widget): HTMLElement | undefined {
    const own = trigger === this.parent ? callMethod(trigger, 'getOpenerNode_') : undefined;
    return (own as HTMLElement | undefined) ?? trigger.getFocusNode_();
  }

  private applyOpenState(isOpen: boolean): void {
    const { reference, kind } = this.opening_;
    this._visible = isOpen;
    this.updateDomStyle_();
    this.updateDomClass_();
    // A menu or a combobutton has a class for being open.
    if (reference === this.parent) reference?.updateDomClass_();
    if (reference && kind) this.annotate_(reference, kind);
  }

  /** Floats the element. After a redraw, `previousLayer` says where the focus returns to. */
  private showLayer(previousLayer?: FloatingLayer): void {
    const element = this.$n();
    if (!element) return;
    const { reference, kind, anchor } = this.opening_;
    // If the trigger was redrawn after the opening, its new element replaces the detached one.
    const upToDate = <T>(old: T): T | HTMLElement | undefined =>
      old instanceof Element && !old.isConnected ? reference?.$n() : old;
    const { role, 'aria-label': label, 'aria-labelledby': labelId } = this.domExtraAttrs ?? {};
    element.role = role ?? this.getRole_(kind);
    if (!label && !labelId)
      setAttribute(element, 'aria-labelledby', kind === 'popup' && reference?.getFocusNode_()?.id);
    element.classList.toggle('z-floating-centered', !upToDate(anchor));
    this.layer = openFloating(element, {
      ...this.opening_,
      anchor: upToDate(anchor),
      within: upToDate(this.opening_.within),
      opener: upToDate(this.opening_.opener),
      onDismiss: (reason) => {
        this.dismissedBy = reason === 'outside' ? state.clickPointer : undefined;
        this.close({ sendOnOpen: true });
      },
    });
    if (previousLayer) this.layer.restoreFocus = previousLayer.restoreFocus;
    fireShown(this);
  }
}
