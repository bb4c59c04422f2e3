// A label's value may hold `${…}`, which may name other labels. Expressions see dotted keys as nested objects, so
// `labels.app.title` reads the key `app.title`. Those objects are proxies, which evaluate a label only when it is read.
import { at, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { type Members, ownMember } from '../core/values.js';
import { asList } from '../el/coerce.js';
import { type CompiledText, compileText, joinText } from '../el/compile.js';
import type { Scope } from '../el/scope.js';
import { system } from '../el/system.js';
import { formatMessage } from './formatMessage.js';

/** Keys that share a prefix. `key` is set where the prefix is a key itself. */
interface Group {
  key?: string;
  members: Map<string, Group>;
}

/** Gives the variables that a label may use besides other labels. */
type Lookup = (name: string) => unknown;

/** The labels of one locale. */
export class LabelSet {
  private readonly values: Map<string, string>;
  private readonly compiled = new Map<string, CompiledText>();
  private root?: Group;
  /** The keys being evaluated, outermost first, to detect a loop. */
  private readonly evaluating: string[] = [];
  /** The results so far within the outermost evaluation, so that a label that is used many times is evaluated once. */
  private readonly finished = new Map<string, string>();

  constructor(
    values: Record<string, string> = {},
    readonly locale?: string,
  ) {
    this.values = new Map(Object.entries(values));
  }

  /** With `args`, the label is a MessageFormat pattern. `variables` are for its `${…}`. */
  get(key: string, args?: unknown, variables: Members = {}): string | undefined {
    return this.format_(key, args, (name) => ownMember(variables, name));
  }

  /** @internal */
  format_(key: string, args: unknown, lookup: Lookup): string | undefined {
    const text = this.evaluate(key, lookup);
    if (text === undefined || args == null) return text;
    return at(`label "${key}"`, () => formatMessage(text, asList(args), this.locale));
  }

  /** @internal The `labels` of expressions: an object for each group, whose `$` is the group's own label. */
  segmented_(lookup: Lookup): Members {
    this.root ??= this.buildGroups();
    return this.view(this.root, lookup, '');
  }

  private buildGroups(): Group {
    const root: Group = { members: new Map() };
    for (const key of this.values.keys()) {
      let group = root;
      for (const segment of key.split('.')) {
        const member: Group = group.members.get(segment) ?? { members: new Map() };
        group.members.set(segment, member);
        group = member;
      }
      group.key = key;
    }
    return root;
  }

  /** A label is evaluated only when it is read, so one that is faulty harms no other. */
  private view(group: Group, lookup: Lookup, prefix: string): Members {
    const keyOf = (name: string): string | undefined => {
      if (name === '$') return group.key;
      return this.values.has(prefix + name) ? prefix + name : undefined;
    };
    const has = (_: unknown, name: string | symbol): boolean =>
      typeof name === 'string' && (group.members.has(name) || keyOf(name) !== undefined);
    const get = (_: unknown, name: string | symbol): unknown => {
      if (typeof name !== 'string' || !has(_, name)) return undefined;
      const member = group.members.get(name);
      if (member?.members.size) return this.view(member, lookup, `${prefix}${name}.`);
      const key = keyOf(name);
      return key === undefined ? undefined : this.evaluate(key, lookup);
    };
    return new Proxy<Members>(
      {},
      {
        has,
        get,
        set: () => false,
        ownKeys: () => [...new Set([...(group.key ? ['$'] : []), ...group.members.keys()])],
        getOwnPropertyDescriptor: (_, name) =>
          has(_, name) ? { get: () => get(_, name), enumerable: true, configurable: true } : undefined,
      },
    );
  }

  private evaluate(key: string, lookup: Lookup): string | undefined {
    const { evaluating, finished, compiled } = this;
    const value = finished.get(key) ?? this.values.get(key);
    if (finished.has(key) || !value?.includes('${')) return value;
    if (evaluating.includes(key)) {
      const loop = [...evaluating.slice(evaluating.indexOf(key)), key];
      throw new ZkError(`labels refer to each other in a loop: ${loop.join(' > ')}`);
    }

    const labels = this.segmented_(lookup);
    const scope: Scope = {
      environment: {
        ...system,
        locale: this.locale,
        getLabel: (other, args) => this.format_(other, args, lookup),
      },
      get: (name) => labels[name] ?? (name === 'labels' ? labels : lookup(name)),
      set() {
        throw new ZkError('a label cannot assign to a variable');
      },
    };
    evaluating.push(key);
    try {
      return at(`label "${key}"`, () => {
        checkLimit('expressionDepth', evaluating.length);
        const parts = compiled.get(key) ?? compileText(value);
        compiled.set(key, parts);
        // Labels that each repeat the next one can grow exponentially.
        let size = 0;
        const text = joinText(parts, scope, (part) => {
          size += part.length;
          checkLimit('fileBytes', size);
          return part;
        });
        finished.set(key, text);
        return text;
      });
    } finally {
      evaluating.pop();
      if (!evaluating.length) finished.clear();
    }
  }
}
