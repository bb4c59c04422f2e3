// Feeds one desktop's pushes to a WebSocket or an event stream.
import type { Frame, ProtocolRequest } from '../protocol/messages.js';
import { type Desktops, gone, unavailable } from './Desktops.js';
import { parseRequest } from './parseRequest.js';
import { Refusal } from './Refusal.js';

const HEARTBEAT_INTERVAL = 20_000;

export interface PushSink {
  send(frame: Frame): void;
  /** Ends the channel. */
  fail(error: unknown): void;
  /** Aborts when the channel has ended. */
  signal: AbortSignal;
}

/** The desktop of a channel and how far it has come, from the query of its URL. */
export function positionOf(request: Request): ProtocolRequest {
  const query = new URL(request.url).searchParams;
  const [ack, pushed] = ['ack', 'pushed'].map((key) => Number(query.get(key)));
  if (Number.isNaN(ack! + pushed!)) throw new Refusal(400, '"ack" and "pushed" must be numbers');
  return parseRequest(
    JSON.stringify({ v: 1, desktop: query.get('desktop'), seq: 1, ack, pushed, messages: [] }),
    'seq',
  );
}

/** Sends the pushes after `position`, and then each new one. `identify` is asked again with every heartbeat. */
export async function feedPushes(
  desktops: Desktops,
  position: ProtocolRequest,
  identify: () => Promise<string | undefined>,
  sink: PushSink,
): Promise<void> {
  const { store, expiry } = desktops.settings;
  const { desktop } = position;
  let sent = position.pushed ?? 0;

  const sendNews = async (evenIfNone?: boolean): Promise<void> => {
    const record = await store.get(desktop).catch(unavailable);
    if (!record) throw gone();
    const pushes = record.pushes.filter(({ id }) => id > sent);
    sent = pushes.at(-1)?.id ?? sent;
    if (!sink.signal.aborted && (pushes.length || evenIfNone)) sink.send(pushes.length ? { pushes } : {});
  };
  const beat = async (): Promise<void> => {
    // An `ack` keeps a desktop that has been dropped from being made anew.
    await desktops.touch({ desktop, ack: 1 }, await identify());
    await sendNews(true);
  };
  const fail = (error: unknown): void => void (sink.signal.aborted || sink.fail(error));

  const unwatch = await store.watch(desktop, () => void sendNews().catch(fail)).catch(unavailable);
  if (sink.signal.aborted) return unwatch();
  const heartbeat = setInterval(() => void beat().catch(fail), Math.min(HEARTBEAT_INTERVAL, expiry / 3));
  sink.signal.addEventListener('abort', () => {
    clearInterval(heartbeat);
    unwatch();
  });
  await sendNews(true);
}
