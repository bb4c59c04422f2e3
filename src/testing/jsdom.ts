// Fills in the parts of a browser that the widgets use and jsdom lacks. Nothing is laid out there, so observers never
// report, nothing scrolls, and animations end at once. What jsdom or the tests' own set-up has defined is left alone.

function fillIn(target: object, members: object): void {
  for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    // Vitest declares some globals and leaves them undefined.
    if (!(name in target) || (target === globalThis && !Reflect.get(target, name)))
      Object.defineProperty(target, name, descriptor);
  }
}

function doNothing(): void {}

class IdleObserver {
  observe = doNothing;
  unobserve = doNothing;
  disconnect = doNothing;
  takeRecords = (): never[] => [];
}

/** The part of `DOMMatrix` that is read of an element with no transform. */
class IdentityMatrix {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;
  isIdentity = true;
  inverse = (): this => this;
  multiply = (): this => this;
  scale = (): this => this;
  rotate = (): this => this;
  transformPoint = <Point>(point: Point): Point => point;
}

class EndedAnimation extends EventTarget {
  finished = Promise.resolve(this);
  onfinish?: () => void;
  cancel = doNothing;
  finish = doNothing;

  constructor() {
    super();
    queueMicrotask(() => {
      this.onfinish?.();
      this.dispatchEvent(new Event('finish'));
    });
  }
}

const escapeIdentifier = (text: string): string =>
  `${text}`.replace(/^-?\d|^-$|[^\w\u0080-\uffff-]/g, (found) =>
    [...found].map((character) => `\\${character.charCodeAt(0).toString(16)} `).join(''),
  );

function isDisplayed(element: Element | null): boolean {
  if (!element) return true;
  // jsdom hides every popover, as it takes none to be open.
  const isShown = element.hasAttribute('popover')
    ? openPopovers.has(element)
    : getComputedStyle(element).display !== 'none';
  return isShown && isDisplayed(element.parentElement);
}

const openPopovers = new WeakSet<Element>();

function fillInElements(): void {
  fillIn(Element.prototype, {
    scrollIntoView: doNothing,
    scrollTo: doNothing,
    scrollBy: doNothing,
    setPointerCapture: doNothing,
    animate: () => new EndedAnimation(),
    getAnimations: () => [],
    checkVisibility(this: Element) {
      return this.isConnected && isDisplayed(this);
    },
  });
  fillIn(HTMLElement.prototype, {
    showPopover(this: HTMLElement) {
      openPopovers.add(this);
    },
    hidePopover(this: HTMLElement) {
      openPopovers.delete(this);
    },
    togglePopover(this: HTMLElement, isOpen = !openPopovers.has(this)) {
      if (isOpen) this.showPopover();
      else this.hidePopover();
      return isOpen;
    },
  });
  function show(this: HTMLDialogElement): void {
    this.open = true;
  }
  fillIn(HTMLDialogElement.prototype, {
    show,
    showModal: show,
    close(this: HTMLDialogElement) {
      this.open = false;
    },
  });
}

/** Does nothing outside jsdom. */
export function completeJsdom(): void {
  if (!globalThis.document?.defaultView?.navigator.userAgent.includes('jsdom')) return;
  fillIn(globalThis, {
    ResizeObserver: IdleObserver,
    IntersectionObserver: IdleObserver,
    DOMMatrix: IdentityMatrix,
    CSS: {},
  });
  fillIn(CSS, { escape: escapeIdentifier, supports: () => false });
  fillIn(Document.prototype, { elementFromPoint: () => null, elementsFromPoint: () => [] });
  fillInElements();
}
