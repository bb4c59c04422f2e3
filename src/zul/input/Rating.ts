import { describe, ZkError } from '../../core/errors.js';
import { attr, html, raw } from '../../core/html.js';
import { translate } from '../../core/messages.js';
import { toNumber } from '../../core/values.js';
import { setAttribute } from '../../dom/html.js';
import type { Desktop } from '../../widget/Desktop.js';
import type { Omissions } from '../../widget/domAttributes.js';
import type { MouseData } from '../../widget/domEvents.js';
import type { EventTypes } from '../../widget/eventTypes.js';
import type { After } from '../../widget/lifecycle.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import { prop, withProps } from '../../widget/props.js';
import type { Skipper } from '../../widget/Skipper.js';
import { stateClasses, toggleStateClass } from '../base/inPlace.js';
import { registerUnlessTaken } from '../base/registerUnlessTaken.js';
import { requireNode } from '../base/requireNode.js';
import { checkIcon } from '../base/unknownIcons.js';
import { ZulWidget } from '../base/ZulWidget.js';
import { announceEdit, isAnnouncement } from './announceEdit.js';
import { bindFieldParts, fieldProps } from './fieldParts.js';
import { followFormReset } from './formReset.js';
import { requireInput } from './requireInput.js';

const MAX_STARS = 1000;

function toCount(given: unknown): number {
  const count = toNumber(given);
  if (Number.isInteger(count) && count >= 0 && count <= MAX_STARS) return count;
  throw new ZkError(`expected a whole number from 0 to ${MAX_STARS}, not ${describe(given)}`);
}

/**
 * A row of stars, of which the user lights some. An unseen native range serves the keyboard, screen readers and forms.
 *
 * Events: `onChange` with `{ rating }`.
 */
export class Rating extends withProps(ZulWidget, {
  ...fieldProps,
  /** How many stars are lit. 0 is no rating. */
  rating: prop.of(0, toCount),
  /** The number of stars. */
  max: prop.of(5, toCount),
  /** Lets the user go back to 0, by a click on the present rating or with the keys. */
  cancelable: prop.undrawn(true),
  /** The CSS classes of the icon. */
  iconSclass: 'z-icon-star',
  /** `vertical` counts from the bottom up. */
  orient: prop.oneOf('horizontal', 'vertical'),
  readonly: false,
  disabled: false,
  /** The name under which a native form submits the rating. */
  name: '',
}) {
  static userChanges_ = { onChange: ['rating'] };

  static {
    this.prototype.focusPart_ = 'real';
    registerUnlessTaken('zul.wgt.Rating', this);
  }

  declare readonly eventTypes_: EventTypes & { onChange: { rating: number } };

  /** The rating as of the first drawing, which a form's reset brings back. */
  private firstRating?: number;

  getInputNode(): HTMLInputElement | undefined {
    return this.$n('real') as HTMLInputElement | undefined;
  }

  override redraw(out: string[]): void {
    const states = stateClasses(this, this._disabled && 'disabled', this._readonly && 'readonly');
    const stars = Array.from(
      { length: this._max },
      (_, index) =>
        html`<i class="${this.$s('icon')} ${this._iconSclass}${states}" data-rating="${index + 1}" aria-hidden="true"></i>`,
    );
    if (this._orient === 'vertical') stars.reverse();
    const state = html`${attr('disabled', this._disabled)}${attr('aria-readonly', this._readonly && 'true')}`;
    out.push(
      html`<div${raw(this.domAttrs_())}>${raw(stars.join(''))}`,
      html`<input${raw(this.focusAttrs_())} type="range" min="0" max="${this._max}" value="${this._rating}"`,
      html`${attr('name', this._name)}${raw(state)} aria-orientation="${this._orient}"></div>`,
    );
  }

  override domClass_(no?: Omissions): string {
    return `${super.domClass_(no)} z-stars ${this.$s(this._orient)}`;
  }

  override bind_(desktop: Desktop, skipper?: Skipper, after?: After): void {
    super.bind_(desktop, skipper, after);
    const input = requireInput(this);
    bindFieldParts(this);
    const hasName = input.labels?.length || input.matches('[aria-label], [aria-labelledby]');
    if (!hasName) setAttribute(input, 'aria-label', translate('Rating'));
    this.ratingChanged_();
    checkIcon(this, this._iconSclass);
    this.firstRating ??= this._rating;
    followFormReset(this, () => this.enter(this.firstRating ?? 0));
    this.domListen_(input, 'onInput', ({ domEvent }) => {
      if (isAnnouncement(domEvent)) return;
      const isRefused = this._readonly || (!input.valueAsNumber && !this._cancelable);
      if (isRefused) this.ratingChanged_();
      else this.enter(input.valueAsNumber);
    });
  }

  override doClick_(event: WidgetEvent<MouseData>): void {
    if (this.getInputNode()?.matches(':disabled')) return;
    const clicked = Number(event.domTarget?.getAttribute('data-rating'));
    if (clicked && !this._readonly) {
      this.focus();
      this.enter(clicked === this._rating && this._cancelable ? 0 : clicked);
    }
    super.doClick_(event);
  }

  override beforeChildAdded_(): boolean {
    return false;
  }

  protected ratingChanged_(): void {
    const input = requireInput(this);
    input.valueAsNumber = this._rating;
    input.ariaValueText = translate('{0} of {1}', Number(input.value), this._max);
    for (const star of requireNode(this).querySelectorAll('i'))
      toggleStateClass(this, star, 'selected', Number(star.dataset.rating) <= this._rating);
  }

  private enter(rating: number): void {
    if (rating === this._rating) return;
    this.setRating(rating);
    announceEdit(this.getInputNode());
    this.fire('onChange', { rating }, { repeatIgnore: true });
  }
}
