// Checks the attributes of a widget, by setting those that are fixed on a real one that is never drawn.
import { resolveHelper } from '../bind/converters.js';
import { planOf } from '../bind/plan.js';
import { BindingScope } from '../bind/variables.js';
import { Expression } from '../el/compile.js';
import { isEventName } from '../protocol/spec.js';
import type { Widget } from '../widget/Widget.js';
import { applyAttribute, assign, isEmptyLink } from '../zuml/attributes.js';
import { requireClass } from '../zuml/classes.js';
import type { Context } from '../zuml/context.js';
import { splitList } from '../zuml/control.js';
import type { Annotation, Attribute } from '../zuml/nodes.js';
import { hasProperty } from '../zuml/properties.js';
import { checkClientCode, collectHandler } from './code.js';
import { checkFunctions, isFixed, quotedText } from './expressions.js';
import { fault, lacking, server } from './findings.js';
import { checkIcons } from './icons.js';
import type { Inspection } from './Inspection.js';

/** Attributes that the builder reads, and that are no properties. */
const OF_THE_BUILDER = /^(id|use|apply|forward|fulfill|self|binder)$/;
/** Properties that take an object, for which ZK's markup may name a class. */
const TAKES_CLASS = /(Renderer|^model|^sort(A|De)scending|Listener|Provider|^engine)$/;
const CLASS_NAME = /^([a-z]\w*\.)+[A-Z][\w$]*$/;

/** Notes the view model, converter or validator that an annotation names by its class. */
function checkNamedClass(
  annotation: Annotation,
  owner: string,
  context: Context,
  inspection: Inspection,
): void {
  const { name, args } = annotation;
  const className = quotedText(args.get('value')?.source);
  if (!className) return;
  if (name === 'init' && owner === 'viewModel') {
    inspection.attempt(annotation, server('view model'), () => requireClass(className, context));
  } else if (name === 'converter' || name === 'validator') {
    const method = name === 'converter' ? 'coerceToUi' : 'validate';
    inspection.attempt(annotation, server(name), (copy) =>
      resolveHelper<Record<string, unknown>>(copy, new BindingScope(context), method),
    );
  }
}

/** Says whether the binding sets a property of its name. */
function checkBinding(attribute: Attribute, context: Context, inspection: Inspection): boolean {
  const { name, annotations = [], olderBinding } = attribute;
  if (olderBinding) {
    const converter = olderBinding.get('converter');
    if (converter && converter !== 'none') {
      const args = new Map([['value', new Expression(`'${converter}'`, () => converter)]]);
      checkNamedClass({ ...attribute, name: 'converter', args }, name, context, inspection);
    }
    return name !== 'model';
  }
  let isProperty = false;
  // The options of ZK's binder are sound markup, though the engine may refuse them.
  const cause = name === 'binder' ? lacking('binder options') : fault('binding');
  inspection.attempt(attribute, cause, (copy) => {
    const plan = planOf({ ...copy, annotations: annotations.map((one) => ({ ...one, file: copy.file })) });
    isProperty = plan.kind === 'property';
  });
  for (const annotation of annotations) checkNamedClass(annotation, name, context, inspection);
  return isProperty;
}

export function checkAttribute(
  attribute: Attribute,
  /** Undefined where the tag is unknown, and so are its properties. */
  widget: Widget | undefined,
  context: Context,
  inspection: Inspection,
): void {
  const { name, namespace, annotations, source } = attribute;
  checkFunctions(attribute, context, inspection);
  if (isEmptyLink(attribute) || name === 'use' || name === 'fulfill') return;
  const isOfElement = namespace === 'client/attribute' || (widget?.tag_ === 'xhtml' && /^on[a-z]/.test(name));
  if (namespace === 'client' || (isOfElement && /^on/i.test(name)))
    return checkClientCode(attribute, context, inspection);
  if (isEventName(name) && !annotations) return collectHandler(attribute, widget, context, inspection);
  if (name === 'apply') {
    // One at a time, so that each is named.
    const holder = widget ?? context.parent;
    for (const item of splitList(attribute).filter(isFixed))
      inspection.attempt({ ...attribute, ...item }, server('composer'), (copy) =>
        applyAttribute(holder, copy, context),
      );
    return;
  }

  const isBound = !!annotations?.length || !!attribute.olderBinding;
  if (isBound && !checkBinding(attribute, context, inspection)) return;
  if (!widget) return;
  if (isBound || attribute.text.some((part) => typeof part !== 'string')) {
    if (isOfElement || namespace === 'native' || OF_THE_BUILDER.test(name) || hasProperty(widget, name))
      return;
    inspection.attempt(attribute, fault('value'), (copy) => assign(widget, copy, null, context));
  } else if (TAKES_CLASS.test(name) && CLASS_NAME.test(source.trim())) {
    inspection.attempt(attribute, server('class'), () => requireClass(source.trim(), context));
  } else if (widget.tag_ !== 'include' || name !== 'src') {
    if (/^(class|sclass|iconSclass)$/.test(name)) checkIcons(attribute, inspection);
    inspection.attempt(attribute, fault('value'), (copy) => applyAttribute(widget, copy, context));
  }
}
