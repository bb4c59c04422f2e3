// Properties that ZK has renamed or dropped since its version 3, and that many pages still set.
import { toBoolean } from '../../core/values.js';
import type { MethodTable } from '../../el/javaMethods.js';
import type { Widget } from '../../widget/Widget.js';
import { forTags } from './widgetMethods.js';

/** Each of these only worked around a browser of its time, so there is nothing left for it to do. */
const outlived = (widget: Widget): Widget => widget;

/** Browsers still honour these attributes of HTML 4. */
const htmlAttribute = (name: string) => (widget: Widget, value: unknown) =>
  widget.setDomExtraAttrs({ ...widget.domExtraAttrs, [name]: value });

const SIDES = new Map([
  ['top', 'start'],
  ['middle', 'center'],
  ['bottom', 'end'],
]);

export const OLDER_TABLES: MethodTable[] = [
  forTags('listbox grid tree', {
    setFixedLayout: (mesh, isFixed: unknown) => mesh.set('sizedByContent', !toBoolean(isFixed)),
  }),
  forTags('panel', {
    setFramable: (panel, isFramed: unknown) => (toBoolean(isFramed) ? panel.set('border', 'rounded') : panel),
  }),
  forTags('listitem treeitem', {
    setCheckable: (item, isCheckable: unknown) => item.set('selectable', isCheckable),
  }),
  forTags('hbox', { setValign: (box, side: string) => box.set('align', SIDES.get(side) ?? side) }),
  forTags('vbox', { setValign: (box, side: string) => box.set('pack', SIDES.get(side) ?? side) }),
  forTags('audio', { setAutostart: (audio, starts: unknown) => audio.set('autoplay', starts) }),
  forTags('image imagemap', {
    setAlign: htmlAttribute('align'),
    setBorder: htmlAttribute('border'),
    setHspace: htmlAttribute('hspace'),
    setVspace: htmlAttribute('vspace'),
  }),
  forTags('iframe', { setAlign: htmlAttribute('align'), setAutohide: outlived }),
  forTags('label', { setHyphen: outlived }),
  forTags('datebox calendar', { setCompact: outlived }),
];
