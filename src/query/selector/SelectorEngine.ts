import { getProperty } from '../../core/objects.js';
import { Widget } from '../../widget/Widget.js';
import {
  compareNodes,
  hasTag,
  hasWidgetId,
  widgetAt,
  widgetsById,
  widgetsByTag,
} from '../../widget/widgetIndex.js';
import { walk } from '../../widget/walk.js';
import { matchesAttribute, pickByPosition } from './filters.js';
import type { AttributeTest, Filter, Selector, Step } from './parseSelector.js';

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

const isPositional = (filter: Filter): boolean =>
  filter.kind === 'position' ||
  (filter.kind === 'not' && filter.selector.some((chain) => chain.some(hasPosition)));
const hasPosition = (step: Step): boolean => step.filters.some(isPositional);

/** The property as text, or else the DOM attribute. For a test of presence, false and the empty text are absent. */
function attributeOf(widget: Widget, { name, operator }: AttributeTest): string | null | undefined {
  const value = getProperty(widget, name) as string | object | null | undefined;
  const isPlain = value != null && typeof value !== 'object' && typeof value !== 'function';
  if (isPlain && value !== '' && (operator || `${value}` !== 'false')) return `${value}`;
  const attribute = widget.$n()?.getAttribute(name) ?? widget.domExtraAttrs?.[name];
  return attribute ?? (isPlain && operator ? '' : undefined);
}

/** Tests the neighbour that `combinator` points back to, or any further one that it allows. */
function relate(combinator: Step['combinator'], inTree: boolean, test: Test): Test {
  const isUpward = combinator === ' ' || combinator === '>';
  const neighbour = (match: Match): Match | null | undefined => {
    if (inTree) return isUpward ? (match as Widget).parent : (match as Widget).previousSibling;
    return isUpward ? elementOf(match)?.parentElement : elementOf(match)?.previousElementSibling;
  };
  // Remembering the answers keeps a search linear, however long the lines of ancestors and siblings are.
  const known = new Map<Match, boolean>();
  const goesOn = combinator === ' ' || combinator === '~';
  return (match) => {
    const visited = [];
    let result = false;
    for (let other = neighbour(match); other; other = goesOn ? neighbour(other) : null) {
      const answer = known.get(other);
      visited.push(other);
      result = answer ?? test(other);
      if (result || answer === false) break;
    }
    for (const other of visited) known.set(other, result);
    return result;
  };
}

/** Finds what selectors with `$id` and `@tag` match. It tests from the last step back, on candidates from the indexes. */
export class SelectorEngine {
  constructor(readonly css: CssEngine) {}

  /** The matches under `scope`, in document order. */
  select(selector: Selector, scope: Scope = document): readonly Match[] {
    if (selector.length === 1) return this.#selectChain(selector[0]!, scope);
    const matches = selector.flatMap((chain) => this.#selectChain(chain, scope));
    const distinct = new Set(matches.map((match) => widgetOf(match) ?? match));
    return [...distinct].sort((a, b) => compareNodes(elementOf(a), elementOf(b)));
  }

  /** Those of `candidates` that match. As in jQuery, a position in a lone step counts within the candidates. */
  filter<M extends Match>(selector: Selector, candidates: readonly M[], scope: Scope = document): M[] {
    const passed = new Set(
      selector.flatMap((chain): readonly Match[] => {
        if (!chain.some(hasPosition)) return candidates.filter(this.#chainTest(chain, scope));
        if (chain.length === 1)
          return this.#narrow(chain[0]!, candidates.filter(this.#chainTest(chain, scope)));
        return candidates.filter(this.#among(this.#selectChain(chain, scope)));
      }),
    );
    return candidates.filter((candidate) => passed.has(candidate));
  }

  #among(matches: readonly Match[]): Test {
    const members = new Set(matches.map((match) => widgetOf(match) ?? match));
    return (match) => members.has(widgetOf(match) ?? match);
  }

  #selectChain(chain: Step[], scope: Scope): readonly Match[] {
    const last = chain.at(-1)!;
    const candidates = this.#candidates(chain, scope);
    const isIndexExact =
      chain.length === 1 &&
      scope === document &&
      !last.filters.length &&
      last.combinator === ' ' &&
      !(last.id && last.tag);
    return isIndexExact ? candidates : this.#narrow(last, candidates.filter(this.#chainTest(chain, scope)));
  }

  /** All that the last step could match, and perhaps more. */
  #candidates(chain: Step[], scope: Scope): readonly Match[] {
    const step = chain.at(-1)!;
    const staysInside = chain[0]!.combinator === ' ' || chain[0]!.combinator === '>';
    if (isWidgetStep(step)) {
      if (step.id) return widgetsById(step.id);
      // A search within one small widget, as `:has` makes for each candidate, must not cost the whole page.
      const root = widgetOf(scope);
      if (!root || !staysInside) return widgetsByTag(step.tag!);
      const found: Widget[] = [];
      walk(root, (widget) => void (hasTag(widget, step.tag!) && found.push(widget)));
      return found;
    }
    const leading = step.filters[0];
    const source = step.id
      ? `#${CSS.escape(step.id)}`
      : leading && 'source' in leading
        ? leading.source
        : '*';
    const node = scope instanceof Widget ? (scope.$n() ?? document) : scope;
    // After a widget step the match may lie in a popup that has left the scope's element.
    const isLocal = staysInside && !chain.some(isWidgetStep);
    return this.css.find(source, isLocal ? node : (node.getRootNode() as ParentNode));
  }

  /** Applies the filters of a step from the first that goes by position. */
  #narrow(step: Step, matches: readonly Match[]): readonly Match[] {
    const first = step.filters.findIndex(isPositional);
    for (const filter of first < 0 ? [] : step.filters.slice(first)) {
      if (filter.kind === 'position') matches = pickByPosition(matches, filter.name, filter.index);
      else if (filter.kind === 'not') {
        const isExcluded = this.#among(this.filter(filter.selector, matches));
        matches = matches.filter((match) => !isExcluded(match));
      } else matches = matches.filter(this.#filterTest(filter, isWidgetStep(step)));
    }
    return matches;
  }

  /** Tests a chain, but for the filters of its last step that `#narrow` applies. */
  #chainTest(chain: Step[], scope: Scope): Test {
    const step = chain.at(-1)!;
    const earlier = chain.slice(0, -1);
    const previous = earlier.at(-1);
    const isWidget = isWidgetStep(step);
    const ownTest = this.#stepTest(step);
    const relationTest = previous
      ? relate(
          step.combinator,
          isWidget && isWidgetStep(previous),
          hasPosition(previous)
            ? this.#among(this.#selectChain(earlier, scope))
            : this.#chainTest(earlier, scope),
        )
      : this.#scopeTest(step, scope);
    return (given) => {
      const match = isWidget ? widgetOf(given) : elementOf(given);
      return !!match && ownTest(match) && relationTest(match);
    };
  }

  /** Tests how a match of the first step lies to the scope. */
  #scopeTest(step: Step, scope: Scope): Test {
    if (scope === document && step.combinator === ' ') return () => true;
    const root = widgetOf(scope);
    const node = scope instanceof Widget ? scope.$n() : scope;
    const isInside: Test = (match) => {
      const element = elementOf(match);
      return !!element && element !== node && !!node?.contains(element);
    };
    if (!isWidgetStep(step)) {
      if (step.combinator === ' ') return isInside;
      return step.combinator === '>'
        ? (match) => (match as Element).parentNode === node
        : relate(step.combinator, false, (other) => other === node);
    }
    if (step.combinator !== ' ') return relate(step.combinator, !!root, (other) => other === (root ?? node));
    const hasAncestorInside = relate(' ', true, (other) => other === root || isInside(other));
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
      return (match) => matchesAttribute(filter, attributeOf(widgetOf(match)!, filter));
    if ('source' in filter) {
      // jQuery throws here for what it cannot read, even if nothing is ever tested.
      this.css.matches(document.documentElement, filter.source);
      return (match) => {
        const element = elementOf(match);
        return !!element && this.css.matches(element, filter.source);
      };
    }
    const { kind, selector } = filter as Extract<Filter, { selector: Selector }>;
    if (kind === 'has') return (match) => this.select(selector, match).length > 0;
    // In `@button:not([disabled])` the inner step speaks of the same widget, so it reads its properties too.
    const tests = selector.map((chain) => {
      const [only] = chain;
      const speaksOfWidget = isWidget && chain.length === 1 && !only!.id && !only!.tag && !hasPosition(only!);
      if (!speaksOfWidget)
        return chain.some(hasPosition)
          ? this.#among(this.#selectChain(chain, document))
          : this.#chainTest(chain, document);
      const inner = only!.filters.map((innerFilter) => this.#filterTest(innerFilter, true));
      return (match: Match) => inner.every((test) => test(match));
    });
    return (match) => tests.some((test) => test(match)) === (kind === 'is');
  }
}
