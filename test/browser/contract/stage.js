// Puts a sample on the page. To be quick, all the samples of a situation are there at once, each on its own stage, and
// wait for the same frames. Whatever needs the focus or the pointer takes its turn with `alone`.
import { zk } from '../../../src/index.ts';
import { findWidgetClass } from '../../../src/widget/registry.ts';
import { fixture, nextFrame, w } from '../../support/page.js';

/** Waits for a redraw, for the size observers that it wakes, and for what those ask for in turn. */
export async function settle() {
  await nextFrame();
  await nextFrame();
}

function findIn(node, childrenOf, isWanted) {
  for (const child of childrenOf(node)) {
    const found = isWanted(child) ? child : findIn(child, childrenOf, isWanted);
    if (found) return found;
  }
  return undefined;
}

/** The sample's scene in a div, with more properties for its subject. */
function specOf(sample, props, rootProps) {
  const root = { ...w('div', rootProps), children: [structuredClone(sample.spec)] };
  const subject = findIn(
    root,
    (spec) => spec.children ?? [],
    (spec) => spec.type === sample.tag,
  );
  Object.assign(subject.props, props);
  return root;
}

/**
 * Mounts a sample. `props` go to its subject, `rootProps` to the div around the scene, and `css` to the stage.
 * `wrapper` names an element to put around the stage.
 */
export function stage(sample, { props, rootProps = {}, css = '', parent = fixture(), wrapper } = {}) {
  const element = document.createElement('div');
  element.className = 'stage';
  element.style.cssText = `position:absolute;left:20px;top:20px;width:500px;height:300px;contain:size;background:white;${css}`;
  // With a form for each stage, radios of the same name stay apart.
  const form = parent.appendChild(document.createElement('form'));
  (wrapper ? form.appendChild(document.createElement(wrapper)) : form).append(element);
  const spec = () => specOf(sample, props, rootProps);
  const updates = [];
  const root = zk.mount(element, spec(), { transport: () => ({ updates: updates.splice(0) }) });
  const subject = findIn(
    root,
    (widget) => widget.getChildren(),
    (widget) => widget.constructor === findWidgetClass(sample.tag),
  );
  return {
    element,
    root,
    subject,
    /** Has the backend send the same spec again. */
    replace() {
      updates.push({ op: 'replace', target: root.uuid, widget: spec() });
      return root.$binder().call('refresh');
    },
    remove() {
      zk.unmount(root);
      form.remove();
    },
  };
}

let lastTurn = Promise.resolve();

/** Runs `use` when no other sample has its turn. */
export function alone(use) {
  const turn = lastTurn.then(use);
  lastTurn = turn.catch(() => {});
  return turn;
}

/** Mounts a sample, gives the stage to `use` once it has settled, and removes it. */
export async function onStage(sample, options, use) {
  const shown = stage(sample, options);
  try {
    await settle();
    return await use(shown);
  } finally {
    shown.remove();
  }
}

/** Runs `use` on its turn, with the stage in front of the others. */
export const inFront = ({ element }, use) =>
  alone(async () => {
    element.style.zIndex = 1;
    try {
      return await use();
    } finally {
      element.style.zIndex = '';
    }
  });

export const isShown = (element) => element.checkVisibility({ visibilityProperty: true });

/** The elements of the subject that the keyboard can reach. */
export function tabStops({ subject }) {
  const node = subject.$n();
  const all = node ? [node, ...node.querySelectorAll('*')] : [];
  return all.filter((element) => element.tabIndex >= 0 && !element.matches(':disabled') && isShown(element));
}

/** What is open above the page, in the tree of a stage. */
export const floatOf = ({ element }) =>
  [...element.getRootNode().querySelectorAll(':popover-open')].find(isShown);
