// The declarations of classes, interfaces, enums and records.
import { raise, refuse, unsupported } from '../runtime/errors.js';
import { JavaClass } from '../runtime/JavaClass.js';
import { arrayOf } from '../runtime/lists.js';
import { readField } from '../runtime/members.js';
import type { Method } from '../runtime/methods.js';
import { areEqual, hashOfAll, textOf } from '../runtime/objects.js';
import { classKey, Scope } from '../runtime/Scope.js';
import { type ClassDeclaration, type Constructor, ScriptClass } from '../runtime/ScriptClass.js';
import { defaultValue, findClass, requireClass } from '../runtime/types.js';
import { classNameOf, numberOf } from '../runtime/values.js';
import { childAt, childOf, childrenOf, hasModifier, nameOf, type Node } from '../syntax/parse.js';
import { at, type Compiler, type Expression, isTypeNode, readType } from './Compiler.js';
import { compileBody, compileMethod, type Declarator, readDeclarators, readParameters } from './variables.js';

interface ClassBody extends ClassDeclaration {
  readonly staticFields: Declarator[];
  readonly staticInitializers: Expression[];
  readonly nestedClasses: Expression[];
}

const valueIn = (scope: Scope, name: string): unknown => scope.find(name)?.value;

function setIn(scope: Scope, name: string, value: unknown): void {
  const variable = scope.find(name);
  if (variable) variable.value = value;
}

function compileConstructor(node: Node, compiler: Compiler): Constructor {
  const statements = childAt(node, -1).children;
  const [call] = statements;
  if (call?.type !== 'ExplicitConstructorInvocation') return compileMethod(node, compiler, statements);
  const first = {
    isThis: !!childOf(call, 'this'),
    args: at(call, compiler.list(childOf(call, 'ArgumentList'))),
  };
  return { ...compileMethod(node, compiler, statements.slice(1)), first };
}

function compileClassBody(name: string, node: Node, members: Node[], compiler: Compiler): ClassBody {
  const body: ClassBody = {
    name,
    place: node.place,
    line: node.line,
    isAbstract: node.type === 'InterfaceDeclaration' || hasModifier(node, 'abstract'),
    methods: [],
    constructors: [],
    fields: [],
    initializers: [],
    staticFields: [],
    staticInitializers: [],
    nestedClasses: [],
  };
  const block = (statements: Node[]): Expression => {
    const run = compileBody(statements, compiler);
    return (scope) => run(new Scope(scope, true));
  };
  for (const member of members) {
    const { type } = member;
    if (type === 'MethodDeclaration') body.methods.push(compileMethod(member, compiler));
    else if (type === 'ConstructorDeclaration') body.constructors.push(compileConstructor(member, compiler));
    else if (type === 'Block') body.initializers.push(block(member.children));
    else if (type === 'StaticInitializer') body.staticInitializers.push(block(childAt(member, -1).children));
    else if (type === 'FieldDeclaration' || type === 'ConstantDeclaration') {
      const isStatic = type === 'ConstantDeclaration' || hasModifier(member, 'static');
      for (const field of readDeclarators(member, compiler)) {
        (isStatic ? body.staticFields : body.fields).push(field);
        const { initial } = field;
        const initializers = isStatic ? body.staticInitializers : body.initializers;
        if (initial) initializers.push((scope) => setIn(scope, field.name, initial(scope)));
      }
    } else if (type !== ';' && type !== 'EnumConstant') body.nestedClasses.push(compiler.statement(member));
  }
  return body;
}

function defineClass(
  body: ClassBody,
  scope: Scope,
  superclass?: JavaClass,
  interfaces: JavaClass[] = [],
): ScriptClass {
  const base = superclass?.name === 'java.lang.Object' ? undefined : superclass;
  const defined = new ScriptClass(body, scope, base, interfaces);
  const { statics } = defined;
  if (body.name) scope.declare(classKey(body.name), { value: defined });
  for (const { name, type } of body.staticFields) statics.declare(name, { type, value: defaultValue(type) });
  for (const declare of body.nestedClasses) declare(statics);
  defined.initializer = () => {
    for (const initializer of body.staticInitializers) initializer(statics);
  };
  return defined;
}

export function compileAnonymousClass(
  node: Node,
  compiler: Compiler,
): (parent: JavaClass, scope: Scope) => ScriptClass {
  const body = compileClassBody('', node, node.children, compiler);
  return (parent, scope) => defineClass(body, scope, parent);
}

/** Adds a method that Java gives the class by itself. One that the class declares comes first, and so wins. */
function addMethod(body: ClassBody, signature: string, run: Expression, isStatic = false): void {
  const [name = '', ...names] = signature.split(' ');
  const parameters = names.map((parameter) => ({ name: parameter, type: { name: 'Object', dimensions: 0 } }));
  const method: Method = { place: body.place, line: body.line, name, parameters, isStatic, body: run };
  body.methods.push(method);
}

function addEnumMembers(body: ClassBody, constants: Node[], compiler: Compiler): void {
  const names = constants.map(nameOf);
  body.fields.push({ name: '$name' }, { name: '$ordinal' });
  body.staticFields.push(...names.map((name) => ({ name })));
  const creations = constants.map((constant, ordinal): Expression => {
    const args = compiler.list(childOf(constant, 'ArgumentList'));
    const ownBody = childOf(constant, 'ClassBody');
    const subclass = ownBody && compileAnonymousClass(ownBody, compiler);
    return at(constant, (scope) => {
      const type = valueIn(scope, classKey(body.name)) as ScriptClass;
      const value = (subclass?.(type, scope) ?? type).create(args(scope), scope, (instance) => {
        setIn(instance.scopeOf(type), '$name', names[ordinal]);
        setIn(instance.scopeOf(type), '$ordinal', ordinal);
      });
      setIn(scope, nameOf(constant), value);
    });
  });
  body.staticInitializers.unshift(...creations);
  addMethod(body, 'name', (scope) => valueIn(scope, '$name'));
  addMethod(body, 'toString', (scope) => valueIn(scope, '$name'));
  addMethod(body, 'ordinal', (scope) => valueIn(scope, '$ordinal'));
  addMethod(
    body,
    'compareTo $other',
    (scope) =>
      numberOf(valueIn(scope, '$ordinal')) - numberOf(readField(valueIn(scope, '$other'), '$ordinal')),
  );
  addMethod(
    body,
    'values',
    (scope) =>
      arrayOf(
        body.name,
        names.map((name) => valueIn(scope, name)),
      ),
    true,
  );
  const valueOf: Expression = (scope) => {
    const name = textOf(valueIn(scope, '$wanted'));
    if (!names.includes(name)) raise('IllegalArgumentException', `No enum constant ${body.name}.${name}`);
    return valueIn(scope, name);
  };
  addMethod(body, 'valueOf $wanted', valueOf, true);
}

function addRecordMembers(body: ClassBody, header: Node): void {
  const parameters = readParameters(header);
  const names = parameters.map(({ name }) => name);
  const valuesIn = (scope: Scope): unknown[] => names.map((name) => valueIn(scope, name));
  body.fields.push(...parameters);
  const store: Expression = (scope) => {
    for (const name of names) setIn(scope.parent ?? scope, name, valueIn(scope, name));
  };
  body.constructors.push({ place: body.place, line: body.line, name: body.name, parameters, body: store });
  for (const name of names) addMethod(body, name, (scope) => valueIn(scope, name));
  addMethod(body, 'hashCode', (scope) => hashOfAll(valuesIn(scope), 0));
  addMethod(body, 'toString', (scope) => {
    const parts = names.map((name) => `${name}=${textOf(valueIn(scope, name))}`);
    return `${body.name}[${parts.join(', ')}]`;
  });
  addMethod(body, 'equals $other', (scope) => {
    const other = valueIn(scope, '$other');
    return (
      classNameOf(other) === body.name &&
      names.every((name) => areEqual(valueIn(scope, name), readField(other, name)))
    );
  });
}

/** Gives the code that declares the class in a scope. */
export function compileClass(node: Node, compiler: Compiler): (scope: Scope) => void {
  const bodyNode = childAt(node, -1);
  const members = bodyNode.children.flatMap((member) =>
    member.type === 'EnumBodyDeclarations' ? member.children : member,
  );
  const body = compileClassBody(nameOf(node), node, members, compiler);
  const header = childOf(node, 'RecordHeader');
  if (header) addRecordMembers(body, header);
  if (node.type === 'EnumDeclaration') addEnumMembers(body, childrenOf(bodyNode, 'EnumConstant'), compiler);

  const namesIn = (list: Node | undefined): string[] =>
    (list?.children ?? []).filter(isTypeNode).map((type) => readType(type).name);
  const [superName] = namesIn(childOf(node, 'Superclass'));
  const list = childOf(
    childOf(node, 'SuperInterfaces') ?? childOf(node, 'ExtendsInterfaces'),
    'InterfaceTypeList',
  );
  const interfaceNames = namesIn(list);
  if (node.type === 'EnumDeclaration') interfaceNames.push('Enum', 'Comparable');
  if (superName === body.name) refuse(`${superName} cannot extend itself`);
  return (scope) => {
    const superclass = superName === undefined ? undefined : requireClass(superName, scope);
    if (superclass && !superclass.hasConstructor) unsupported(`a class that extends ${superclass.name}`);
    // An interface only promises methods, so an unknown one does no harm.
    const interfaces = interfaceNames.map((name) => findClass(name, scope) ?? new JavaClass(name));
    defineClass(body, scope, superclass, interfaces);
  };
}
