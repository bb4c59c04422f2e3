import { beginActivity } from '../core/activity.js';
import { describe, ZkError } from '../core/errors.js';
import { guarded, report, warnOnce } from '../core/report.js';
import { exposeZkMessages } from '../core/zkMessages.js';
import { toSafeUrl } from '../core/trust.js';
import { createElement, trusted } from '../dom/html.js';
import { loadScript } from '../dom/loader.js';
import { whenPackagesHaveRun } from './packages.js';

export interface PageScript {
  src?: string;
  text?: string;
  isModule?: boolean;
  /** Runs the file again, even if it has run before. */
  repeats?: boolean;
}

/** Source that may declare a name which `eval` would keep to itself. */
const LEXICAL_DECLARATION = /(^|[;}])[ \t]*(let|const|class)\s|["']use strict["']/m;
/** How the browsers word it. */
const REDECLARATION = /SyntaxError.*(already been declared|redeclaration|duplicate variable)/;

/**
 * Runs source in a script element, where a `let`, `const` or `class` is seen by later scripts. False if it has not run:
 * a CSP forbids that, or an earlier page has declared one of its names.
 */
function runInElement(source: string): boolean {
  const script = createElement('script', { text: 'document.currentScript.title="allowed"' });
  document.head.append(script);
  script.remove();
  if (!script.title) return false;

  let hasRun = true;
  const onError = (event: ErrorEvent): void => {
    if (!REDECLARATION.test(event.message)) return;
    hasRun = false;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener('error', onError, true);
  document.head.appendChild(createElement('script', { text: source })).remove();
  removeEventListener('error', onError, true);
  return hasRun;
}

/** Adds a script element that runs later, and waits until its file has run. */
function addElement({ src, text, isModule }: PageScript): Promise<void> {
  const script = createElement('script', { async: false, type: isModule ? 'module' : '' });
  if (src) script.src = trusted().createScriptURL(toSafeUrl(src));
  else script.text = text ?? '';
  document.head.append(script);
  const end = beginActivity('loading');
  return new Promise<void>((resolve, reject) => {
    script.onload = () => resolve();
    script.onerror = () => reject(new ZkError(`Could not load ${src}`));
    // An inline module tells of no load.
    if (!src) resolve();
  }).finally(() => {
    script.remove();
    setTimeout(end);
  });
}

/** The one place where the server's JavaScript is run, or else reported and skipped. */
export class Scripts {
  constructor(readonly areAllowed: boolean) {
    if (areAllowed) exposeZkMessages();
  }

  reportSkipped(what: string): void {
    warnOnce(`zk.embed skipped ${what}; it needs the option "scripts: true"`);
  }

  /** Runs statements in the global scope, and gives the value of the last. */
  run(source: string, what = `the script ${describe(source.trim())}`): unknown {
    if (!this.areAllowed) return this.reportSkipped(what);
    // eslint-disable-next-line no-eval -- the embedding page has asked for it
    return guarded(`Running ${what}`, (): unknown => globalThis.eval(source));
  }

  evaluate(expression: string, what: string): unknown {
    return this.run(`(${expression}\n)`, what);
  }

  /** Runs the text of a script element. Later scripts see all that it declares. */
  runGlobal(source: string): void {
    const needsElement = this.areAllowed && LEXICAL_DECLARATION.test(source);
    if (!needsElement || !runInElement(source)) this.run(source);
  }

  /** Runs script elements in order. Those before the first file have run when this returns. */
  async runAll(scripts: PageScript[]): Promise<void> {
    for (const script of scripts) {
      const { src, text = '', isModule, repeats } = script;
      if (!src && !(isModule && this.areAllowed)) this.runGlobal(text);
      else if (!this.areAllowed) this.reportSkipped(`the script ${src}`);
      else await (src && !isModule && !repeats ? loadScript(src) : addElement(script)).catch(report);
      if (this.areAllowed && src?.includes('.wpd')) await whenPackagesHaveRun();
    }
  }
}
