import { at, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import type { Message } from '../protocol/messages.js';
import { Widget } from '../widget/Widget.js';
import { ENVELOPE_BYTES } from './queue/Outbox.js';

const encoder = new TextEncoder();

function toWire(_key: string, value: unknown): unknown {
  if (value instanceof Blob) throw new ZkError('a file travels only with binder.upload');
  return value instanceof Widget ? value.uuid : value;
}

/** A copy of a message as it is now, with uuids for widgets and ISO text for dates. */
export function snapshot(message: Message): { message: Message; json: string; bytes: number } {
  return at(`Cannot send ${message.name}`, () => {
    const json = JSON.stringify(message, toWire);
    const bytes = encoder.encode(json).length;
    checkLimit('messageBytes', bytes + ENVELOPE_BYTES);
    return { message: JSON.parse(json) as Message, json, bytes };
  });
}
