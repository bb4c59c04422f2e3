// Types that check a literal spec's `props` by its `type`. Nothing here runs.
import type { StandardWidgetTypes, WidgetTypes } from '../index.js';
import type { EventRoute, Spec } from '../protocol/spec.js';
import type { EventTypes } from '../widget/eventTypes.js';
import type { ListenerFunction, WidgetEvent } from '../widget/listeners.js';
import type { PropComments } from '../widget/props.js';
import type { Widget } from '../widget/Widget.js';

/** The widget classes among a module's exports, by lower-case name. */
export type WidgetsByTag<Module> = {
  [
    Name in keyof Module & string as Module[Name] extends new () => Widget ? Lowercase<Name> : never
  ]: Module[Name] extends new () => infer Instance ? Instance : never;
};

/** The standard tags that an application may have given to widgets of its own, which then keep them. */
export type YieldingTag =
  | 'absolutechildren'
  | 'absolutelayout'
  | 'anchorchildren'
  | 'anchorlayout'
  | 'area'
  | 'audio'
  | 'captcha'
  | 'chart'
  | 'combobutton'
  | 'formbox'
  | 'frozen'
  | 'imagemap'
  | 'inputgroup'
  | 'nodom'
  | 'rating'
  | 'selectbox'
  | 'timebox'
  | 'track';

type KnownWidgets = WidgetTypes & Omit<StandardWidgetTypes, keyof WidgetTypes>;

/** The widget that a spec's `type` makes. */
export type WidgetOf<Type> = Type extends keyof KnownWidgets ? KnownWidgets[Type] : Widget;

declare module '../widget/lookUpTypes.js' {
  interface WidgetTable {
    byTag: KnownWidgets;
  }
}

/** The events whose data differs between widgets. */
type VaryingName = 'onChange' | 'onSelect';

// A method's parameters are compared both ways, so a listener may name the data that it expects.
type SpecListener<Data> = { listener(this: Widget, event: WidgetEvent<Data>): unknown }['listener'];

type SharedEvents = {
  [Name in Exclude<keyof EventTypes, VaryingName>]?: EventRoute | SpecListener<EventTypes[Name]>;
} & Record<string, EventRoute | ListenerFunction | undefined>;

interface SpecWith<Type, VaryingEvents> extends Omit<Spec, 'type' | 'on' | 'children'> {
  type: Type;
  on?: SharedEvents & VaryingEvents;
  children?: PageSpec[];
}

type VaryingEventsOf<W> = W extends { eventTypes_: infer Events extends EventTypes }
  ? { [Name in VaryingName]?: EventRoute | SpecListener<Events[Name]> }
  : never;

/**
 * A spec that is written in the page, and so need not be JSON: a function in `on` is a listener.
 *
 * The last member takes any `type`. It gives the varying events no signature, since the compiler types a listener's
 * parameter only if all the members that match agree on it.
 */
export type PageSpec =
  | { [Tag in keyof KnownWidgets]: SpecWith<Tag, VaryingEventsOf<KnownWidgets[Tag]>> }[keyof KnownWidgets]
  | SpecWith<string, { [Name in VaryingName]?: EventRoute | CallableFunction }>;

type PropName<Method> = Method extends 'set' | 'setListener' | 'setOverride' | 'setTopmost'
  ? never
  : Method extends `set${infer Name extends Capitalize<string>}`
    ? Uncapitalize<Name>
    : never;

/** The type that a setter takes. A setter that takes any string also takes a number. */
type PropValue<Setter> = Setter extends (value: infer Value, ...rest: never[]) => unknown
  ? Value | (string extends Value ? number : never)
  : never;

/** The `props` that a widget takes: one for each of its `setXxx` methods, and listeners such as `onClick`. */
export type PropsOf<W> = { [Method in keyof W as PropName<Method>]?: PropValue<W[Method]> } & {
  [event: `on${Capitalize<string>}`]: unknown;
  z_rod?: boolean;
} & PropComments<W>;

/** An unknown name gets a type that reads as a message in the compiler's error. */
type CheckedProps<Props, Type> = Type extends keyof KnownWidgets
  ? {
      [Name in keyof Props]: string extends Name
        ? Props[Name]
        : Name extends keyof PropsOf<KnownWidgets[Type]>
          ? PropsOf<KnownWidgets[Type]>[Name]
          : `${Type} has no property ${Name & string}`;
    }
  : Props;

type CheckedChildren<Children> = { [Index in keyof Children]: Checked<Children[Index]> };

type Checked<S> = S extends { type: infer Type }
  ? Spec extends S
    ? S
    : {
        [Key in keyof S]: Key extends 'props'
          ? CheckedProps<S[Key], Type>
          : Key extends 'children'
            ? CheckedChildren<S[Key]>
            : Key extends keyof Spec
              ? S[Key]
              : never;
      }
  : S;

// The mapped part names each given prop, or the compiler would refuse props of which none is a declared property.
type CommentedProps<Props, Type> = Type extends keyof KnownWidgets
  ? Props extends object
    ? { [Name in keyof Props]: unknown } & PropComments<KnownWidgets[Type]>
    : unknown
  : unknown;

// Only for a list of fixed length that is not empty. The compiler would not match any other with an intersection.
type CommentedChildren<Children> = Children extends { 0: unknown; length: infer Length }
  ? number extends Length
    ? unknown
    : { [Index in keyof Children]: Commented<Children[Index]> }
  : unknown;

/** Accepts whatever `S` does. It only lets an editor show the doc comment of each prop, at every level. */
type Commented<S> = S extends { type: infer Type }
  ? Spec extends S
    ? unknown
    : {
        [Key in keyof S]: Key extends 'props'
          ? CommentedProps<S[Key], Type>
          : Key extends 'children'
            ? CommentedChildren<S[Key]>
            : unknown;
      }
  : unknown;

/** `S`, if the props at every level suit their widgets. Else the corrected type, so that the compiler points at the wrong prop. */
export type CheckedSpec<S> = [S] extends [Checked<S>] ? S & NoInfer<Commented<S>> : NoInfer<Checked<S>>;
