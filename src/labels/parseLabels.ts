import { at, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { warnOnce } from '../core/report.js';
import { isPrototypeKey } from '../core/values.js';
import { type Content, decode } from '../files/decode.js';

export interface LabelFileOptions {
  /** The encoding of bytes that have no byte-order mark. @default 'utf-8' */
  charset?: string;
  /** `java` reads Java's properties files, with their escapes and continued lines. @default 'zk' */
  dialect?: 'zk' | 'java';
  /** The file's name, for messages. */
  file?: string;
}

/** Reads one dialect, and calls `add` for each label. `place` turns a line's index into `file:line`, for messages. */
type Reader = (
  lines: string[],
  add: (key: string, value: string, index: number) => void,
  place: (index: number) => string,
) => void;

/** A `!` comment, a `\uXXXX` escape or a continued line. */
const JAVA_SYNTAX = /^!|\\u[\da-f]{4}|\\$/i;

/** ZK's dialect: `key=value` lines, `prefix. {` … `}` around a group, and `key={` … `}` around a value of several lines. */
const readZk: Reader = (lines, add, place) => {
  const groups: { prefix: string; index: number }[] = [];
  let hasWarned = false;
  for (let index = 0; index < lines.length; index++) {
    const start = index;
    const line = lines[index]?.trim();
    if (!line || line[0] === '#') continue;
    const prefix = groups.at(-1)?.prefix ?? '';
    const equals = line.indexOf('=');
    if (line === '}' && groups.length) {
      groups.pop();
      continue;
    }
    if (equals < 0 && line.endsWith('{')) {
      groups.push({ prefix: prefix + line.slice(0, -1).trim(), index });
      at(place(index), () => checkLimit('expressionDepth', groups.length));
      continue;
    }
    if (!hasWarned && (equals < 1 || JAVA_SYNTAX.test(line))) {
      hasWarned = true;
      const warning =
        equals < 1 ? 'this line is not key=value, and is ignored' : '"!" and "\\" are plain text here';
      warnOnce(`${place(index)}: ${warning}; for a Java properties file, set the option dialect: 'java'`);
    }
    if (equals < 1) continue;
    let value = line.slice(equals + 1).trim();
    if (value === '{') {
      while (index < lines.length && lines[index]?.trim() !== '}') index++;
      if (index === lines.length) throw new ZkError(`${place(start)}: this value has no closing "}" line`);
      value = lines.slice(start + 1, index).join('\n');
    }
    add(prefix + line.slice(0, equals).trim(), value, start);
  }
  const unclosed = groups.at(-1);
  if (unclosed) throw new ZkError(`${place(unclosed.index)}: this group has no closing "}" line`);
};

const JAVA_ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Whether the line ends in a backslash that is not itself escaped. */
function isContinued(line: string): boolean {
  let count = 0;
  while (line[line.length - count - 1] === '\\') count++;
  return count % 2 > 0;
}

const readJava: Reader = (lines, add, place) => {
  const unindent = (line = ''): string => line.replace(/^[ \t\f]+/, '');
  for (let index = 0; index < lines.length; index++) {
    const start = index;
    let part = unindent(lines[index]);
    if (/^([#!]|$)/.test(part)) continue;
    let line = '';
    while (isContinued(part)) {
      line += part.slice(0, -1);
      index++;
      part = unindent(lines[index]);
    }
    line += part;

    const unescape = (text: string): string =>
      text.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, code: string | undefined, char: string) => {
        if (char === 'u')
          throw new ZkError(`${place(start)}: \\u must be followed by four hexadecimal digits`);
        return code ? String.fromCharCode(parseInt(code, 16)) : (JAVA_ESCAPES[char] ?? char);
      });
    // The key ends at the first `=`, `:` or space that is not escaped.
    let end = 0;
    while (end < line.length && !'=: \t\f'.includes(line.charAt(end))) end += line[end] === '\\' ? 2 : 1;
    const afterSeparator = unindent(line.slice(end)).replace(/^[=:]/, '');
    add(unescape(line.slice(0, end)), unescape(unindent(afterSeparator)), start);
  }
};

/** The labels of one file, by their whole keys. `${…}` in a value is left as it is written. */
export function parseLabels(content: Content, options: LabelFileOptions = {}): Record<string, string> {
  const { file = 'labels', charset, dialect = 'zk' } = options;
  if (dialect !== 'zk' && dialect !== 'java')
    throw new ZkError('the option "dialect" must be "zk" or "java"');
  const text = at(file, () => decode(content, () => charset, 'name its encoding in the option "charset"'));
  const place = (index: number): string => `${file}:${index + 1}`;
  const found: Record<string, string> = {};
  const add = (key: string, value: string, index: number): void => {
    if (isPrototypeKey(key) || key.split('.').includes('__proto__'))
      throw new ZkError(`${place(index)}: the key "${key}" is refused`);
    found[key] = value;
  };
  const read = dialect === 'java' ? readJava : readZk;
  read(text.split('\n'), add, place);
  return found;
}
