import { ZkError } from './errors.js';

/** Input past one of these is refused at once. Assign to a member to change it. */
export const limits = {
  /** Widgets in one tree. */
  widgets: 500_000,
  /** Levels in one tree. */
  treeDepth: 400,
  /** Bytes in one request or reply. */
  messageBytes: 32 * 1024 * 1024,
  /** Messages that wait to be sent, for each desktop. */
  queuedMessages: 10_000,
  /** Bytes in one markup or label file. */
  fileBytes: 10 * 1024 * 1024,
  /** Levels in an expression or a selector. */
  expressionDepth: 200,
  /** Levels in a JavaScript literal. A widget takes two for each level of its tree. */
  literalDepth: 1000,
  /** Includes inside includes. */
  includeDepth: 32,
  /** Steps in one run of a Java script or handler. */
  javaSteps: 10_000_000,
  /** Java calls inside calls. */
  javaCallDepth: 300,
  /** Items in one Java array or collection, or characters in one string. */
  javaSize: 5_000_000,
};

export function checkLimit(name: keyof typeof limits, amount: number): void {
  if (amount > limits[name]) throw new ZkError(`past the limit "${name}" of ${limits[name]}`);
}
