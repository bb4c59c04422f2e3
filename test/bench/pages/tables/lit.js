import { html, nothing, render } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { drawFrame, operationsOn } from './operations.js';
import { stateTable } from './stateTable.js';

const body = drawFrame().tBodies[0];

// prettier-ignore
const row = ({ id, label }, selectedId) =>
  html`<tr class=${id === selectedId ? 'z-row danger' : 'z-row'}><td class="z-row-inner"><span class="z-label">${id}</span></td><td class="z-row-inner"><span class="z-label">${label}</span></td><td class="z-row-inner"><span class="z-label">×</span></td><td class="z-row-inner"><span class="z-label"></span></td></tr>`;

export const sample = operationsOn(
  stateTable((items, selectedId) =>
    render(
      // `repeat` leaves a comment behind for each row that it removes, and they would slow the later rounds.
      !items.length
        ? nothing
        : repeat(
            items,
            ({ id }) => id,
            (item) => row(item, selectedId),
          ),
      body,
    ),
  ),
);
