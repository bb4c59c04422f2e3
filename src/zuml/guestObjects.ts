// What passes between the page and Java, so that markup can use the classes that a zscript declares. Java may be in a
// script file of its own, so neither side imports the other.
import type { Members } from '../core/values.js';
import { findLanguage } from './languages.js';

export interface GuestClass {
  /** The simple name of the class of ZK's that it extends, or the empty text. */
  readonly baseName: string;
  readonly methodNames: readonly string[];
  create(): object;
}

export type MethodKind = 'command' | 'globalCommand' | 'init' | 'afterCompose' | 'dispose';

/** All that a method of a view model may ask for. */
export interface Invocation {
  readonly args: Members;
  /** The view model's widget, and the one whose event has fired the command. */
  readonly view: object;
  readonly widget: object;
  readonly event?: object;
  readonly command?: string;
  readonly variable: (name: string) => unknown;
}

/** Finds a method of a view model. `name` counts only for the commands. */
export type MethodFinder = (kind: MethodKind, name: string) => ((call: Invocation) => unknown) | undefined;

/** What the language offers. Given an object of another language, its members give undefined. */
export interface GuestObjects {
  findClass(name: string, variable: (name: string) => unknown): GuestClass | undefined;
  /** Called when the children of a widget of such a class are built. */
  startWidget(widget: object): void;
  methodsOf(viewModel: object): MethodFinder | undefined;
  /** The object as a converter or a validator of the page's kind, if it has `method`. */
  helperOf(helper: unknown, method: string, widget: object): object | undefined;
}

/** What data binding offers, as the member `service_` of the class `BindUtils`. */
export interface BindingService {
  /** The binding that is loading depends on `source`, until `noteChange` names it. */
  noteRead(source: object): void;
  noteChange(source: object): void;
  notifyChange(object: object, names: string[]): void;
  /** The names of the members that have edits, if this is the buffer of a form. */
  editedIn(buffer: object): string[] | undefined;
  postCommand(view: object, name: string, args: Members): void;
}

export const guestObjects = (): GuestObjects | undefined =>
  (findLanguage('java') as { objects?: GuestObjects } | undefined)?.objects;
