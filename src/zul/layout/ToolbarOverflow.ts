// Keeps a toolbar on one line. The elements of the children that do not fit move into a popup, which a button at the
// end of the line opens. The widgets stay the toolbar's children.
import { moveElement } from '../../dom/focus.js';
import type { Widget } from '../../widget/Widget.js';
import { requireElement } from '../base/requireElement.js';
import { tabStops } from '../behavior/focusOrder.js';
import { type FloatingLayer, openFloating } from '../behavior/floating.js';

export class ToolbarOverflow {
  private readonly bar: HTMLElement;
  private readonly button: HTMLElement;
  private readonly popup: HTMLElement;
  private layer?: FloatingLayer;
  private frame = 0;
  private readonly resizes = new ResizeObserver(() => this.fitSoon());
  private readonly changes = new MutationObserver(() => this.fitSoon());

  constructor(private readonly toolbar: Widget) {
    this.bar = requireElement(toolbar);
    this.button = requireElement(toolbar, 'overflowpopup-button');
    this.popup = requireElement(toolbar, 'pp');
    this.resizes.observe(this.bar);
    const attributeFilter = ['style', 'class'];
    this.changes.observe(this.bar, { subtree: true, childList: true, characterData: true, attributeFilter });
    toolbar.domListen_(this.button, 'onClick', () => (this.layer ? this.close() : this.open()));
    toolbar.domListen_(this.popup, 'onClick', ({ domTarget }) => {
      const child = toolbar.getChildren().find((each) => each.$n()?.contains(domTarget ?? null));
      // A button that opens a popup of its own must stay in sight as its anchor.
      if (child?.$n()?.matches('button, a') && !child.get('popup')) this.close();
    });
  }

  stop(): void {
    this.resizes.disconnect();
    this.changes.disconnect();
    cancelAnimationFrame(this.frame);
    this.layer?.close();
  }

  /** Moves as few children into the popup as it must. While that is open, they stay where they are. */
  fit(): void {
    const { toolbar, bar, button, popup } = this;
    if (this.layer) return;
    const slots = toolbar.getChildren().flatMap((child) => toolbar.getChildSlot_(child) ?? []);
    if (bar.lastElementChild !== popup) bar.append(button, popup);
    let next: Element = button;
    for (const slot of [...slots].reverse()) {
      if (slot.parentNode === popup) moveElement(slot, bar, next);
      if (slot.parentNode === bar) next = slot;
    }
    // Hiding the button would take the focus from it, so it only leaves the flow while the line is measured.
    button.style.position = 'fixed';
    const overflows = (): boolean => bar.scrollWidth > bar.clientWidth;
    const needsPopup = overflows();
    button.style.position = '';
    button.hidden = !needsPopup;
    bar.classList.toggle(toolbar.$s('overflowpopup-on'), needsPopup);
    for (const slot of [...slots].reverse()) {
      if (!overflows()) break;
      if (slot.parentNode === bar && !slot.matches('dialog, [popover]'))
        moveElement(slot, popup, popup.firstChild);
    }
    this.changes.takeRecords();
  }

  private fitSoon(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.fit());
  }

  private open(): void {
    const options = { anchor: this.button, position: 'after_end', onDismiss: () => this.close() };
    this.button.ariaExpanded = 'true';
    this.layer = openFloating(this.popup, options);
    tabStops(this.popup)[0]?.focus();
  }

  private close(): void {
    if (this.popup.matches(':focus-within')) this.button.focus();
    this.button.ariaExpanded = 'false';
    this.layer?.close();
    this.layer = undefined;
    this.fitSoon();
  }
}
