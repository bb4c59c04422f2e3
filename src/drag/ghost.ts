import { px } from '../dom/geometry.js';
import { isFloating } from './floats.js';

/** Copying a computed style is slow, so a large node gets it only for its first elements. */
const MAX_RESTYLED = 60;
const NOT_COPIED = /^(--|animation|transition|inset|view-transition|anchor-name)/;

/**
 * A copy of an element that looks the same anywhere, and is only a picture: it has no ids, no names that
 * would join a form or a radio group, no frames that would load again, and none of the windows and popups that float
 * above the original.
 */
export function copyAsGhost(original: HTMLElement): HTMLElement {
  const ghost = original.cloneNode(true) as HTMLElement;
  const withDescendants = (root: HTMLElement): HTMLElement[] => [
    root,
    ...root.querySelectorAll<HTMLElement>('*'),
  ];
  const sources = withDescendants(original);
  let restyled = 0;
  withDescendants(ghost).forEach((copy, index) => {
    const source = sources[index];
    if (!source) return;
    if (index && isFloating(source)) return copy.remove();
    // CSS rules may stop matching the root and its children in a new place, or an element that loses its id.
    const needsStyles = !index || source.parentNode === original || source.hasAttribute('id');
    if (needsStyles && restyled < MAX_RESTYLED) {
      restyled++;
      const computed = getComputedStyle(source);
      for (const name of computed)
        if (!NOT_COPIED.test(name)) copy.style?.setProperty(name, computed.getPropertyValue(name));
    }
    for (const name of ['id', 'name', 'required', 'autoplay', 'popover']) copy.removeAttribute(name);
    if (copy.matches('iframe,embed,object'))
      for (const name of ['src', 'srcdoc', 'data']) copy.removeAttribute(name);
    if (copy.matches('select')) copy.value = (source as HTMLSelectElement).value;
    const canvas = source as HTMLCanvasElement;
    if (copy.matches('canvas') && canvas.width && canvas.height)
      copy.getContext('2d')?.drawImage(canvas, 0, 0);
  });
  const { style } = ghost;
  if (style.display === 'table-row') style.display = 'table';
  // An inline element has no computed size.
  if (style.width === 'auto') style.width = px(original.offsetWidth + 1);
  // The copy must be where it is put at once, whatever its inline style and its classes say.
  for (const name of ['transition', 'animation']) style.setProperty(name, 'none', 'important');
  style.margin = '0';
  style.pointerEvents = 'none';
  ghost.inert = true;
  return ghost;
}
