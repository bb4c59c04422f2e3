import { type KeyData, type PageSpec, Widget, type WidgetEvent, zk } from 'jqzk';
import { Textbox } from 'jqzk/zul';
import { typeOf } from './same.js';

zk.build({ type: 'textbox' }).listen({
  onChange(event) {
    typeOf(event.data.value).is<string>(true);
    typeOf(this).is<Textbox>(true);
  },
  onKeyDown: (event) => typeOf(event.data.key).is<string>(true),
  onOwn: (event) => typeOf(event.data).is<unknown>(true),
  // @ts-expect-error a click has no value
  onClick: (event) => event.data.value,
});
zk.build({ type: 'intbox' }).listen({ onChange: ({ data }) => typeOf(data.value).is<number | null>(true) });
zk.build({ type: 'datebox' }).listen({ onChange: ({ data }) => typeOf(data.value).is<string | null>(true) });
zk.build({ type: 'menu' }).listen({ onChange: ({ data }) => typeOf(data.color).is<string>(true) });
zk.build({ type: 'tabbox' }).listen({ onSelect: ({ data }) => data.reference.getLabel() });
new Widget().listen({ onChange: ({ data: { value } }) => typeOf(value).is<unknown>(true) });

zk.mount('#app', {
  type: 'window',
  on: { onMove: (event) => typeOf(event.data.left).is<string>(true), onOK: 'save' },
  children: [
    { type: 'textbox', on: { onChange: (event) => typeOf(event.data.value).is<string>(true) } },
    {
      type: 'div',
      children: [
        { type: 'spinner', on: { onChange: (event) => typeOf(event.data.value).is<number | null>(true) } },
        { type: 'checkbox', on: { onCheck: (event) => typeOf(event.data.checked).is<boolean>(true) } },
        { type: 'listbox', on: { onSelect: (event) => event.data.items.length } },
        { type: 'shop.Price', on: { onClick: (event) => event.data.pageX, onOwn: (event) => event.name } },
        { type: 'shop.Price', on: { onChange: (event: WidgetEvent<{ cents: number }>) => event.data.cents } },
      ],
    },
  ],
});
const search: PageSpec = { type: 'textbox', on: { onChange: (event) => event.data.value.trim() } };
typeOf(zk.build({ type: 'div', children: [search] }).uuid).is<string>(true);

declare module 'jqzk' {
  interface EventTypes {
    onRate: { stars: number };
  }
}
const box = zk.build({ type: 'textbox', on: { onRate: (event) => event.data.stars.toFixed() } });
box.listen({ onRate: (event) => typeOf(event.data.stars).is<number>(true) }).fire('onRate', { stars: 4 });
// @ts-expect-error the data of an added event is checked
box.fire('onRate', { stars: 'four' });

// What a program may do where the data is unknown, it may also do where the data has a type.
interface Own {
  own: number;
}
declare const table: Record<string, (event: WidgetEvent) => void>;
declare const name: string;
box.listen(table).unlisten(table);
box.listen({ [name]: (event) => event.stop() });
box.listen({
  onChange: (event) => [event.data as Own, event.data as { value: number }, event.data as string],
  onClick: (event) => [event.data as Record<string, unknown>, event as WidgetEvent<Own>],
  onKeyUp: ({ data }) => (data as KeyData).key,
  onOK: (event: WidgetEvent) => event.data,
  onCancel: (event: unknown) => event,
  onOpen: (event: WidgetEvent<Own>) => event.data.own,
  onSelect: [box, () => {}],
  onCheck: { onCheck() {} },
  onDrop(event) {
    event.data = { own: 1 };
  },
});
typeOf(box.fire('onChange', { own: 1 }).data).is<{ own: number } | undefined>(true);
box.fire<Own>('onChange', { own: 1 });
box.fire('onClick');
box.fire(name, 1);

export class Search extends Textbox {
  watch(): void {
    this.listen({ onChange: (event) => event.data.value.trim(), onClick: (event) => event.data as Own });
    this.fire('onChange', { own: 1 });
  }
}

export class Logged extends Widget {
  override listen(listeners: Record<string, object>, priority?: number): this {
    return super.listen(listeners, priority);
  }
  override fire<Data>(name: string, data?: Data): WidgetEvent<Data | undefined> {
    return super.fire(name, data);
  }
}
