// The implicit objects that stand for a server's request, session and desktop, and the attributes of all scopes.
import type { Members } from '../../core/values.js';
import { ZkObject } from '../../core/ZkObject.js';
import type { Context } from '../context.js';
import { pageContexts } from './running.js';

/** `session` or `application`, or `desktop` until the page is mounted. Its methods are in `pageMethods.ts`. */
export class Implicit extends ZkObject {
  constructor(
    readonly kind: 'session' | 'application' | 'desktop',
    readonly id?: string,
  ) {
    super();
  }

  override toString(): string {
    return `the ${this.kind}`;
  }
}

const implicits = new WeakMap<object, Partial<Record<Implicit['kind'], Implicit>>>();

export function implicitOf(kind: Implicit['kind'], context: Context): Implicit {
  const { session } = context;
  const known = implicits.get(session) ?? {};
  implicits.set(session, known);
  const implicit =
    known[kind] ?? new Implicit(kind, kind === 'desktop' ? session.options.desktop : undefined);
  known[kind] = implicit;
  if (!pageContexts.has(implicit)) pageContexts.set(implicit, context);
  return implicit;
}

/** One of the scopes that no widget holds, such as `sessionScope`. */
export const sharedScope = (kind: string, { frame }: Context): Members =>
  frame.implicit[`${kind}Scope`] as Members;
