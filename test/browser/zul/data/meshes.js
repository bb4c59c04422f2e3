import { sendKeys } from '@web/test-runner-commands';
import { nextFrame, click, w } from '../../../support/page.js';

export const label = (value) => w('label', { value });

/** The body rows that are not hidden. */
export const rowsOf = (mesh) => [...mesh.$n('real').tBodies[0].rows].filter((row) => row.offsetHeight);

export const textsOf = (mesh, column = 0) => rowsOf(mesh).map((row) => row.cells[column].textContent);

export const selectedTexts = (mesh) =>
  rowsOf(mesh)
    .filter((row) => row.ariaSelected === 'true')
    .map((row) => row.cells[0].textContent);

export const rowWith = (mesh, text) => rowsOf(mesh).find((row) => row.cells[0].textContent === text);

export const currentText = (mesh) =>
  document.getElementById(mesh.$n('real').getAttribute('aria-activedescendant'))?.cells[0].textContent;

/** The part of the scroller that the sticky head and foot leave to the rows. */
export function viewOf(mesh) {
  const { top } = mesh.$n('body').getBoundingClientRect();
  return {
    top: top + mesh.$n('head').offsetHeight,
    bottom: top + mesh.$n('body').clientHeight - mesh.$n('foot').offsetHeight,
  };
}

export function rowsInView(mesh) {
  const view = viewOf(mesh);
  return rowsOf(mesh).filter((row) => {
    const { top, bottom } = row.getBoundingClientRect();
    return bottom > view.top + 1 && top < view.bottom - 1;
  });
}

export const textsInView = (mesh) => rowsInView(mesh).map((row) => row.cells[0].textContent);

export async function scrollTo(mesh, top) {
  mesh.$n('body').scrollTop = top;
  await nextFrame();
}

/** Collects the data of a widget's events. */
export function record(widget, name) {
  const heard = [];
  widget.listen({ [name]: (event) => heard.push(event.data) });
  return heard;
}

export async function clickWith(key, target) {
  await sendKeys({ down: key });
  await click(target);
  await sendKeys({ up: key });
}

export const numbered = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `row ${id}` }));

/** A transport that keeps the messages, and answers each with what `answer` gives. */
export function backend(answer = () => undefined) {
  const messages = [];
  const transport = async (request) => {
    messages.push(...request.messages);
    return {
      results: await Promise.all(request.messages.map(async (message) => ({ value: await answer(message) }))),
    };
  };
  return { messages, transport };
}
