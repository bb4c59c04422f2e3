import { describe } from '../core/errors.js';
import { guarded, report, warnOnce } from '../core/report.js';
import { exposeZkMessages } from '../core/zkMessages.js';
import { loadScript } from '../dom/loader.js';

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

  /** Runs script elements in order. */
  async runAll(scripts: { src?: string; text?: string }[]): Promise<void> {
    for (const { src, text = '' } of scripts) {
      if (!src) this.run(text);
      else if (this.areAllowed) await loadScript(src).catch(report);
      else this.reportSkipped(`the script ${src}`);
    }
  }
}
