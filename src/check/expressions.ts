// What can be told of an expression without evaluating it.
import { suggest } from '../core/suggest.js';
import { coreFunctions } from '../el/coreFunctions.js';
import type { Context } from '../zuml/context.js';
import { type Attribute, attributeOf, type Directive, type ElementNode, type Value } from '../zuml/nodes.js';
import { fault, lacking } from './findings.js';
import type { Inspection } from './Inspection.js';

const QUOTED = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/gs;
const FUNCTION_CALL = /(?<![\w$.])([A-Za-z_][\w$]*):([A-Za-z_][\w$]*)\s*\(/g;

/** Whether a value has no expression and no annotation. */
export const isFixed = (value: Value & Partial<Attribute>): boolean =>
  !value.annotations && value.text.every((part) => typeof part === 'string');

/** The text of an attribute. It is empty if the attribute is missing, or is not fixed. */
export function settingOf(node: ElementNode | Directive, name: string): string {
  const attribute = attributeOf(node, name);
  return attribute && isFixed(attribute) ? attribute.source.trim() : '';
}

/** The text of an expression that is one quoted string. */
export const quotedText = (source = ''): string | undefined =>
  /^(['"])([^'"\\]*)\1$/.exec(source.trim())?.[2];

/** Notes each `prefix:name(…)` that the page has no function for. */
export function checkFunctions(
  value: Value & Partial<Attribute>,
  { frame }: Context,
  inspection: Inspection,
): void {
  const { serverPrefixes } = inspection;
  const inAnnotations = value.annotations?.flatMap(({ args }) => [...args.values()]) ?? [];
  for (const part of [...value.text, ...inAnnotations]) {
    if (typeof part === 'string') continue;
    for (const [, prefix = '', name = ''] of part.source.replace(QUOTED, '""').matchAll(FUNCTION_CALL)) {
      if (frame.environment.getFunction(prefix, name)) continue;
      if (serverPrefixes.has(prefix) || serverPrefixes.has('*')) continue;
      const missing = `there is no function ${prefix}:${name}`;
      const isCore = frame.environment.getFunction(prefix, 'cat') === coreFunctions.cat;
      if (isCore)
        inspection.add(value, lacking('function'), missing + suggest(name, Object.keys(coreFunctions)));
      else inspection.add(value, fault('function'), `${missing}; no taglib or xel-method declares it`);
    }
  }
}
