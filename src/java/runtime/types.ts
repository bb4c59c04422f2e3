// Finds classes by name, and checks and converts values for a type.
import type { HostClass } from '../../el/ScriptHost.js';
import { LIBRARY } from '../library/index.js';
import { convert, isNumericKind, RANKS } from './arithmetic.js';
import { raise, refuse, simpleName, unsupported } from './errors.js';
import { JavaClass } from './JavaClass.js';
import { elementTypes, inheritTypes, isJavaArray, type Type } from './lists.js';
import { PAGE_STEPS, spend } from './run.js';
import { classKey, type Scope } from './Scope.js';
import {
  BOXES,
  classNameOf,
  fromHost,
  type JavaFunction,
  kindOf,
  mismatch,
  numberOf,
  own,
  scriptObjectOf,
  toHost,
} from './values.js';

/** One of ZK's classes. */
export class PageClass extends JavaClass {
  constructor(private readonly hostClass: HostClass) {
    const create = (...args: unknown[]): unknown => {
      const created = hostClass.create?.(...args.map(toHost));
      inheritTypes(created, args[0]);
      return created;
    };
    super(hostClass.name, {
      create: hostClass.create && create,
      isInstance: (value) => hostClass.isInstance(value),
    });
  }

  override field(name: string): unknown {
    const value = own(this.hostClass.statics, name);
    return value === undefined ? value : fromHost(value);
  }

  override method(name: string): JavaFunction | undefined {
    const { statics } = this.hostClass;
    const method = own(statics, name);
    return typeof method === 'function'
      ? (...args) => fromHost(method.apply(statics, args.map(toHost)))
      : undefined;
  }
}

/** The interfaces of ZK's that a script may implement. The page calls their methods by name. */
const CALLBACK =
  /^(org\.zkoss\.[\w.]+\.)?(\w*(Listener|Renderer|RendererExt|Constraint|Converter)|Validator|Composer|Initiator)$/;

export function findPageClass(name: string, scope: Scope): JavaClass | undefined {
  spend(PAGE_STEPS);
  const found = scope.host.findClass(name);
  if (found) return new PageClass(found);
  return CALLBACK.test(name) ? new JavaClass(name) : undefined;
}

export function findClass(name: string, scope: Scope): JavaClass | undefined {
  const declared = scope.find(classKey(name))?.value;
  if (declared instanceof JavaClass) return declared;
  // An import holds the full name.
  const fullName = typeof declared === 'string' ? declared : name;
  const found = LIBRARY.get(fullName) ?? findPageClass(fullName, scope);
  const dot = fullName.lastIndexOf('.');
  if (found || dot < 0) return found;
  const nestedClass = findClass(fullName.slice(0, dot), scope)?.field(simpleName(fullName));
  return nestedClass instanceof JavaClass ? nestedClass : undefined;
}

export function requireClass(name: string, scope: Scope): JavaClass {
  const found = findClass(name, scope);
  if (found) return found;
  const imported = scope.find(classKey(name))?.value;
  unsupported(`the class ${typeof imported === 'string' ? imported : name}`);
}

export const isPrimitive = ({ name, dimensions }: Type): boolean => !dimensions && Object.hasOwn(BOXES, name);
export const elementTypeOf = ({ name, dimensions }: Type): Type => ({ name, dimensions: dimensions - 1 });
const typeText = ({ name, dimensions }: Type): string => name + '[]'.repeat(dimensions);

export function defaultValue(type?: Type): unknown {
  if (!type || !isPrimitive(type)) return null;
  return isNumericKind(type.name) ? convert(0, type.name) : false;
}

/** How far up the classes of an object that a script made the class of this name is. -1 if it is not among them. */
function distanceTo(value: unknown, name: string): number {
  return scriptObjectOf(value)?.typeNames.indexOf(simpleName(name)) ?? -1;
}

export function isInstance(value: unknown, type: Type, scope: Scope): boolean {
  if (value == null) return false;
  if (!type.dimensions) {
    if (distanceTo(value, type.name) >= 0) return true;
    return requireClass(own(BOXES, type.name) ?? type.name, scope).isInstance(value);
  }
  const element = elementTypes.get(value);
  if (!element) return false;
  const wanted = elementTypeOf(type);
  if (simpleName(typeText(wanted)) === simpleName(typeText(element))) return true;
  return typeText(wanted) === 'Object' && !isPrimitive(element);
}

const UNBOXED = new Map(Object.entries(BOXES).map(([primitive, box]) => [box, primitive]));
/** The cost of a value that may fit, where the type says too little to tell. */
const UNSURE = 50;

/** How well a value fits a type, to choose among overloaded methods. 0 is best, and Infinity is not at all. */
export function costOf(value: unknown, type: Type | undefined, scope: Scope): number {
  if (!type) return 40;
  const { name, dimensions } = type;
  if (value == null) return isPrimitive(type) ? Infinity : Number(name === 'Object');
  if (dimensions) {
    if (isInstance(value, type, scope)) return Number(name === 'Object');
    return Array.isArray(value) ? UNSURE : Infinity;
  }
  if (name === 'Object') return 30;
  if (name === 'String') return typeof value === 'string' ? 0 : Infinity;
  const primitive = UNBOXED.get(name) ?? name;
  const boxing = primitive === name ? 0 : 10;
  if (primitive === 'boolean') return typeof value === 'boolean' ? boxing : Infinity;
  const kind = kindOf(value);
  if (isNumericKind(primitive)) {
    if (!kind) return Infinity;
    if (kind === primitive) return boxing;
    const widening = RANKS[primitive] - RANKS[kind];
    if (widening > 0 && primitive !== 'char') return widening + boxing * 4;
    const fits = RANKS[kind] <= RANKS.int && numberOf(convert(value, primitive)) === numberOf(value);
    return fits ? UNSURE : Infinity;
  }
  const distance = distanceTo(value, name);
  if (distance >= 0) return distance;
  const found = findClass(name, scope);
  if (found?.isInstance(value)) return found.name === classNameOf(value) ? 0 : 20;
  if (!found) return UNSURE;
  // ZK's classes have more ancestors and interfaces than the page models, so only a plain value surely is none.
  return kind || Object(value) !== value || (scriptObjectOf(value) && 'declaration' in found)
    ? Infinity
    : UNSURE;
}

/** The value as a variable of the type holds it. */
export function coerce(value: unknown, type: Type | undefined, scope: Scope): unknown {
  if (value === undefined) refuse('a method that returns nothing has no value to assign');
  if (!type || (type.name === kindOf(value) && !type.dimensions)) return value;
  if (costOf(value, type, scope) === Infinity) mismatch(value, typeText(type));
  const primitive = UNBOXED.get(type.name) ?? type.name;
  return value !== null && !type.dimensions && isNumericKind(primitive) ? convert(value, primitive) : value;
}

export function cast(value: unknown, type: Type, scope: Scope): unknown {
  if (!type.dimensions && isNumericKind(type.name) && kindOf(value)) return convert(value, type.name);
  const isNoArray = type.dimensions && !isJavaArray(value) && !Array.isArray(value);
  if (value !== null && (isNoArray || costOf(value, type, scope) === Infinity))
    raise('ClassCastException', `Cannot cast ${classNameOf(value)} to ${typeText(type)}`);
  return coerce(value, type, scope);
}
