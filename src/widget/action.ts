// The property `action`: the slides that play when a widget is shown or hidden.
import { describe, ZkError } from '../core/errors.js';
import { parseLiteral } from '../core/literal.js';
import { guarded } from '../core/report.js';
import { zWatch } from '../core/zWatch.js';
import { showsElement, slide, type SlideMotion, type SlideName } from '../dom/slide.js';
import { parseStyle } from '../dom/styles.js';
import { hooks } from './hooks.js';
import { fireSized } from './sizing.js';
import type { Widget } from './Widget.js';

/** Reads one effect of an `action`, such as `slideDown({ duration: 500 })`. */
function parseEffect(text: string): [SlideName, SlideMotion] {
  const [name, motion] = parseLiteral(text, {
    name: (name) => [name],
    call: (name, args) => [name, args[0]],
  }) as unknown[];
  if (!/^slide(Down|Up|In|Out)$/.test(name as string))
    throw new ZkError(`${describe(text)} is not slideDown, slideUp, slideIn or slideOut`);
  return [name as SlideName, motion ?? {}];
}

/** Plays the widget's `action`, such as `show: slideDown; hide: slideUp`. False if it has none that can play. */
function playAction(widget: Widget, visible: boolean): boolean {
  const text = parseStyle(widget._action)[visible ? 'show' : 'hide'];
  const element = widget.$n();
  if (!text || !element) return false;
  // The widget may be shown or hidden again during the slide, so both steps draw its current state.
  const before = (): void => {
    if (visible) widget.updateDomStyle_();
  };
  const after = (): void => {
    if (!visible) widget.updateDomStyle_();
    if (!widget.desktop) return;
    zWatch.fireDown('onRestore', widget);
    fireSized(widget);
  };
  return !!guarded(`The action of ${widget.toString()}`, () => {
    const [name, motion] = parseEffect(text);
    if (showsElement(name) !== visible) throw new ZkError(`${name} cannot ${visible ? 'show' : 'hide'}`);
    slide(element, name, motion, before, after);
    return true;
  });
}

/** Makes the property `action` work in a bundle that leaves out `zk`. */
export function enableWidgetActions(): void {
  hooks.playAction = playAction;
}
