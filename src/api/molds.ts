// Gives every widget class the `molds` that it has in ZK, where scripts add to them: `zul.wgt.Button.molds.plain = …`.
//
// The standard widgets draw themselves in `redraw`. The first time that a script asks for the molds of such a class,
// that method becomes its default mold, and a `redraw` that chooses among the molds takes its place.
import { ownMember } from '../core/values.js';
import type { Skipper } from '../widget/Skipper.js';
import { type Mold, Widget } from '../widget/Widget.js';

type WidgetClass = typeof Widget;
type Molds = Record<string, Mold>;

const moldsByClass = new WeakMap<WidgetClass, Molds>();

function drawByMolds(widgetClass: WidgetClass): Molds {
  const { prototype } = widgetClass;
  const own = Object.getOwnPropertyDescriptor(prototype, 'redraw')?.value as Mold | undefined;
  function drawAsBefore(this: Widget, out: string[], skipper?: Skipper): void {
    const redraw = own ?? (Object.getPrototypeOf(prototype) as { redraw: Mold }).redraw;
    redraw.call(this as never, out, skipper);
  }
  prototype.redraw = function (out, skipper) {
    const molds = moldsByClass.get(widgetClass);
    const mold: Mold = ownMember(molds, this._mold) ?? drawAsBefore;
    mold.call(this as never, out, skipper);
  };
  const molds = { default: drawAsBefore };
  moldsByClass.set(widgetClass, molds);
  return molds;
}

export function addMolds(): void {
  Object.defineProperty(Widget, 'molds', {
    configurable: true,
    /** `Widget.redraw` reads with a widget as `this`, and so gets only the molds that a class has declared. */
    get(this: WidgetClass | Widget): Molds | undefined {
      return typeof this === 'function' ? (moldsByClass.get(this) ?? drawByMolds(this)) : undefined;
    },
    set(this: WidgetClass, molds: Molds) {
      const { prototype } = this;
      const inheritsDrawing =
        !Object.hasOwn(prototype, 'redraw') && prototype.redraw !== Widget.prototype.redraw;
      if (inheritsDrawing) drawByMolds(this);
      if (moldsByClass.has(this)) moldsByClass.set(this, molds);
      else
        Object.defineProperty(this, 'molds', {
          value: molds,
          writable: true,
          configurable: true,
          enumerable: true,
        });
    },
  });
}
