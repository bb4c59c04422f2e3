import { callMethod } from '../core/values.js';
import type { KeyData } from '../widget/domEvents.js';
import type { WidgetEvent } from '../widget/listeners.js';
import { registerWidget } from '../widget/registry.js';
import { Widget } from '../widget/Widget.js';

/** Elements on which Enter has a meaning of its own. */
const USES_ENTER = 'textarea, button, a[href], summary, [contenteditable]';

/** The base of the standard widgets, `zul.Widget`. Enter and Escape fire `onOK` and `onCancel` on the nearest that listens. */
export class ZulWidget extends Widget {
  static {
    registerWidget('zul.Widget', this, 'zulwidget');
  }

  override doKeyDown_(event: WidgetEvent<KeyData>): void {
    const { key } = event.data;
    const name =
      key === 'Escape' ? 'onCancel' : key === 'Enter' && !event.domTarget?.matches(USES_ENTER) && 'onOK';
    const isComposing = (event.domEvent as KeyboardEvent | undefined)?.isComposing;
    if (name && !isComposing && this.isListen(name, { any: true })) {
      // What was typed must reach the backend before the key that acts on it.
      if (name === 'onOK') callMethod(event.target, 'commit_');
      this.fire(name, { ...event.data, reference: event.target });
      event.stop();
    } else {
      super.doKeyDown_(event);
    }
  }
}
