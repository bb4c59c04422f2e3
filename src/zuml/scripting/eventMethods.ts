// The getters of ZK's server-side events.
import type { Members } from '../../core/values.js';
import { asList } from '../../el/coerce.js';
import type { Methods } from '../../el/javaMethods.js';
import type { WidgetEvent } from '../../widget/listeners.js';
import type { Widget } from '../../widget/Widget.js';
import { itemOf, modelOf } from './modelViews.js';

type AnyEvent = WidgetEvent & Members;

const selectedIn = (event: AnyEvent): Widget[] => asList(event.items) as Widget[];

/** An event's other getters, such as `getValue` and `getKeyCode`, read the field of their name. */
export const EVENT_METHODS: Methods<AnyEvent> = {
  stopPropagation: (event) => event.stop({ propagation: true }),
  isPropagatable: (event) => !event.stopped,
  getPage: (event) => event.target?.getPage(),
  getURI: (event) => event.uri ?? (event.origin as Members | undefined)?.uri,
  getPreviousValue: (event) => event.previousValue ?? event.opts.previousValue_ ?? null,
  getReference: (event) => event.reference,
  getMedia: (event) => asList(event.files)[0],
  getMedias: (event) => event.files,
  getSelectedItems: (event) => new Set(selectedIn(event)),
  getSelectedObjects(event) {
    const model = modelOf(event.target);
    return new Set(model ? selectedIn(event).map(itemOf) : []);
  },
  getX: (event) => event.x ?? event.pageX,
  getY: (event) => event.y ?? event.pageY,
  getPos: (event) => event.pos ?? event.curpos ?? event.target.get('curpos'),
  isCtrlKey: (event) => !!event.ctrlKey,
  isShiftKey: (event) => !!event.shiftKey,
  isAltKey: (event) => !!event.altKey,
  isMetaKey: (event) => !!event.metaKey,
  getKeys(event) {
    // The bits of ZK's MouseEvent: Alt, Control, Shift and Meta, and then the left, right and middle button.
    const keys = [event.altKey, event.ctrlKey, event.shiftKey, event.metaKey];
    const bits = keys.reduce((sum: number, isDown, bit) => sum + (isDown ? 1 << bit : 0), 0);
    return bits + ([0, 0x100, 0x400, 0x200][Number(event.which)] ?? 0);
  },
  getPageable: (event) => event.target,
};
