// The base classes of a composer that a script declares. They wire fields and listeners by name, as ZK's do.
import type { Members } from '../../core/values.js';
import { ZkEvent } from '../../core/ZkEvent.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import type { Widget } from '../../widget/Widget.js';
import { invoke } from './access.js';
import { addEventListener } from './events.js';

/** Such as `onOK`, or `onClick$save` for the event of a fellow. */
const LISTENER = /^(on[A-Z][^$]*)(?:\$(.+))?$/;

/** Makes each method with an event's name a listener. */
export class GenericComposer {
  doAfterCompose(widget: Widget): void {
    for (const method of Object.getOwnPropertyNames(this)) {
      const [, name, id] = LISTENER.exec(method) ?? [];
      const source = id ? widget.$f(id) : widget;
      if (!name || !source || typeof Reflect.get(this, method) !== 'function') continue;
      addEventListener(source, name, (origin: WidgetEvent) =>
        invoke(this, method, id ? Object.assign(new ZkEvent(widget, method), { origin }) : origin),
      );
    }
  }
}

/** Also gives each empty field the fellow of its name. */
export class GenericForwardComposer extends GenericComposer {
  override doAfterCompose(widget: Widget): void {
    const fields = this as Members;
    for (const name of Object.keys(fields)) {
      const fellow = widget.$f(name);
      if (fellow) fields[name] ??= fellow;
    }
    super.doAfterCompose(widget);
  }
}
