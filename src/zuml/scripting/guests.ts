// Joins a page to an interpreter that has a memory of its own, such as one in WebAssembly. The two sides exchange JSON.
//
// Texts, numbers and booleans cross as they are. A widget or any other object of the page crosses as `{ ref }`, a
// number in a table, and the guest asks to read, write or call through it. A guest's object crosses as `{ own }`, a
// number in the guest's table, with a copy of its items, fields and methods; when the copy comes back, it is the
// original again. Before each run the guest is sent the variables that its code names, and afterwards it answers with
// those that it has changed.
import { messageOf, ZkError } from '../../core/errors.js';
import { capitalize, type Members, putMember } from '../../core/values.js';
import { asList, asText } from '../../el/coerce.js';
import { javaMethod } from '../../el/javaMethods.js';
import type { ScriptHost } from '../../el/ScriptHost.js';
import { addLanguage, type CodePlace } from '../languages.js';
import { classNames, findMethod, hasProperties } from './access.js';
import { withoutIndentation } from './places.js';

/** A value as it crosses. */
type Wire = string | number | boolean | null | Wire[] | Crossing;

interface Crossing {
  ref?: number;
  own?: number;
  /** It is a function. */
  calls?: boolean;
  items?: Wire[];
  entries?: [Wire, Wire][];
  fields?: Record<string, Wire>;
  text?: string;
}

interface Reply {
  value?: Wire;
  changed?: Record<string, Wire>;
  /** `cause` is the page's own error, where the guest has only passed that on. */
  error?: { message: string; line?: number; cause?: Wire };
}

/** Starts the guest's side, which asks the page through `ask`, and gives the function that takes the page's requests. */
export type Connect = (ask: (request: string) => string) => (request: string) => string;

/** Whether `target.name` is a method, in a language where that is written like a property. */
function isMethod(target: unknown, name: string): boolean {
  const member = (Object(target) as Members)[name];
  if (typeof member === 'function' && classNames.has(member)) return false;
  if (/^([gs]et|is)[A-Z]/.test(name)) return true;
  if (!hasProperties(target))
    return typeof member === 'function' || (member === undefined && !!javaMethod(target, name));
  const isProperty = ['get', 'is'].some((verb) => findMethod(target, verb + capitalize(name)));
  return !isProperty && !!findMethod(target, name);
}

interface Run {
  readonly guest: Guest;
  readonly host: ScriptHost;
  readonly place: CodePlace;
}

/** The guest's side of one page. */
class Guest {
  private readonly refs: unknown[] = [];
  private readonly refIds = new Map<unknown, number>();
  private readonly ownIds = new WeakMap<object, number>();
  private readonly functions = new Map<number, object>();
  /** Each word of the page's code, with the value that the guest has for it. */
  private readonly names = new Map<string, unknown>([['self', undefined]]);

  constructor(
    private readonly id: number,
    private readonly send: (request: string) => string,
    private readonly runs: Run[],
  ) {}

  private encode(value: unknown): Wire {
    if (typeof value === 'bigint') return Number(value);
    if (!value || (typeof value !== 'object' && typeof value !== 'function')) return value ?? null;
    const own = this.ownIds.get(value);
    if (own !== undefined) return { own };
    // A model or a list of children must stay the page's, so that changing it has its effect.
    if (Array.isArray(value) && !('add' in value)) return value.map((item) => this.encode(item));
    const ref = this.refIds.get(value) ?? this.refs.push(value) - 1;
    this.refIds.set(value, ref);
    return { ref };
  }

  private decode(wire: Wire | undefined, run: Run): unknown {
    if (Array.isArray(wire)) return wire.map((item) => this.decode(item, run));
    if (!wire || typeof wire !== 'object') return wire ?? null;
    const { ref, own = -1, calls, items, entries, fields = {}, text } = wire;
    if (ref !== undefined) return this.refs[ref];
    let value: object;
    if (calls) {
      // The same function must come back for `removeEventListener`.
      value =
        this.functions.get(own) ??
        ((...args: unknown[]) => this.enter(run, { call: own, args: this.encode(args) }));
      this.functions.set(own, value);
    } else if (items) value = this.decode(items, run) as unknown[];
    else if (entries) value = new Map(this.decode(entries, run) as [unknown, unknown][]);
    else value = { toString: () => text };
    for (const [name, field] of Object.entries(fields)) putMember(value, name, this.decode(field, run));
    this.ownIds.set(value, own);
    return value;
  }

  /** The variables whose values the guest does not have yet. */
  private changedNames(host: ScriptHost): Record<string, Wire> {
    const changed = Object.create(null) as Record<string, Wire>;
    for (const [name, known] of this.names) {
      let value = host.get(name);
      if (value === undefined) value = classNames.has(known as object) ? known : host.getClass?.(name);
      if (Object.is(value, known)) continue;
      this.names.set(name, value);
      changed[name] = this.encode(value);
    }
    return changed;
  }

  /** Runs code, or calls one of the guest's functions. */
  enter(run: Run, request: Members): unknown {
    const { host, place } = run;
    for (const word of asText(request.code).match(/[\p{L}_][\p{L}\d_]*/gu) ?? [])
      if (!this.names.has(word)) this.names.set(word, undefined);
    this.runs.push(run);
    let reply: Reply;
    try {
      reply = JSON.parse(
        this.send(JSON.stringify({ ...request, page: this.id, names: this.changedNames(host) })),
      ) as Reply;
    } finally {
      this.runs.pop();
    }
    for (const [name, wire] of Object.entries(reply.changed ?? {})) {
      const value = this.decode(wire, run);
      this.names.set(name, value);
      host.set(name, value);
    }
    if (!reply.error) return this.decode(reply.value, run);
    const { message, line = 1, cause } = reply.error;
    throw place.errorAt(place.line + line - 1, this.decode(cause, run) ?? new ZkError(message));
  }

  /** Does what the guest asks of one of the page's objects. */
  answer(run: Run, [operation, wire, name, ...wires]: [string, Wire, string, ...Wire[]]): Members {
    const { host } = run;
    const target = this.decode(wire, run);
    const args = this.decode(wires, run) as unknown[];
    const operations: Record<string, () => unknown> = {
      isMethod: () => isMethod(target, name),
      read: () => host.read(target, name),
      write: () => host.write(target, name, args[0]),
      call: () => host.call(target, name, args),
      apply: (): unknown => Reflect.apply(target as () => unknown, undefined, args),
      items: () => [...asList(target)],
      text: () => asText(target),
    };
    try {
      const value = this.encode(operations[operation]?.());
      // The call may have run another handler, which has its own `self` and `event`.
      return { value, names: /^(call|apply)$/.test(operation) ? this.changedNames(host) : {} };
    } catch (error) {
      return { error: messageOf(error), cause: this.encode(error) };
    }
  }
}

/** Adds a language whose interpreter is a guest, and gives the function that removes it. */
export function addGuestLanguage(
  name: string,
  connect: Connect,
  clean: (code: string) => string,
): () => void {
  const guests = new WeakMap<object, Guest>();
  const runs: Run[] = [];
  const send = connect((request) => {
    const run = runs.at(-1);
    const reply = run?.guest.answer(run, JSON.parse(request) as [string, Wire, string]);
    return JSON.stringify(reply ?? { error: 'no script of the page is running' });
  });
  const gone = new FinalizationRegistry((id: number) => send(JSON.stringify({ forget: id })));
  let lastId = 0;
  return addLanguage(name, {
    reachesGlobals: true,
    recognizes: () => false,
    compile(source, place) {
      const code = clean(withoutIndentation(source));
      return (host) => {
        const page = Object(host.get('page')) as object;
        let guest = guests.get(page);
        if (!guest) {
          guest = new Guest(++lastId, send, runs);
          guests.set(page, guest);
          gone.register(page, lastId);
        }
        guest.enter({ guest, host, place }, { code });
      };
    },
  });
}
