import { installWholeEngine } from './api/install.js';
import { installBinding } from './bind/install.js';
import { installLabels } from './labels/install.js';
import { installMarkup } from './zuml/install.js';

export type { Converter } from './bind/converters.js';
export { mvvm } from './bind/mvvm.js';
export type { ValidationContext, Validator } from './bind/Saver.js';

export { el } from './el/el.js';
export type { FunctionMapper, VariableResolver } from './el/system.js';

export { type LabelLocation, type LabelLocator, type LabelOptions, labels } from './labels/labels.js';
export type { LabelSet } from './labels/LabelSet.js';
export type { LabelFileOptions } from './labels/parseLabels.js';

export type { ZumlOptions } from './zuml/context.js';
export type { Template } from './zuml/templates.js';
export type { Interpreter } from './zuml/zscript.js';
export {
  type SpecOptions,
  type XmlOptions,
  zuml,
  type ZumlMountOptions,
  type ZumlSource,
} from './zuml/zuml.js';
export { ZumlError } from './zuml/ZumlError.js';

installWholeEngine();
installLabels();
installMarkup();
installBinding();
