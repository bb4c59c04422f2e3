import { describe } from '../../core/errors.js';
import { warnOnce } from '../../core/report.js';
import { toText } from '../../core/values.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { After } from '../../widget/lifecycle.js';
import { registerWidget } from '../../widget/registry.js';
import type { Skipper } from '../../widget/Skipper.js';
import { closest } from '../../widget/walk.js';
import { widgetsByTag } from '../../widget/widgetIndex.js';
import { announceEdit } from './announceEdit.js';
import { Checkbox } from './Checkbox.js';
import { Radiogroup } from './Radiogroup.js';

/**
 * A radio button: one choice of a radiogroup.
 *
 * Events: `onCheck` with `{ checked: true }`, when the user picks it. The group's own `onCheck` follows.
 */
export class Radio extends Checkbox {
  static {
    registerWidget('zul.wgt.Radio', this);
  }

  private namedGroup?: Radiogroup | string;

  /** The group that was set, or else the nearest one above. */
  getRadiogroup(): Radiogroup | undefined {
    const { namedGroup: named } = this;
    if (!named) return closest(this, (widget): widget is Radiogroup => widget instanceof Radiogroup);
    const group = typeof named === 'string' ? this.$f(named) : named;
    return group instanceof Radiogroup ? group : undefined;
  }

  /** @internal The widget that reports this radio's selection. The group need not be an ancestor. */
  getChoiceOwner_(): Radiogroup | undefined {
    return this.getRadiogroup();
  }

  /** Takes a group, or its ID. */
  setRadiogroup(group: Radiogroup | string | null | undefined): this {
    this.namedGroup = group instanceof Radiogroup ? group : toText(group) || undefined;
    return this.rerender();
  }

  isSelected(): boolean {
    return this._checked;
  }

  setSelected(selected: boolean | null | undefined): this {
    return this.setChecked(selected);
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after: After = []): void {
    const isFirstDrawing = !this.first_;
    super.bind_(desktop, skipper, after);
    const group = this.getRadiogroup();
    this.followGroup_();
    if (this.namedGroup && group) {
      group.outsiders_ ??= new Set();
      group.outsiders_.add(this);
      this.untilUnbind_(() => group.outsiders_?.delete(this));
    } else if (this.namedGroup) {
      warnOnce(`${this.toString()}: there is no radiogroup ${describe(this.namedGroup)}`);
    }
    after.push(() => {
      group?.radioBound_(this);
      // The group's `selectedIndex` may only now have picked its radio.
      if (isFirstDrawing) this.first_ = { checked: this._checked, indeterminate: false };
    });
  }

  /** @internal Copies the group's name and disabled state to the input. A shared name gives radios their arrow keys. */
  followGroup_(): void {
    const group = this.getRadiogroup();
    const input = this.getInputNode();
    if (!input) return;
    input.name = group ? group.getName() || group.uuid : this._name;
    input.disabled = this._disabled || !!group?.isDisabled();
  }

  protected override inputAttrs_(): string {
    return ' type="radio"';
  }

  protected override toggled_(): void {
    const group = this.getRadiogroup();
    this.setChecked(true).fire('onCheck', { checked: true });
    group?.fire('onCheck', {
      checked: true,
      reference: this,
      index: group.getItems().indexOf(this),
      value: this._value,
    });
  }

  /** @internal */
  protected override resetToFirst_(): void {
    if (this._checked === this.first_?.checked) return;
    const group = this.getRadiogroup();
    // The radio that was checked at first reports for its whole group.
    if (this._checked && group?.getItems().some((radio) => radio.first_?.checked)) return;
    announceEdit(this.getInputNode());
    if (!this._checked) return this.toggled_();
    this.setChecked(false).fire('onCheck', { checked: false });
    group?.fire('onCheck', { checked: false, index: -1 });
  }

  protected override checkedChanged_(checked: boolean): void {
    super.checkedChanged_(checked);
    if (!checked) return;
    const group = this.getRadiogroup();
    if (group) {
      group.setSelectedItem(this);
    } else if (this._name) {
      // The browser has unchecked the other radios of this name, so their widgets must follow.
      for (const other of widgetsByTag('radio') as Radio[])
        if (other.getInputNode()?.checked === false) other.setChecked(false);
    }
  }

  protected override disabledChanged_(): void {
    this.followGroup_();
    this.updateDomClass_();
  }
}
