import { describe, ZkError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import { isPrototypeKey, isRecord, type Members } from '../core/values.js';

/**
 * True sends the event now, false sends it ahead of the next request, and a name posts that command.
 * `withData` adds the event's data to the command's arguments. `withForm` holds the command back until the fields of
 * the formbox around the widget are valid, and adds their values.
 */
export type EventRoute =
  boolean | string | { command: string; args?: Members; withData?: boolean; withForm?: boolean };

/** A widget and its descendants as plain JSON. */
export interface Spec {
  /** A registered tag or class name. */
  type: string;
  /** The component's ID, unique in its ID space. */
  id?: string;
  /** The widget's identity and DOM id; generated if absent. */
  uuid?: string;
  /** Passed to the setters. */
  props?: Members;
  /** Extra DOM attributes, which also trigger data handlers. */
  attrs?: Record<string, string | number | boolean | object | null>;
  on?: Record<string, EventRoute>;
  /** Makes this widget a Binder's root. */
  binder?: boolean;
  children?: Spec[];
}

type Rule = [expected: string, accepts: (value: unknown) => boolean];

const isText = (value: unknown): value is string => typeof value === 'string';
/** A uuid becomes a DOM id, so it has no white space and no NUL. */
const UUID = /^[^\s\0]+$/;
const RECORD: Rule = ['an object', isRecord];
const RULES = new Map<string, Rule>([
  ['type', ['text', isText]],
  ['id', ['text', isText]],
  ['uuid', ['text with no spaces', (value) => isText(value) && UUID.test(value)]],
  ['props', RECORD],
  ['attrs', RECORD],
  ['on', RECORD],
  ['binder', ['true or false', (value) => typeof value === 'boolean']],
  ['children', ['an array', Array.isArray]],
]);

export function isEventName(name: string): boolean {
  return /^on[A-Z]/.test(name);
}

function checkEvents(routes: Members, takesFunctions: boolean): void {
  for (const name in routes) {
    const route = routes[name];
    if (!isEventName(name) || isPrototypeKey(name)) {
      throw new ZkError(`on: ${describe(name)} is not an event name, such as "onClick"`);
    }
    if (takesFunctions && typeof route === 'function') continue;
    const isCommand = isRecord(route) && isText(route.command) && route.command && isRecord(route.args ?? {});
    if (typeof route !== 'boolean' && !(isText(route) && route) && !isCommand) {
      throw new ZkError(
        `on.${name} must be true, false, a command's name or { command, args }, not ${describe(route)}`,
      );
    }
  }
}

export function checkEventRoutes(routes: Members): asserts routes is Record<string, EventRoute> {
  checkEvents(routes, false);
}

/** Checks the shape of one spec, but not of its children. A null member counts as absent. */
export function checkSpec(spec: unknown): asserts spec is Spec {
  if (!isRecord(spec)) throw new ZkError(`a spec must be an object, not ${describe(spec)}`);
  for (const key in spec) {
    const rule = RULES.get(key);
    if (!rule) throw new ZkError(`${describe(key)} is not a key of a spec${suggest(key, RULES.keys())}`);
    const [expected, accepts] = rule;
    const value = spec[key];
    if (value != null && !accepts(value))
      throw new ZkError(`"${key}" must be ${expected}, not ${describe(value)}`);
  }
  if (!spec.type) throw new ZkError('a spec needs a "type"');
  if (spec.on) checkEvents(spec.on as Members, true);
}
