// The page as a script sees it: the names of expressions, and then `alert`, ZK's classes and their packages.
import { asText } from '../../el/coerce.js';
import type { Scope } from '../../el/scope.js';
import type { ScriptHost } from '../../el/ScriptHost.js';
import { cmd0, commandFor } from '../../remote/pageCommands.js';
import { Widget } from '../../widget/Widget.js';
import { callMethod } from '../../core/values.js';
import { scopeOf, spaceVariables } from '../variables.js';
import { call, read, refuse, write } from './access.js';
import { classValue, findHostClass } from './hostClasses.js';
import { runningScript, type Script, whileRunning, WrongValueException } from './running.js';

const alertOf =
  ({ context }: Script) =>
  (message: unknown): void =>
    commandFor(context.session.page.desktop, () => cmd0.alert(asText(message)));

/** The page's names, with ZK's classes after them. Where `yields` says so, a class gives way to the browser's global. */
export function scriptScope(script: Script, yields = false): Scope {
  const scope = scopeOf(script.context);
  return {
    environment: scope.environment,
    get(name) {
      const value = scope.get(name);
      if (value !== undefined || (yields && name in globalThis)) return value;
      return name === 'alert' ? alertOf(script) : classValue(name, script);
    },
    set: (name, value) => scope.set(name, value),
  };
}

/** On ZK's server, asking a field for a value that breaks its constraint throws. */
function checkField(target: unknown, name: string): void {
  const asksValue = /^(value|text|get(Value|Text)|(int|long|double)Value)$/.test(name);
  if (!asksValue || !(target instanceof Widget) || !('finishEdit' in target)) return;
  if (!target.desktop || !target.get('constraint') || callMethod(target, 'validate')) return;
  throw new WrongValueException(asText(target.get('errorMessage')), target);
}

/** On ZK's server a page is no component, so a root has no parent. */
function withoutPage(target: unknown, name: string, result: unknown): unknown {
  const asksParent = target instanceof Widget && (name === 'parent' || name === 'getParent');
  return asksParent && result === target.getPage() ? null : result;
}

/** The host for an interpreter. In a function that a handler calls, `self` and `event` are the handler's, as in ZK. */
export function hostOf(script: Script): ScriptHost {
  const { context } = script;
  const scope = scopeOf(context);
  const caller = (): Script => {
    const running = runningScript();
    return running?.context.session === context.session ? running : script;
  };
  return {
    get(name) {
      const own = name === 'self' || name === 'event' ? undefined : scope.get(name);
      if (own !== undefined) return own;
      const value = scopeOf(caller().context).get(name);
      if (value !== undefined) return value;
      return name === 'alert' ? alertOf(script) : scope.get(name);
    },
    set: (name, value) => whileRunning(caller(), () => scope.set(name, value)),
    declare(name, value) {
      spaceVariables(context.parent)[name] = value;
    },
    getClass: (name) => classValue(name, script),
    findClass: (name) => findHostClass(name, script),
    read(target, name) {
      checkField(target, name);
      return whileRunning(caller(), () => withoutPage(target, name, read(target, name, refuse)));
    },
    write: (target, name, value) => whileRunning(caller(), () => write(target, name, value, refuse)),
    call(target, name, args) {
      checkField(target, name);
      return whileRunning(caller(), () => withoutPage(target, name, call(target, name, args)));
    },
  };
}
