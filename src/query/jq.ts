/// <reference types="jquery" preserve="true" />
// package.json maps this to `jquery/factory`. Under that name, a bundler's alias for `jquery` would redirect it too.
import { jQueryFactory } from '#jquery-factory';
import { ZkError } from '../core/errors.js';
import type { Widget } from '../widget/Widget.js';
import { addEventMembers } from './events.js';
import { Jqzk } from './Jqzk.js';
import { addLegacy } from './legacy.js';
import { readEscapesInLinearTime } from './linearEscapes.js';
import { followRemovals } from './removals.js';
import { addStatics, type JqStatics } from './statics.js';
import { passTriggersToWidgets } from './triggers.js';
import { addWidgetContent, type WidgetContent } from './widgetContent.js';
import { addWidgetSelectors } from './widgetSelectors.js';

/** A jQuery object made by `jq`. */
export type JqSelection<E = HTMLElement> = JQuery<E> & WidgetContent<E> & { readonly zk: Jqzk };

/** What `jq` takes beyond jQuery's own arguments. */
export interface JqCalls {
  <E extends Element = HTMLElement>(
    selector: string | Widget | E | readonly (Widget | E)[] | JQuery<E> | null | undefined,
    context?: object,
  ): JqSelection<E>;
}

export type Jq = JqCalls & JqStatics & JQueryStatic;

function withoutBrowser(): never {
  throw new ZkError('jq needs a browser: there was no window when jqzk was imported');
}

/** jQuery registers itself with any AMD loader as `jquery`, a name that belongs to the page's own copy. */
function createUnnamedJQuery(): JQueryStatic {
  const { define } = globalThis as { define?: { amd?: unknown } };
  const amd = define?.amd;
  if (!amd) return jQueryFactory(window);
  Reflect.set(define, 'amd', undefined);
  const created = jQueryFactory(window);
  Reflect.set(define, 'amd', amd);
  return created;
}

function createJq(): Jq {
  if (typeof window === 'undefined') return withoutBrowser as unknown as Jq;
  const created = createUnnamedJQuery() as Jq;
  readEscapesInLinearTime(created);
  addWidgetSelectors(created);
  addWidgetContent(created);
  followRemovals(created);
  passTriggersToWidgets(created);
  addEventMembers(created);
  addLegacy(created);
  addStatics(created);
  Object.defineProperty(created.fn, 'zk', {
    get(this: JQuery) {
      return new Jqzk(this);
    },
  });
  return created;
}

/** A private, complete jQuery that also finds widgets by `$id` and `@tag`. */
export const jq: Jq = /* @__PURE__ */ createJq();
