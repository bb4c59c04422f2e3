import { html, raw } from '../../core/html.js';
import { zWatch } from '../../core/zWatch.js';
import { activeElement } from '../../dom/focus.js';
import type { Omissions } from '../../widget/domAttributes.js';
import { withProps } from '../../widget/props.js';
import { fireShown, fireSizedSoon } from '../../widget/sizing.js';
import type { Widget } from '../../widget/Widget.js';
import { updateInPlace } from './inPlace.js';
import { TitledWidget } from './TitledWidget.js';

/**
 * The base of titled containers whose content can be collapsed.
 *
 * Events: `onOpen` with `{ open }`, when the user expands or collapses the content.
 */
export class CollapsibleWidget extends withProps(TitledWidget, {
  /** Whether the content is shown. The header always is. */
  open: true,
}) {
  /** Holds the old state while `onHide` is fired, because watches skip children that already count as hidden. */
  private isContentShown?: boolean;

  override isChildShown_(child: Widget): boolean {
    return child === this.caption || (this.isContentShown ?? this.showsContent_());
  }

  override domClass_(no?: Omissions): string {
    return super.domClass_(no) + (this._open ? '' : ' z-closed');
  }

  /** The HTML of the header button that opens and closes, which is the part `exp`. */
  domToggle_(icon = this._open ? 'chevron-up' : 'chevron-down'): string {
    const state = html` aria-expanded="${this._open}"${raw(this.nameAttrs_())}`;
    return this.domControl_('exp', this._open ? 'Collapse' : 'Expand', `${icon} ${this.$s('expand')}`, state);
  }

  /** Opens or closes as the user does, and so fires `onOpen`. */
  toggle_(): void {
    this.setOpen(!this._open).fire('onOpen', { open: this._open });
  }

  protected showsContent_(): boolean {
    return this._open;
  }

  protected openChanged_(open: boolean): void {
    this.contentToggled_(!open);
  }

  /** Brings the DOM, the watches and the focus in line with `showsContent_`. */
  protected contentToggled_(wasShown: boolean): void {
    const isShown = this.showsContent_();
    const content = this.getChildren().filter((child) => child !== this.caption);
    const losesFocus = !isShown && this.getCaveNode()?.contains(activeElement());
    this.isContentShown = wasShown;
    if (!isShown) for (const child of content) zWatch.fireDown('onHide', child);
    this.isContentShown = undefined;
    updateInPlace(this);
    if (losesFocus) this.$n('exp')?.focus();
    if (isShown && !wasShown) for (const child of content) fireShown(child);
    fireSizedSoon(this.parent);
  }
}
