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

/** Takes a file's lines, and gives each label, or each doubt, with the index of its line. */
type Reader = (
  lines: string[],
  add: (key: string, value: string, index: number) => void,
  place: (index: number) => string,
) => void;

const readZk: Reader = (lines, add, place) => {
  const groups: { prefix: string; index: number }[] = [];
  let hasWarned = false;
  for (let index = 0; index < lines.length; index++) {
    const start = index;
    const line = lines[index]!.trim();
    if (!line || line[0] === '#') continue;
    const prefix = groups.at(-1)?.prefix ?? '';
    const equals = line.indexOf('=');
    if (line === '}' && groups.pop()) continue;
    if (equals < 0 && line.endsWith('{')) {
      const depth = groups.push({ prefix: prefix + line.slice(0, -1).trim(), index });
      at(place(index), () => checkLimit('expressionDepth', depth));
      continue;
    }
    if (!hasWarned && (equals < 1 || /^!|\\u[\da-f]{4}|\\$/i.test(line))) {
      hasWarned = true;
      const doubt =
        equals < 1 ? 'this line is not key=value, and is ignored' : '"!" and "\\" are plain text here';
      warnOnce(`${place(index)}: ${doubt}; for a Java properties file, set the option dialect: 'java'`);
    }
    if (equals < 1) continue;
    let value = line.slice(equals + 1).trim();
    if (value === '{') {
      while (++index < lines.length && lines[index]!.trim() !== '}');
      if (index === lines.length) throw new ZkError(`${place(start)}: this value has no closing "}" line`);
      value = lines.slice(start + 1, index).join('\n');
    }
    add(prefix + line.slice(0, equals).trim(), value, start);
  }
  if (groups[0]) throw new ZkError(`${place(groups.at(-1)!.index)}: this group has no closing "}" line`);
};

const JAVA_ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' };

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
    for (; isContinued(part); part = unindent(lines[++index])) line += part.slice(0, -1);
    line += part;

    const unescape = (text: string): string =>
      text.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, code?: string, char = '') => {
        if (char === 'u')
          throw new ZkError(`${place(start)}: \\u must be followed by four hexadecimal digits`);
        return code
          ? String.fromCharCode(parseInt(code, 16))
          : (JAVA_ESCAPES[char as string] ?? (char as string));
      });
    let end = 0;
    while (end < line.length && !'=: \t\f'.includes(line[end]!)) end += line[end] === '\\' ? 2 : 1;
    add(
      unescape(line.slice(0, end)),
      unescape(unindent(unindent(line.slice(end)).replace(/^[=:]/, ''))),
      start,
    );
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
  (dialect === 'java' ? readJava : readZk)(text.split('\n'), add, place);
  return found;
}
