// ZK's `Messagebox`. As on a server with no event thread, `show` returns at once, and the answer goes to a listener.
import { describe, ZkError } from '../../core/errors.js';
import { guarded } from '../../core/report.js';
import type { Members } from '../../core/values.js';
import { ZkEvent } from '../../core/ZkEvent.js';
import { asText } from '../../el/coerce.js';
import { hooks } from '../../widget/hooks.js';
import { isCallback } from './access.js';
import { asHandler, later } from './events.js';
import { contextOf } from './running.js';

/** A member of `Messagebox.Button`. */
class Button {
  readonly event: string;

  constructor(
    readonly label: string,
    readonly id: number,
  ) {
    this.event = `on${label}`;
  }

  name(): string {
    return this.label.toUpperCase();
  }

  toString(): string {
    return this.name();
  }
}

/** In the order in which they are shown. */
const BUTTONS = Object.entries({
  OK: 1,
  Cancel: 2,
  Yes: 16,
  No: 32,
  Retry: 512,
  Abort: 256,
  Ignore: 1024,
}).map(([label, id]) => new Button(label, id));

const ICONS = ['question', 'exclamation', 'information', 'error'];

/** ZK's overloads differ in which arguments they leave out, and the type and place of each tells what it is. */
function show(message: unknown, ...rest: unknown[]): unknown {
  const { showMessagebox } = hooks;
  if (!showMessagebox) throw new ZkError('Messagebox needs the standard widgets; import "jqzk/zul"');
  const at = rest.findIndex((arg) => typeof arg === 'number' || Array.isArray(arg));
  const given = rest[at];
  const options = rest.slice(at + 1);
  const usesEnum = Array.isArray(given);
  const asked: unknown[] = usesEnum ? given : BUTTONS.filter(({ id }) => id & Number(given));
  const buttons = asked.length ? BUTTONS.filter((button) => asked.includes(button)) : BUTTONS.slice(0, 1);
  if (buttons.length < asked.length)
    throw new ZkError(`expected buttons of Messagebox.Button, not ${describe(given)}`);
  if (usesEnum) buttons.sort((a, b) => asked.indexOf(a) - asked.indexOf(b));
  const ownLabels = options.find((arg) => Array.isArray(arg)) as unknown[] | undefined;
  const labels = buttons.map(({ label }, index) => asText(ownLabels?.[index] ?? label));
  const icon = at < 0 ? undefined : options.find((arg) => typeof arg === 'string');
  const hasNoIcon = at > 0 && options.length > 1 && !icon;
  const listener = rest.find((arg) => isCallback(arg, 'onEvent'));
  const handler = listener ? asHandler(listener) : undefined;
  const { session, parent } = contextOf();

  const open = async (): Promise<void> => {
    const answer = await showMessagebox(asText(message), {
      title: typeof rest[0] === 'string' ? rest[0] : undefined,
      icon: ICONS.find((name) => icon?.includes(name)) ?? (hasNoIcon ? 'none' : undefined),
      buttons: labels,
      focus: labels[buttons.findIndex((button) => options.includes(button) || options.includes(button.id))],
      desktop: session.page.indexedIn_,
    });
    // The box also closes when its page goes, and that is no answer.
    if (!session.page.indexedIn_) return;
    const button = buttons[labels.findIndex((label) => label === answer)];
    const event = new ZkEvent(parent, button?.event ?? 'onClose');
    const data = usesEnum ? (button ?? null) : (button?.id ?? -1);
    handler?.(Object.assign(event, { data, button: button ?? null }));
  };
  const start = (): void => void guarded('A message box', open);
  if (session.page.desktop) start();
  else later(start);
  return usesEnum ? BUTTONS[0] : 1;
}

export function messageboxStatics(): Members {
  const statics: Members = { show, NONE: null };
  for (const button of BUTTONS) {
    statics[button.name()] = button.id;
    statics[`ON_${button.name()}`] = button.event;
  }
  for (const icon of ICONS) statics[icon.toUpperCase()] = `z-messagebox-icon z-messagebox-${icon}`;
  statics.Button = Object.fromEntries(BUTTONS.map((button) => [button.name(), button]));
  return statics;
}
