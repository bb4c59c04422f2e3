// A ZK server says which events it wants through properties whose names start with `$`:
//
//   $onX     This widget has a listener. True sends the event at once, and false with the next request.
//   $$onX    The same for every widget of its class, with or without a listener.
//   $$0onX   For the class: a new event replaces all queued ones of its name and target (`duplicateIgnore`).
//   $$1onX   For the class: it replaces only the last queued event (`repeatIgnore`).
import type { EventOptions } from '../core/ZkEvent.js';
import type { Widget } from '../widget/Widget.js';

const FLAG = /^\$(\$[01]?)?(on[A-Z].*)/;

interface ClassFlags {
  routes: Record<string, boolean>;
  options: Record<string, EventOptions>;
}

/** Which events one desktop's server wants, and how soon. The server sends a class's flags only with its first widget. */
export class EventFlags {
  #classes = new Map<object, ClassFlags>();

  /** Gives a new widget the event routes of its class. */
  inherit(widget: Widget): void {
    const routes = this.#classes.get(widget.constructor)?.routes;
    if (routes) widget.setEventRoutes(routes);
  }

  /** Handles a property that is an event flag. False for any other. */
  take(widget: Widget, property: string, value: unknown): boolean {
    const [, scope, name] = FLAG.exec(property) ?? [];
    if (!name) return false;
    const flags = this.#classes.get(widget.constructor) ?? { routes: {}, options: {} };
    if (scope) this.#classes.set(widget.constructor, flags);
    if (scope?.[1]) {
      flags.options[name] = { [scope[1] === '0' ? 'duplicateIgnore' : 'repeatIgnore']: !!value };
      return true;
    }
    if (scope) flags.routes = { ...flags.routes, [name]: !!value };
    const routes = { ...widget.getEventRoutes() };
    // If either the class or the widget wants the event at once, it is sent at once.
    const classRoute = flags.routes[name];
    const isImmediate = classRoute || (scope && routes[name]) || (value ?? classRoute);
    if (isImmediate === undefined) delete routes[name];
    else routes[name] = !!isImmediate;
    widget.setEventRoutes(routes);
    return true;
  }

  optionsOf(widget: Widget | undefined, name: string): EventOptions | undefined {
    return widget && this.#classes.get(widget.constructor)?.options[name];
  }
}
