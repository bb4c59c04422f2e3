// Measures where widgets stand, and compares two such measurements as a page's owner would.
//
// The two themes differ in paddings and in the size of controls, so pixels cannot be equal. A widget is in the same
// place if it keeps its distance from one thing: the start, the middle or the end of its parent, or the widget before
// it. It has the same size if it is about as large, or leaves about as much of its parent free.

/** Text, controls and frames of one size in both themes, so that lines break in the same places. */
const SAME_SIZES = `
  .scene, .scene * { font: 12px/16px sans-serif !important }
  .scene { --z-field-width: 168px }
  .scene .z-window { padding: 0 }
  .scene .z-button { padding-inline: 12px }
  .scene :is(.z-checkbox, .z-radio) { display: inline-flex; width: 50px; white-space: nowrap }
  .scene .z-radiogroup { gap: 0; flex-wrap: nowrap; white-space: nowrap }`;

/** A page that has each nesting in a box of its own. */
export function pageOf(sources, directives = '') {
  const scene = (source, index) =>
    `<div id="scene${index}" sclass="scene" width="1000px" height="500px" style="overflow:hidden">${source}</div>`;
  return `${directives}<zk><style>${SAME_SIZES}</style>${sources.map(scene).join('')}</zk>`;
}

/** Runs in the page. Gives each scene as a tree of the widgets that have an ID, with `x` and `y` as [start, end]. */
export function measure(count) {
  const inside = (parent) => {
    const found = [];
    for (let child = parent.firstChild; child; child = child.nextSibling)
      found.push(...(child.id ? [outline(child)] : inside(child)));
    return found;
  };
  const boxOf = (widget) => {
    // Of these, only the content shows.
    if (/^(label|checkbox|radiogroup|radio)$/.test(widget.widgetName)) {
      const range = new Range();
      range.selectNodeContents(widget.$n());
      return range.getBoundingClientRect();
    }
    const isRegion = widget.parent.widgetName === 'borderlayout';
    return widget.$n(isRegion ? 'real' : undefined).getBoundingClientRect();
  };
  const outline = (widget) => {
    const { left, right, top, bottom } = boxOf(widget);
    const name = `${widget.widgetName} ${widget.id}`;
    return { name, x: [left, right], y: [top, bottom], children: inside(widget) };
  };
  return Array.from({ length: count }, (_, index) => outline(zk.$(`$scene${index}`)));
}

const lengthOf = ([start, end]) => end - start;
const middleOf = ([start, end]) => (start + end) / 2;
const countOf = ({ children }) => children.reduce((sum, child) => sum + countOf(child), 1);

/** The distances of which one must be kept, along an axis. */
function distancesOf(parent, index, axis) {
  const own = parent.children[index][axis];
  const around = parent[axis];
  const before = parent.children[index - 1]?.[axis] ?? around;
  return [
    own[0] - around[0],
    around[1] - own[1],
    middleOf(own) - middleOf(around),
    own[0] - before[1],
    own[0] - before[0],
  ];
}

/** `below` or `beside` the widget before it, or undefined if it is both or neither. */
function relationOf({ children }, index) {
  const [before, own] = [children[index - 1], children[index]];
  const isBelow = before && own.y[0] >= before.y[1] - 2;
  const isBeside = before && own.x[0] >= before.x[1] - 2;
  if (isBelow === isBeside) return undefined;
  return isBelow ? 'below' : 'beside';
}

/** Lists what differs between ZK's measurement of a scene and ours. */
export function differences(theirs, ours) {
  return theirs.children.flatMap((their, index) => {
    const our = ours.children[index];
    const found = [];
    const relations = [relationOf(theirs, index), relationOf(ours, index)];
    if (relations.every(Boolean) && relations[0] !== relations[1])
      found.push(`is ${relations[1]}, not ${relations[0]}`);
    for (const axis of ['x', 'y']) {
      const slack = 30 + 6 * countOf(their);
      const isNear = (expected, actual) => Math.abs(expected - actual) <= slack;
      const [expected, actual] = [their, our].map((each) => lengthOf(each[axis]));
      const isAlike =
        isNear(expected, actual) || isNear(lengthOf(theirs[axis]) - expected, lengthOf(ours[axis]) - actual);
      const [from, to] = [theirs, ours].map((parent) => distancesOf(parent, index, axis));
      if (!isAlike) found.push(`has ${axis} size ${Math.round(actual)}, not ${Math.round(expected)}`);
      else if (!from.some((distance, which) => isNear(distance, to[which])))
        found.push(`is at ${axis} ${Math.round(to[0])}, not ${Math.round(from[0])}`);
    }
    return [...found.map((text) => `${their.name} ${text}`), ...differences(their, our)];
  });
}
