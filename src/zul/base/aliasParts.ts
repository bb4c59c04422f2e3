import { ownMember } from '../../core/values.js';
import type { Widget } from '../../widget/Widget.js';

/**
 * Makes `$n` answer to more of ZK's part names, where one of our elements does the work of several of ZK's.
 * Each alias gives the name of our part, and the empty text stands for the widget's own element.
 */
export function aliasParts(widgetClass: { prototype: Widget }, aliases: Record<string, string>): void {
  const inherited = Object.getPrototypeOf(widgetClass.prototype) as Widget;
  widgetClass.prototype.$n = function (this: Widget, part?: string) {
    return inherited.$n.call(this, part && (ownMember(aliases, part) ?? part));
  };
}
