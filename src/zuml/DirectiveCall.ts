import { ZkError } from '../core/errors.js';
import type { Members } from '../core/values.js';
import type { Context } from './context.js';
import { attributeOf, type Directive, type ZumlDocument } from './nodes.js';
import type { Steps } from './steps.js';
import { textOf, valuesOf } from './variables.js';

/** A directive with its context, and readers of its attributes. */
export interface DirectiveCall {
  directive: Directive;
  context: Context;
  optional: (name: string) => string;
  required: (name: string) => string;
  /** The attributes that are not named here, nor `if` and `unless`. */
  others: (...except: string[]) => Members;
  /** Builds another file at the place of this one. */
  buildOther: (src: string) => Steps;
}

export function toCall(
  directive: Directive,
  context: Context,
  build: (other: ZumlDocument) => Steps,
): DirectiveCall {
  const { files, url } = context.frame;
  const optional = (name: string): string => textOf(attributeOf(directive, name), context);
  return {
    directive,
    context,
    optional,
    required(name) {
      const value = optional(name);
      if (!value) throw new ZkError(`<?${directive.name}?> needs "${name}"`);
      return value;
    },
    others: (...except) => valuesOf(directive.attributes, context, 'if', 'unless', ...except),
    *buildOther(src) {
      yield* build(yield* files.document(yield* files.locate(src, url)));
    },
  };
}
