// Situations that come from where a widget is. Each takes a sample, and gives a list of its faults.
import { sendMouse } from '@web/test-runner-commands';
import { activeElement } from '../../../src/dom/focus.ts';
import { boxOnScreen, moveTo, release } from '../../support/gestures.js';
import { fixture, mount, w } from '../../support/page.js';
import { difference, nameOf, snapshot } from './snapshot.js';
import { alone, floatOf, inFront, isShown, onStage, settle, tabStops } from './stage.js';

/** Transitions would make a snapshot depend on the moment at which it is taken. */
export const STILL = new CSSStyleSheet();
STILL.replaceSync('*, ::before, ::after { transition: none !important; animation: none !important }');

async function themedShadowRoot() {
  const root = fixture().attachShadow({ mode: 'open' });
  root.adoptedStyleSheets = [STILL];
  root.innerHTML = '<link rel="stylesheet" href="/src/zul/theme.css">';
  await new Promise((resolve) => root.firstChild.addEventListener('load', resolve));
  return root;
}

const modalContent = () =>
  mount(w('window', { mode: 'modal', width: '600px', height: '400px' })).getCaveNode();

/** For each place: its stage's options, how to read a snapshot there, and by how many pixels a box may differ. */
export const PLACES = {
  // Borders and glyphs snap to whole pixels of the screen, which adds up over the rows of a table.
  'under CSS zoom': async () => ({ css: 'zoom:1.5', view: { zoom: 1.5 }, slack: 6 }),
  'right to left': async () => {
    const parent = fixture();
    parent.dir = 'rtl';
    return { parent, view: { isMirrored: true } };
  },
  'in a modal window': async () => ({ parent: modalContent() }),
  'in a shadow root': async () => ({ parent: await themedShadowRoot() }),
};

/** The stage sets what a window would otherwise hand down to its content. */
const INHERITED = 'font:14px/20px sans-serif;color:black';

/** Latin text keeps its direction on a page that goes right to left, so words in a row are not mirrored. */
const withoutWords = (entries) =>
  entries.filter(({ facts }) => !/^(span\.z-label|small)$/.test(facts.element));

const lookAt = (sample, { parent, css = '', view } = {}) =>
  onStage(sample, { parent, css: `${INHERITED};${css}` }, (shown) => {
    if (!sample.open) return snapshot(shown, view);
    return inFront(shown, async () => {
      sample.open(shown.subject);
      await settle();
      const entries = snapshot(shown, view);
      shown.remove();
      return entries;
    });
  });

const plainLooks = new Map();

/** It looks the same as on a plain page, and so does what it opens. */
export const looksAlikeIn = (makePlace) => async (samples) => {
  // These come first, since a modal window would close what is open outside it.
  const unseen = samples.filter((sample) => !plainLooks.has(sample));
  await Promise.all(unseen.map(async (sample) => plainLooks.set(sample, await lookAt(sample))));
  const place = await makePlace();
  return async (sample) => {
    const both = [plainLooks.get(sample), await lookAt(sample, place)];
    const [expected, actual] = place.view?.isMirrored ? both.map(withoutWords) : both;
    return [difference(expected, actual, place.slack)];
  };
};

export const onPhone = (sample) =>
  onStage(sample, { css: 'width:390px' }, ({ element }) => [
    element.scrollWidth > element.clientWidth && `is ${element.scrollWidth} px wide`,
  ]);

function printRulesOf(sheet) {
  return [...sheet.cssRules].flatMap((rule) => {
    if (rule.styleSheet) return printRulesOf(rule.styleSheet);
    if (rule.media?.mediaText === 'print') return [rule];
    return rule.cssRules ? printRulesOf(rule) : [];
  });
}

/** Does what a browser does to print, which Firefox's driver cannot ask for. The function returned ends that. */
function startPrinting() {
  const rules = [...document.styleSheets, ...document.adoptedStyleSheets].flatMap(printRulesOf);
  dispatchEvent(new Event('beforeprint'));
  for (const rule of rules) rule.media.mediaText = 'all';
  return () => {
    for (const rule of rules) rule.media.mediaText = 'print';
    dispatchEvent(new Event('afterprint'));
  };
}

const wordsOf = (entries) => entries.map(({ facts }) => facts.text || facts.value).filter(Boolean);

/** Every text on the screen is printed, and the screen is as before afterwards. All samples share one printing. */
export function inPrint(samples) {
  const waiting = [];
  const printTogether = (shown) =>
    new Promise((resolve) => {
      waiting.push(() => resolve(snapshot(shown)));
      if (waiting.length < samples.length) return;
      const endPrinting = startPrinting();
      for (const record of waiting) record();
      endPrinting();
    });
  return (sample) =>
    onStage(sample, {}, async (shown) => {
      const before = snapshot(shown);
      const printed = wordsOf(await printTogether(shown));
      await settle();
      const lost = wordsOf(before).find((word) => !printed.includes(word));
      return [lost && `"${lost}" is not printed`, difference(before, snapshot(shown))];
    });
}

/** A situation for the samples that open something. `use` gets the stage, what floats, and the anchor's element. */
const whileOpen = (options, use) => (sample) => {
  if (!sample.open) return [];
  return alone(() =>
    onStage(sample, options, async (shown) => {
      sample.open(shown.subject);
      await settle();
      const float = floatOf(shown);
      if (!float) return ['does not open'];
      return use(shown, float, (sample.anchor?.(shown.subject) ?? shown.subject).$n());
    }),
  );
};

const SCROLLER = { css: 'overflow:auto', rootProps: { height: '900px', style: 'padding-top:60px' } };

export const floatFollows = whileOpen(SCROLLER, async ({ element, root }, float, anchor) => {
  const gap = () => boxOnScreen(float).top - boxOnScreen(anchor).top;
  const atFirst = gap();
  const moves = {
    scrolls: () => element.scrollTo(0, 30),
    'is pushed down': () => root.setStyle('padding-top:100px'),
    'is hidden': () => root.setVisible(false),
  };
  for (const [name, move] of Object.entries(moves)) {
    move();
    await settle();
    await settle();
    if (isShown(float) && Math.abs(gap() - atFirst) > 1) return [`stays behind when its anchor ${name}`];
  }
  return [];
});

export const floatDragsNothing = whileOpen({ rootProps: { draggable: true } }, async (_shown, float) => {
  const { left, top, height } = boxOnScreen(float);
  await moveTo(left + 3, top + height / 2);
  await sendMouse({ type: 'down' });
  await moveTo(left + 60, top + height + 40);
  const isDragging = !!document.querySelector('.z-dragged');
  await release();
  await moveTo(0, 0);
  return [isDragging && 'drags the widget beneath it'];
});

/** Whether some part of the element, or of a label that stands in for it, is on top at its place. */
function isInSight(element) {
  // Firefox gives an area no box of its own. Its picture draws it.
  if (element.localName === 'area') {
    const picture = document.querySelector(`img[usemap="#${element.parentElement.name}"]`);
    return picture.checkVisibility();
  }
  // A control that is drawn by its parent, as a rating's is, lies transparent over the drawing.
  const drawing = getComputedStyle(element).opacity === '0' ? [element.parentElement] : [];
  return [element, ...drawing, ...(element.labels ?? [])].some((part) => {
    const { left, top, width, height } = boxOnScreen(part);
    return (
      width > 1 && part.contains(document.elementFromPoint(left + width / 2, top + Math.min(height / 2, 9)))
    );
  });
}

export const focusIsInSight = (sample) =>
  onStage(sample, {}, (shown) =>
    inFront(shown, () =>
      tabStops(shown).map((stop) => {
        stop.focus();
        return activeElement() === stop && !isInSight(stop) && `${nameOf(stop)} has the focus out of sight`;
      }),
    ),
  );
