import { $, Widget, zk } from 'jqzk';
import type { Button, Listbox, Textbox } from 'jqzk/zul';
import { typeOf } from './same.js';

typeOf(zk.$('@textbox')).is<Textbox | undefined>(true);
typeOf($('@window @textbox')).is<Textbox | undefined>(true);
typeOf(Widget.$('@textbox$name')).is<Textbox | undefined>(true);
typeOf($('$form>@button[label="Save, or @label"]:not(.a @div)')).is<Button | undefined>(true);
typeOf($('@textbox + @button.primary:first')).is<Button | undefined>(true);

declare const text: string;
typeOf($(text)).is<Widget | undefined>(true);
typeOf($(`@window ${text}`)).is<Widget | undefined>(true);
typeOf($('$name')).is<Widget | undefined>(true);
typeOf($('@window $name')).is<Widget | undefined>(true);
typeOf($('@window input')).is<Widget | undefined>(true);
typeOf($('@textbox, @button')).is<Widget | undefined>(true);
typeOf($('$a:has(:not(.b) @button)')).is<Widget | undefined>(true);
typeOf($('@unheard')).is<Widget | undefined>(true);
typeOf($('@treeitem')).is<Widget | undefined>(true);
typeOf($(document.body)).is<Widget | undefined>(true);

declare const form: Widget;
typeOf(zk.$<Textbox>('$name')).is<Textbox | undefined>(true);
typeOf(form.$f<Textbox>('name')).is<Textbox | undefined>(true);
typeOf(form.$f('name')).is<Widget | undefined>(true);
typeOf(zk('$name').$<Textbox>()).is<Textbox | undefined>(true);
typeOf($<Listbox>('$list')?.getSelectedItem<Date>()).is<Date | undefined>(true);
// @ts-expect-error not a widget
zk.$<Date>('$name');

export const casts = [zk.$('$name') as Textbox, zk.$('@textbox') as Textbox, form.$f('a') as Button];
export class Own extends Widget {
  static override $(reference: Parameters<typeof Widget.$>[0]): Widget | undefined {
    return Widget.$(reference);
  }
  override $f(): Record<string, Widget>;
  override $f(path: string): Widget | undefined;
  override $f(path?: string): Widget | Record<string, Widget> | undefined {
    return path ? super.$f(path) : super.$f();
  }
}
