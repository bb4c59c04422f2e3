import type { EventOptions } from '../core/ZkEvent.js';
import type { Widget } from '../widget/Widget.js';

/** `$onX` is one widget's listener. For its whole class, `$$onX` is always sent, and `$$0onX` and `$$1onX` merge. */
const FLAG = /^\$(\$[01]?)?(on[A-Z].*)/;

interface ClassFlags {
  routes: Record<string, boolean>;
  options: Record<string, EventOptions>;
}

/** Which events one desktop's server wants, and how soon. It names those of a class only once. */
export class EventFlags {
  #classes = new Map<object, ClassFlags>();

  /** A new widget sends what its class does. */
  inherit(widget: Widget): void {
    const routes = this.#classes.get(widget.constructor)?.routes;
    if (routes) widget.setEventRoutes(routes);
  }

  /** Takes a property if it is a flag. */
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
    const isSoon = flags.routes[name] || (scope && routes[name]) || (value ?? flags.routes[name]);
    if (isSoon === undefined) delete routes[name];
    else routes[name] = !!isSoon;
    widget.setEventRoutes(routes);
    return true;
  }

  optionsOf(widget: Widget | undefined, name: string): EventOptions | undefined {
    return widget && this.#classes.get(widget.constructor)?.options[name];
  }
}
