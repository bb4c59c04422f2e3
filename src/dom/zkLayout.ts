// Pages written for ZK (ZUML markup, and a ZK server's) are laid out as ZK's client does it, where that differs from
// what specs get. A class on their root tells the theme and the widgets.

export const ZK_LAYOUT = 'z-zklayout';

/** Whether an element is on a page written for ZK. */
export const hasZkLayout = (element: Element | undefined): boolean => !!element?.closest(`.${ZK_LAYOUT}`);

/** Call this before an element moves out of its page, so that its content is laid out as before. */
export function carryZkLayout(element: Element): void {
  if (hasZkLayout(element)) element.classList.add(ZK_LAYOUT);
}
