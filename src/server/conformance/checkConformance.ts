// Checks a backend against docs/protocol.md, over HTTP. Each check uses a desktop of its own.
import { messageOf } from '../../core/errors.js';
import { type Checks, Client } from './Client.js';
import { FOR_ANY_BACKEND, hasProbe, WITH_PROBE } from './delivery.js';
import { hasProbeViewModel, WITH_VIEW_MODEL } from './viewModels.js';

export interface Verdict {
  name: string;
  outcome: 'pass' | 'fail' | 'skip';
  reason?: string;
}

const GROUPS: { checks: Checks; needs?: string; isThere?: (client: Client) => Promise<boolean> }[] = [
  { checks: FOR_ANY_BACKEND },
  { checks: WITH_PROBE, needs: 'the command "probe"', isThere: hasProbe },
  { checks: WITH_VIEW_MODEL, needs: 'the view model "probe"', isThere: hasProbeViewModel },
];

/** Yields a verdict for each check. Those that need a probe are skipped where the backend has none. */
export async function* checkConformance(
  url: string,
  headers: Record<string, string> = {},
): AsyncGenerator<Verdict> {
  for (const { checks, needs, isThere } of GROUPS) {
    const canRun = !isThere || (await isThere(new Client(url, headers)).catch(() => false));
    for (const [name, check] of Object.entries(checks)) {
      try {
        if (canRun) await check(new Client(url, headers));
        yield canRun ? { name, outcome: 'pass' } : { name, outcome: 'skip', reason: `needs ${needs}` };
      } catch (error) {
        const { cause } = error as Error;
        yield { name, outcome: 'fail', reason: messageOf(error) + (cause ? `: ${messageOf(cause)}` : '') };
      }
    }
  }
}
