import { toText } from '../../core/values.js';
import { prop } from '../../widget/props.js';

/** A list of texts, given as an array or as one text with commas. */
export const listProp = prop.of<readonly string[] | string>('', (given) =>
  Array.isArray(given) ? given.map(toText) : toText(given),
);

/** The members of a `listProp`. */
export function membersOf(list: readonly string[] | string): readonly string[] {
  if (typeof list !== 'string') return list;
  return list.trim() ? list.split(',').map((member) => member.trim()) : [];
}
