// Reads what a ZK server writes: JavaScript, of which only the literals are taken and nothing is run.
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

/** What ZK puts around its calls. */
const WRAPPING =
  /^\s*(zk\.\w+=[^;]*;)+|zk\.afterLoad\(function\(\)\{\s*\}\);|zkmb\(\w*\);try\{\s*\}finally\{zkme\(\);\}/g;

/** Adds what a bootstrap script declares to `boot`. Whatever else it holds becomes a `script` command. */
export function readBootScript(script: string, boot: Boot): void {
  const calls = /(?<![\w.$])(zkm?x|zkdt|zkdh|zkopt)\(/g;
  let rest = '';
  let end = 0;
  for (let call; (call = calls.exec(script));) {
    rest += script.slice(end, call.index);
    const args: unknown[] = [];
    for (end = calls.lastIndex - 1; script[end] !== ')';)
      [args[args.length], end] = readLiteral(script, handlers, end + 1);
    calls.lastIndex = end += script[end + 1] === ';' ? 2 : 1;

    if (call[1] === 'zkdt') boot.desktop = [args[0] as string, args[2] as string];
    else if (call[1] === 'zkdh') boot.dataHandlers.push(args as [string, Code]);
    else if (call[1] !== 'zkopt') addMount(boot, ...(args as [WireSpec]));
  }
  rest = (rest + script.slice(end)).replace(WRAPPING, '').trim();
  if (rest) boot.commands.push(['script', [rest]]);
}

function addMount(
  boot: Boot,
  spec: WireSpec | null,
  _delay?: unknown,
  flat?: (string | null)[] | null,
): void {
  if (spec) {
    const { dt, uu } = spec[2];
    if (spec[0] === 0 && dt) boot.desktop ??= [dt as string, uu as string];
    boot.specs.push(spec);
  }
  for (let index = 0; flat && index < flat.length; index += 2)
    boot.commands.push([flat[index]!, readWire(flat[index + 1] ?? 'null') as unknown[] | null]);
}
