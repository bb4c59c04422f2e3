// ZK's requests and replies. One is in flight at a time, so replies cannot come out of order.
import { describe, messageOf } from '../core/errors.js';
import type { EventOptions } from '../core/ZkEvent.js';
import type { ProtocolRequest } from '../protocol/messages.js';
import { overridable } from '../remote/failures.js';
import { RemoteError } from '../remote/RemoteError.js';
import type { SendContext } from '../remote/Transport.js';
import { readText, startFetch, statusError, waitAskedBy } from '../remote/transports/answers.js';
import { toHeaders } from '../remote/transports/headers.js';
import type { HttpOptions } from '../remote/transports/http.js';
import { withKeepalive } from '../remote/transports/keepalive.js';
import { withTimeout } from '../remote/waiting.js';
import { Desktop } from '../widget/Desktop.js';
import { type Command, mapMembers, readWire } from './readWire.js';

/** The header ZK-SID numbers the requests, from 1 to this and then from 1 again. */
const LAST_SID = 9999;
/** How often to retry after a reply that answers another request, or says that the server was busy with one. */
const RETRIES_OUT_OF_TURN = 5;
/** An hour, in milliseconds. An upload can take long, and a retry would start again from the first byte. */
const UPLOAD_TIMEOUT = 3_600_000;

/** The header ZK-Error has this code when the server no longer knows the desktop. */
const DESKTOP_GONE = 410;
/** Codes above this one say that a request came out of turn. */
const LAST_FINAL_ERROR = 5500;
const STARTS_AS_OBJECT = /^\s*\{/;

export interface ZkReply {
  commands: Command[];
  /** The server no longer knows the desktop. */
  isExpired: boolean;
}

/** A queued message is JSON, so its files travel in its options, and its data holds their indexes. */
export interface WireOptions extends EventOptions {
  files?: Blob[];
}

/**
 * Moves the files in event data to `files`. In the copy that is returned, each is a placeholder with its index there.
 */
export function takeFiles(data: unknown, files: Blob[]): unknown {
  if (data instanceof Blob) {
    files.push(data);
    return { _placeholder: true, num: files.length - 1 };
  }
  return mapMembers(data, (member) => takeFiles(member, files));
}

export class ZkWire {
  constructor(
    readonly url: string,
    readonly options: HttpOptions,
  ) {}

  /** One attempt. A repeat has the same ZK-SID, which the server answers from its copy of the reply. */
  async send(request: ProtocolRequest, context: SendContext): Promise<ZkReply> {
    const { link, leaving } = context;
    const sid = `${(request.seq! % LAST_SID) + 1}`;
    const body = this.#encode(request, context);
    const isForm = body instanceof URLSearchParams;
    const url = overridable.beforeSend(this.url, request.messages[0], Desktop.all[request.desktop]);
    const [{ status, headers }, text] = await withTimeout(
      isForm ? link.timeout : UPLOAD_TIMEOUT,
      Infinity,
      async (signal) => {
        const response = await withKeepalive(leaving && isForm, isForm ? `${body}` : '', (keepalive) =>
          this.#post(url, { body, keepalive, signal }, { 'ZK-SID': sid }),
        );
        return [response, await readText(url, response)] as const;
      },
    );

    if (status !== 200)
      throw statusError(
        url,
        status,
        text,
        waitAskedBy((name) => headers.get(name)),
      );
    const error = Number(headers.get('ZK-Error'));
    const isExpired = error === DESKTOP_GONE;
    if ((headers.get('ZK-SID') ?? sid) !== sid)
      throw replyError(url, "with another request's reply", RETRIES_OUT_OF_TURN);
    if (error && !isExpired)
      throw replyError(url, `with ZK-Error ${error}`, error > LAST_FINAL_ERROR ? RETRIES_OUT_OF_TURN : 0);
    if (!STARTS_AS_OBJECT.test(text))
      throw replyError(url, `not as a ZK server does, but ${describe(text)}`, 0);
    try {
      return { commands: (readWire(text) as { rs?: Command[] }).rs ?? [], isExpired };
    } catch (cause) {
      throw replyError(url, `what cannot be read: ${messageOf(cause)}`, RETRIES_OUT_OF_TURN);
    }
  }

  /** Lets the server free a desktop. If this is lost, the server's own timeout does it. */
  release(dtid: string): void {
    const body = new URLSearchParams({ dtid, cmd_0: 'rmDesktop', opt_0: 'i' });
    this.#post(this.url, { body, keepalive: true }, {}).catch(() => {});
  }

  async #post(url: string, init: RequestInit, own: Record<string, string>): Promise<Response> {
    const { options } = this;
    return startFetch(url, {
      ...init,
      method: 'POST',
      headers: await toHeaders(options, own),
      credentials: options.credentials,
    });
  }

  #encode({ desktop, messages }: ProtocolRequest, { options }: SendContext): URLSearchParams | FormData {
    const fields = new URLSearchParams({ dtid: desktop });
    const files: Blob[] = [];
    messages.forEach(({ name, uuid, data }, index) => {
      const { implicit, ignorable, files: own = [] }: WireOptions = options[index] ?? {};
      // The files of all messages share one numbering in the request.
      const json = JSON.stringify(data, (_, value: { _placeholder?: true; num: number } | null) => {
        const file = value?._placeholder && own[value.num];
        if (!file) return value;
        files.push(file);
        return { ...value, num: files.length - 1 };
      });
      fields.set(`cmd_${index}`, name);
      if (implicit || ignorable) fields.set(`opt_${index}`, 'i');
      if (uuid) fields.set(`uuid_${index}`, uuid);
      if (json !== '{}') fields.set(`data_${index}`, json);
    });
    if (!files.length) return fields;
    const form = new FormData();
    // The server decodes this part as a URI, so it would not read a plus as a space.
    form.set('data', `${fields}`.replaceAll('+', '%20'));
    form.set('attachments', `${files.length}`);
    files.forEach((file, index) => form.set(`files_${index}`, file));
    return form;
  }
}

function replyError(url: string, how: string, retries: number): RemoteError {
  return new RemoteError('reply', `${url} answered ${how}`, { status: 200, retries });
}
