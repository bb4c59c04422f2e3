// Rewrites BeanShell's dialect as standard Java, which the parser knows. No line moves.
//
//   twice(n) { return n * 2; }     class $Method { $Any twice($Any n) { return n * 2; } }
//   for (item : list)              for ($Any item : list)
//   List<String> names             List names
//   x == void                      x == $void
//   map{"key"}                     map.$property["key"]
import { checkLimit } from '../runtime/run.js';
import { own } from '../runtime/values.js';

/** The type of what is declared with none. */
export const ANY = '$Any';
/** The class that is put around a method outside any class. */
export const METHOD_HOLDER = '$Method';
export const VOID = '$void';
export const PROPERTY = '$property';
/** Is put before a name that the parser would take for a keyword. */
export const NAME_ESCAPE = 'name$$';

/** Space or a comment, a text block, a quoted literal, a word, or one character. What is left open runs to its end. */
const TOKEN =
  /(\s+|\/\/.*|\/\*[^]*?(?:\*\/|$))|"""[^]*?(?:"""|$)|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?|@?[\w$\u00a1-\ufefe]+|[^]/g;
const WORD = /^[A-Za-z_$\u00a1-\ufefe]/;
const STATEMENT_WORD =
  /^(if|else|for|while|do|switch|catch|try|finally|synchronized|return|throw|static|default)$/;
const MODIFIER = /^(public|protected|private|static|final|synchronized|abstract|@\w+)$/;
const MODULE_WORD = /^(to|with|uses|opens|exports|requires|provides|transitive|module|open)$/;
const PRIMITIVE = /^(byte|short|char|int|long|float|double)$/;

const OPERATOR_WORDS: Record<string, string> = {
  gt: '>',
  lt: '<',
  gteq: '>=',
  lteq: '<=',
  or: '||',
  and: '&&',
  bitwise_and: '&',
  bitwise_or: '|',
  left_shift: '<<',
  right_shift: '>>',
  right_unsigned_shift: '>>>',
  and_assign: '&=',
  or_assign: '|=',
  left_shift_assign: '<<=',
  right_shift_assign: '>>=',
  right_unsigned_shift_assign: '>>>=',
};

interface Token {
  readonly text: string;
  /** The space and the comments before it. */
  readonly space: string;
  output: string;
  /** For an opening bracket, the index of the closing one. */
  end?: number;
}

/** The inside of a pair of brackets. */
interface Region {
  /** The name of the class whose body this is, which is empty for an anonymous one. */
  className?: string;
  /** The index of the first token of the current statement or member. */
  start: number;
  /** The class that the next brace opens. */
  nextClass?: string;
  /** Whether the current statement has `new` or `=` so far, and so declares no method. */
  isExpression?: boolean;
  isEnumConstants?: boolean;
}

const LONGEST_TYPE_ARGUMENTS = 100;

/** How many tokens from a `<` on are type arguments, which the parser could take for comparisons. 0 if none are. */
function typeArgumentsLength(found: RegExpMatchArray[]): number {
  let depth = 0;
  let previous = '';
  for (const [index, [text, skipped]] of found.entries()) {
    if (skipped) continue;
    if (!/^([<>,.?[\]]|[A-Za-z_$][\w$]*)$/.test(text) || (text === '<' && previous === '<')) break;
    if (text === '>' && !/^[A-Z<>?\]]/.test(previous)) break;
    depth += Number(text === '<') - Number(text === '>');
    if (!depth) return /^[>=]$/.test(found[index + 1]?.[0] ?? '') ? 0 : index + 1;
    previous = text;
  }
  return 0;
}

/** `onLine` is told of each line in turn, for the place of an error. */
function tokenize(code: string, onLine: (line: number) => void): Token[] {
  const tokens: Token[] = [];
  const open: Token[] = [];
  const found = [...code.matchAll(TOKEN)];
  let space = '';
  let line = 0;
  let droppedUntil = 0;
  for (const [index, [text, skipped]] of found.entries()) {
    onLine(line);
    line += text.split('\n').length - 1;
    if (text === '<' && index >= droppedUntil && /^[A-Z]/.test(tokens.at(-1)?.text ?? ''))
      droppedUntil = index + typeArgumentsLength(found.slice(index, index + LONGEST_TYPE_ARGUMENTS));
    if (skipped || index < droppedUntil) {
      space += skipped ?? ' ';
      continue;
    }
    const token = { text, space, output: text };
    space = '';
    if ('([{'.includes(text)) checkLimit('expressionDepth', open.push(token));
    const opener = ')]}'.includes(text) && open.pop();
    if (opener) opener.end = tokens.length;
    tokens.push(token);
  }
  return tokens;
}

export function toStandardJava(code: string, onLine: (line: number) => void): string {
  const tokens = tokenize(code, onLine);
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  const wrap = (index: number, before: string, after = ''): void => {
    const token = tokens[index];
    if (token) token.output = before + token.output + after;
  };

  /** The index after a run of names, dots and commas. */
  function skipNames(from: number): number {
    let index = from;
    while (WORD.test(textAt(index)) && /^[.,]$/.test(textAt(index + 1))) index += 2;
    return WORD.test(textAt(index)) ? index + 1 : index;
  }

  /** Rewrites the method whose parameters lie between these brackets, if it is one. */
  function rewriteMethod(open: number, close: number, region: Region): void {
    const name = textAt(open - 1);
    const body = textAt(close + 1) === 'throws' ? skipNames(close + 2) : close + 1;
    const end = tokens[body]?.end;
    if (textAt(body) !== '{' || !end || !WORD.test(name) || STATEMENT_WORD.test(name)) return;
    for (let index = open + 1; index < close; index = (tokens[index]?.end ?? index) + 1) {
      if (/^[(,][,)]$/.test(textAt(index - 1) + textAt(index + 1))) wrap(index, `${ANY} `);
    }
    const hasType = open - 1 > region.start && !MODIFIER.test(textAt(open - 2));
    if (!hasType && name !== region.className) wrap(open - 1, `${ANY} `);
    if (region.className !== undefined) return;
    wrap(region.start, `class ${METHOD_HOLDER} { `);
    wrap(end, '', ' }');
  }

  function rewriteParentheses(open: number, close: number, region: Region): void {
    const [before, first, second] = [textAt(open - 1), textAt(open + 1), textAt(open + 2)];
    if ((before === 'for' && second === ':') || (before === 'catch' && second === ')'))
      wrap(open + 1, `${ANY} `);
    // The parser would read `(MAX) - 1` as a cast.
    const isName = skipNames(open + 1) === close && close > open + 1 && !PRIMITIVE.test(first);
    if (isName && /^[+-]$/.test(textAt(close + 1)) && !WORD.test(before.replace(STATEMENT_WORD, ''))) {
      wrap(open, '(');
      wrap(close, '', ')');
    }
    if (region.nextClass === '' && textAt(close + 1) !== '{') region.nextClass = undefined;
    if (!region.isExpression && !region.isEnumConstants && region.nextClass === undefined)
      rewriteMethod(open, close, region);
  }

  function openBrace(index: number, token: Token, region: Region): Region {
    const className = region.isEnumConstants ? '' : region.nextClass;
    const closer = tokens[token.end ?? -1];
    const before = textAt(index - 1);
    const isProperty = token.end === index + 2 && WORD.test(before) && !STATEMENT_WORD.test(before);
    if (closer && isProperty && className === undefined && textAt(index + 1) !== ';') {
      token.output = `.${PROPERTY}[`;
      closer.output = ']';
    }
    const isEnumConstants = !!className && isEnum;
    region.nextClass = undefined;
    return { start: index + 1, className, isEnumConstants };
  }

  const outerRegions: Region[] = [];
  let region: Region = { start: 0 };
  let isEnum = false;
  for (const [index, token] of tokens.entries()) {
    const { text } = token;
    const [before, after] = [textAt(index - 1), textAt(index + 1)];
    if (text.startsWith('@'))
      token.output = token.output.replace(text, own(OPERATOR_WORDS, text.slice(1)) ?? text);
    else if (MODULE_WORD.test(text)) token.output = token.output.slice(0, -text.length) + NAME_ESCAPE + text;
    else if (text === 'void' && (before === '=' || /^[=!]$/.test(after))) token.output = VOID;
    else if (/^(class|interface|enum|record)$/.test(text) && before !== '.' && WORD.test(after)) {
      if (text !== 'record' || textAt(index + 2) === '(') region.nextClass = after;
      isEnum = text === 'enum';
    } else if (text === 'new' || text === '=') {
      region.isExpression = true;
      if (text === 'new' && before !== ':') region.nextClass = '';
    } else if (text === ';') region = { className: region.className, start: index + 1 };
    else if ('([{'.includes(text)) {
      if (text === '(' && token.end) rewriteParentheses(index, token.end, region);
      if (text === '[' && region.nextClass === '') region.nextClass = undefined;
      outerRegions.push(region);
      region = text === '{' ? openBrace(index, token, region) : { start: index + 1, isExpression: true };
    } else if (')]}'.includes(text)) {
      region = outerRegions.pop() ?? region;
      if (text === '}') Object.assign(region, { start: index + 1, isExpression: false });
    }
  }
  // The last semicolon is optional.
  return `${tokens.map(({ space, output }) => space + output).join('')};`;
}
