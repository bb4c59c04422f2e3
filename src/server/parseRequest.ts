import { messageOf } from '../core/errors.js';
import { isRecord, type Members } from '../core/values.js';
import { expectThat, type Message } from '../protocol/messages.js';
import { idOf } from '../protocol/state.js';
import { pastLimit, Refusal } from './Refusal.js';
import { DEFAULT_ROOM } from './sizes.js';
import type { Position } from './visits.js';

/** A request that has been checked, with its defaults. The keys of recovery are set only if it has a `mount`. */
export interface ParsedRequest extends Position {
  seq?: number;
  upload?: number;
  messages: Message[];
  unanswered?: Message[];
  hello: boolean;
  closing: boolean;
  resumed: boolean;
  listens: boolean;
  receipt: boolean;
}

const KINDS: unknown[] = ['event', 'command', 'globalCommand'];
const ANY_KIND = KINDS.join(' or ');
const MOST_LEVELS = 1000;
const MOST_CONTAINERS = 2_000_000;
const MOST_SAVES = 100_000;
const MOST_STEPS = 100;

/** Refuses JSON that would take far more memory than its text, or more stack than there is, before it is parsed. */
function checkStructure(json: string): void {
  if (json.length <= MOST_LEVELS) return;
  let levels = 0;
  let containers = 0;
  let isInText = false;
  for (let index = 0; index < json.length; index++) {
    const character = json[index];
    if (character === '"') isInText = !isInText;
    else if (character === '\\') index++;
    else if (isInText) continue;
    else if (character === ']' || character === '}') levels--;
    else if (character === '[' || character === '{') {
      levels++;
      containers++;
      if (levels > MOST_LEVELS) throw new Error(`past the limit of ${MOST_LEVELS} levels`);
      if (containers > MOST_CONTAINERS)
        throw new Refusal(413, `past the limit of ${MOST_CONTAINERS} objects and arrays`);
    }
  }
}

function countAt(request: Members, key: string, least: number, fallback?: number): number {
  const value = request[key] ?? fallback;
  const isCount = typeof value === 'number' && Number.isSafeInteger(value) && value >= least;
  expectThat(isCount, `"${key}"`, `a count from ${least}`, request[key]);
  return value;
}

function idAt(request: Members, key: string): string {
  const value = request[key];
  const isId = typeof value === 'string' && value.length > 0 && value.length <= 200;
  expectThat(isId, `"${key}"`, 'text of 1 to 200 characters', value);
  return value;
}

function flagAt(request: Members, key: string): boolean {
  if (request.mount == null) return false;
  const value = request[key] ?? false;
  expectThat(typeof value === 'boolean', `"${key}"`, 'true or false', value);
  return value;
}

const isStep = (step: unknown): boolean =>
  typeof step === 'string' || typeof step === 'number' || idOf(step) !== undefined;

function checkSaves(saves: unknown, place: string): void {
  expectThat(Array.isArray(saves), place, 'an array of changes', saves);
  if (saves.length > MOST_SAVES) throw new Refusal(413, `past the limit of ${MOST_SAVES} saves`);
  for (const save of saves as unknown[]) {
    const path = isRecord(save) ? save.path : undefined;
    expectThat(Array.isArray(path) && path.every(isStep), place, 'an array of changes', saves);
    if (path.length > MOST_STEPS)
      throw new Error(`${place} has a path past the limit of ${MOST_STEPS} steps`);
  }
}

function checkMessage(message: unknown, place: string): void {
  expectThat(isRecord(message), place, 'an object', message);
  const { kind, name, data, saves } = message;
  expectThat(KINDS.includes(kind), `${place}.kind`, ANY_KIND, kind);
  expectThat(name && typeof name === 'string', `${place}.name`, 'text', name);
  expectThat(kind === 'event' || isRecord(data ?? {}), `${place}.data`, 'an object', data);
  for (const key of ['uuid', 'id', 'viewModel'])
    expectThat(typeof (message[key] ?? '') === 'string', `${place}.${key}`, 'text', message[key]);
  if (saves !== undefined) checkSaves(saves, `${place}.saves`);
}

function messagesAt(request: Members, key: string, most: number): Message[] {
  const messages = request[key];
  expectThat(Array.isArray(messages), `"${key}"`, 'an array', messages);
  if (messages.length > most) throw new Refusal(413, pastLimit('maxMessages', most));
  messages.forEach((message: unknown, index) => checkMessage(message, `${key}[${index}]`));
  return messages as Message[];
}

function positionIn(request: Members, defaultAck: number): Position {
  const recovers = request.mount != null;
  return {
    desktop: idAt(request, 'desktop'),
    ack: countAt(request, 'ack', 0, defaultAck),
    pushed: countAt(request, 'pushed', 0, 0),
    room: recovers ? countAt(request, 'room', 1, DEFAULT_ROOM) : DEFAULT_ROOM,
    mount: recovers ? idAt(request, 'mount') : undefined,
    epoch: recovers && request.epoch != null ? idAt(request, 'epoch') : undefined,
  };
}

function malformed(cause: unknown): Refusal {
  return cause instanceof Refusal ? cause : new Refusal(400, `Malformed request: ${messageOf(cause)}`);
}

/** Reads a request, or refuses it with 400 or 413. `counter` is the key that numbers it. */
export function parseRequest(json: string, counter: 'seq' | 'upload', maxMessages: number): ParsedRequest {
  try {
    checkStructure(json);
    const request: unknown = JSON.parse(json);
    expectThat(isRecord(request), 'a request', 'an object', request);
    expectThat(request.v === 1, '"v"', '1', request.v);
    idAt(request, 'desktop');
    const receipt = counter === 'seq' && flagAt(request, 'receipt');
    const number = receipt ? undefined : countAt(request, counter, 1);
    const other = counter === 'seq' ? 'upload' : 'seq';
    expectThat(request[other] === undefined, `"${other}"`, 'absent', request[other]);
    const seq = counter === 'seq' ? number : undefined;
    const { desktop, ack, pushed, room, mount, epoch } = positionIn(request, (seq ?? 1) - 1);
    return {
      desktop,
      ack,
      pushed,
      room,
      mount,
      epoch,
      seq,
      upload: counter === 'upload' ? number : undefined,
      messages: messagesAt(request, 'messages', maxMessages),
      unanswered: request.unanswered == null ? undefined : messagesAt(request, 'unanswered', maxMessages),
      hello: flagAt(request, 'hello'),
      closing: flagAt(request, 'closing'),
      resumed: flagAt(request, 'resumed'),
      listens: flagAt(request, 'listens'),
      receipt,
    };
  } catch (cause) {
    throw malformed(cause);
  }
}

/** The desktop of a channel and how far it has come, from the query of its URL. */
export function parsePosition(url: string): Position {
  const query = new URL(url).searchParams;
  const ack = Number(query.get('ack'));
  const pushed = Number(query.get('pushed'));
  if (Number.isNaN(ack + pushed)) throw new Refusal(400, '"ack" and "pushed" must be numbers');
  const room = query.has('room') ? Number(query.get('room')) : undefined;
  const [desktop, mount, epoch] = ['desktop', 'mount', 'epoch'].map((key) => query.get(key));
  try {
    return positionIn({ desktop, ack, pushed, room, mount, epoch }, 0);
  } catch (cause) {
    throw malformed(cause);
  }
}
