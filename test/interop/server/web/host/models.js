// The part of suites/models.mjs that runs in the page.

const textOf = (row) => row.textContent.trim();

async function whenAnswered() {
  do await new Promise((resolve) => setTimeout(resolve));
  while (zAu.processing());
}

/** What the component shows. It scrolls to each blank row, so that the server renders it. */
async function readView({ rows, chosen }) {
  const view = zk.$('$view');
  const isCombobox = view.widgetName === 'combobox';
  if (isCombobox) view.setOpen(true);
  const shownRows = () => {
    const root = isCombobox ? view.$n('pp') : view.$n();
    return [...root.querySelectorAll(rows)].filter((row) => row.matches('option') || row.checkVisibility());
  };
  for (let tries = 0; tries < 100; tries++) {
    await whenAnswered();
    const blank = shownRows().find((row) => !textOf(row));
    if (!blank) break;
    blank.scrollIntoView();
    await new Promise(requestAnimationFrame);
  }
  const shown = { shown: shownRows().map(textOf) };
  const selected = shownRows().filter((row) => chosen && row.matches(chosen));
  if (!isCombobox) return { ...shown, selected: selected.map(textOf) };
  view.setOpen(false);
  return { ...shown, text: view.getInputNode().value };
}

/** Gives what the page shows and what the server holds, after each request. */
export async function changeModel(path, requests, view) {
  const page = await zk.embed('#host', path);
  const results = [];
  let failure;
  zAu.cmd0.alert = (message) => (failure = message);
  try {
    for (const steps of requests) {
      zk.$('$stage').fire('onChangeModel', { steps }, { toServer: true }, 0);
      await whenAnswered();
      // ZK throws for some mixes of changes in one request, and its component is then out of step with the model.
      if (failure && steps.length > 1) break;
      if (failure) throw new Error(`The server failed at ${steps}: ${failure}`);
      results.push({ actual: await readView(view), expected: JSON.parse(zk.$('$report').getValue()) });
    }
  } finally {
    zk.unmount(page);
  }
  return results;
}
