// Changes the frame of a window, and leaves its content as it is: frames stay loaded, and scrollers stay scrolled.
import { activeElement, moveElement, rememberFocus } from '../../../dom/focus.js';
import { placeOf } from '../../../dom/virtualParent.js';
import { findElement } from '../../../widget/drawing.js';
import { Skipper } from '../../../widget/Skipper.js';
import type { Widget } from '../../../widget/Widget.js';
import { requireNode } from '../../base/requireNode.js';

/** Carries the element that holds the children into the new frame. It never leaves the page, where frames would unload. */
class ContentSkipper extends Skipper {
  constructor(
    private readonly frame: HTMLElement,
    private readonly content: HTMLElement,
  ) {
    super();
  }

  override skip(): Node {
    const place = placeOf(this.frame);
    moveElement(this.content, place.parentNode as Element, place);
    return this.content;
  }

  override restore(window: Widget): void {
    const { content } = this;
    const frame = findElement(window, window.uuid);
    const blank = frame?.querySelector(`#${CSS.escape(content.id)}`);
    if (!frame || !blank) return content.remove();
    content.className = blank.className;
    moveElement(content, frame, blank);
    blank.remove();
  }
}

/** Redraws a window's frame around its present content. A browser with no `moveBefore` redraws the content too. */
export function redrawFrame(window: Widget): void {
  const frame = requireNode(window);
  window.rerender('moveBefore' in frame ? new ContentSkipper(frame, requireNode(window, 'cave')) : -1);
}

/** Notes the scroll positions inside `frame`. The function returned puts them back, also after a redraw. */
function rememberScrolls(frame: HTMLElement): () => void {
  const root = frame.getRootNode() as Partial<Document>;
  const scrolled = [...frame.querySelectorAll('*')]
    .filter((node) => node.scrollLeft || node.scrollTop)
    .map((node) => ({ node, left: node.scrollLeft, top: node.scrollTop }));
  return () => {
    for (const { node, left, top } of scrolled) {
      const current = node.isConnected ? node : root.getElementById?.(node.id);
      current?.scrollTo({ left, top, behavior: 'instant' });
    }
  };
}

/**
 * Runs `change`, which closes and opens the window's dialog, and keeps the scroll positions, the focus and what is open
 * above it. The browser moves the focus out and back meanwhile. Fields are not told, or they would commit half-typed text.
 */
export function keepingContent(window: Widget, change: () => void): void {
  const frame = requireNode(window);
  const restoreScrolls = rememberScrolls(frame);
  const restoreFocus = rememberFocus(frame);
  const controller = new AbortController();
  const options = { signal: controller.signal, capture: true };
  const eventTypes = frame.contains(activeElement())
    ? ['blur', 'focusout', 'focus', 'focusin', 'change']
    : [];
  for (const type of eventTypes)
    frame.getRootNode().addEventListener(type, (event) => event.stopImmediatePropagation(), options);
  try {
    change();
    // The top layer is stacked in the order of opening, so these would now be behind the window.
    for (const popover of window.$n()?.querySelectorAll<HTMLElement>(':popover-open') ?? []) {
      popover.hidePopover();
      popover.showPopover();
    }
    restoreFocus();
    restoreScrolls();
  } finally {
    controller.abort();
  }
}
