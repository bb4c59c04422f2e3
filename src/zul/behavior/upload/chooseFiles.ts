// The `upload` property of a widget: opens the file dialog, checks the chosen files, and sends them with a progress
// row.
import { messageOf } from '../../../core/errors.js';
import { report } from '../../../core/report.js';
import { ZkEvent } from '../../../core/ZkEvent.js';
import { createElement } from '../../../dom/html.js';
import type { EventRoute } from '../../../protocol/spec.js';
import type { Binder, Upload } from '../../../remote/Binder.js';
import type { RemoteError } from '../../../remote/RemoteError.js';
import type { WidgetEvent } from '../../../widget/listeners.js';
import type { Widget } from '../../../widget/Widget.js';
import { objectionTo, parseUpload, type UploadOptions } from './uploadOptions.js';
import { addUploadRow } from './uploadTray.js';

type Sender = (upload: Upload) => Promise<unknown>;

/** A `@command` of a view model on the backend sets `send_`, to send the files itself. */
type UploadEvent = WidgetEvent & { send_?: Sender };

/** Sends the files with the route's command. The route `true` or `false` names none, so the command is `onUpload`. */
function senderFor(widget: Widget, binder: Binder, route: EventRoute): Sender {
  const name = typeof route === 'string' ? route : 'onUpload';
  const { command, args } =
    typeof route === 'object' ? route : { command: name, args: { uuid: widget.uuid, id: widget.id } };
  return ({ files, ...options }) => binder.upload(command, files, { args, ...options });
}

/** Fires `onUpload` in the page, and then runs the command of its route with the files. */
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
  const event: UploadEvent = new ZkEvent(widget, 'onUpload', { files });
  event.stop({ au: true });
  if (widget.fireX(event).stopped) return;
  const send = event.send_ ?? (binder && route !== undefined && senderFor(widget, binder, route));
  if (!send) return;

  const row = addUploadRow(widget, title);
  try {
    await send({
      files,
      signal: row.signal,
      onProgress: ({ loaded, total }) => row.progress(loaded / total),
    });
    row.remove();
  } catch (error) {
    if (row.signal.aborted) return;
    // A `RemoteError` has a sentence for the user, and its own message is for the log.
    const { userMessage } = Object(error) as Partial<RemoteError>;
    if (userMessage && userMessage !== messageOf(error)) report(error);
    row.fail(userMessage ?? messageOf(error));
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
    const files = [...(input.files ?? [])];
    if (files.length) void upload(widget, binder, files, options);
  };
  // Safari forgets an input that is not in the document.
  document.body.append(input);
  input.click();
}
