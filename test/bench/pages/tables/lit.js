import { html, render } from 'lit';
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
      repeat(
        items,
        ({ id }) => id,
        (item) => row(item, selectedId),
      ),
      body,
    ),
  ),
);
