// A plan is an attribute's annotations, checked and sorted by their role. It is made once, however often the
// attribute's element is built.
import { suggest } from '../core/suggest.js';
import type { Members } from '../core/values.js';
import { asList, asText } from '../el/coerce.js';
import type { Expression } from '../el/compile.js';
import type { Scope } from '../el/scope.js';
import { isEventName } from '../protocol/spec.js';
import type { Annotation, Attribute } from '../zuml/nodes.js';
import { atPlace, ZumlError } from '../zuml/ZumlError.js';

const LOADING = ['init', 'load', 'bind', 'converter'];

/** The annotations that each kind of attribute takes. */
const KINDS = {
  viewModel: ['id', 'init'],
  validationMessages: ['id'],
  form: ['id', 'init', 'load', 'save', 'validator'],
  event: ['command', 'global-command'],
  list: [...LOADING, 'template'],
  ref: ['ref'],
  shadow: [...LOADING, 'ref'],
  property: [...LOADING, 'save', 'validator'],
};
const NAMES = [...new Set(Object.values(KINDS).flat())];

/** The named arguments that each annotation allows. One that is not listed takes any. */
const ARGUMENTS: Record<string, string[] | undefined> = {
  ref: [],
  template: [],
  load: ['before', 'after', 'key'],
  save: ['before', 'after', 'event'],
  bind: ['event', 'key'],
};

export interface Plan {
  readonly kind: keyof typeof KINDS;
  readonly attribute: Attribute;
  /** The annotations that can stand only once, by name. */
  readonly single: Record<string, Annotation | undefined>;
  readonly loads: Annotation[];
  readonly saves: Annotation[];
}

/** The annotation's unnamed argument. */
export function expressionOf(annotation: Annotation): Expression {
  const expression = annotation.args.get('value');
  if (!expression) throw new ZumlError(annotation, `@${annotation.name} needs a value`);
  return expression;
}

export function requireAnnotation({ attribute, single }: Plan, name: string): Annotation {
  const annotation = single[name];
  if (!annotation) throw new ZumlError(attribute, `"${attribute.name}" needs @${name}`);
  return annotation;
}

/** True for a load or a save that waits for a command. */
export const isConditional = ({ args }: Annotation): boolean => args.has('before') || args.has('after');

export function evaluate(annotation: Annotation, scope: Scope, name = 'value'): unknown {
  return atPlace(annotation, () => annotation.args.get(name)?.evaluate(scope));
}

const positionalCounts = new WeakMap<Members, number>();

/** A command's arguments with no name are named by their position, from 0. */
export function namedArguments(annotation: Annotation, scope: Scope): Members {
  const names = [...annotation.args.keys()].filter((name) => name !== 'value');
  const args = Object.fromEntries(names.map((name) => [name, evaluate(annotation, scope, name)]));
  if (annotation.args.has('0')) positionalCounts.set(args, names.filter((name) => /^\d/.test(name)).length);
  return args;
}

/** What a method is called with: the arguments that had no name in the markup, and then the object of all. */
export function toParameters(args: Members): unknown[] {
  const length = positionalCounts.get(args) ?? 0;
  return [...Array.from({ length }, (_, index) => args[index]), args];
}

/** The names in an argument that takes one or a list. */
export const namesIn = (annotation: Annotation, scope: Scope, name: string): string[] =>
  asList(evaluate(annotation, scope, name)).map(asText);

function kindOf({ name, annotations }: Attribute): Plan['kind'] {
  if (name === 'viewModel' || name === 'validationMessages' || name === 'form') return name;
  if (isEventName(name)) return 'event';
  if (annotations?.[0]?.name === 'ref') return 'ref';
  return name === 'children' || name === 'model' ? 'list' : 'property';
}

function findFault(annotation: Annotation, { kind, attribute, single }: Plan): string | undefined {
  const { name, args } = annotation;
  if (!NAMES.includes(name)) return `there is no annotation @${name}${suggest(name, NAMES)}`;
  if (!KINDS[kind].includes(name))
    return `"${attribute.name}" takes ${KINDS[kind].map((known) => `@${known}`).join(', ')}, and no @${name}`;
  if (single[name]) return `@${name} is given twice`;
  if (!args.has('value')) return `@${name} needs a value`;
  const known = ARGUMENTS[name];
  const unknown = known && [...args.keys()].find((arg) => arg !== 'value' && !known.includes(arg));
  if (unknown) return `@${name} has no argument "${unknown}"${suggest(unknown, known)}`;
  if (name !== 'save') return undefined;
  if (kind === 'form' && !isConditional(annotation)) return "a form's @save needs before= or after=";
  const { isAssignable, source } = expressionOf(annotation);
  return isAssignable ? undefined : `@save cannot write to ${source}`;
}

/** Throws if the attribute lacks an annotation that its kind, or another of its annotations, needs. */
function checkComplete(plan: Plan): void {
  const { kind, attribute, single, loads, saves } = plan;
  if (kind === 'form' || kind === 'validationMessages') requireAnnotation(plan, 'id');
  if (kind === 'viewModel') requireAnnotation(plan, 'init');
  if (single.validator && !saves.length)
    throw new ZumlError(attribute, `"${attribute.name}" needs @save or @bind for its @validator`);
  const needsValue = kind === 'list' || kind === 'shadow' || kind === 'property';
  if (needsValue && !single.init && !loads.length && !saves.length)
    throw new ZumlError(attribute, `"${attribute.name}" needs @load or @init`);
}

function makePlan(attribute: Attribute, kind: Plan['kind']): Plan {
  const plan: Plan = { kind, attribute, single: {}, loads: [], saves: [] };
  for (const annotation of attribute.annotations ?? []) {
    const { name } = annotation;
    const fault = findFault(annotation, plan);
    if (fault) throw new ZumlError(annotation, fault);
    if (name !== 'load' && name !== 'save') plan.single[name] = annotation;
    if (name === 'load' || name === 'bind' || name === 'ref') plan.loads.push(annotation);
    if (name === 'save' || (name === 'bind' && expressionOf(annotation).isAssignable))
      plan.saves.push(annotation);
  }
  checkComplete(plan);
  return plan;
}

const plans = new WeakMap<Attribute, Plan>();

export function planOf(attribute: Attribute, kind?: 'shadow'): Plan {
  let plan = plans.get(attribute);
  if (!plan) {
    plan = makePlan(attribute, kind ?? kindOf(attribute));
    plans.set(attribute, plan);
  }
  return plan;
}
