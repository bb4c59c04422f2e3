// What jqzk's slide methods add to dom/slide.ts: the caller's callbacks, and the show and hide watches.
import { guarded } from '../core/report.js';
import { zWatch } from '../core/zWatch.js';
import { setDisplayed, type SlideMotion } from '../dom/slide.js';
import { fireShown } from '../widget/sizing.js';
import type { Widget } from '../widget/Widget.js';
import type { Jqzk } from './Jqzk.js';

export interface SlideOptions extends SlideMotion {
  beforeAnima?: (this: Widget, selection: Jqzk) => unknown;
  afterAnima?: (this: Widget, element: HTMLElement) => unknown;
}

/** What an effect does before it plays and after, other than changing styles. */
export function effectSteps(
  selection: Jqzk,
  element: HTMLElement,
  widget: Widget | null | undefined,
  { beforeAnima, afterAnima }: SlideOptions,
  shows: boolean,
): [before: () => void, after: () => void] {
  const call = <Argument>(
    callback: ((argument: Argument) => unknown) | undefined,
    argument: Argument,
  ): unknown => callback?.call(widget, argument);
  return [
    () => {
      guarded('beforeAnima', () => call(beforeAnima, selection));
      if (shows) setDisplayed(element, true);
      else if (widget?.desktop) zWatch.fireDown('onHide', widget);
    },
    () => {
      if (!shows) setDisplayed(element, false);
      if (widget?.desktop) {
        zWatch.fireDown('onRestore', widget);
        if (shows) fireShown(widget);
      }
      call(afterAnima, element);
    },
  ];
}
