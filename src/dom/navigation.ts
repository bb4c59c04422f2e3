import { toLinkUrl } from '../core/trust.js';

/** Opens a URL, in the window named `target` if any. `overwrite` replaces the history entry. No URL reloads. */
export function go(url?: string | null, options: { target?: string; overwrite?: boolean } = {}): void {
  const safe = toLinkUrl(url);
  if (!safe) location.reload();
  else if (options.target) window.open(safe, options.target, 'noopener');
  else if (options.overwrite) location.replace(safe);
  else location.assign(safe);
}

const leaveGuards = new Set<() => string | null | undefined | void>();

function askGuards(event: BeforeUnloadEvent): void {
  if ([...leaveGuards].map((guard) => guard()).some(Boolean)) event.preventDefault();
}

/** The user is asked before leaving the page whenever `guard` returns some text. */
export function beforeUnload(
  guard: () => string | null | undefined | void,
  options?: { remove?: boolean },
): void {
  if (options?.remove) leaveGuards.delete(guard);
  else leaveGuards.add(guard);
  if (leaveGuards.size) addEventListener('beforeunload', askGuards);
  else removeEventListener('beforeunload', askGuards);
}

/** A window and all the frames inside it, at any depth. */
export function frames(root: Window = window): Window[] {
  return [root, ...Array.from({ length: root.length }, (_, index) => frames(root[index])).flat()];
}
