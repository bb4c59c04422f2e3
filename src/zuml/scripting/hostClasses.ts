// The classes that a script can name: those of `library.ts`, one for each widget, and what the application registers.
import { describe, ZkError } from '../../core/errors.js';
import type { Members } from '../../core/values.js';
import { ZkEvent } from '../../core/ZkEvent.js';
import type { HostClass } from '../../el/ScriptHost.js';
import { createWithUuid, randomUuid } from '../../widget/ids.js';
import { findWidgetClass, requireWidgetClass } from '../../widget/registry.js';
import { Widget } from '../../widget/Widget.js';
import { findClass } from '../classes.js';
import type { Context } from '../context.js';
import { SpecWidget } from '../SpecWidget.js';
import { classNames, classOf, findMethod, isCallback, refuse, writeProperty } from './access.js';
import { runningScript, whileRunning, type Script } from './running.js';

export interface ClassDefinition {
  create?(...args: never[]): unknown;
  isInstance?(value: unknown): boolean;
  statics?: Members;
}

/** By simple name. */
const definitions = new Map<string, ClassDefinition & { name: string }>();

/** Adds the classes of one Java package. */
export function defineClasses(packageName: string, classes: Record<string, ClassDefinition>): void {
  for (const [name, definition] of Object.entries(classes))
    definitions.set(name, { ...definition, name: `${packageName}.${name}` });
}

/** A widget of a script's own making. Under `toSpec` it is one that only records its properties. */
export function newWidget(type: string, forSpec: boolean, props: Members = {}): Widget {
  const widgetClass = forSpec ? SpecWidget.bind(null, type, findWidgetClass(type)) : requireWidgetClass(type);
  const widget = createWithUuid(widgetClass, randomUuid());
  for (const [name, value] of Object.entries(props)) if (value != null) setOn(widget, name, value);
  return widget;
}

export const membersOf = (widget: Widget): Members => widget as unknown as Members;

export function setOn(widget: Widget, name: string, value: unknown): void {
  if (widget instanceof SpecWidget && !widget.widgetClass) widget.set(name, value);
  else writeProperty(membersOf(widget), name, value, refuse);
}

/** The properties that a constructor's arguments set, where these are not `label` and `image`, or `value`. */
const PARAMETERS: [tags: RegExp, names: string][] = [
  [/^(list|tree)item$/, 'label value'],
  [/^(column|listheader|treecol)$/, 'label image width'],
  [/^window$/, 'title border closable'],
  [/^(image|iframe|include|audio|style)$/, 'src'],
  [/^html$/, 'content'],
  [/^(separator|toolbar)$/, 'orient'],
  [/^timer$/, 'delay'],
  [/^slider$/, 'curpos'],
  [/^paging$/, 'totalSize pageSize'],
];

function constructWidget(tag: string, args: unknown[], forSpec: boolean): Widget {
  const widget = newWidget(tag, forSpec);
  const usual = findMethod(membersOf(widget), 'setLabel') ? 'label image' : 'value';
  const names = (PARAMETERS.find(([tags]) => tags.test(tag))?.[1] ?? usual).split(' ');
  if (args.length > names.length) refuse(`a ${tag} is made with at most ${names.join(', ')}`);
  names.forEach((name, index) => {
    const value = args[index];
    // A box takes its children, and a listbox its model.
    if (Array.isArray(value) && name === 'value') {
      if (findMethod(membersOf(widget), 'setModel')) setOn(widget, 'model', value);
      else widget.insertChildren(value as Widget[]);
    } else if (value != null) setOn(widget, name, value);
  });
  return widget;
}

/** The tags of `org.zkoss.zhtml` that need no package, since no widget and no class of Java's has their name. */
const HTML_CLASS =
  /^(H[1-6r]|P|Br?|I|Em|Strong|[UOD]l|Li|Table|T[rdh]|Tbody|Thead|Img|Input|Select|Option|Form|Pre|Text)$/;

/** What every widget is, to ZK's server. */
const COMPONENT_CLASS =
  /^((Abstract|HtmlBased)?Component|(Xul|Label|LabelImage|Input|FormatInput|NumberInput|Header|Mesh)Element|IdSpace|Page)$/;

/** ZK's interfaces that a script implements, by the method that they ask for. */
const INTERFACES: [names: RegExp, method: string][] = [
  [/EventListener$/, 'onEvent'],
  [/[a-z]Renderer$/, 'render'],
  [/^Constraint$/, 'validate'],
  [/^Composer$/, 'doAfterCompose'],
];

function deriveClass(simple: string, isHtml: boolean, forSpec: boolean): ClassDefinition | undefined {
  const tag = simple.toLowerCase();
  const widgetClass = !isHtml && /^[A-Z][a-z\d]*$/.test(simple) && findWidgetClass(tag);
  if (COMPONENT_CLASS.test(simple)) return { isInstance: (value) => value instanceof Widget };
  if (widgetClass) {
    return {
      create: (...args: unknown[]) => constructWidget(tag, args, forSpec),
      isInstance: (value) =>
        value instanceof Widget &&
        (classOf(value) === widgetClass || classOf(value).prototype instanceof widgetClass),
    };
  }
  if (isHtml || HTML_CLASS.test(simple)) {
    const isText = simple === 'Text';
    return {
      create: (text: unknown) =>
        isText
          ? newWidget('xhtmltext', forSpec, { value: text })
          : newWidget('xhtml', forSpec, { tag, textContent: text }),
      isInstance: (value) =>
        value instanceof Widget && (isText ? value.tag_ === 'xhtmltext' : value.get('tag') === tag),
    };
  }
  const [, method] = INTERFACES.find(([names]) => names.test(simple)) ?? [];
  // A `SimpleConstraint` is its text here.
  if (method === 'validate')
    return { isInstance: (value) => typeof value === 'string' || isCallback(value, method) };
  if (method) return { isInstance: (value) => isCallback(value, method) };
  return /[a-z]Event$/.test(simple) ? { isInstance: (value) => value instanceof ZkEvent } : undefined;
}

/** What the application gave to `zuml.register`: a class, or an object of static members. */
function registeredClass(value: object): ClassDefinition {
  if (typeof value !== 'function') return { statics: value as Members };
  const names = Object.getOwnPropertyNames(value).filter(
    (name) => !(name in Function.prototype || name === 'prototype'),
  );
  return {
    create: (...args: unknown[]): unknown => Reflect.construct(value, args),
    isInstance: (instance) => !!value.prototype && instance instanceof value,
    statics: Object.fromEntries(names.map((name) => [name, Reflect.get(value, name)])),
  };
}

function findDefinition(name: string, context: Context): (ClassDefinition & { name: string }) | undefined {
  const dot = name.lastIndexOf('.');
  const simple = name.slice(dot + 1);
  if (!/^[A-Z]/.test(simple)) return undefined;
  const own = findClass(name, context);
  if (own) return { ...registeredClass(own), name };
  if (dot >= 0 && !name.startsWith('org.zkoss.')) return undefined;
  const isHtml = name.startsWith('org.zkoss.zhtml.');
  const defined = definitions.get(simple);
  // `Image` is a widget, but in its own package a file.
  if (name.startsWith('org.zkoss.image.') && simple === 'Image') return definitions.get('AImage');
  const derived = deriveClass(simple, isHtml && !defined, context.session.output !== 'widgets');
  if (!defined && !derived) return undefined;
  return { name: dot < 0 ? `org.zkoss.zul.${simple}` : name, ...derived, ...defined };
}

/** Finds a class by its simple or its full name. Its methods run as a part of `script`, also when called later. */
export function findHostClass(name: string, script: Script): HostClass | undefined {
  const found = findDefinition(name, script.context);
  if (!found) return undefined;
  const bound =
    (method: (...args: never[]) => unknown, self: unknown) =>
    (...args: unknown[]): unknown =>
      whileRunning(runningScript() ?? script, (): unknown => Reflect.apply(method, self, args));
  const statics = Object.entries(found.statics ?? {}).map(([key, member]) => [
    key,
    typeof member === 'function' ? bound(member as () => unknown, found.statics) : member,
  ]);
  return {
    name: found.name,
    create: found.create && bound(found.create.bind(found), found),
    isInstance: (value) => !!found.isInstance?.(value),
    statics: Object.fromEntries(statics) as Members,
  };
}

/** A function that `new` can be used on, and that leads to no prototype. */
function constructorOf(name: string, create?: (...args: unknown[]) => unknown): object {
  function construct(...args: unknown[]): unknown {
    if (!create) throw new ZkError(`${describe(name)} is no class that a script can make here`);
    return create(...args);
  }
  return construct.bind(null);
}

/** A class or a package as a value, for the languages in which it is one. Undefined for any other name. */
export function classValue(name: string, script: Script): object | undefined {
  const found = findHostClass(name, script);
  if (!found && !/^org(\.[a-z]\w*)*$/.test(name)) return undefined;
  let value = constructorOf(name, found?.create?.bind(found));
  if (found) {
    Object.defineProperty(value, Symbol.hasInstance, {
      value: (instance: unknown) => found.isInstance(instance),
    });
    Object.assign(value, found.statics);
  } else {
    value = new Proxy(value, {
      get(target, key): unknown {
        if (typeof key !== 'string' || key in target) return Reflect.get(target, key);
        return classValue(`${name}.${key}`, script) ?? refuse(`there is no class ${name}.${key} here`);
      },
    });
  }
  classNames.set(value, found?.name ?? name);
  return value;
}
