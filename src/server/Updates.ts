import type { Members } from '../core/values.js';
import type { Update, UpdateOps } from '../protocol/messages.js';
import type { Spec } from '../protocol/spec.js';

/** Collects the updates of a reply or a push. A `target` is a uuid or a widget selector. */
export class Updates {
  /** @internal */
  readonly list_: Update[] = [];

  /** Adds any op, built in or the application's own. The keys are copied now. */
  update<Op extends string>(op: Op, keys: Op extends keyof UpdateOps ? UpdateOps[Op] : Members): this {
    this.list_.push(JSON.parse(JSON.stringify({ op, ...keys })) as Update);
    return this;
  }

  set(target: string, props: object): this;
  set(target: string, props: Members): this {
    return this.update('set', { target, props });
  }

  append(target: string, ...widgets: Spec[]): this {
    return this.update('append', { target, widgets });
  }

  insertBefore(target: string, ...widgets: Spec[]): this {
    return this.update('insertBefore', { target, widgets });
  }

  insertAfter(target: string, ...widgets: Spec[]): this {
    return this.update('insertAfter', { target, widgets });
  }

  replace(target: string, widget: Spec): this {
    return this.update('replace', { target, widget });
  }

  remove(target: string): this {
    return this.update('remove', { target });
  }

  notify(target: string, name: string, data?: unknown): this {
    return this.update('notify', { target, name, data });
  }

  focus(target: string): this {
    return this.update('focus', { target });
  }
}
