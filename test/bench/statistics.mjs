export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (above - below) * (position % 1);
}

export const median = (values) => quantile(values, 0.5);

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** Divides the samples of the same round, which met the same load. */
export const ratios = (values, bases) => values.map((value, round) => value / bases[round]);

export const rounded = (value) => (Math.abs(value) >= 100 ? value.toFixed(0) : value.toPrecision(3));

/** Such as `1.10 [1.05, 1.18]`. */
export const spread = (values) =>
  `${rounded(median(values))} [${rounded(quantile(values, 0.25))}, ${rounded(quantile(values, 0.75))}]`;

/** The columns for a timing, and for its ratio to another. */
export const timeColumns = (timing, base) => ({
  'script, ms': spread(timing.script),
  'script, ratio': base ? spread(ratios(timing.script, base.script)) : '',
  'through layout, ms': spread(timing.layout),
  'through layout, ratio': base ? spread(ratios(timing.layout, base.layout)) : '',
});

/** A line of the last table. With no ratios, the peer was absent. */
export const verdict = (work, values, limit) => ({
  work,
  measured: values ? spread(values) : 'needs ZK',
  target: `at most ${limit}`,
  met: values ? (median(values) <= limit ? 'yes' : 'NO') : '',
});
