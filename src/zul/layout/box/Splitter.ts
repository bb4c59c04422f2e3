import { html, raw } from '../../../core/html.js';
import { translate } from '../../../core/messages.js';
import { zWatch } from '../../../core/zWatch.js';
import { px } from '../../../dom/geometry.js';
import type { Desktop } from '../../../widget/Desktop.js';
import type { Omissions } from '../../../widget/domAttributes.js';
import type { After } from '../../../widget/lifecycle.js';
import { prop, withProps } from '../../../widget/props.js';
import { registerWidget } from '../../../widget/registry.js';
import { fireShown, fireSizedSoon } from '../../../widget/sizing.js';
import type { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { aliasParts } from '../../base/aliasParts.js';
import { changeInPlace, type DomState, stateAttrs, updateInPlace } from '../../base/inPlace.js';
import { LeafWidget } from '../../base/LeafWidget.js';
import { noteGesture } from '../../behavior/noteGesture.js';
import { bindSplitBar, sizeAlong, type Split } from '../../behavior/splitBar.js';
import { requireElement } from '../../base/requireElement.js';

/** The pixels that the theme leaves to a flexible pane when the box shrinks. */
const FLEXIBLE_MIN = 48;

/**
 * A bar between two children of a box (its panes), which the user moves to resize them.
 *
 * Fires `onOpen` with `{ open }` when the user collapses a pane or brings it back.
 */
export class Splitter extends withProps(LeafWidget, {
  /** Which neighbour the user can collapse: the one `before` the bar, the one `after` it, or `none`. */
  collapse: prop.oneOf('none', 'before', 'after'),
  /** False while that neighbour is collapsed. */
  open: true,
}) {
  static {
    changeInPlace(this, 'collapse');
    aliasParts(this, { icon: 'btn' });
    registerWidget('zul.box.Splitter', this);
  }

  /** The user has made the flexible pane smaller than `FLEXIBLE_MIN`, so the theme must not hold it to that. */
  private isTight?: boolean;

  override redraw(out: string[]): void {
    const button = html`<span id="${this.uuid}-btn" class="z-splitter-button" aria-hidden="true"></span>`;
    out.push(html`<div${raw(this.domAttrs_())}${stateAttrs(this)}>${raw(button)}</div>`);
  }

  domState_(): DomState {
    return {
      role: 'separator',
      tabindex: this._tabindex ?? 0,
      'aria-label': translate('Resize'),
      'aria-controls': (this.collapsiblePane() ?? this.previousSibling)?.uuid,
      'aria-orientation': this.isRow() ? 'vertical' : 'horizontal',
    };
  }

  override domClass_(no?: Omissions): string {
    const closed = this._open ? '' : ' z-closed';
    const state = this._collapse === 'none' ? '' : ` z-collapses-${this._collapse}${closed}`;
    return `${super.domClass_(no)} z-splitbar ${this.$s(this.isRow() ? 'horizontal' : 'vertical')}${state}${this.isTight ? ' z-splitter-tight' : ''}`;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    bindSplitBar(this, requireElement(this), {
      isRow: () => this.isRow(),
      measure: () => this.measure(),
      toggle: () => {
        if (!this.collapsiblePane()) return;
        this.setOpen(!this._open);
        this.fire('onOpen', { open: this._open });
      },
    });
  }

  /** The pane that the splitter hides at present. */
  collapsedPane_(): Widget | undefined {
    return this._open ? undefined : this.collapsiblePane();
  }

  protected openChanged_(open: boolean): void {
    const pane = this.collapsiblePane();
    // `onHide` skips widgets that are already hidden, so the pane must count as open while it is fired.
    this._open = true;
    if (pane && !open) zWatch.fireDown('onHide', pane);
    this._open = open;
    updateInPlace(this);
    if (pane && open) fireShown(pane);
    fireSizedSoon(this.parent);
  }

  private setTight(isTight: boolean): void {
    this.isTight = isTight;
    this.$n()?.classList.toggle('z-splitter-tight', isTight);
  }

  private isRow(): boolean {
    return this.parent?.getFlexDirection_() === 'row';
  }

  private collapsiblePane(): Widget | undefined {
    return { none: undefined, before: this.previousSibling, after: this.nextSibling }[this._collapse];
  }

  private measure(): Split | undefined {
    const isRow = this.isRow();
    const [sizeName, flexName] = isRow ? ['width', 'hflex'] : ['height', 'vflex'];
    const panes = (this.parent?.getChildren() ?? [])
      .filter((child) => !(child instanceof Splitter) && child.$n()?.checkVisibility())
      .map((pane) => ({
        pane,
        pixels: sizeAlong(requireElement(pane), isRow),
        size: pane.get(sizeName),
        flex: pane.get(flexName),
      }));
    const before = panes.find(({ pane }) => pane === this.previousSibling);
    const after = panes.find(({ pane }) => pane === this.nextSibling);
    if (!before || !after) return undefined;
    // One pane stays flexible, so that the box is still filled when its own size changes.
    const filler = panes.findLast(({ flex }) => flex && flex !== 'min');
    const max = before.pixels + after.pixels;

    return {
      size: before.pixels,
      min: 0,
      max,
      resize: (size) => {
        for (const each of panes) {
          let { pixels } = each;
          if (each === before) pixels = size;
          if (each === after) pixels = max - size;
          if (each !== filler) each.pane.set(flexName, null).set(sizeName, px(pixels));
          else this.setTight(pixels < FLEXIBLE_MIN);
          noteGesture(each.pane, 'onSize');
        }
        fireSizedSoon(before.pane.parent);
      },
      cancel() {
        for (const { pane, size, flex } of panes) pane.set(flexName, flex).set(sizeName, size);
      },
    };
  }
}
