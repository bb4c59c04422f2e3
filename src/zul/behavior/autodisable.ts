// The `autodisable` property, which guards against double clicks by disabling widgets until the backend answers.
import { whenDone } from '../../core/activity.js';
import { describe } from '../../core/errors.js';
import { warnOnce } from '../../core/report.js';
import { activeElement } from '../../dom/focus.js';
import type { Widget } from '../../widget/Widget.js';
import { isFocusLost } from './focusOrder.js';

interface Disablable extends Widget {
  isDisabled(): boolean;
  setDisabled: (disabled: boolean) => unknown;
}

export interface AutodisableTarget {
  widget: Disablable;
  /** The ID had a `+`, so the widget stays disabled until the application enables it. */
  stays: boolean;
}

/** The enabled widgets that a list such as `self, +cancel` names, in the ID space of `source`. */
export function autodisableTargets(source: Widget, list: string): AutodisableTarget[] {
  return (list.match(/[^\s,]+/g) ?? []).flatMap((entry) => {
    const id = entry.replace(/^\+/, '');
    const widget = (id === 'self' ? source : source.$f(id)) as Disablable | undefined;
    if (widget?.setDisabled) return widget.isDisabled() ? [] : [{ widget, stays: id !== entry }];
    warnOnce(`autodisable of ${source.toString()}: there is no widget ${describe(id)} that can be disabled`);
    return [];
  });
}

/** Disables a widget until the backend has answered every pending message. */
export function disableUntilAnswered({ widget, stays }: AutodisableTarget): void {
  if (widget.isDisabled()) return;
  const hadFocus = widget.$n()?.contains(activeElement());
  const { setDisabled } = widget;
  widget.setDisabled(true);
  if (stays) return;

  // If the application sets `disabled` meanwhile, its value must stay. A call with the present value runs no
  // change hook, so the setter itself is wrapped until its first call.
  const restoreSetter = (disabled: boolean): unknown => {
    widget.setDisabled = setDisabled;
    return widget.setDisabled(disabled);
  };
  widget.setDisabled = restoreSetter;
  whenDone(['queued', 'request'], () => {
    if (widget.setDisabled === restoreSetter) restoreSetter(false);
    if (hadFocus && isFocusLost()) widget.getFocusNode_()?.focus({ preventScroll: true });
  });
}
