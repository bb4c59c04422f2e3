// Puts widgets and variables in the fields of an object, and makes its methods listen to events: by annotations, as
// `SelectorComposer` does, or by their names, as `GenericForwardComposer` does.
import type { ScriptHost } from '../../el/ScriptHost.js';
import { textsIn } from '../runtime/annotations.js';
import { refuse, simpleName } from '../runtime/errors.js';
import { runOn } from '../runtime/exposeMembers.js';
import { arrayOf, listOf, type Type } from '../runtime/lists.js';
import { invoke } from '../runtime/members.js';
import type { Method } from '../runtime/methods.js';
import type { Instance } from '../runtime/ScriptClass.js';
import { costOf } from '../runtime/types.js';
import { fromHost } from '../runtime/values.js';

const hostOf = ({ type }: Instance): ScriptHost => type.outer.host;
const methodsOf = ({ type }: Instance): Method[] => [...type.methods.values()].flat();

function select(host: ScriptHost, root: unknown, selector: string): unknown[] {
  const find = host.findClass('Selectors')?.statics.find as (root: unknown, selector: string) => unknown[];
  return find(root, selector);
}

/** The first widget that matches, or all of them if the type is a collection. */
export function findWidgets(host: ScriptHost, root: unknown, selector: string, type?: Type): unknown {
  const found = select(host, root, selector);
  if (type?.dimensions) return arrayOf(type.name, found);
  const name = simpleName(type?.name ?? '');
  if (name.endsWith('Set')) return new Set(found);
  return /^((Array|Linked)?List|Collection)$/.test(name) ? listOf(found) : (found[0] ?? null);
}

/** The widget with this ID in the ID space of `root`, or in one around it. */
const fellowOf = (host: ScriptHost, root: unknown, id: string): unknown =>
  host.call(root, 'getFellowIfAny', [id, true]) ?? null;

/** Fills each empty field for which `find` has a value of its type. */
function fillFields(instance: Instance, find: (field: ReturnType<Instance['declaredFields']>[0]) => unknown) {
  for (const declared of instance.declaredFields()) {
    const field = instance.field(declared.name);
    if (field?.value !== null) continue;
    const value = find(declared) ?? null;
    if (costOf(value, field.type, instance.type.outer) < Infinity) field.value = value;
  }
}

export function wireComponents(instance: Instance, root: unknown): void {
  const host = hostOf(instance);
  fillFields(instance, (field) => {
    const texts = textsIn(field, 'Wire');
    if (!texts) return null;
    return texts[0] ? findWidgets(host, root, texts[0], field.type) : fellowOf(host, root, field.name);
  });
}

export function wireVariables(instance: Instance, variable: (name: string) => unknown): void {
  fillFields(instance, (field) => {
    const texts = textsIn(field, 'WireVariable');
    // `_page` and `_sess` are ZK's names for the implicit objects.
    return texts && variable((texts[0] ?? field.name).replace(/^_sess$/, 'session').replace(/^_/, ''));
  });
}

export function wireByName(instance: Instance, root: unknown): void {
  const host = hostOf(instance);
  fillFields(instance, ({ name }) => {
    const value = fellowOf(host, root, name) ?? host.get(name);
    return typeof value === 'function' ? null : fromHost(value);
  });
}

/** A method that asks for a special kind of event gets the one that was forwarded. */
function deliver(instance: Instance, { name, parameters: [parameter] }: Method, event: unknown): void {
  let given = event as { origin?: unknown };
  const wantsOrigin = parameter?.type && !/^(Object|(Forward)?Event)$/.test(simpleName(parameter.type.name));
  while (wantsOrigin && given.origin) given = given.origin;
  runOn(instance, () => invoke(instance.object, name, parameter ? [given] : []));
}

function createEvent(host: ScriptHost, name: string, target: unknown): object {
  return host.findClass('org.zkoss.zk.ui.event.Event')?.create?.(name, target, host.get('arg')) as object;
}

/** `onCreate` is never fired, so its listeners are gathered in `onCreate`, for the caller to run. */
function listen(
  host: ScriptHost,
  widget: unknown,
  name: string,
  run: (event: unknown) => void,
  onCreate: Tasks,
) {
  if (name === 'onCreate') onCreate.push(() => run(createEvent(host, name, widget)));
  else host.call(widget, 'addEventListener', [name, run]);
}

export type Tasks = (() => void)[];

/** Follows each `@Listen("onClick, onOK = #save; onChange = textbox")`. */
export function wireEventListeners(instance: Instance, root: unknown, onCreate: Tasks = []): void {
  const host = hostOf(instance);
  for (const method of methodsOf(instance)) {
    for (const entry of textsIn(method, 'Listen')?.[0]?.split(';') ?? []) {
      if (!entry.trim()) continue;
      const [, names = '', selector] = /^([^=]+)=(.+)$/s.exec(entry) ?? [];
      if (!selector) refuse(`@Listen needs "event = selector", not "${entry}"`);
      for (const widget of select(host, root, selector))
        for (const name of names.match(/\bon[A-Z][\w$]*/g) ?? [])
          listen(host, widget, name, (event) => deliver(instance, method, event), onCreate);
    }
  }
}

/** Makes each method such as `onOK` listen to `root`. */
export function listenByName(instance: Instance, root: unknown, onCreate: Tasks): void {
  for (const method of methodsOf(instance))
    if (/^on[A-Z]/.test(method.name))
      listen(hostOf(instance), root, method.name, (event) => deliver(instance, method, event), onCreate);
}

/** For each method such as `onClick$save` or `onClick$save$dialog`, forwards that widget's event to `root`. */
export function addForwards(instance: Instance, root: unknown, onCreate: Tasks = []): void {
  const host = hostOf(instance);
  for (const method of methodsOf(instance)) {
    const [name = '', ...ids] = method.name.split('$');
    if (!/^on[A-Z]/.test(name) || !ids.length) continue;
    const source = ids.reduceRight((owner, id) => owner && fellowOf(host, owner, id), root);
    const forward = (origin: unknown): void =>
      deliver(instance, method, Object.assign(createEvent(host, method.name, root), { origin, data: null }));
    if (source) listen(host, source, name, forward, onCreate);
  }
}
