import { system, systemResolvers } from '../el/system.js';
import { currentLabels } from './labels.js';

function resolveLabels(name: string): unknown {
  return name === 'labels' ? currentLabels().segmented_(() => undefined) : undefined;
}

/** Lets every expression read the current labels, as `${labels.key}` or `${c:l('key')}`. Safe to call twice. */
export function installLabels(): void {
  system.getLabel = (key, args) => currentLabels().get(key, args);
  if (!systemResolvers.includes(resolveLabels)) systemResolvers.push(resolveLabels);
}
