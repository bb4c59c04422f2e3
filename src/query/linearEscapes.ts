// Keeps jQuery's selector tokenizer from taking exponential time on hexadecimal escapes.
//
// Its patterns can read `\aaaaaa` in six ways: as an escape of one to six digits, with the rest as letters. When an
// attribute test does not match, they try every combination, so a dozen escapes would freeze the page. CSS allows
// only the longest reading. Holding jQuery to that one changes no result.

/** The parts of `jQuery.expr` that its tokenizer reads. */
interface Tokenizer {
  match: Record<'ATTR' | 'PSEUDO', RegExp>;
  preFilter: { PSEUDO(match: (string | undefined)[]): (string | undefined)[] | null };
}

const DIGIT = '[\\da-fA-F]';
const SPACE = '[\\x20\\t\\r\\n\\f]';
/** What follows the backslash in jQuery's patterns. */
const ANY_READING = `${DIGIT}{1,6}${SPACE}?`;
const LONGEST_READING = `(?:${DIGIT}{6}|${DIGIT}{1,5}(?!${DIGIT}))(?:${SPACE}|(?!${SPACE}))`;
/** An escaped backslash is matched too, so that it does not start another escape. */
const ESCAPE = /\\\\|\\[\da-f]{1,6}[ \t\r\n\f]?/gi;

export function readEscapesInLinearTime(jq: JQueryStatic): void {
  const { match, preFilter } = jq.expr as unknown as Tokenizer;
  for (const type of ['ATTR', 'PSEUDO'] as const)
    match[type] = new RegExp(match[type].source.replaceAll(ANY_READING, LONGEST_READING));

  // To find where an argument with nested parentheses ends, jQuery uses a private copy of its pattern.
  // That copy is shown underscores in place of the escapes, and the real text is cut at the same place.
  const findArgument = preFilter.PSEUDO.bind(preFilter);
  preFilter.PSEUDO = (groups) => {
    const { 2: argument, 3: quoted } = groups;
    if (!argument || quoted) return findArgument(groups);
    groups[2] = argument.replace(ESCAPE, (escape) => '_'.repeat(escape.length));
    const token = findArgument(groups);
    if (token) token[2] = argument.slice(0, token[2]?.length);
    return token;
  };
}
