import { messageOf } from '../../../core/errors.js';
import { ZkEvent } from '../../../core/ZkEvent.js';
import { createElement } from '../../../dom/html.js';
import type { Binder } from '../../../remote/Binder.js';
import type { Widget } from '../../../widget/Widget.js';
import { objectionTo, parseUpload, type UploadOptions } from './uploadOptions.js';
import { addUploadRow } from './uploadTray.js';

/** Fires `onUpload` here, and then runs the command of its route with the files. */
async function upload(
  widget: Widget,
  binder: Binder | undefined,
  files: File[],
  options: UploadOptions,
): Promise<void> {
  const title = files.map(({ name }) => name).join(', ');
  const objections = files.flatMap((file) => objectionTo(file, options) ?? []);
  if (objections.length) return addUploadRow(widget, title).fail(objections.join(' '));

  const route = widget.getEventRoutes().onUpload;
  // A message cannot carry files, so the event itself stays on the page.
  const event = new ZkEvent(widget, 'onUpload', { files });
  event.stop({ au: true });
  if (widget.fireX(event).stopped || route === undefined || !binder) return;

  const { command, args } =
    typeof route === 'object'
      ? route
      : {
          command: typeof route === 'string' ? route : 'onUpload',
          args: { uuid: widget.uuid, id: widget.id },
        };
  const row = addUploadRow(widget, title);
  try {
    await binder.upload(command, files, {
      args,
      signal: row.signal,
      onProgress: ({ loaded, total }) => row.progress(loaded / total),
    });
    row.remove();
  } catch (error) {
    if (!row.signal.aborted) row.fail(messageOf(error));
  }
}

/** Opens the browser's file dialog for a widget with the property `upload`. Call it from a click. */
export function chooseFiles(widget: Widget, source: string): void {
  const options = parseUpload(source);
  // The widget may be replaced while the dialog is open.
  const binder = widget.$binder();
  const input = createElement('input', {
    type: 'file',
    hidden: true,
    multiple: options.multiple,
    accept: options.accept.join(),
  });
  input.oncancel = () => input.remove();
  input.onchange = () => {
    input.remove();
    if (input.files!.length) void upload(widget, binder, [...input.files!], options);
  };
  // Safari forgets an input that is not in the document.
  document.body.appendChild(input).click();
}
