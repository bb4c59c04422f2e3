import { describe } from '../../../core/errors.js';
import { translate } from '../../../core/messages.js';
import { warnOnce } from '../../../core/report.js';
import { toBoolean, toNumber, toText } from '../../../core/values.js';
import { prop } from '../../../widget/props.js';

export interface UploadOptions {
  multiple: boolean;
  /** The largest size of one file, in kB. Negative for no limit. */
  maxsize: number;
  /** Media types, such as `image/*`, and extensions, such as `.csv`. */
  accept: string[];
}

/** Reads ZK's `true,maxsize=5120,multiple=true,accept=image/*|.pdf`. */
export function parseUpload(source: string): UploadOptions {
  const options: UploadOptions = { multiple: false, maxsize: -1, accept: [] };
  let listName = '';
  for (const piece of source.toLowerCase().split(/,|(?=\|)/)) {
    const [name = '', value = ''] = piece
      .replace('|', '')
      .split('=')
      .map((part) => part.trim());
    // The further items of a list come as pieces with no name.
    const isFurther = piece.startsWith('|') && !piece.includes('=');
    if (!isFurther) listName = name;
    if (name === 'multiple') options.multiple = toBoolean(value || true);
    else if (name === 'maxsize') options.maxsize = toNumber(value);
    else if (/^(true|native|)$/.test(name)) continue;
    else if (listName === 'accept' || /^\.|\//.test(name)) options.accept.push(value || name);
    else warnOnce(`upload does not support the option ${describe(listName)}`);
  }
  return options;
}

/** The property `upload`. It keeps the text of the options, and is empty when uploading is off. */
export const uploadProp = prop.undrawn(
  prop.of('', (given) => {
    const source = toText(given)
      .trim()
      .replace(/^false\b.*/i, '');
    parseUpload(source);
    return source;
  }),
);

/** The message for a file that the options do not allow. A file dialog lets the user ignore `accept`. */
export function objectionTo(
  { name, type, size }: Pick<File, 'name' | 'type' | 'size'>,
  { maxsize, accept }: UploadOptions,
): string | undefined {
  const allows = (kind: string): boolean => {
    if (kind.startsWith('.')) return name.toLowerCase().endsWith(kind);
    if (kind.endsWith('*')) return type.startsWith(kind.slice(0, kind.indexOf('*')));
    return kind === type;
  };
  if (accept.length && !accept.some(allows))
    return translate('{0} is not of an accepted type ({1}).', name, accept.join(', '));
  return maxsize >= 0 && size > maxsize * 1024
    ? translate('{0} is larger than {1} kB.', name, `${maxsize}`)
    : undefined;
}
