// The scroller of a mesh, in which the head and the foot are sticky.
import { setAttribute } from '../../../dom/html.js';
import { hasZkLayout } from '../../../dom/zkLayout.js';
import { requireElement } from '../../base/requireElement.js';
import type { MeshFrame } from './MeshFrame.js';

/** Marks the sides of a scroller beyond which there is more, for the theme to shade. Many systems hide scroll bars. */
export function showScrollHints(scroller: HTMLElement): void {
  const { scrollLeft, scrollWidth, clientWidth, classList } = scroller;
  const range = scrollWidth - clientWidth;
  // In right-to-left text, the scroll position counts down from 0.
  const isReversed = range > 0 && getComputedStyle(scroller).direction === 'rtl';
  const toLeft = isReversed ? range + scrollLeft : scrollLeft;
  classList.toggle('z-mesh-more-left', toLeft > 1);
  classList.toggle('z-mesh-more-right', range - toLeft > 1);
}

/** Scrolls just far enough to show a row. */
export function scrollToRow(mesh: MeshFrame, row: HTMLElement): void {
  const scroller = mesh.getScroller_();
  // The scroll positions that put the row just under the sticky head, and just over the sticky foot.
  const toTop = row.offsetTop - requireElement(mesh, 'head').offsetHeight;
  const footHeight = requireElement(mesh, 'foot').offsetHeight;
  const toBottom = row.offsetTop + row.offsetHeight + footHeight - scroller.clientHeight;
  scroller.scrollTop = Math.min(Math.max(scroller.scrollTop, toBottom), toTop);
}

/** Follows the sizes of the scroller and the table until the mesh is unbound. `resized` runs a frame after a change. */
export function watchSizes(mesh: MeshFrame, resized: () => void): void {
  const scroller = mesh.getScroller_();
  const table = requireElement(mesh, 'real');
  const head = requireElement(mesh, 'head');
  const foot = requireElement(mesh, 'foot');
  let frame = 0;
  const observer = new ResizeObserver(() => {
    // A scroller that overflows is a tab stop, so that the keyboard can scroll it, unless the table is one itself.
    const scrolls =
      scroller.scrollHeight > scroller.clientHeight || scroller.scrollWidth > scroller.clientWidth;
    setAttribute(scroller, 'tabindex', table.hasAttribute('tabindex') ? -1 : scrolls && 0);
    // What the browser scrolls into view, such as a focused field, must not land under the sticky head or foot.
    scroller.style.scrollPaddingBlock = `${head.offsetHeight}px ${foot.offsetHeight}px`;
    if (hasZkLayout(scroller)) scroller.style.backgroundSize = `100% ${head.offsetHeight}px`;
    showScrollHints(scroller);
    // `resized` may change sizes. Inside this callback, that would cause a "ResizeObserver loop" error.
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(resized);
  });
  for (const element of [scroller, table, head, foot]) observer.observe(element);
  mesh.untilUnbind_(() => {
    cancelAnimationFrame(frame);
    observer.disconnect();
  });
}
