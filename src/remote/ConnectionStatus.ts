import { guarded } from '../core/report.js';
import { state as settings } from '../core/state.js';
import { zWatch } from '../core/zWatch.js';
import type { Desktop } from '../widget/Desktop.js';
import { type ConnectionState, indicate } from './indicator.js';

export interface StatusOptions {
  indicator?: boolean;
  onStateChange?: (state: ConnectionState) => void;
}

interface Conditions {
  busy?: boolean;
  retrying?: boolean;
  pushesDown?: boolean;
  /** The state in which the connection has ended. */
  final?: ConnectionState;
}

/** Sums up what a connection is going through as one state, and tells of each change. */
export class ConnectionStatus {
  state: ConnectionState = 'idle';
  #conditions: Conditions = {};
  #busyTimer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly desktop: Desktop,
    readonly options: StatusOptions,
  ) {}

  /** The state becomes `busy` unless the request ends within `zk.procDelay`. */
  beginRequest(): void {
    this.#busyTimer = setTimeout(() => this.set({ busy: true }), settings.procDelay);
  }

  endRequest(final = this.#conditions.final): void {
    clearTimeout(this.#busyTimer);
    this.set({ busy: false, retrying: false, final });
  }

  set(changes: Conditions): void {
    const { busy, retrying, pushesDown, final } = Object.assign(this.#conditions, changes);
    const whileOnline = busy ? 'busy' : 'idle';
    const state = final ?? (retrying || pushesDown ? 'offline' : whileOnline);
    if (state === this.state) return;
    this.state = state;
    if (this.options.indicator !== false) indicate(this, state);
    guarded('onStateChange', () => this.options.onStateChange?.(state));
    zWatch.fire('onConnectionChange', this.desktop, { state });
  }
}
