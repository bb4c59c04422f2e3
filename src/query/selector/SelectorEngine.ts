// Matches selectors that have `$id` or `@tag` in them.
//
// As a browser does, it works from right to left: the last step takes its candidates from an index, and each
// candidate is then tested against the earlier steps. A filter that goes by position, such as `:first`, needs the whole
// list of matches, so it and the filters after it are applied to that list afterwards.
import { getProperty } from '../../core/objects.js';
import { impliedPartsOf } from '../../widget/impliedParts.js';
import { Widget } from '../../widget/Widget.js';
import {
  compareNodes,
  hasTag,
  hasWidgetId,
  satellites,
  widgetAt,
  widgetsById,
  widgetsByTag,
} from '../../widget/widgetIndex.js';
import { walk } from '../../widget/walk.js';
import { matchesAttribute, pickByPosition } from './filters.js';
import type { AttributeTest, Chain, Filter, Selector, Step } from './parseSelector.js';

/** A widget step finds widgets, which may not be drawn. Any other step finds elements. */
export type Match = Widget | Element;
/** Where a search starts. */
export type Scope = Widget | ParentNode;

/** Plain CSS, which is left to jQuery. */
export interface CssEngine {
  find(selector: string, scope: ParentNode): Element[];
  matches(element: Element, selector: string): boolean;
}

/** Whether a match passes the steps up to some point. */
type Test = (match: Match) => boolean;

export const elementOf = (match: Match): Element | undefined =>
  match instanceof Widget ? match.$n() : match;
const widgetOf = (match: Scope): Widget | undefined =>
  match instanceof Widget ? match : widgetAt(match as Element);

/** `$id` stands for a DOM id only while no widget has that ID. */
const isWidgetStep = ({ id, tag }: Step): boolean => !!tag || (!!id && hasWidgetId(id));

/** As `contains`, but it looks into shadow roots. */
function encloses(outer: Node, inner: Node): boolean {
  if (outer.contains(inner)) return true;
  const root = inner.getRootNode();
  return root instanceof ShadowRoot && encloses(outer, root.host);
}

const isPositional = (filter: Filter): boolean =>
  filter.kind === 'position' ||
  (filter.kind === 'not' && filter.selector.some((chain) => chain.some(hasPosition)));
const hasPosition = (step: Step): boolean => step.filters.some(isPositional);

const lastStep = (chain: Chain): Step => chain.at(-1) ?? chain[0];

/** The chain without its last step, or undefined if it has only one. */
function earlierSteps([first, ...rest]: Chain): Chain | undefined {
  return rest.length ? [first, ...rest.slice(0, -1)] : undefined;
}

/** The steps up to the first that has a position, and those after it, if any. */
function splitAfterPosition(chain: Chain): [head: Chain, rest: Chain | undefined] {
  const length = chain.findIndex(hasPosition) + 1 || chain.length;
  const [next, ...others] = chain.slice(length);
  return [[chain[0], ...chain.slice(1, length)], next && [next, ...others]];
}

/** Each match once, in document order. */
function inOrder(matches: readonly Match[]): Match[] {
  const distinct = new Set(matches.map((match) => widgetOf(match) ?? match));
  return [...distinct].sort((a, b) => compareNodes(elementOf(a), elementOf(b)));
}

/**
 * The property as text, or else the DOM attribute. For a test of presence, false and the empty string count as
 * absent.
 */
function attributeOf(widget: Widget, { name, operator }: AttributeTest): string | null | undefined {
  const value = getProperty(widget, name) as string | object | null | undefined;
  const isPlain = value != null && typeof value !== 'object' && typeof value !== 'function';
  if (isPlain && value !== '' && (operator || `${value}` !== 'false')) return `${value}`;
  const attribute = widget.$n()?.getAttribute(name) ?? widget.domExtraAttrs?.[name];
  return attribute ?? (isPlain && operator ? '' : undefined);
}

/** Applies `test` to a match's parent, ancestors, previous sibling or earlier siblings, as `combinator` says. */
function relativeTest(combinator: Step['combinator'], inTree: boolean, test: Test): Test {
  const isUpward = combinator === ' ' || combinator === '>';
  const neighbour = (match: Match): Match | null | undefined => {
    if (inTree) return isUpward ? (match as Widget).parent : (match as Widget).previousSibling;
    return isUpward ? elementOf(match)?.parentElement : elementOf(match)?.previousElementSibling;
  };
  // Remembering the answers keeps a search linear, however long the lines of ancestors and siblings are.
  const known = new Map<Match, boolean>();
  const looksFurther = combinator === ' ' || combinator === '~';
  return (match) => {
    const visited = [];
    let result = false;
    for (let other = neighbour(match); other; other = looksFurther ? neighbour(other) : null) {
      const answer = known.get(other);
      visited.push(other);
      result = answer ?? test(other);
      if (result || answer === false) break;
    }
    for (const other of visited) known.set(other, result);
    return result;
  };
}

/** Finds what selectors with `$id` and `@tag` match. */
export class SelectorEngine {
  constructor(readonly css: CssEngine) {}

  /** The matches under `scope`, in document order. */
  select(selector: Selector, scope: Scope = document): readonly Match[] {
    const [first] = selector;
    if (first && selector.length === 1) return this.#selectChain(first, scope);
    return inOrder(selector.flatMap((chain) => this.#selectChain(chain, scope)));
  }

  /** Those of `candidates` that match. As in jQuery, the first position in a chain counts within the candidates. */
  filter<M extends Match>(selector: Selector, candidates: readonly M[], scope: Scope = document): M[] {
    const passed = new Set<Match>();
    // jQuery counts a position among the candidates that the other alternatives have left, and tries those first.
    const chains = selector.toSorted((a, b) => Number(a.some(hasPosition)) - Number(b.some(hasPosition)));
    for (const chain of chains) {
      const left = candidates.filter((candidate) => !passed.has(candidate));
      const [head, rest] = splitAfterPosition(chain);
      const picked = this.#applyPositions(lastStep(head), left.filter(this.#chainTest(head, scope)));
      const matches = rest ? left.filter(this.#memberTest(this.#selectFromEach(rest, picked))) : picked;
      for (const match of matches) passed.add(match);
    }
    return candidates.filter((candidate) => passed.has(candidate));
  }

  /** The matches of a chain that goes on from each of `starts`. Its positions count across them all. */
  #selectFromEach(chain: Chain, starts: readonly Match[]): readonly Match[] {
    const [head, rest] = splitAfterPosition(chain);
    const found = starts.flatMap((start) =>
      this.#candidates(head, start).filter(this.#chainTest(head, start)),
    );
    const picked = this.#applyPositions(lastStep(head), inOrder(found));
    return rest ? this.#selectFromEach(rest, picked) : picked;
  }

  #memberTest(matches: readonly Match[]): Test {
    const members = new Set(matches.map((match) => widgetOf(match) ?? match));
    return (match) => members.has(widgetOf(match) ?? match);
  }

  #selectChain(chain: Chain, scope: Scope): readonly Match[] {
    const last = lastStep(chain);
    const candidates = this.#candidates(chain, scope);
    const isIndexExact =
      chain.length === 1 &&
      scope === document &&
      !last.filters.length &&
      last.combinator === ' ' &&
      !(last.id && last.tag);
    return isIndexExact
      ? candidates
      : this.#applyPositions(last, candidates.filter(this.#chainTest(chain, scope)));
  }

  /** All that the last step could match, and perhaps more. */
  #candidates(chain: Chain, scope: Scope): readonly Match[] {
    const step = lastStep(chain);
    const staysInside = chain[0].combinator === ' ' || chain[0].combinator === '>';
    const { id, tag } = step;
    if (id && isWidgetStep(step)) return widgetsById(id);
    if (tag) {
      // A search within one small widget, as `:has` makes for each candidate, must not cost the whole page.
      const root = widgetOf(scope);
      if (!root || !staysInside) return widgetsByTag(tag);
      const found: Widget[] = [];
      walk(root, (widget) => {
        if (hasTag(widget, tag)) found.push(widget);
        for (const part of impliedPartsOf(widget, tag)) found.push(part);
      });
      return [...found, ...[...satellites].filter((widget) => hasTag(widget, tag))];
    }
    const leading = step.filters[0];
    const leadingSource = leading && 'source' in leading ? leading.source : '*';
    const source = id ? `#${CSS.escape(id)}` : leadingSource;
    const node = scope instanceof Widget ? (scope.$n() ?? document) : scope;
    // After a widget step the match may lie in a popup that has left the scope's element.
    const isLocal = staysInside && !chain.some(isWidgetStep);
    return this.css.find(source, isLocal ? node : (node.getRootNode() as ParentNode));
  }

  /** Applies a step's first positional filter, and all the filters after it, to a list of matches. */
  #applyPositions(step: Step, matches: readonly Match[]): readonly Match[] {
    const first = step.filters.findIndex(isPositional);
    for (const filter of first < 0 ? [] : step.filters.slice(first)) {
      if (filter.kind === 'position') matches = pickByPosition(matches, filter.name, filter.index);
      else if (filter.kind === 'not') {
        const isExcluded = this.#memberTest(this.filter(filter.selector, matches));
        matches = matches.filter((match) => !isExcluded(match));
      } else matches = matches.filter(this.#filterTest(filter, isWidgetStep(step)));
    }
    return matches;
  }

  /** Tests a chain, but for the filters of its last step that `#applyPositions` applies. */
  #chainTest(chain: Chain, scope: Scope): Test {
    const step = lastStep(chain);
    const earlier = earlierSteps(chain);
    const isWidget = isWidgetStep(step);
    const ownTest = this.#stepTest(step);
    const relationTest = earlier ? this.#earlierTest(earlier, step, scope) : this.#scopeTest(step, scope);
    return (given) => {
      const match = isWidget ? widgetOf(given) : elementOf(given);
      return !!match && ownTest(match) && relationTest(match);
    };
  }

  /**
   * Tests whether a match of `step` has an ancestor or sibling, as its combinator asks, that passes the earlier
   * steps.
   */
  #earlierTest(earlier: Chain, step: Step, scope: Scope): Test {
    const previous = lastStep(earlier);
    const test = hasPosition(previous)
      ? this.#memberTest(this.#selectChain(earlier, scope))
      : this.#chainTest(earlier, scope);
    return relativeTest(step.combinator, isWidgetStep(step) && isWidgetStep(previous), test);
  }

  /** Tests whether a match of the first step is inside the scope, or next to it for a leading `+` or `~`. */
  #scopeTest(step: Step, scope: Scope): Test {
    if (scope === document && step.combinator === ' ') return () => true;
    const root = widgetOf(scope);
    const node = scope instanceof Widget ? scope.$n() : scope;
    const isInside: Test = (match) => {
      const element = elementOf(match);
      return !!element && element !== node && !!node && encloses(node, element);
    };
    if (!isWidgetStep(step)) {
      if (step.combinator === ' ') return isInside;
      return step.combinator === '>'
        ? (match) => (match as Element).parentNode === node
        : relativeTest(step.combinator, false, (other) => other === node);
    }
    if (step.combinator !== ' ')
      return relativeTest(step.combinator, !!root, (other) => other === (root ?? node));
    const hasAncestorInside = relativeTest(' ', true, (other) => other === root || isInside(other));
    return scope instanceof Widget
      ? hasAncestorInside
      : (match) => isInside(match) || hasAncestorInside(match);
  }

  #stepTest(step: Step): Test {
    const { id, tag, filters } = step;
    const isWidget = isWidgetStep(step);
    const first = filters.findIndex(isPositional);
    const tests = (first < 0 ? filters : filters.slice(0, first)).map((filter) =>
      this.#filterTest(filter, isWidget),
    );
    return (match) =>
      (!id || match.id === id) &&
      (!tag || hasTag(match as Widget, tag)) &&
      tests.every((test) => test(match));
  }

  #filterTest(filter: Filter, isWidget: boolean): Test {
    if (filter.kind === 'attribute' && isWidget)
      return (match) => {
        const widget = widgetOf(match);
        return !!widget && matchesAttribute(filter, attributeOf(widget, filter));
      };
    if ('source' in filter) {
      // This call makes invalid CSS throw even when there is no candidate, and shows a custom pseudo-class no element.
      this.css.find(filter.source, new DocumentFragment());
      return (match) => {
        const element = elementOf(match);
        return !!element && this.css.matches(element, filter.source);
      };
    }
    const { kind, selector } = filter as Extract<Filter, { selector: Selector }>;
    if (kind === 'has') return (match) => this.select(selector, match).length > 0;
    // In `@button:not([disabled])` the inner step tests the same widget, so it reads its properties too.
    const tests = selector.map((chain) => {
      const [only] = chain;
      const testsSameWidget = isWidget && chain.length === 1 && !only.id && !only.tag && !hasPosition(only);
      if (!testsSameWidget)
        return chain.some(hasPosition)
          ? this.#memberTest(this.#selectChain(chain, document))
          : this.#chainTest(chain, document);
      const inner = only.filters.map((innerFilter) => this.#filterTest(innerFilter, true));
      return (match: Match) => inner.every((test) => test(match));
    });
    return (match) => tests.some((test) => test(match)) === (kind === 'is');
  }
}
