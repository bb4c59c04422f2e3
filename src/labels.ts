// jqzk/labels: label files alone. jqzk/zuml exports the same object.
import { installLabels } from './labels/install.js';

export { type LabelLocation, type LabelLocator, type LabelOptions, labels } from './labels/labels.js';
export type { LabelSet } from './labels/LabelSet.js';
export type { LabelFileOptions } from './labels/parseLabels.js';

installLabels();
