// ZK's `Media` is a Blob here, and usually a File.
import { describe, ZkError } from '../../core/errors.js';
import { ZkEvent } from '../../core/ZkEvent.js';
import { createElement } from '../../dom/html.js';
import { asList, asText } from '../../el/coerce.js';
import type { Methods } from '../../el/javaMethods.js';
import { cmd0 } from '../../remote/pageCommands.js';
import type { Widget } from '../../widget/Widget.js';
import { isCallback } from './access.js';
import { asHandler } from './events.js';
import { contextOf, pending } from './running.js';

/** The bytes of the files that have been read. A script cannot wait for them. */
const contents = new WeakMap<Blob, Uint8Array>();

export async function readAhead(files: unknown): Promise<void> {
  for (const file of asList(files))
    if (file instanceof Blob) contents.set(file, new Uint8Array(await file.arrayBuffer()));
}

/** Whether a page's text asks for the bytes of a file, so that these must be read before its handler runs. */
export const readsMedia = (text: string): boolean => /(get)?(string|byte)Data\b/i.test(text);

function bytesOf(media: Blob): Uint8Array {
  const bytes = contents.get(media);
  if (!bytes) throw new ZkError('the content of this file has not been read; use its arrayBuffer()');
  return bytes;
}

/** `data` is text, bytes or a Blob. */
export function createMedia(name: unknown, type: unknown, data: unknown): File {
  const options = { type: asText(type) };
  if (data instanceof Blob) return new File([data], asText(name), { type: options.type || data.type });
  const bytes =
    typeof data === 'string' ? new TextEncoder().encode(data) : Uint8Array.from(asList(data), Number);
  const media = new File([bytes], asText(name), options);
  contents.set(media, bytes);
  return media;
}

export const MEDIA_METHODS: Methods<Blob & { name?: string }> = {
  getName: (media) => media.name,
  getContentType: (media) => media.type,
  getFormat: (media) => /\.(\w+)$/.exec(media.name ?? '')?.[1]?.toLowerCase() ?? media.type.split('/')[1],
  isBinary: (media) => !media.type.startsWith('text/'),
  inMemory: () => true,
  getStringData: (media) => new TextDecoder().decode(bytesOf(media)),
  getByteData: (media) => [...new Int8Array(bytesOf(media))],
};

/** The types that a browser shows without running anything in them. */
const INERT_TYPE = /^(image\/(?!svg)[\w.-]+|(audio|video)\/[\w.-]+|application\/pdf|text\/plain)(;|$)/;

const shown = new WeakMap<Widget, Blob>();
export const mediaOf = (widget: Widget): Blob | undefined => shown.get(widget);

/** Shows a file in an image, a frame or a player. Its URL lasts until it is replaced, or the page goes. */
export function showMedia(widget: Widget, media: unknown, property = 'src'): void {
  if (media != null && !(media instanceof Blob)) throw new ZkError(`expected a file, not ${describe(media)}`);
  if (!media) {
    shown.delete(widget);
    widget.set(property, '');
    return;
  }
  // A page or an SVG in a frame would run its scripts with this page's rights. It is shown as text.
  const isSafe = widget.tag_ !== 'iframe' || INERT_TYPE.test(media.type);
  const blob = isSafe ? media : media.slice(0, media.size, 'text/plain;charset=utf-8');
  const url = URL.createObjectURL(blob);
  const old = shown.has(widget) && asText(widget.get(property));
  if (old) URL.revokeObjectURL(old);
  shown.set(widget, media);
  widget.set(property, url);
  contextOf(widget).session.page.untilUnbind_(() => URL.revokeObjectURL(url));
}

/** How long a download may take to start, in ms. */
const DOWNLOAD_DELAY = 60_000;

export const FILEDOWNLOAD = {
  /** Takes `(media, name?)`, `(content, type, name)` or `(url, type)`. */
  save(...args: unknown[]): void {
    const [content, type, name] = args;
    if (typeof content === 'string' && args.length < 3) {
      const { files, url } = contextOf().frame;
      return cmd0.download(files.resolve(content, url).href);
    }
    const isMedia = content instanceof File && args.length < 3;
    const media = isMedia ? createMedia(type ?? content.name, '', content) : createMedia(name, type, content);
    const url = URL.createObjectURL(media);
    cmd0.download(url, media.name);
    setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_DELAY);
  },
};

export const FILEUPLOAD = {
  /** Opens the file dialog. A number among the arguments is the most files to take, and a listener gets `onUpload`. */
  get(...args: unknown[]): Promise<unknown> {
    const { session, parent } = contextOf();
    const limit = args.find((arg) => typeof arg === 'number');
    const listener = args.find((arg) => isCallback(arg, 'onEvent'));
    const handler = listener ? asHandler(listener) : (event: ZkEvent<Widget>) => session.page.fireX(event);
    const input = createElement('input', { type: 'file', hidden: true, multiple: (limit ?? 1) !== 1 });
    const answered = new Promise((resolve) => {
      input.onchange = resolve;
      input.oncancel = resolve;
    });
    // Safari forgets an input that is not in the document.
    document.body.append(input);
    session.page.untilUnbind_(() => input.remove());
    input.click();
    const chosen = answered.then(async () => {
      input.remove();
      const files = [...(input.files ?? [])].slice(0, limit && limit > 0 ? limit : undefined);
      if (!files.length) return null;
      await readAhead(files);
      handler(new ZkEvent(parent, 'onUpload', { files }));
      return limit === undefined ? files[0] : files;
    });
    return pending(chosen, 'Fileupload.get()');
  },
};
