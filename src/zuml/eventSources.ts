// Reads references to the event of a widget, such as `onOpen`, `save.onClick`, `../tab.onSelect` or
// `self.linkedTab.onSelect`.
import { describe, ZkError } from '../core/errors.js';
import { compileExpression } from '../el/compile.js';
import { isEventName } from '../protocol/spec.js';
import { Widget } from '../widget/Widget.js';
import type { Context } from './context.js';
import { scopeOf } from './variables.js';

export type EventSource = [widget: Widget, event: string];

/** Follows a path such as `../form/save`. `..` is the owner of the enclosing ID space, and a name is a fellow. */
function followPath(path: string, { parent, session }: Context): Widget | undefined {
  let widget: Widget | undefined = path.startsWith('/') ? session.page : parent;
  for (const step of path.split('/')) {
    if (step === '..') widget = widget?.$o()?.parent?.$o();
    else if (step && step !== '.') widget = widget?.$f(step);
  }
  return widget;
}

function findWidget(name: string, context: Context): unknown {
  if (name.includes('/')) return followPath(name, context);
  const scope = scopeOf(context);
  return scope.get(name || 'self') ?? (name.includes('.') && compileExpression(name).evaluate(scope));
}

/** `context` is the one inside the widget whose attribute this is. `target` is given where an expression names it. */
export function findEventSource(reference: string, context: Context, target?: unknown): EventSource {
  const dot = reference.lastIndexOf('.');
  const event = reference.slice(dot + 1).trim();
  if (!isEventName(event))
    throw new ZkError(`${describe(reference)} is not an event, such as "save.onClick"`);
  const name = reference.slice(0, Math.max(dot, 0)).trim();
  const widget = target ?? findWidget(name, context);
  if (!(widget instanceof Widget)) throw new ZkError(`there is no widget ${describe(name)} for ${event}`);
  return [widget, event];
}
