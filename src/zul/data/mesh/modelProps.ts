// The properties that give a mesh a model, and their checks.
import { describe, ZkError } from '../../../core/errors.js';
import { isRecord, isSameJson, type Members, toText } from '../../../core/values.js';
import { prop } from '../../../widget/props.js';
import type { ItemKey, RangeLoader } from '../model/ListModel.js';
import type { ItemRenderer, RowTemplate } from './RowMaker.js';

/** Rows that a command of the backend gives in ranges. Another `version` loads them again in place. */
export interface RemoteModel {
  command: string;
  args?: Members;
  version?: unknown;
}

export type Model = unknown[] | RemoteModel | RangeLoader;

export const isRemoteModel = (value: unknown): value is RemoteModel =>
  isRecord(value) && typeof value.command === 'string' && isRecord(value.args ?? {});

function toRenderer(value: unknown): ItemRenderer {
  if (typeof value === 'function') return value as ItemRenderer;
  throw new ZkError(`expected a function, not ${describe(value)}; in a spec, use "template"`);
}

function toTemplate(value: unknown): RowTemplate {
  const isPart = (part: unknown): boolean => typeof part === 'string' || (isRecord(part) && !!part.type);
  if ([value].flat().every(isPart)) return value as RowTemplate;
  throw new ZkError(`expected a spec, a text, or an array of those, not ${describe(value)}`);
}

export const modelProps = {
  template: prop.optional(toTemplate),
  itemRenderer: prop.optional(toRenderer),
  itemKey: prop.of<ItemKey>('id', (value) =>
    typeof value === 'function' ? (value as ItemKey) : toText(value),
  ),
  virtual: true,
};

/** A ZK server sends a mere `true`, and its rows as children, so that is no model. */
export function toModel(value: unknown): Model | undefined {
  if (value == null || typeof value === 'boolean') return undefined;
  if (Array.isArray(value) || typeof value === 'function' || isRemoteModel(value)) return value as Model;
  throw new ZkError(
    `property "model": expected an array, { command, args } or a function, not ${describe(value)}`,
  );
}

/** Whether one model is a later state of the other, so that the user's place in it still means something. */
export function isSameQuery(a: Model, b: Model): boolean {
  const queryOf = (model: Model): unknown =>
    isRemoteModel(model) ? [model.command, model.args] : Array.isArray(model) || model;
  return isSameJson(queryOf(a), queryOf(b));
}
