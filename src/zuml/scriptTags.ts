// Scripts for the browser: the script element and the script directive.
import { beginActivity, whenDone } from '../core/activity.js';
import { describe, ZkError } from '../core/errors.js';
import { guarded } from '../core/report.js';
import { loadScript } from '../dom/loader.js';
import { asBoolean } from '../el/coerce.js';
import { afterMount } from '../widget/afterMount.js';
import type { Widget } from '../widget/Widget.js';
import type { Batch, Context } from './context.js';
import { addWidget, runQueue } from './creation.js';
import { checkBuildsWidgets } from './handlers.js';
import { checkScriptsAllowed, runAsMethod, runGlobally } from './javascript.js';
import { attributeOf, type Directive, type ElementNode, isElement, type Value } from './nodes.js';
import { tokenize } from './scripting/tokens.js';
import { type Steps, wait } from './steps.js';
import { textOf } from './variables.js';
import type { Script } from '../native/Script.js';
import { atPlace } from './ZumlError.js';

/** Escapes the value of a `${…}` in a script, so that it can neither end a string literal nor, outside one, make a call. */
const escapeForScript = (text: string): string =>
  text.replace(/[^\w .-]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

function* readScript(node: ElementNode | Directive, texts: (Value | undefined)[], context: Context) {
  checkBuildsWidgets('a script', context);
  const { files, url: base } = context.frame;
  const code = texts
    .map((text) => textOf(text, context, escapeForScript))
    .join('')
    .trim();
  if (code) checkScriptsAllowed('a script with no src', context);
  const src = yield* files.localize(textOf(attributeOf(node, 'src'), context), base);
  const url = src ? files.resolve(src, base) : undefined;
  if (url && !/^https?:$/.test(url.protocol)) throw new ZkError(`the script URL ${describe(src)} is refused`);
  const isModule = attributeOf(node, 'type')?.source === 'module';
  const load = (): unknown => {
    if (!url) return undefined;
    return isModule ? import(/* @vite-ignore */ /* webpackIgnore: true */ url.href) : loadScript(url.href);
  };
  const run = (widget?: Widget): void => {
    // ZK 3's name for finding an element, which its documents still show.
    if (code.includes('$e(') && !('$e' in globalThis))
      Object.assign(globalThis, { $e: (id: string) => document.getElementById(id) });
    // Only a function can have a `this` of its own. Other code stays a script, whose declarations are globals.
    if (code) atPlace(node, () => (widget && usesThis(code) ? runAsMethod(code, widget) : runGlobally(code)));
  };
  return { load, run, code };
}

/** Whether the code uses `this` outside any function, class or object. */
function usesThis(code: string): boolean {
  /** For each open brace, whether it starts a block, and so keeps the `this` around it. */
  const braces: boolean[] = [];
  return tokenize(code).some(({ text }, index, tokens) => {
    const last = tokens[index - 1];
    if (text === '{')
      braces.push(
        last?.text === ')' ? !last.endsValue : /^(=>|else|try|do|finally|[;{}]|)$/.test(last?.text ?? ''),
      );
    if (text === '}') braces.pop();
    return text === 'this' && braces.every(Boolean);
  });
}

/** What a script does to change a widget class, which must happen before the widgets are drawn. */
const CHANGES_CLASS = /\bzk\.(override|augment)\(|\bzu?[kl]\.[\w.]+\.(prototype|molds)\b/;

/** For each page being built, the scripts with no `defer` that have not run. */
const waiting = new WeakMap<Batch, (() => Steps)[]>();

/** The script runs once the page is drawn, and the scripts before it have loaded, but before any `onBind`. */
export function* buildScript(element: ElementNode, context: Context): Steps {
  const { batch } = context;
  const texts = element.children.filter((child): child is Value => !isElement(child));
  const { load, run, code } = yield* readScript(
    element,
    [attributeOf(element, 'content'), ...texts],
    context,
  );
  const isDeferred = asBoolean(textOf(attributeOf(element, 'defer'), context));
  const id = textOf(attributeOf(element, 'id'), context);
  const widget = addWidget('script', id ? { id } : {}, context, element) as Script;
  widget.run_ = () => {
    const loading = load();
    if (isDeferred || document.readyState === 'loading') {
      afterMount(() => run(isDeferred ? widget : undefined), -1);
      return loading;
    }
    const end = beginActivity('mounting');
    const runAndEnd = (): void => {
      guarded('A script', () => run());
      end();
    };
    queueMicrotask(() => whenDone(['loading'], runAndEnd));
    return loading;
  };
  if (isDeferred || batch.cannotWait) return;

  const scripts = waiting.get(batch) ?? [];
  waiting.set(batch, scripts);
  scripts.push(function* () {
    if (!widget.run_) return;
    widget.run_ = undefined;
    yield* wait(load());
    run();
  });
  // The scripts before it run early too, since it may need them.
  if (CHANGES_CLASS.test(code)) yield* runQueue(scripts);
}

/** The script runs before the page is built, so it can define widgets for it. */
export function* runScriptDirective(directive: Directive, context: Context): Steps {
  const { load, run } = yield* readScript(directive, [attributeOf(directive, 'content')], context);
  const key = `script ${context.frame.url.href} ${directive.body}`;
  if (context.session.head.has(key)) return;
  yield* wait(load());
  run();
  context.session.head.add(key);
}
