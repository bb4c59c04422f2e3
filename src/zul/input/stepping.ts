// The two buttons and the keys by which the user steps the value of a spinner or a timebox.
import { html } from '../../core/html.js';
import { setAttribute } from '../../dom/html.js';
import type { KeyData, MouseData } from '../../widget/domEvents.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import type { Widget } from '../../widget/Widget.js';
import { fieldButton } from './fieldButton.js';

const STEPS_BY_KEY = new Map(Object.entries({ ArrowUp: 1, ArrowDown: -1, PageUp: 10, PageDown: -10 }));
const FIRST_REPEAT_MS = 500;
const REPEAT_MS = 70;

/** ZK's names for the buttons, for `aliasParts`. */
export const STEP_PARTS = { btn: 'up', 'btn-up': 'up', 'btn-down': 'down' };

interface SteppedField extends Widget {
  _disabled: boolean;
  _readonly: boolean;
  getInputNode(): HTMLInputElement | undefined;
}

export class Stepping {
  private repeatTimer?: ReturnType<typeof setTimeout>;

  /** `step` gets ±1, or ±10 for Page Up and Page Down. */
  constructor(
    private readonly field: SteppedField,
    private readonly step: (steps: number) => void,
  ) {}

  drawButtons(out: string[]): void {
    const { field } = this;
    const isFixed = field._disabled || field._readonly;
    const down = fieldButton(field, 'down', 'Decrease', `${field.$s('down')} z-icon-minus`, isFixed);
    const up = fieldButton(field, 'up', 'Increase', `${field.$s('up')} z-icon-plus`, isFixed);
    out.push(html`${down}${up}`);
  }

  updateButtons(): void {
    const { field } = this;
    for (const part of ['up', 'down'])
      setAttribute(field.$n(part), 'disabled', field._disabled || field._readonly);
  }

  bind(): void {
    const { field } = this;
    const stop = (): void => clearTimeout(this.repeatTimer);
    for (const name of ['onMouseUp', 'onMouseOut']) field.domListen_(field.$n(), name, stop);
    field.untilUnbind_(stop);
  }

  /** Steps if this is one of its keys, and says whether it was. */
  handleKey(event: WidgetEvent<KeyData>): boolean {
    const steps = STEPS_BY_KEY.get(event.data.key);
    if (!steps || this.field._readonly || (event.domEvent as KeyboardEvent).isComposing) return false;
    this.stepIfFree(steps);
    event.stop();
    return true;
  }

  /** A button that is held repeats. */
  handlePress(event: WidgetEvent<MouseData>): void {
    const steps = this.stepsOf(event);
    if (!steps || event.data.which !== 1) return;
    const repeat = (delay: number): void => {
      this.repeatTimer = setTimeout(() => repeat(REPEAT_MS), delay);
      this.stepIfFree(steps);
    };
    event.domEvent?.preventDefault();
    this.field.focus();
    clearTimeout(this.repeatTimer);
    repeat(FIRST_REPEAT_MS);
  }

  /** Assistive technology sends a click with no `mousedown`, and with a `detail` of 0. */
  handleClick(event: WidgetEvent<MouseData>): void {
    const steps = this.stepsOf(event);
    if (steps && !(event.domEvent as MouseEvent).detail) this.stepIfFree(steps);
  }

  private stepsOf({ domTarget }: WidgetEvent): number {
    if (domTarget === this.field.$n('up')) return 1;
    return domTarget === this.field.$n('down') ? -1 : 0;
  }

  private stepIfFree(steps: number): void {
    const { field } = this;
    if (field._readonly || field.getInputNode()?.matches(':disabled')) clearTimeout(this.repeatTimer);
    else this.step(steps);
  }
}
