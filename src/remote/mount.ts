import { describe, ZkError } from '../core/errors.js';
import type { Spec } from '../protocol/spec.js';
import type { Desktop } from '../widget/Desktop.js';
import { type DesktopOptions, type Host, mountSpec } from '../widget/mount.js';
import type { Widget } from '../widget/Widget.js';
import { Connection, type ConnectionOptions } from './Connection.js';
import { followHistory } from './history.js';
import type { Transport, TransportFunction } from './Transport.js';
import { functionTransport } from './transports/function.js';
import { type HttpOptions, httpTransport } from './transports/http.js';

/** `headers` and `credentials` are for a transport that is given as a URL. */
export interface MountOptions extends DesktopOptions, ConnectionOptions, HttpOptions {
  /** With none, the widgets work alone. */
  transport?: string | URL | TransportFunction | Transport | null;
}

function toTransport(given: NonNullable<MountOptions['transport']>, options: HttpOptions): Transport {
  if (typeof given === 'string' || given instanceof URL) return httpTransport(given, options);
  if (typeof given === 'function') return functionTransport(given);
  if (typeof given.send === 'function') return given;
  throw new ZkError(`"transport" must be a URL, a function or an object with "send", not ${describe(given)}`);
}

/** Gives a new desktop its history events and, if the options have a transport, its link to the backend. */
export function connectDesktop(desktop: Desktop, options: MountOptions = {}): void {
  if (options.transport != null)
    desktop.channel = new Connection(desktop, toTransport(options.transport, options), options);
  followHistory(desktop);
}

/** Draws a spec inside `host`, on a desktop of its own, and gives the root widget. */
export function mount(host: Host, spec: Spec, options: MountOptions = {}): Widget {
  return mountSpec(host, spec, options, (desktop) => connectDesktop(desktop, options));
}
