import { type CheckedSpec, jq, type PropsOf, type Spec, Widget, withProps, zk } from 'jqzk';
import type { Button, Label, Window } from 'jqzk/zul';
import type { Button as SingleButton } from 'jqzk/zul/button';
import { typeOf } from './same.js';

const form = zk.mount('#app', {
  type: 'window',
  id: 'form',
  props: { title: 'Greeter', width: 300, mode: 'modal', zIndex: 3, closable: null },
  children: [
    { type: 'textbox', props: { constraint: 'no empty' }, on: { onChange: false } },
    { type: 'div', children: [{ type: 'button', props: { label: 'Greet', onClick() {} } }] },
    ...['a', 'b'].map((value) => ({ type: 'label', props: { value } })),
  ],
});
typeOf(form).is<Window>(true);
typeOf(form.getTitle()).is<string>(true);
typeOf(zk.build({ type: 'button' })).is<SingleButton>(true);

zk.build({
  type: 'div',
  children: [{ type: 'button', on: { onClick: (event) => event.stop(), onOK: 'save' } }],
});

zk.build({ type: 'selectbox', props: { model: ['tea'], template: 'A {.}', selectedIndex: 0 } });
zk.build({ type: 'timebox', props: { value: '09:30', format: 'HH:mm' } });
// @ts-expect-error a standard widget whose tag no application has taken is checked
zk.build({ type: 'timebox', props: { fromat: 'HH:mm' } });

// @ts-expect-error a misspelt property
zk.mount('#app', { type: 'button', props: { lable: 'Save' } });
// @ts-expect-error another widget's property
zk.build({ type: 'label', props: { value: 'a', closable: true } });
// @ts-expect-error a value of the wrong type
zk.build({ type: 'button', props: { disabled: 'maybe' } });
// @ts-expect-error not one of the words
zk.build({ type: 'window', props: { mode: 'floating' } });
// @ts-expect-error a method that sets no property
zk.build({ type: 'div', props: { listener: 'onClick' } });
// @ts-expect-error not a key of a spec
zk.build({ type: 'div', childs: [] });
// @ts-expect-error no type
zk.build({ props: {} });

zk.mount('#app', {
  type: 'unknown',
  children: [
    { type: 'label', props: { value: 'fine' } },
    {
      type: 'div',
      children: [
        // @ts-expect-error the error is at the property, however deep it is
        { type: 'button', props: { disabled: 1 } },
      ],
    },
  ],
});

declare const plain: Spec;
declare const anyProps: Record<string, unknown>;
declare const either: 'button' | 'label';
typeOf(zk.mount('#app', plain)).is<Widget>(true);
typeOf(zk.build({ type: 'shop.Price', props: { amount: 1 } })).is<Widget>(true);
typeOf(zk.build({ type: either })).is<Button | Label>(true);
zk.build({ type: 'button', props: anyProps, children: [plain, ...(plain.children ?? [])] });
zk.build({ type: 'div', children: plain.children, props: plain.props });
zk.build(JSON.parse('{}') as Spec);
const shared: PropsOf<Button> = { label: 'Save', orient: 'vertical' };
zk.build({ type: 'button', props: shared });

class Counter extends withProps(Widget, { count: 0 }) {
  setStep(step: 1 | 10): this {
    return this.setCount(step);
  }
}
declare module 'jqzk' {
  interface WidgetTypes {
    counter: Counter;
  }
}
typeOf(zk.build({ type: 'counter', props: { count: 1, step: 10, sclass: 'big' } })).is<Counter>(true);
// @ts-expect-error the application's own widgets are checked too
zk.build({ type: 'counter', props: { step: 5 } });

// Props with no comment, or with none at all, and a spec passed on by a function with the same check.
zk.build({ type: 'div', props: { visible: false, onClick() {} }, children: [{ type: 'div', props: {} }] });
zk.build({ type: 'div', props: undefined, children: undefined });
const show = <const S extends Spec>(spec: CheckedSpec<S>) => zk.mount('#app', spec);
typeOf(show({ type: 'label', props: { value: 'a' } })).is<Label>(true);

zk.build({ type: 'div', children: [] });
zk.build({ type: 'div', children: [{ type: 'div', children: [] }, plain, { type: either }] });
zk.build({ type: 'div', children: [{ type: 'div' }, ...[plain].map((spec) => spec), { type: 'label' }] });
zk.build({ type: 'div', children: [plain.id ? { type: 'label', props: { value: 'a' } } : { type: 'div' }] });
zk.build(plain.id ? { type: 'label', props: { value: 'a' } } : { type: 'div', children: [plain] });
zk.build({ type: 'button', props: plain.id ? { label: 'a' } : { disabled: true } });
zk.build({ type: 'button', props: { onClick: (event: { name: string }) => event.name } });
export const withDefaults = <W extends Widget>(props: PropsOf<W> = {}) => props;
export const price = <P extends Record<string, unknown>>(props: P) => zk.build({ type: 'shop.Price', props });
export const label = <Text extends string>(value: Text) => zk.build({ type: 'label', props: { value } });
export const bare = <Type extends 'button' | 'label'>(type: Type) => zk.build({ type });
export const box = (children: Spec[]) =>
  zk.build({ type: 'div', children: [...children, { type: 'label' }] });

typeOf(jq('@button').addClass('fresh').length).is<number>(true);

// A getter keeps its released type when its setter takes more.
export const pagingPosition: 'top' | 'bottom' = zk
  .build({ type: 'grid' })
  .setPagingPosition('both')
  .getPagingPosition();
