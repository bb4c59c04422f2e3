// The properties that give a mesh a model, and their checks.
import { describe, ZkError } from '../../../core/errors.js';
import { isRecord, isSameJson, type Members, toText } from '../../../core/values.js';
import { prop } from '../../../widget/props.js';
import type { ItemKey, RangeLoader } from '../model/ListModel.js';
import type { ItemRenderer, RowTemplate } from './RowMaker.js';

/** Rows that a backend command returns in ranges. A change of `version` reloads them, keeping the scroll position. */
export interface RemoteModel {
  command: string;
  args?: Members;
  version?: unknown;
}

export type Model<Item = unknown> = Item[] | RemoteModel | RangeLoader<Item>;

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
  /** How to show an item of the model: the spec of a row, or its cells, with `{field}` placeholders. */
  template: prop.optional(toTemplate),
  /** A function that makes the row, or the cells, for an item of the model. It wins over `template`. */
  itemRenderer: prop.optional(toRenderer),
  /** The field that identifies an item of the model, or a function that gives an item's key. Keys must be unique. */
  itemKey: prop.of<ItemKey>('id', (value) =>
    typeof value === 'function' ? (value as ItemKey) : toText(value),
  ),
  /** Draws only those rows of the model that are in or near the view. If false, all are drawn. */
  virtual: true,
};

/** Checks a value for `model`. A boolean counts as no model: a ZK server sends `true`, and its rows as children. */
export function toModel(value: unknown): Model | undefined {
  if (value == null || typeof value === 'boolean') return undefined;
  if (Array.isArray(value) || typeof value === 'function' || isRemoteModel(value)) return value as Model;
  throw new ZkError(
    `property "model": expected an array, { command, args } or a function, not ${describe(value)}`,
  );
}

/**
 * Whether one model is a later state of the other, so that the scroll position can be kept. That holds for any two
 * arrays, for the same function, and for the same command with equal arguments.
 */
export function isSameQuery(a: Model, b: Model): boolean {
  const queryOf = (model: Model): unknown =>
    isRemoteModel(model) ? [model.command, model.args] : Array.isArray(model) || model;
  return isSameJson(queryOf(a), queryOf(b));
}
