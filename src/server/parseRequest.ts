import { messageOf } from '../core/errors.js';
import { isRecord } from '../core/values.js';
import { expectThat, type ProtocolRequest } from '../protocol/messages.js';
import { idOf } from '../protocol/state.js';
import { Refusal } from './Refusal.js';

const KINDS: unknown[] = ['event', 'command', 'globalCommand'];

const isCount = (value: unknown, least: number): boolean =>
  Number.isSafeInteger(value) && Number(value) >= least;

const isStep = (step: unknown): boolean => /string|number/.test(typeof step) || idOf(step) !== undefined;
const isSave = (save: unknown): boolean =>
  isRecord(save) && Array.isArray(save.path) && save.path.every(isStep);

function checkMessages(messages: unknown, key: string): void {
  expectThat(Array.isArray(messages), `"${key}"`, 'an array', messages);
  messages.forEach((message: unknown, index) => {
    const place = `${key}[${index}]`;
    expectThat(isRecord(message), place, 'an object', message);
    const { kind, name, data } = message;
    expectThat(KINDS.includes(kind), `${place}.kind`, KINDS.join(' or '), kind);
    expectThat(name && typeof name === 'string', `${place}.name`, 'text', name);
    expectThat(kind === 'event' || isRecord(data ?? {}), `${place}.data`, 'an object', data);
    for (const name of ['uuid', 'id', 'viewModel'])
      expectThat(typeof (message[name] ?? '') === 'string', `${place}.${name}`, 'text', message[name]);
    const { saves = [] } = message;
    expectThat(Array.isArray(saves) && saves.every(isSave), `${place}.saves`, 'an array of changes', saves);
  });
}

/** Reads a request, or refuses it with 400. `counter` is the key that numbers it. */
export function parseRequest(json: string, counter: 'seq' | 'upload'): ProtocolRequest {
  try {
    const request: unknown = JSON.parse(json);
    expectThat(isRecord(request), 'a request', 'an object', request);
    const { v, desktop } = request;
    expectThat(v === 1, '"v"', '1', v);
    const isId = typeof desktop === 'string' && desktop.length > 0 && desktop.length <= 200;
    expectThat(isId, '"desktop"', 'text of 1 to 200 characters', desktop);
    const other = counter === 'seq' ? 'upload' : 'seq';
    expectThat(isCount(request[counter], 1), `"${counter}"`, 'a count from 1', request[counter]);
    expectThat(request[other] === undefined, `"${other}"`, 'absent', request[other]);
    for (const key of ['ack', 'pushed'])
      expectThat(isCount(request[key] ?? 0, 0), `"${key}"`, 'a count from 0', request[key]);
    checkMessages(request.messages, 'messages');
    checkMessages(request.unanswered ?? [], 'unanswered');
    return request as unknown as ProtocolRequest;
  } catch (cause) {
    throw new Refusal(400, `Malformed request: ${messageOf(cause)}`);
  }
}
