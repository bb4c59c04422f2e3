// Browsers let 64 KiB of requests outlive a page. That is for the whole page, and a request past it fails at once.
const ALLOWANCE = 60_000;

let bytesInFlight = 0;

/** The bytes that may still be sent with `keepalive`. */
export const keepaliveRoom = (): number => ALLOWANCE - bytesInFlight;

/** Runs `send`, and tells it whether its body may go with `keepalive`. The room is taken until it has ended. */
export async function withKeepalive<T>(
  isWanted: boolean,
  body: string | undefined,
  send: (keepalive: boolean) => Promise<T>,
): Promise<T> {
  const bytes = isWanted ? new Blob([body ?? '']).size : Infinity;
  if (bytes > keepaliveRoom()) return send(false);
  bytesInFlight += bytes;
  try {
    return await send(true);
  } finally {
    bytesInFlight -= bytes;
  }
}
