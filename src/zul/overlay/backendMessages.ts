// Lets a backend show message boxes and notifications.
import { describe, ZkError } from '../../core/errors.js';
import { isRecord, type Members } from '../../core/values.js';
import { expectThat, type Update } from '../../protocol/messages.js';
import { cmd0, commandingDesktop } from '../../remote/pageCommands.js';
import { addUpdateOp } from '../../remote/updates.js';
import type { WidgetReference } from '../../widget/findWidget.js';
import { showNotification } from './notification.js';
import { hooks } from '../../widget/hooks.js';
import { showMessagebox } from './messagebox.js';

function messageIn({ message }: Update): string {
  expectThat(typeof message === 'string', '"message"', 'text', message);
  return message;
}

addUpdateOp('notification', (update, { desktop, find }) => {
  const reference = update.target == null ? undefined : find(update.target)[0];
  showNotification(messageIn(update), { ...update, reference, desktop });
});

addUpdateOp('messagebox', (update, { desktop, find }) => {
  const { command, args, target } = update;
  const root = target == null ? (desktop.firstChild?.firstChild ?? desktop) : find(target)[0];
  const binder = root.$binder();
  expectThat(typeof (command ?? '') === 'string', '"command"', 'text', command);
  expectThat(isRecord(args ?? {}), '"args"', 'an object', args);
  if (command && !binder) throw new ZkError(`there is no Binder to post ${describe(command)}`);
  void showMessagebox(messageIn(update), { ...update, desktop }).then((button) => {
    if (command && desktop.channel)
      binder!.command(command as string, { ...(args as Members), button: button ?? null });
  });
});

hooks.showMessagebox = showMessagebox;

// These take the arguments that a ZK server sends.
Object.assign(cmd0, {
  alert(message: string, title?: string, icon?: string): void {
    const name = /question|exclamation|error|none/i.exec(icon ?? '')?.[0];
    void showMessagebox(message, { title, icon: name, desktop: commandingDesktop() });
  },
  showNotification(
    message: string,
    type?: string,
    _page?: unknown,
    reference?: WidgetReference,
    position?: string,
    _offset?: unknown,
    duration?: number,
    closable?: boolean,
  ): void {
    showNotification(message, {
      type,
      reference,
      position,
      duration,
      closable,
      desktop: commandingDesktop(),
    });
  },
});
