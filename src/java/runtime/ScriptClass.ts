// The classes that scripts declare, and their objects.
//
// An object of such a class is an ordinary JavaScript object, with a function for each method and a property for each
// field, so the page and its expressions can use it. Where the class extends one of the library or of ZK, the object
// is the one that this base class makes, and the methods are put on it. An `Instance` holds the Java side.
import { refuse, simpleName, Throwable } from './errors.js';
import { exposeMembers } from './exposeMembers.js';
import { JavaClass } from './JavaClass.js';
import { isCollection, type Type } from './lists.js';
import { bindArguments, choose, describeCall, type Method, type Parameter, runMethod } from './methods.js';
import { nested, type Position } from './run.js';
import { Scope, type Variable } from './Scope.js';
import { noteChange, noteRead } from './tracking.js';
import { defaultValue } from './types.js';
import { type JavaFunction, type ScriptObject, scriptObjectOf, scriptObjects, toHost } from './values.js';

export interface Constructor extends Method {
  /** The `this(…)` or `super(…)` that the body starts with. */
  readonly first?: { readonly isThis: boolean; readonly args: (scope: Scope) => unknown[] };
}

export interface ClassDeclaration extends Position {
  readonly name: string;
  readonly methods: Method[];
  readonly constructors: Constructor[];
  readonly fields: Parameter[];
  /** The initial values of the fields and the initializer blocks, in order. */
  readonly initializers: ((scope: Scope) => unknown)[];
  readonly isAbstract?: boolean;
}

/** The scope of a class's static members, or with `instance`, the scope that the code of that class has in an object. */
export class MemberScope extends Scope {
  constructor(
    outer: Scope,
    readonly owner: ScriptClass,
    readonly instance?: Instance,
  ) {
    super(outer);
  }

  override own(key: string): Variable | undefined {
    if (this.instance) return this.instance.field(key, this.owner) ?? this.owner.statics.own(key);
    return super.own(key) ?? this.owner.scriptParents.map(({ statics }) => statics.own(key)).find(Boolean);
  }
}

export class ScriptClass extends JavaClass {
  readonly statics: MemberScope;
  readonly scriptParents: ScriptClass[];
  readonly typeNames: string[];
  /** Its own methods first, and then the inherited ones. */
  readonly methods = new Map<string, (Method & { owner: ScriptClass })[]>();
  /** Runs the static initializers. As in Java, that waits for the first use of the class. */
  initializer?: () => void;

  constructor(
    readonly declaration: ClassDeclaration,
    readonly outer: Scope,
    readonly superclass: JavaClass | undefined,
    interfaces: JavaClass[],
  ) {
    super(declaration.name);
    const parents = superclass ? [superclass, ...interfaces] : interfaces;
    this.scriptParents = parents.filter((parent) => parent instanceof ScriptClass);
    this.statics = new MemberScope(outer, this);
    const inheritedNames = parents.flatMap((parent) =>
      parent instanceof ScriptClass ? parent.typeNames : simpleName(parent.name),
    );
    this.typeNames = [...new Set([this.name, ...inheritedNames])];
    const ownMethods = declaration.methods
      .filter(({ body }) => body)
      .map((method) => ({ ...method, owner: this }));
    const inherited = this.scriptParents.flatMap(({ methods }) => [...methods.values()].flat());
    for (const method of new Set([...ownMethods, ...inherited])) {
      const overloads = this.methods.get(method.name) ?? [];
      if (!overloads.some((other) => overrides(other, method)))
        this.methods.set(method.name, [...overloads, method]);
    }
  }

  initialize(): void {
    const { initializer } = this;
    this.initializer = undefined;
    if (!initializer) return;
    for (const parent of this.scriptParents) parent.initialize();
    initializer();
  }

  override get hasConstructor(): boolean {
    return true;
  }

  override isInstance(value: unknown): boolean {
    return scriptObjectOf(value)?.typeNames.includes(this.name) ?? false;
  }

  override field(name: string): unknown {
    this.initialize();
    return (this.statics.own(name) ?? this.statics.own(`class ${name}`))?.value;
  }

  override method(name: string, args: unknown[]): JavaFunction | undefined {
    this.initialize();
    const candidates = this.methods.get(name)?.filter(({ isStatic }) => isStatic) ?? [];
    const method = choose(candidates, args, this.statics);
    return method && ((...given) => runMethod(method, given, method.owner.statics));
  }

  /** An inner class finds the object around it from the `caller`. `prepare` runs before any constructor. */
  override create(args: unknown[], caller?: Scope, prepare?: (instance: Instance) => void): unknown {
    if (this.declaration.isAbstract) refuse(`${this.name} is abstract, and has no objects of its own`);
    this.initialize();
    const instance = new Instance(this, caller);
    prepare?.(instance);
    this.construct(instance, args);
    return instance.object;
  }

  private construct(instance: Instance, args: unknown[]): void {
    const { constructors, initializers } = this.declaration;
    const members = instance.scopeOf(this);
    const chosen = choose(constructors, args, members);
    const isAnonymous = !this.name;
    if (!chosen && !isAnonymous && (constructors.length || args.length))
      refuse(`there is no constructor ${describeCall(this.name, args)}`);
    nested(() => {
      const scope = chosen ? bindArguments(chosen, args, members) : members;
      const firstArgs = chosen ? (chosen.first?.args(scope) ?? []) : args;
      if (chosen?.first?.isThis) this.construct(instance, firstArgs);
      else {
        const { superclass } = this;
        if (superclass instanceof ScriptClass) superclass.construct(instance, firstArgs);
        else
          instance.attach(superclass?.hasConstructor ? (superclass.create(firstArgs) as object) : undefined);
        for (const initializer of initializers) initializer(members);
      }
      chosen?.body?.(scope);
    });
  }
}

/** With generics ignored, `compare(String, String)` has to override `compare(T, T)`. */
function overrides(method: Method, inherited: Method): boolean {
  if (method.parameters.length !== inherited.parameters.length) return false;
  return inherited.parameters.every(({ type }, index) => {
    const other = method.parameters[index]?.type;
    return (type?.name === other?.name && type?.dimensions === other?.dimensions) || type?.name.length === 1;
  });
}

const FUNCTIONAL_METHODS = ['compare', 'onEvent', 'run', 'apply', 'accept', 'test', 'get', 'call'];

/** The method by which a base class learns of the `Instance` that extends its object. */
export const ATTACHED = Symbol();

class Field implements Variable {
  #value: unknown;

  constructor(readonly type: Type | undefined) {
    this.#value = defaultValue(type);
  }

  get value(): unknown {
    noteRead(this);
    if (isCollection(this.#value)) noteRead(this.#value);
    return this.#value;
  }

  set value(value: unknown) {
    const isSame = Object.is(toHost(value), toHost(this.#value));
    this.#value = value;
    if (!isSame) noteChange(this);
  }
}

export class Instance implements ScriptObject {
  object: object = {};
  /** Whether a class of the library or of ZK made the object. */
  hasBase = false;
  readonly #fields = new Map<ScriptClass, Map<string, Variable>>();
  readonly #scopes = new Map<ScriptClass, MemberScope>();

  constructor(
    readonly type: ScriptClass,
    private readonly caller?: Scope,
  ) {
    for (let level: unknown = type; level instanceof ScriptClass; level = level.superclass) {
      const variables = level.declaration.fields.map(({ name, type }) => [name, new Field(type)] as const);
      this.#fields.set(level, new Map(variables));
    }
  }

  get className(): string {
    return this.type.name || `${this.typeNames[1]}$1`;
  }

  get typeNames(): string[] {
    return this.type.typeNames;
  }

  /** The field as the code of class `from` sees it. */
  field(name: string, from = this.type): Variable | undefined {
    const { superclass } = from;
    const variable = this.#fields.get(from)?.get(name);
    return variable ?? (superclass instanceof ScriptClass ? this.field(name, superclass) : undefined);
  }

  scopeOf(owner: ScriptClass): MemberScope {
    let scope = this.#scopes.get(owner);
    if (!scope) {
      const { outer } = owner;
      const isAround = (candidate: Scope): boolean =>
        outer instanceof MemberScope &&
        candidate instanceof MemberScope &&
        !!candidate.instance?.typeNames.includes(outer.owner.name);
      scope = new MemberScope(this.caller?.chain().find(isAround) ?? outer, owner, this);
      this.#scopes.set(owner, scope);
    }
    return scope;
  }

  method(name: string | undefined, args: unknown[], from = this.type): JavaFunction | undefined {
    const { methods } = from;
    const chosenName =
      name ?? FUNCTIONAL_METHODS.find((known) => methods.has(known)) ?? [...methods.keys()][0];
    const method = choose(methods.get(chosenName ?? '') ?? [], args, from.statics);
    if (!method) return;
    const { owner, isStatic } = method;
    return (...given) => runMethod(method, given, isStatic ? owner.statics : this.scopeOf(owner));
  }

  /** Takes the object that the base class has made, if there is one. */
  attach(base?: object): void {
    this.object = base ?? this.object;
    this.hasBase = !!base;
    scriptObjects.set(this.object, this);
    if (base instanceof Throwable) base.rename(this.className);
    exposeMembers(this);
    if (base && ATTACHED in base) (base[ATTACHED] as (instance: Instance) => void)(this);
  }

  /** The fields of its class, and then those of the superclasses. */
  declaredFields(): Parameter[] {
    return [...this.#fields.keys()].flatMap(({ declaration }) => declaration.fields);
  }

  fieldNames(): string[] {
    return this.declaredFields().map(({ name }) => name);
  }

  /** Adds a field that the base class has on a ZK server. */
  inheritField(name: string, value: unknown): void {
    const topFields = [...this.#fields.values()].at(-1);
    if (!topFields?.has(name)) topFields?.set(name, { value });
  }

  /** Another object with the same values in its fields. No constructor runs. */
  copy(): Instance {
    const copy = new Instance(this.type, this.caller);
    for (const [level, fields] of this.#fields)
      for (const [name, { type, value }] of fields) copy.#fields.get(level)?.set(name, { type, value });
    copy.attach();
    return copy;
  }
}

export function instanceOf(value: unknown): Instance | undefined {
  const instance = scriptObjectOf(value);
  return instance instanceof Instance ? instance : undefined;
}
