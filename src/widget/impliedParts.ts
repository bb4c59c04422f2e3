// ZK has a widget for some things that are only a part of another widget here, such as the cell of a labelled list
// item. So that selectors find them, that widget offers stand-ins. They have it as their parent, but are not children.
import type { Widget } from './Widget.js';

interface HasImpliedParts {
  impliedParts_?(tag: string): Widget[];
}

const NONE: readonly Widget[] = [];

/** The stand-ins with this tag that a widget offers. */
export const impliedPartsOf = (widget: Widget, tag: string): readonly Widget[] =>
  (widget as HasImpliedParts).impliedParts_?.(tag) ?? NONE;
