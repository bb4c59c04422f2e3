// Sets a widget's properties from markup, which is more forgiving than a spec or a script. Pages written for ZK hold
// values that ZK passes to the browser unchecked, so one careless value must not stop the page.
import { describe, messageOf } from '../core/errors.js';
import { setterOf } from '../core/objects.js';
import { suggest } from '../core/suggest.js';
import { capitalize } from '../core/values.js';
import { asText } from '../el/coerce.js';
import { javaMethod } from '../el/javaMethods.js';
import { setDataProp } from '../widget/dataProps.js';
import { declaredProps, type Prop } from '../widget/props.js';
import type { WidgetClass } from '../widget/registry.js';
import { Widget } from '../widget/Widget.js';
import { accessHooks } from './scripting/access.js';
import { coerce, SpecWidget } from './SpecWidget.js';
import { type Place, warnAt } from './ZumlError.js';

/** The class names of ZK's own widgets start with `zk.` or `zul.`. */
const STANDARD_CLASS = /^zu?[kl]\./;
/** These only tune a ZK server's memory or traffic, and change nothing that the user sees. */
const SERVER_HINTS = /^(stubonly|auService|renderdefer|dynamic|preloadSize|initRodSize|rod)$/;
/** The standard boolean properties that start as true, for a backend that has not imported the widgets. */
const TRUE_AT_FIRST =
  /^(autocomplete|buttonVisible|cancelable|closable|closePopupOnTimezoneChange|columnsgroup|columnshide|lenient|open|rightSelect|running|selectable|shadow|sizedByContent|slidable|tabscroll|virtual)$/;
/** What the user enters. A wrong one is the data's fault, and no guess at it is safe. */
const CONTENT = /^(value|text|rawValue)$/;
/** The errors of the checks that keep data from becoming code, and of the limits. */
const REFUSAL = /is refused|past the limit/;
/** These setters of scripts take a widget or a file. */
const TAKES_NO_TEXT = /^(parent|page|content|imageContent)$/;
const NUMBER_WITH_UNIT = /^(-?[\d.]+)\s*(px|%|pt|em|ms)$/i;
/** A longer list is not searched for its sound items, since each try reads it anew. */
const MAX_ITEMS = 20;

const classOfWidget = (widget: Widget): WidgetClass | undefined =>
  widget instanceof SpecWidget ? widget.widgetClass : (widget.constructor as WidgetClass);

const membersOf = (widget: Widget): Widget =>
  (classOfWidget(widget)?.prototype as Widget | undefined) ?? widget;

export function hasProperty(widget: Widget, name: string): boolean {
  return name === 'z_rod' || !!setterOf(membersOf(widget), name);
}

function isBoolean(widget: Widget, name: string): boolean {
  return `is${capitalize(name)}` in membersOf(widget) || (!classOfWidget(widget) && TRUE_AT_FIRST.test(name));
}

function write(widget: Widget, name: string, declared: Prop<unknown> | undefined, value: unknown): void {
  if (widget instanceof SpecWidget) widget.set(name, value);
  else setDataProp(widget, name, coerce(declared, value));
}

/** Sets what a careless text most likely means, and gives that. Gives null, and sets nothing, if there is no guess. */
function setBestGuess(text: string, trySet: (value: unknown) => boolean): string | null {
  const trimmed = (text.split(';', 1)[0] ?? '').trim();
  const guess = [trimmed, trimmed.toLowerCase(), trimmed.replace(NUMBER_WITH_UNIT, '$1')].find(
    (one) => one && trySet(one),
  );
  // Of a list such as `no empty, typo`, the items that are understood still hold.
  const items = text.split(',');
  const kept: string[] = [];
  if (items.length <= MAX_ITEMS)
    for (const item of items) if (trySet([...kept, item].join())) kept.push(item);
  const listed = kept.join().trim();
  if (listed) return listed;
  return guess && trySet(guess) ? guess : null;
}

function setLeniently(
  widget: Widget,
  name: string,
  declared: Prop<unknown> | undefined,
  value: unknown,
  place: Place,
): void {
  const trySet = (guess: unknown): boolean => {
    try {
      write(widget, name, declared, guess);
      return true;
    } catch {
      return false;
    }
  };
  try {
    write(widget, name, declared, value);
  } catch (error) {
    const reason = messageOf(error);
    // As in ZK, a list or another object that is given for a text shows as text.
    if (name === 'value' && typeof value === 'object' && trySet(asText(value))) return;
    if (typeof value !== 'string' || CONTENT.test(name) || REFUSAL.test(reason)) throw error;
    // ZK reads every text but `true` as false.
    const used = isBoolean(widget, name) ? false : setBestGuess(value, trySet);
    const isNoNumber = used === null && typeof declared?.initial === 'number' && value.trim();
    if (isNoNumber || !trySet(used)) throw error;
    const outcome = used === null ? 'it is left out' : `${describe(used)} is used`;
    warnAt(
      place,
      `<${widget.tag_}> ${reason.startsWith('property') ? '' : `${name}: `}${reason}; ${outcome}`,
    );
  }
}

/** Uses a setter that only scripts have, such as `setRawValue`. False if there is none for such a value. */
function setOnServerSide(widget: Widget, name: string, value: unknown): boolean {
  const isMisfit = TAKES_NO_TEXT.test(name) && (typeof value !== 'object' || !value);
  const setter = isMisfit ? undefined : javaMethod(widget, `set${capitalize(name)}`);
  if (!setter || setter.length > 2) return false;
  setter(widget, value);
  return true;
}

/** A property that a standard widget lacks gives a warning, since pages written for ZK use some that do nothing here. */
export function setProperty(widget: Widget, name: string, given: unknown, place: Place): void {
  if (accessHooks.setSpecial?.(widget, name, given)) return;
  const widgetClass = classOfWidget(widget);
  const declared = declaredProps(widgetClass ?? Widget);
  if (!hasProperty(widget, name)) {
    if (SERVER_HINTS.test(name)) return;
    if (widgetClass && STANDARD_CLASS.test(membersOf(widget).className)) {
      const names = Object.keys(declared);
      const meant = names.find((known) => known.toLowerCase() === name.toLowerCase());
      if (!meant && setOnServerSide(widget, name, given)) return;
      if (!meant) return warnAt(place, `<${widget.tag_}> has no property "${name}"${suggest(name, names)}`);
      // ZK has both spellings of this one.
      if (name !== 'zindex') warnAt(place, `<${widget.tag_}> has no property "${name}"; "${meant}" is used`);
      return setProperty(widget, meant, given, place);
    }
  }
  // Null would bring back the initial value, and so show a widget with `visible="${user.admin}"` to everyone.
  const value = given == null && isBoolean(widget, name) ? false : given;
  setLeniently(widget, name, declared[name], value, place);
}
