// Scripts for the browser: the script element and the script directive.
import { describe, ZkError } from '../core/errors.js';
import { loadScript } from '../dom/loader.js';
import { afterMount } from '../widget/afterMount.js';
import type { Context } from './context.js';
import { addWidget } from './creation.js';
import { checkBuildsWidgets } from './handlers.js';
import { checkScriptsAllowed, runGlobally } from './javascript.js';
import { attributeOf, type Directive, type ElementNode, isElement, type Value } from './nodes.js';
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
  const run = (): void => {
    if (code) atPlace(node, () => runGlobally(code));
  };
  return { load, run };
}

/** The script runs once the page is drawn, and the scripts before it have loaded. */
export function* buildScript(element: ElementNode, context: Context): Steps {
  const texts = element.children.filter((child): child is Value => !isElement(child));
  const { load, run } = yield* readScript(element, [attributeOf(element, 'content'), ...texts], context);
  const widget = addWidget('script', {}, context, element) as Script;
  widget.run_ = () => {
    const loading = load();
    afterMount(run, -1);
    return loading;
  };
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
