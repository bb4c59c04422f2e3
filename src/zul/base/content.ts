// Properties such as an image's `content`, which take the data itself where another property takes its URL.
import { describe, ZkError } from '../../core/errors.js';

/** A file or other data, or a URL. */
export type Content = Blob | ArrayBuffer | Uint8Array | string;

const urlsByOwner = new WeakMap<object, Map<string, string>>();
// A detached widget may be attached again, so its URLs last as long as it does.
const abandoned = new FinalizationRegistry<Map<string, string>>((urls) => {
  for (const url of urls.values()) URL.revokeObjectURL(url);
});

/** A URL for the content of one property of `owner`. It works until that property gets other content. */
export function urlOfContent(owner: object, property: string, content: Content | null | undefined): string {
  const isUrl = content == null || typeof content === 'string';
  if (!isUrl && !(content instanceof Blob || content instanceof ArrayBuffer || ArrayBuffer.isView(content)))
    throw new ZkError(`property "${property}": expected a Blob, bytes or a URL, not ${describe(content)}`);
  let urls = urlsByOwner.get(owner);
  const old = urls?.get(property);
  if (old) URL.revokeObjectURL(old);
  if (isUrl) return content ?? '';
  if (!urls) {
    urls = new Map();
    urlsByOwner.set(owner, urls);
    abandoned.register(owner, urls);
  }
  const url = URL.createObjectURL(content instanceof Blob ? content : new Blob([content as BlobPart]));
  urls.set(property, url);
  return url;
}
