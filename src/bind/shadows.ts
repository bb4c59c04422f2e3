// The shadow elements `forEach`, `if`, `choose` and `apply`. They make no widget of their own. Each fills a `Region`
// among its parent's children, and changes it when its bound attributes change.
import { beginActivity } from '../core/activity.js';
import { describe, ZkError } from '../core/errors.js';
import { checkLimit } from '../core/limits.js';
import { report } from '../core/report.js';
import { suggest } from '../core/suggest.js';
import type { Members } from '../core/values.js';
import { asBoolean, asNumber, asText } from '../el/coerce.js';
import { checkKey } from '../el/scope.js';
import type { Context } from '../zuml/context.js';
import { passes, splitList } from '../zuml/control.js';
import {
  type Attribute,
  attributeOf,
  type ElementNode,
  isBlank,
  isElement,
  type ZumlNode,
} from '../zuml/nodes.js';
import { runSteps, type Steps } from '../zuml/steps.js';
import { getTemplate } from '../zuml/templates.js';
import { textOf, valueOf } from '../zuml/variables.js';
import { atPlace, placed, ZumlError } from '../zuml/ZumlError.js';
import { expressionOf, planOf } from './plan.js';
import { itemsOf } from './reactivity.js';
import { Block, type Content, MissingTemplate, Region } from './Region.js';
import { RowTemplate, type Listing, matchRows, type Row } from './Row.js';
import { NOTHING, sourceOf } from './source.js';
import { aliasOf, Cell, BindingScope } from './variables.js';
import { CallbackWatcher } from './Watcher.js';

const isTemplate = (node: ZumlNode): node is ElementNode => isElement(node) && node.name === 'template';
const isDefault = (node: ZumlNode): node is ElementNode => isTemplate(node) && !attributeOf(node, 'name');

/** The markup that a shadow element shows: the children of its unnamed template, or else its own. */
const bodyOf = ({ children }: ElementNode, context: Context): Content => ({
  content_: children.find(isDefault)?.children ?? children,
  context_: context,
});

function checkAttributes(element: ElementNode, known: string[], needed?: string): void {
  for (const attribute of element.attributes) {
    const { name } = attribute;
    if (!known.includes(name))
      throw new ZumlError(attribute, `<${element.name}> has no attribute "${name}"${suggest(name, known)}`);
  }
  if (needed && !attributeOf(element, needed))
    throw new ZumlError(element, `<${element.name}> needs "${needed}"`);
}

/**
 * Makes a getter of an attribute's value, for a watcher to call. An attribute without annotations is evaluated once.
 */
function inputOf(attribute: Attribute | undefined, region: Region): () => unknown {
  if (!attribute?.annotations) {
    const value = attribute && valueOf(attribute, region.context);
    return () => value;
  }
  const source = sourceOf(planOf(attribute, 'shadow'), new BindingScope(region.context), region);
  return () => {
    const value = atPlace(attribute, source);
    return value === NOTHING ? null : value;
  };
}

function buildForEach(element: ElementNode, context: Context): Steps {
  checkAttributes(element, ['items', 'var', 'varStatus', 'begin', 'end', 'step', 'key']);
  const region = new Region(context, element);
  const setting = (name: string): string | undefined =>
    textOf(attributeOf(element, name), context) || undefined;
  const bound = (name: string): (() => number | undefined) => {
    const input = inputOf(attributeOf(element, name), region);
    return () => (asText(input()) ? Math.trunc(asNumber(input())) : undefined);
  };
  const given = attributeOf(element, 'items');
  const listed = given && !given.annotations && splitList(given);
  const values = listed && listed.length > 1 && listed.map((value) => valueOf(value, context));
  const source = values ? () => values : inputOf(given, region);
  const beginOf = bound('begin');
  const endOf = bound('end');
  const stepOf = bound('step');
  const rowTemplates = [
    new RowTemplate(bodyOf(element, context), context.locals, setting('var'), setting('varStatus')),
  ];
  const keyField = setting('key');

  const read = (): Listing => {
    const list = source();
    // Without `items`, the loop counts from `begin` to `end`.
    const all = given && itemsOf(list);
    const begin = all ? Math.max(beginOf() ?? 0, 0) : (beginOf() ?? 0);
    const step = stepOf() ?? 1;
    if (!(step > 0)) throw new ZkError('"step" must be 1 or more');
    const end = all ? Math.min(endOf() ?? Infinity, all.length - 1) : (endOf() ?? -Infinity);
    const length = Math.max(Math.floor((end - begin) / step) + 1, 0);
    checkLimit('widgets', length);
    const itemAt = (index: number): unknown => (all ? all[index] : index);
    const items = Array.from({ length }, (_, position) => itemAt(begin + position * step));
    return { list, items, begin, step, rowTemplates };
  };
  return region.follow(read, (listing) => matchRows(region.blocks as Row[], listing, keyField));
}

/** Shows the first branch whose test is true, or that has no test. */
function buildBranches(element: ElementNode, branches: ElementNode[], context: Context): Steps {
  const region = new Region(context, element);
  const cases = branches.map((branch) => {
    const test = attributeOf(branch, 'test');
    return { test: test ? inputOf(test, region) : () => true, body: bodyOf(branch, context) };
  });
  const chooseBody = (): Content | undefined => cases.find(({ test }) => asBoolean(test()))?.body;
  return region.follow(chooseBody, (body) => {
    if (body === region.blocks[0]?.content) return region.blocks;
    return body ? [new Block(body)] : [];
  });
}

function buildIf(element: ElementNode, context: Context): Steps {
  checkAttributes(element, ['test'], 'test');
  return buildBranches(element, [element], context);
}

function buildChoose(element: ElementNode, context: Context): Steps {
  checkAttributes(element, []);
  const branches = element.children.filter((child) => !isBlank(child)) as ElementNode[];
  for (const branch of branches) {
    if (branch.name === 'when') checkAttributes(branch, ['test'], 'test');
    else if (branch.name === 'otherwise' && branch === branches.at(-1)) checkAttributes(branch, []);
    else throw new ZumlError(branch, '<choose> can hold only <when> elements, and a last <otherwise>');
  }
  const enabled = branches.filter(({ controls }) => passes(controls?.if, controls?.unless, context));
  return buildBranches(element, enabled, context);
}

/** The locals of an `apply` also hold its own templates, under names that no variable can have. */
const templateKey = (name: string): string => `<template> ${name}`;

/** One build of a template by `apply`, with its arguments as variables. */
class AppliedTemplate extends Block {
  private readonly cells: Cell<unknown>[];

  constructor(
    content: Content,
    outer: Members,
    names: string[],
    values: unknown[],
    readonly uri = '',
  ) {
    super(content, Object.create(outer) as Members);
    this.cells = names.map((name, index) => {
      const cell = new Cell(values[index]);
      Object.defineProperty(this.locals, name, {
        get: () => cell.get(),
        set: (value) => cell.set(value),
      });
      return cell;
    });
  }

  /**
   * Gives the arguments new values. Returns false, and changes nothing, if the template must be built again for them.
   */
  update(values: unknown[]): boolean {
    const canTake = this.cells.every((cell, index) => cell.canTake(values[index]));
    if (canTake) this.cells.forEach((cell, index) => cell.set(values[index]));
    return canTake;
  }
}

function* buildApply(element: ElementNode, outside: Context): Steps {
  checkLimit('treeDepth', outside.depth + 1);
  const region = new Region({ ...outside, depth: outside.depth + 1 }, element);
  const { context, widget } = region;
  const locals = Object.create(context.locals) as Members;
  const names: string[] = [];
  const inputs: (() => unknown)[] = [];
  for (const attribute of element.attributes) {
    const name = checkKey(attribute.name);
    const ref = attribute.annotations && planOf(attribute, 'shadow').single.ref;
    if (name === 'template' || name === 'templateURI') continue;
    if (ref) {
      Object.defineProperty(locals, name, aliasOf(expressionOf(ref), new BindingScope(context)));
    } else {
      names.push(name);
      inputs.push(inputOf(attribute, region));
    }
  }
  for (const own of element.children.filter(isTemplate)) {
    const key = templateKey(textOf(attributeOf(own, 'name'), context));
    Object.defineProperty(locals, key, { value: { content_: own.children, context_: context } });
  }
  const body = bodyOf(element, context);
  const nameOf = inputOf(attributeOf(element, 'template'), region);
  const uriOf = inputOf(attributeOf(element, 'templateURI'), region);
  const read = () => ({
    name: asText(nameOf()),
    uri: asText(uriOf()),
    values: inputs.map((input) => input()),
  });
  type Choice = ReturnType<typeof read>;

  const fromTemplate = ({ name, values }: Choice): Block[] => {
    const content = name ? ((locals[templateKey(name)] as Content) ?? getTemplate(widget, name)) : body;
    if (!content) throw new MissingTemplate(`there is no template ${describe(name)}`);
    const [shown] = region.blocks as AppliedTemplate[];
    if (shown?.content === content && shown.update(values)) return [shown];
    return [new AppliedTemplate(content, locals, names, values)];
  };
  if (!attributeOf(element, 'templateURI')) return yield* region.follow(read, fromTemplate);

  function* fromFile(choice: Choice): Steps<Block[]> {
    const { uri, values } = choice;
    const [shown] = region.blocks as AppliedTemplate[];
    if (!uri) return fromTemplate(choice);
    if (shown?.uri === uri && shown.update(values)) return [shown];
    const { files, url } = context.frame;
    const document = yield* files.document(yield* files.locate(uri, url));
    const arg = Object.fromEntries([
      ...document.url.searchParams,
      ...names.map((name, at) => [name, values[at]]),
    ]) as Members;
    return [
      new AppliedTemplate({ content_: { document, arg }, context_: context }, locals, names, values, uri),
    ];
  }
  let latest: Choice | undefined;
  let queue = Promise.resolve();
  /** Loads one file at a time, and skips a choice that a later one has replaced. */
  const showLater = (choice: Choice): void => {
    latest = choice;
    queue = queue
      .then(async () => {
        if (choice !== latest) return;
        const blocks = await runSteps(fromFile(choice));
        if (choice === latest && region.isAwake) await runSteps(region.show(blocks, true));
      })
      .catch((cause: unknown) => report(placed(element, cause)))
      .finally(beginActivity('loading'));
  };
  const watch = region.add(new CallbackWatcher(widget, element, read, showLater));
  // A synchronous build, such as that of a new row, cannot wait for the file. The watcher loads it when it wakes.
  const blocks = context.batch.cannotWait ? [] : yield* fromFile(watch.track());
  yield* region.fill(blocks);
}

function refuseBranch({ name }: ElementNode): never {
  throw new ZkError(`<${name}> belongs directly inside <choose>`);
}

export const SHADOWS = {
  forEach: buildForEach,
  if: buildIf,
  choose: buildChoose,
  when: refuseBranch,
  otherwise: refuseBranch,
  apply: buildApply,
};
