import { px, restingBox, styleNumber } from '../dom/geometry.js';
import { saveStyles } from '../dom/styles.js';

/**
 * An absolute element with no width is only as wide as the room to its right, so its text would wrap anew as it moves.
 * This keeps that room the same, by a right margin that makes up for each change of `left`.
 */
export class WidthKeeper {
  private readonly isNeeded: boolean;
  /** The sum of `left` and the right margin, which stays the same. */
  private readonly taken: number;
  /** Puts the margin back as it was. */
  readonly restore: () => void;

  constructor(private readonly element: HTMLElement) {
    this.isNeeded = /absolute|fixed/.test(getComputedStyle(element).position);
    this.taken = styleNumber(element, 'left') + styleNumber(element, 'margin-right');
    this.restore = this.isNeeded ? saveStyles(element, 'margin-right') : () => {};
  }

  /** Call it after each change of `left`. It reads no layout. */
  update(): void {
    const { style } = this.element;
    if (this.isNeeded) style.marginRight = px(this.taken - parseFloat(style.left));
  }

  /** Leaves the margin in place only if the width depends on it. */
  settle(): void {
    this.update();
    const { width } = restingBox(this.element);
    this.restore();
    if (Math.abs(restingBox(this.element).width - width) > 0.5) this.update();
  }
}
