// Reads what a ZK server writes, which is JavaScript and not JSON. A reply is an object literal, with bare keys, single
// quotes, dates as `jq.j2d('…')`, and functions for client listeners. A page holds a bootstrap script, whose calls
// such as `zkmx([…])` have the widgets' specs as their arguments. ZK's own client evaluates both. This file runs
// nothing: it parses the literals, and keeps any other expression as a `Code`, which only Scripts.ts may run.
import { j2d } from '../format/dates.js';
import { parseLiteral, readLiteral } from '../core/literal.js';
import type { Members } from '../core/values.js';

/** The type is a class name, 0 for a page, or 1 for an element that is in the page's HTML. */
export type WireSpec = [
  type: string | 0 | 1,
  uuid: string,
  props: Members,
  multiProps: Record<string, unknown[]>,
  children: WireSpec[],
  mold?: string,
];

export type Command = [name: string, args: unknown[] | null];

/** An expression that is no literal. */
export class Code {
  constructor(readonly source: string) {}

  /** The body, if it is a function. */
  get body(): string {
    return this.source.slice(this.source.indexOf('{') + 1, -1);
  }
}

const handlers = {
  code(source: string): unknown {
    const date = /^jq\.j2d\('([\d.-]*)'\)$/.exec(source);
    return date ? j2d(date[1]) : new Code(source);
  },
};

export function readWire(text: string): unknown {
  return parseLiteral(text, handlers);
}

/** A copy of an array or a plain object, with each member converted. Any other value stays as it is. */
export function mapMembers(value: unknown, convert: (member: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map(convert);
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, convert(member)]));
}

export const isReference = (value: unknown): value is { $u: string } => !!(value as Members | null)?.$u;

export interface Boot {
  /** The desktop's id, and the address for its requests. */
  desktop?: [id: string, updateUri: string];
  specs: WireSpec[];
  dataHandlers: [name: string, handler: Code][];
  /** To run once the widgets are mounted. */
  commands: Command[];
}

/** The boilerplate that is left of a bootstrap script once its calls are taken out. */
const WRAPPING =
  /^\s*(zk\.\w+=[^;]*;)+|zk\.afterLoad\(function\(\)\{\s*\}\);|zkmb\(\w*\);try\{\s*\}finally\{zkme\(\);\}/g;

/** Reads the arguments of a call, from the index of its `(`. `end` is the index after the `)` and any `;`. */
function readArguments(script: string, open: number): [args: unknown[], end: number] {
  const args: unknown[] = [];
  let index = open;
  while (script[index] !== ')') {
    const [value, end] = readLiteral(script, handlers, index + 1);
    args.push(value);
    index = end;
  }
  return [args, index + (script[index + 1] === ';' ? 2 : 1)];
}

/** Adds what a bootstrap script declares to `boot`. Any other code goes to `onCode`, or becomes a `script` command. */
export function readBootScript(
  script: string,
  boot: Boot,
  onCode = (code: string): unknown => boot.commands.push(['script', [code]]),
): void {
  // `zkx` and `zkmx` mount a spec, `zkdt` names the desktop, `zkdh` adds a data handler, and `zkopt` sets options.
  const calls = /(?<![\w.$])(zkm?x|zkdt|zkdh|zkopt)\(/g;
  let rest = '';
  let end = 0;
  for (let call = calls.exec(script); call; call = calls.exec(script)) {
    rest += script.slice(end, call.index);
    const [args, callEnd] = readArguments(script, calls.lastIndex - 1);
    end = callEnd;
    calls.lastIndex = end;

    const [, name] = call;
    if (name === 'zkdt') boot.desktop = [args[0] as string, args[2] as string];
    else if (name === 'zkdh') boot.dataHandlers.push(args as [string, Code]);
    else if (name !== 'zkopt') addMount(boot, ...(args as [WireSpec]));
  }
  rest = (rest + script.slice(end)).replace(WRAPPING, '').trim();
  if (rest) onCode(rest);
}

/** Takes the arguments of `zkx`. In `commands`, each name is followed by the source of its arguments. */
function addMount(
  boot: Boot,
  spec: WireSpec | null,
  _delay?: unknown,
  commands?: (string | null)[] | null,
): void {
  if (spec) {
    const [type, , { dt: desktopId, uu: updateUri }] = spec;
    if (type === 0 && desktopId) boot.desktop ??= [desktopId as string, updateUri as string];
    boot.specs.push(spec);
  }
  for (let index = 0; commands && index < commands.length; index += 2) {
    const args = readWire(commands[index + 1] ?? 'null') as unknown[] | null;
    boot.commands.push([String(commands[index]), args]);
  }
}
