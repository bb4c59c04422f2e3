// Sizes in bytes of UTF-8. Stored values never change, so their sizes are remembered.
import type { Push } from '../protocol/messages.js';

/** Bytes in the largest answer that a client takes, unless it gives its own `room`. */
export const DEFAULT_ROOM = 32 * 1024 * 1024;
/** The most that an answer's own keys take, around its replies and pushes. */
export const ENVELOPE_BYTES = 170;
/** The most that the numbers of one push or missed reply take, around its content. */
export const ITEM_BYTES = 64;
/** The most that an error of the backend's own takes as a result. Each message is sure of that much room. */
export const ERROR_BYTES = 128;

/** Bytes that the content of one reply or push may have, so that it fits an answer by itself. */
export const contentRoom = (room: number): number => room - ENVELOPE_BYTES - ITEM_BYTES;

export function byteLength(text: string): number {
  return typeof Buffer === 'function' ? Buffer.byteLength(text) : new TextEncoder().encode(text).length;
}

const known = new WeakMap<object, number>();

function remembered(value: object, measure: () => number): number {
  const bytes = known.get(value) ?? measure();
  known.set(value, bytes);
  return bytes;
}

export function jsonBytes(value: object): number {
  return remembered(value, () => byteLength(JSON.stringify(value)));
}

export function bytesOfPushes(pushes: Push[]): number {
  if (!pushes.length) return 0;
  return remembered(pushes, () =>
    pushes.reduce((sum, push) => sum + jsonBytes(push.updates) + ITEM_BYTES, 0),
  );
}

/** Joins two lists of pushes, so that the whole need not be measured again. */
export function joinPushes(first: Push[], second: Push[]): Push[] {
  const joined = first.concat(second);
  known.set(joined, bytesOfPushes(first) + bytesOfPushes(second));
  return joined;
}
