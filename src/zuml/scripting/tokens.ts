// Splits JavaScript into tokens, which is also close enough to tell Java from it. Joined, the tokens are the code again.

const WORD = String.raw`[\p{ID_Start}_$#][\p{ID_Continue}$]*`;
/** Space, a comment, a string, a number, a word, or an operator. What is not closed runs to the end of its line. */
const TOKEN = new RegExp(
  String.raw`\s+|//.*|/\*[^]*?(?:\*/|$)|"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?|\.?\d\w*(?:\.\w*)?|${WORD}|\.{3}|\?\.(?!\d)|[=-]>|[=!]==|\+\+|--|[^]`,
  'uy',
);
const REGULAR_EXPRESSION = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]?|[^/\\[\n])*\/?\w*/y;
/** A template literal's text, up to its end or to its next `${`. */
const TEMPLATE_PART = /[`}](?:\\[^]|\$(?!\{)|[^`\\$])*(?:`|\$\{)?/y;

const IS_WORD = new RegExp(`^${WORD}$`, 'u');
/** The words after which a value starts. */
const KEYWORD =
  /^(await|case|catch|const|delete|do|else|extends|for|function|if|in|instanceof|let|new|of|return|switch|throw|typeof|var|void|while|with|yield)$/;

export const isSpace = (token: string): boolean => /^(\s|\/[/*])/.test(token);

export interface Token {
  readonly text: string;
  /** A word that is no keyword. */
  readonly isName: boolean;
  /** A value ends with it, so that a `/` after it divides, and a `(` calls. */
  readonly endsValue: boolean;
  /** The space and comments before it. */
  readonly before: string;
}

/** The tokens of the code. The last one has no text. */
export function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  /** For each open bracket, the token before it; for a template's `${`, a backtick. */
  const open: (string | undefined)[] = [];
  let before = '';
  let position = 0;
  const read = (pattern: RegExp): string => {
    pattern.lastIndex = position;
    return pattern.exec(code)?.[0] ?? code.slice(position);
  };
  while (position < code.length) {
    const last = tokens.at(-1);
    let text = read(TOKEN);
    const isMember = /^\??\.$/.test(last?.text ?? '');
    const isName = IS_WORD.test(text) && (isMember || !KEYWORD.test(text));
    let endsValue = isName || /^(["'\]]|\.?\d|\+\+|--)/.test(text);
    const opener = /^[)\]}]/.test(text) ? open.pop() : undefined;
    if (text === '`' || opener === '`') {
      text = read(TEMPLATE_PART);
      endsValue = !text.endsWith('${');
      if (!endsValue) open.push('`');
    } else if (text === '/' && !last?.endsValue) {
      text = read(REGULAR_EXPRESSION);
      endsValue = true;
    } else if (text === ')') {
      endsValue = !/^(if|for|while|with)$/.test(opener ?? '');
    } else if (/^[([{]/.test(text)) {
      open.push(last?.isName ? '' : last?.text);
    }
    position += text.length;
    if (isSpace(text)) {
      before += text;
    } else {
      tokens.push({ text, isName, endsValue, before });
      before = '';
    }
  }
  return [...tokens, { text: '', isName: false, endsValue: false, before }];
}
