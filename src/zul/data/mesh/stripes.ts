// Every second row that shows has a class. `:nth-child` would count hidden rows, and miss a model's undrawn ones.
import type { MeshFrame } from './MeshFrame.js';

export function stripeClasses(mesh: MeshFrame): string[] {
  return mesh._oddRowSclass.match(/\S+/g) ?? ['z-mesh-odd', mesh.$s('odd')];
}

export function setStripe(row: Element, classes: string[], isOdd: boolean): void {
  for (const name of classes) row.classList.toggle(name, isOdd);
}

/** Stripes the rows that are given as children. */
export function stripeAll(mesh: MeshFrame): void {
  const table = mesh.$n('real');
  if (!(table instanceof HTMLTableElement)) return;
  const classes = stripeClasses(mesh);
  let isOdd = false;
  for (const row of table.tBodies[0]?.rows ?? []) {
    const isShown = !row.hidden && !(row.hasAttribute('style') && row.style.display === 'none');
    setStripe(row, classes, isShown && isOdd);
    if (isShown) isOdd = !isOdd;
  }
}
