import { isRecord, type Members } from './values.js';
import { ZkObject } from './ZkObject.js';

export interface EventOptions {
  /** Send it even if the backend did not ask for it. */
  toServer?: boolean;
  /** Do not show that the page is busy. */
  implicit?: boolean;
  /** As `implicit`, and a failure is not shown. */
  ignorable?: boolean;
  /** Put it at the front of the queue. */
  sendAhead?: boolean;
  /** Drop every queued event of this name and target. */
  duplicateIgnore?: boolean;
  /** Drop the last queued event, if it has this name and target. */
  repeatIgnore?: boolean;
  /** Passed to the `onResponse` and `onCommandReady` watches. */
  rtags?: Members;
  /** @internal What a field held before this `onChange`. It stays in the page. */
  previousValue_?: unknown;
}

export interface StopOptions {
  /** Stop later listeners, the parents' hooks, and sending. */
  propagation?: boolean;
  /** Stop the DOM event and its default action. */
  dom?: boolean;
  /** Only keep it from the backend. */
  au?: boolean;
  /** Undo the named stops. */
  revoke?: boolean;
}

/** A widget event, `zk.Event`. The keys of an object given as data can also be read on the event. */
export class ZkEvent<Target = unknown, Data = unknown> extends ZkObject {
  currentTarget: Target;
  domTarget: HTMLElement | undefined;
  opts: EventOptions;
  stopped = false;
  domStopped = false;
  auStopped = false;

  constructor(
    public target: Target,
    public name: string,
    public data: Data = undefined as Data,
    opts?: EventOptions | null,
    public domEvent?: Event,
  ) {
    super();
    this.currentTarget = target;
    this.domTarget = (domEvent?.composedPath?.()[0] ?? domEvent?.target) as HTMLElement | undefined;
    this.opts = opts ?? {};
    if (isRecord(data)) {
      for (const key of Object.keys(data)) if (!(key in this)) (this as Members)[key] = data[key];
    }
  }

  /** Stops what `options` names; with none, propagation and the DOM event. */
  stop(options?: StopOptions): void {
    const stops = !options?.revoke;
    const all = !options || !(options.propagation || options.dom || options.au);
    if (all || options.propagation) this.stopped = stops;
    if (all || options.dom) this.domStopped = stops;
    if (options?.au) this.auStopped = stops;
  }
}
