// Checks a backend against docs/protocol.md, over HTTP. Each check uses a desktop of its own.
import { messageOf } from '../../core/errors.js';
import { type Checks, Client } from './Client.js';
import { FOR_ANY_BACKEND, hasProbe, WITH_PROBE } from './delivery.js';
import { hasRecovery } from './Page.js';
import { WITH_RECOVERY, WITH_RECOVERY_AND_PROBE } from './recovery.js';
import { hasProbeViewModel, WITH_RECOVERY_AND_VIEW_MODEL, WITH_VIEW_MODEL } from './viewModels.js';

export interface Verdict {
  name: string;
  outcome: 'pass' | 'fail' | 'skip';
  isOfRecovery: boolean;
  reason?: string;
}

/** Something optional, which a check needs of the backend. */
interface Feature {
  name: string;
  isThere: (client: Client) => Promise<boolean>;
}

const PROBE: Feature = { name: 'the command "probe"', isThere: hasProbe };
const VIEW_MODEL: Feature = { name: 'the view model "probe"', isThere: hasProbeViewModel };
const RECOVERY: Feature = { name: 'recovery, but the answers have no "epoch"', isThere: hasRecovery };

const GROUPS: [Checks, ...needs: Feature[]][] = [
  [FOR_ANY_BACKEND],
  [WITH_PROBE, PROBE],
  [WITH_VIEW_MODEL, VIEW_MODEL],
  [WITH_RECOVERY, RECOVERY],
  [WITH_RECOVERY_AND_PROBE, RECOVERY, PROBE],
  [WITH_RECOVERY_AND_VIEW_MODEL, RECOVERY, VIEW_MODEL],
];

/** Yields a verdict for each check. Those that need what the backend lacks are skipped. */
export async function* checkConformance(
  url: string,
  headers: Record<string, string> = {},
): AsyncGenerator<Verdict> {
  const present = new Set<Feature>();
  for (const feature of [PROBE, VIEW_MODEL, RECOVERY])
    if (await feature.isThere(new Client(url, headers)).catch(() => false)) present.add(feature);

  for (const [checks, ...needs] of GROUPS) {
    const lacking = needs.find((feature) => !present.has(feature));
    const isOfRecovery = needs.includes(RECOVERY);
    for (const [name, check] of Object.entries(checks)) {
      if (lacking) yield { name, isOfRecovery, outcome: 'skip', reason: `needs ${lacking.name}` };
      else yield { name, isOfRecovery, ...(await outcomeOf(check, new Client(url, headers))) };
    }
  }
}

async function outcomeOf(
  check: Checks[string],
  client: Client,
): Promise<Pick<Verdict, 'outcome' | 'reason'>> {
  try {
    await check(client);
    return { outcome: 'pass' };
  } catch (error) {
    const cause = error instanceof Error && error.cause ? `: ${messageOf(error.cause)}` : '';
    return { outcome: 'fail', reason: messageOf(error) + cause };
  }
}
