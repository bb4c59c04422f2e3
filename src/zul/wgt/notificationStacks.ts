// The corners in which notifications pile up. They stay above, and within reach of, any modal dialog.
import { createElement } from '../../dom/html.js';
import { topModal } from '../focusOrder.js';

interface Stack {
  position: string;
  /** Where it is while no dialog is modal. */
  home: Element | ShadowRoot;
}

const stacks = new Map<HTMLElement, Stack>();
let observer: MutationObserver | undefined;

/** All outside the topmost modal dialog is inert, so that is where a stack must be. */
function rehome(records: MutationRecord[] = []): void {
  const modal = topModal();
  const isCovered = records.some(({ attributeName, target }) => attributeName && target === modal);
  for (const [element, { home }] of stacks) {
    const parent = modal ?? home;
    if (element.parentNode !== parent || isCovered) parent.append(element);
    if (element.isConnected && !element.matches(':popover-open')) element.showPopover();
  }
}

/** Adds a card to the stack at `position`. The function returned takes it out. */
export function addToStack(card: HTMLElement, position: string, home: Element | ShadowRoot): () => void {
  const element =
    [...stacks].find(([, stack]) => stack.position === position && stack.home === home)?.[0] ??
    createElement('div', { className: 'z-notifications', popover: 'manual' });
  element.dataset.position = position;
  element.append(card);
  stacks.set(element, { position, home });
  observer ??= new MutationObserver(rehome);
  for (const root of [document.body, home])
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['open'] });
  rehome();
  element.scrollTop = element.scrollHeight;

  return () => {
    card.remove();
    if (!element.firstChild && stacks.delete(element)) element.remove();
    if (!stacks.size) observer!.disconnect();
  };
}
