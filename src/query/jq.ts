/// <reference types="jquery" preserve="true" />
import { jQueryFactory } from 'jquery/factory';
import { ZkError } from '../core/errors.js';
import type { Widget } from '../widget/Widget.js';
import { Jqzk } from './Jqzk.js';
import { readEscapesInLinearTime } from './linearEscapes.js';
import { addStatics, type JqStatics } from './statics.js';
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

function createJq(): Jq {
  if (typeof window === 'undefined') return withoutBrowser as unknown as Jq;
  const created = jQueryFactory(window) as Jq;
  readEscapesInLinearTime(created);
  addWidgetSelectors(created);
  addWidgetContent(created);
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
