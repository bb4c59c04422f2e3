// Finds the classes and methods that a page's Java uses and the browser does not have. The interpreter looks a name up
// only when it gets there, so this asks the same tables for each name in the syntax tree.
import { isTypeNode, readType } from '../java/compile/Compiler.js';
import type { JavaClass } from '../java/runtime/JavaClass.js';
import { enter } from '../java/runtime/run.js';
import { classKey, Scope } from '../java/runtime/Scope.js';
import { findClass } from '../java/runtime/types.js';
import { childAt, childOf, dottedName, type Node, parse } from '../java/syntax/parse.js';
import type { Widget } from '../widget/Widget.js';
import { findMethod } from '../zuml/scripting/access.js';
import { hostOf } from '../zuml/scripting/host.js';
import { membersOf } from '../zuml/scripting/hostClasses.js';
import { codePlace, linesBelow } from '../zuml/scripting/places.js';
import { type Cause, lacking, server } from './findings.js';
import type { Inspection, PageCode } from './Inspection.js';

/** The class at the start of a dotted name, going by Java's habits of spelling. */
const LEADING_CLASS =
  /^(?:(?:[a-z]\w*\.){2,}|[a-z]\w*\.(?=[A-Z]\w*[a-z]))?[A-Z]\w*[a-z]\w*|^(?:[a-z]\w*\.){2,}[A-Z]\w*/;
const DOTTED_NAME = /^[\w$]+(\s*\.\s*[\w$]+)*$/;

function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  return nodes;
}

/** As for a script, a getter or a setter may stand for a field. */
function hasMethod(widget: Widget, name: string): boolean {
  const field = name.replace(/^(?:[gs]et|is)([A-Z])/, (_, initial: string) => initial.toLowerCase());
  return field in widget || !!findMethod(membersOf(widget), name);
}

/** What all the scripts of a page declare. Blocks are not told apart, so no name is missed for want of its scope. */
interface Declarations {
  readonly names: Set<string>;
  /** Full names by simple name. */
  readonly imports: Map<string, string>;
}

function declarationsIn(nodes: Node[]): Declarations {
  const names = new Set<string>();
  const imports = new Map<string, string>();
  for (const node of nodes) {
    if (node.type === 'Definition') names.add(node.text);
    if (node.type === 'AssignmentExpression') names.add(childAt(node, 0).text);
    const imported = node.type === 'ImportDeclaration' && childOf(node, 'ScopedIdentifier');
    if (imported && !childOf(node, 'Asterisk')) imports.set(childAt(imported, -1).text, dottedName(imported));
  }
  return { names, imports };
}

class NameCheck {
  private readonly scope: Scope;

  constructor(
    private readonly code: PageCode,
    private readonly isJava: boolean,
    private readonly declared: Declarations,
    private readonly inspection: Inspection,
  ) {
    this.scope = new Scope(hostOf(code));
    for (const [name, value] of declared.imports) this.scope.declare(classKey(name), { value });
  }

  check(node: Node): void {
    const { type, children } = node;
    if (/^(ObjectCreationExpression|Superclass|ClassLiteral|InstanceofExpression)$/.test(type)) {
      const typeNode = children.find(isTypeNode);
      if (typeNode && typeNode.type !== 'PrimitiveType') this.requireClass(readType(typeNode).name, node);
    } else if (type === 'FieldAccess' || (type === 'MethodInvocation' && children.length > 2)) {
      const target = childAt(node, 0);
      const member = childAt(node, type === 'FieldAccess' ? -1 : -2);
      if (DOTTED_NAME.test(target.text)) this.checkMember(dottedName(target), member, type !== 'FieldAccess');
    }
  }

  private checkMember(target: string, member: Node, isCall: boolean): void {
    const { names } = this.inspection;
    const { text } = member;
    const widget = target === 'self' ? this.code.self : names.get(target);
    if (widget && isCall && !this.declared.names.has(target) && !hasMethod(widget, text))
      return this.add(member, lacking('method'), `<${widget.tag_}> has no method ${text} in the browser`);
    if (LEADING_CLASS.exec(target)?.[0] !== target) return;
    const found = this.requireClass(target, member);
    if (!found || (isCall ? found.method(text, []) : found.field(text)) !== undefined) return;
    const message = `${found.name}.${text} is not in the Java that runs in a browser`;
    this.add(member, server('Java outside the subset'), message);
  }

  /** Undefined for a class that is missing, and for a name that the page itself gives. */
  private requireClass(name: string, node: Node): JavaClass | undefined {
    const [first = ''] = name.split('.');
    const isOwn = this.declared.names.has(first) || this.inspection.names.has(first);
    if (isOwn || (!this.isJava && first in globalThis)) return undefined;
    let found: JavaClass | undefined;
    enter(this.scope.host, node, () => {
      found = findClass(name, this.scope);
    });
    if (found) return found;
    const fullName = this.declared.imports.get(name) ?? name;
    if (/^(javax?|jakarta|org\.zkoss)\./.test(fullName))
      this.add(
        node,
        server('Java outside the subset'),
        `${fullName} is not in the Java that runs in a browser`,
      );
    else this.add(node, server('class'), `${fullName} is a class on the server`);
    return undefined;
  }

  private add(node: Node, cause: Cause, message: string): void {
    this.inspection.add(linesBelow(this.code.place, node.line), cause, message);
  }
}

/** Takes pieces that compile as Java, each with whether it also runs as Java. */
export function checkJavaNames(pieces: [PageCode, isJava: boolean][], inspection: Inspection): void {
  const trees = pieces.map(([{ source, place }]) => nodesIn(parse(source, codePlace(place))));
  const declared = declarationsIn(trees.flat());
  for (const [index, [code, isJava]] of pieces.entries()) {
    const check = new NameCheck(code, isJava, declared, inspection);
    for (const node of trees[index] ?? []) check.check(node);
  }
}
