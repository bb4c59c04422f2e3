import { ownMember } from './values.js';

/** Translations of the built-in strings, by their English text. `zk.messages` is this record. */
export const messages: Record<string, string> = {};

/** A built-in string in the page's language, with `{0}`, `{1}` and so on filled in. */
export function translate(english: string, ...args: (string | number)[]): string {
  const text = ownMember(messages, english) ?? english;
  return text.replace(/\{(\d+)\}/g, (_, index: string) => `${args[Number(index)] ?? ''}`);
}
