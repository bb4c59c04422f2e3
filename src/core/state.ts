/** Page-wide state that several layers share. The `zk` namespace shows each member under its name. */
export const state = {
  /** Where the pointer last was, in document coordinates. */
  currentPointer: [0, 0] as [number, number],
  /** Where the last press was, in document coordinates. */
  clickPointer: [0, 0] as [number, number],
  /** True while a native alert or confirm box has the focus, so that inputs can ignore the blur. */
  alerting: false,
  /** Milliseconds that a request may take before the page shows that it is busy. */
  procDelay: 900,
  /** Milliseconds that the pointer rests before a tooltip opens. */
  tipDelay: 800,
};
