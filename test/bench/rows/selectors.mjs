import { ratios, spread, verdict } from '../statistics.mjs';

export const title = 'jq() among 10,000 widgets, half of them buttons';

const PAIRS = [
  ['@button', '.z-button', 1.5],
  ['@button after a change', '.z-button after a change', 1.5],
  ['$id', '#uuid', 2],
];

export async function measure(lab) {
  const tabs = await lab.openWithZk('selectors');
  for (const tab of Object.values(tabs)) await tab.call('prepare');
  const results = await lab.interleave(tabs, { warmUp: 3, rounds: 12 });
  const inMicroseconds = ({ script }) => spread(script.map((time) => time * 1000));
  lab.print(
    Object.entries(results).flatMap(([engine, works]) =>
      PAIRS.map(([selector, css]) => ({
        work: `${engine}, ${selector}`,
        µs: inMicroseconds(works[selector]),
        'plain CSS, µs': inMicroseconds(works[css]),
        ratio: spread(ratios(works[selector].script, works[css].script)),
      })),
    ),
  );
  return PAIRS.map(([selector, css, limit]) =>
    verdict(`${selector} / ${css}`, ratios(results.jqzk[selector].script, results.jqzk[css].script), limit),
  );
}
