// The elements of the language itself, which make no widget.
import { describe, ZkError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import type { Members } from '../core/values.js';
import { asBoolean } from '../el/coerce.js';
import { checkKey } from '../el/scope.js';
import { htmlOf } from './authorsHtml.js';
import { applyAttribute } from './attributes.js';
import type { Context } from './context.js';
import { chooseBranch, splitList } from './control.js';
import { contentAsHtml } from './HtmlReader.js';
import { buildAsText, setNativeAttribute } from './nativeTags.js';
import {
  type Attribute,
  attributeOf,
  type ElementNode,
  isElement,
  sourceIn,
  type Value,
  type ZumlNode,
} from './nodes.js';
import type { Steps } from './steps.js';
import { declareTemplate } from './templates.js';
import { scopeOf, setAttributeIn, textOf, valueOf, variablesOf } from './variables.js';
import { buildZscript } from './zscript.js';
import { warnAt, ZumlError } from './ZumlError.js';

const ZK_ATTRIBUTES = [
  'if',
  'unless',
  'forEach',
  'forEachBegin',
  'forEachEnd',
  'forEachStep',
  'switch',
  'choose',
];

function buildZk(element: ElementNode, context: Context): Steps {
  let chooser: Attribute | undefined;
  for (const attribute of element.attributes) {
    const { name } = attribute;
    if (name === 'switch' || name === 'choose') chooser = attribute;
    else if (name === 'case' || name === 'when')
      throw new ZumlError(
        attribute,
        `"${name}" belongs directly inside <zk ${name === 'case' ? 'switch' : 'choose'}>`,
      );
    else if (attribute.namespace !== 'native') {
      const hint = suggest(name, ZK_ATTRIBUTES);
      if (hint) throw new ZumlError(attribute, `<zk> has no attribute "${name}"${hint}`);
      warnAt(attribute, `<zk> makes no widget, so "${name}" does nothing`);
    }
  }
  const content = context.markup && !context.isXml ? contentAsHtml(element) : element.children;
  const nodes = chooser ? (chooseBranch(element, chooser, context) ?? []) : content;
  return context.session.build([nodes].flat(), context);
}

/** Text without the spaces around it. Those within the values of expressions stay. */
export function trimmed(value: Value): Value {
  const text = value.text.flatMap((part, index, { length }) => {
    if (typeof part !== 'string') return part;
    let piece = part;
    if (index === 0) piece = piece.trimStart();
    if (index === length - 1) piece = piece.trimEnd();
    return piece || [];
  });
  return { file: value.file, offset: value.offset, source: value.source.trim(), text };
}

/** An attribute whose value is given as the content of an element. Where that is markup, values in it are escaped. */
export function* toAttribute(
  target: Pick<Attribute, 'name' | 'namespace' | 'prefix' | 'file' | 'offset'>,
  nodes: readonly ZumlNode[],
  context: Context,
  trim: boolean,
): Steps<Attribute> {
  const { name, namespace, prefix, file, offset } = target;
  const base = { name, namespace, prefix, file, offset };
  if (nodes.some(isElement)) {
    const source = yield* buildAsText(nodes, context);
    return { ...base, source, text: [trim ? source.trim() : source], isRendered: true };
  }
  const texts = nodes as Value[];
  let value: Value = {
    file,
    offset,
    source: texts.map(({ source }) => source).join(''),
    text: texts.flatMap(({ text }) => text),
  };
  if (texts[0]) value = { ...value, offset: texts[0].offset };
  if (trim) value = trimmed(value);
  if (context.parent.tag_ === 'html' && name === 'content')
    value = { ...value, text: [htmlOf(value, context)] };
  return { ...base, ...value };
}

function* buildAttribute(element: ElementNode, context: Context): Steps {
  const named = attributeOf(element, 'name');
  if (!named) throw new ZkError('<attribute> needs a name');
  const trim = attributeOf(element, 'trim');
  const isDomAttribute = !!context.markup || named.namespace === 'client/attribute';
  const isTrimmed = trim ? asBoolean(valueOf(trim, context)) : isDomAttribute;
  const attribute = yield* toAttribute(
    { ...named, name: textOf(named, context) },
    element.children,
    context,
    isTrimmed,
  );
  if (context.markup) setNativeAttribute(context.markup, attribute, context);
  else applyAttribute(context.parent, attribute, context);
}

/** Reads a variable's value: as `a, b` where `composite` is `list`, as `a=1, b=2` where it is `map`, or else whole. */
function readComposite(attribute: Attribute, composite: string, context: Context): unknown {
  if (composite === 'list') return splitList(attribute).map((item) => valueOf(item, context));
  if (composite !== 'map') return valueOf(attribute, context);
  const entries = splitList(attribute).map(({ text: [first, ...rest], ...item }) => {
    const [, key, start = ''] = /^([^=]+)=(.*)/s.exec(typeof first === 'string' ? first : '') ?? [];
    if (!key) throw new ZumlError(attribute, 'each item of a map must be key=value');
    return [checkKey(key.trim()), valueOf(trimmed({ ...item, text: [start, ...rest] }), context)] as const;
  });
  return Object.fromEntries(entries);
}

/** `variables` go to the ID space, and `custom-attributes` to the widget unless they name another scope. */
function declareVariables(element: ElementNode, context: Context): void {
  const isCustom = element.name !== 'variables';
  const setting = (name: string): string => textOf(attributeOf(element, name), context);
  const scope = isCustom ? setting('scope') || 'component' : 'space';
  if (!/^(component|space|page|desktop|session|application|request)$/.test(scope))
    throw new ZkError(`${describe(scope)} is not a scope`);
  if (sourceIn(element).trim() || element.children.some(isElement))
    throw new ZkError(`<${element.name}> holds nothing`);
  const record =
    scope === 'component' ? variablesOf(context.parent) : (scopeOf(context).get(`${scope}Scope`) as Members);
  const composite = setting('composite');
  for (const attribute of element.attributes) {
    if (!['composite', isCustom ? 'scope' : 'local'].includes(attribute.name))
      setAttributeIn(record, attribute.name, readComposite(attribute, composite, context));
  }
  // ZK takes this setting of a grid, listbox or tree as a custom attribute.
  const autosort = record[`org.zkoss.zul.${context.parent.tag_}.autosort`];
  if (autosort != null) context.parent.set('autosort', autosort !== false && autosort !== 'false');
}

export const SPECIAL_ELEMENTS = new Map<string, (element: ElementNode, context: Context) => Steps | void>([
  ['zk', buildZk],
  ['zscript', buildZscript],
  ['attribute', buildAttribute],
  ['template', declareTemplate],
  ['variables', declareVariables],
  ['custom-attributes', declareVariables],
]);
