// The languages of zscript and handlers besides JavaScript, and the rule that picks one for code that names none.
//
// The rule reads the text of a file, and not which languages are loaded, so that loading Java never changes what a
// working page does. It decides for the file as a whole: `7 / 2` means the same in each of its handlers.
import type { ScriptHost } from '../el/ScriptHost.js';
import type { CodePlace } from './scripting/places.js';
import { tokenize } from './scripting/tokens.js';

export type { CodePlace };

export interface Language {
  /** Throws for code that it cannot run. The function that it gives runs the code, and may be called many times. */
  compile(code: string, place: CodePlace, kind: 'zscript' | 'handler'): (host: ScriptHost) => unknown;
  /** Whether the code has this language's syntax. It may have another's too. */
  recognizes(code: string): boolean;
  /** Its code can reach the globals, and so inline code needs the option `scripts`. */
  readonly reachesGlobals?: boolean;
}

const languages = new Map<string, Language>();

/** Adds a language, and gives the function that removes it again. Its name is in any letter case. */
export function addLanguage(name: string, language: Language): () => void {
  const key = name.toLowerCase();
  languages.set(key, language);
  return () => {
    if (languages.get(key) === language) languages.delete(key);
  };
}

export const findLanguage = (name: string): Language | undefined => languages.get(name.toLowerCase());

export const isJavaScript = (language: string): boolean => /^(javascript|js)$/i.test(language);

/** The tokens with one space around each, and with no text inside literals, for the patterns below. */
function outlineOf(code: string): string {
  const outlines = tokenize(code).map(({ text, before }) => {
    const isCharacter = /^'(.|\\.+)'$/.test(text);
    const outline = isCharacter ? '"' : text.replace(/^(["'`]|\/(?=.)|\}(?=.))[^]*/, '$1$1');
    // A line break ends a statement of JavaScript, so `A` and `b` on two lines declare nothing.
    return before.includes('\n') && /^[\w$]/.test(text) ? `\n ${outline}` : outline;
  });
  return ` ${outlines.join(' ')} `;
}

const TYPE = String.raw`(?:boolean|byte|char|short|int|long|float|double|[A-Z]\w*)(?: <[\w ,.?<>[\]]{0,200}>)?(?: \[ \])*`;
/** A name, but for the words that are operators in JavaScript or in an expression. */
const NAME = String.raw`(?!(?:in|of|instanceof|extends|and|or|eq|ne|[lg][te]|div|mod) )[\p{L}_$][\p{L}\d_$]*`;

const JAVA_SYNTAX = new RegExp(
  [
    `${TYPE} ${NAME} [=;,:()[]`,
    String.raw`void ${NAME} \([^()]*\) (?:\{|throws)`,
    String.raw`import (?:static )?\w+ \.`,
    // A cast.
    String.raw`[(=,+] \( (?:\w+ \. )*${TYPE} \) (?:${NAME}|")`,
    // An array, a generic class, or an anonymous class.
    String.raw`new (?:\w+ \. )*\w+ (?:\[[^[\]]*\] (?!\()|< [A-Z>]|\( \) \{)`,
    String.raw`\d[\d.]*[LlFfDd] `,
    // The value of a datebox is a Date only in Java.
    String.raw`\. (?:value|getValue \( \)) \. (?:getTime|before|after) \(`,
    String.raw`org \. zkoss \. (?:util \. (?:Locales|TimeZones)|lang \. Threads) `,
    // A constant of ZK's classes that have the name of one of the browser's.
    String.raw`(?:Window \. (?:MODAL|EMBEDDED|OVERLAPPED|POPUP|HIGHLIGHTED)|MouseEvent \. [A-Z]+_(?:KEY|CLICK)) `,
  ]
    .map((pattern) => ` ${pattern}`)
    .join('|'),
  'u',
);

/** The classes that only Java has, where they are used. */
const JAVA_CLASS = new RegExp(
  [
    String.raw`(?<= new )(?:(?:Array|Linked)List|(?:Linked)?Hash(?:Map|Set|table)|Tree(?:Map|Set)|Vector|StringBu\w+)(?= \()`,
    String.raw`(?<= new )(?:(?:SimpleDate|Decimal|Message)Format|Big(?:Decimal|Integer)|Random|Integer|Long|Double|GregorianCalendar)(?= \()`,
    String.raw`(?<=(?<!\.) )(?:Integer|Long|Double|Float|Character|Arrays|Collections|Local(?:Date|Time)\w*)(?= \. )`,
    String.raw`(?<=(?<!\.) )(?:Calendar|Locale|System|Thread)(?= \. (?:[A-Z]+ |get(?:Instance|Default)|out |err |current|sleep))`,
    String.raw`(?<=(?<!\.) )javax?(?= \. \w+ \. )`,
    String.raw`(?<= )String \. (?:valueOf|format|join)(?= )`,
  ].join('|'),
  'g',
);

const JAVASCRIPT_SYNTAX = / (?:function(?: \*)?(?: \w+)? \(|(?:let|const) [\w[{]|(?:=>|[=!]==|''|``|\/\/) )/;

/** Whether the code has something of JavaScript's or of an expression's that Java lacks. */
export const looksLikeJavaScript = (code: string): boolean => JAVASCRIPT_SYNTAX.test(outlineOf(code));

const JAVA_METHOD =
  / \. (?:equals(?:IgnoreCase)? \(|(?:length|size|(?:int|long|double)Value|iterator) \( \))/;

/** Whether the code calls a method that Java's strings, numbers or lists have, and JavaScript's lack. */
export const callsJavaMethod = (code: string): boolean => JAVA_METHOD.test(outlineOf(code));

/** Whether the code can only be Java. A class does not count if the page has given its name to something else. */
export function looksLikeJava(code: string, isDefined: (name: string) => boolean): boolean {
  const outline = outlineOf(code);
  if (JAVASCRIPT_SYNTAX.test(outline)) return false;
  return JAVA_SYNTAX.test(outline) || !!outline.match(JAVA_CLASS)?.some((name) => !isDefined(name));
}
