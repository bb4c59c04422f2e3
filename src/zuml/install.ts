// These two imports also register the widget classes that markup builds besides the standard ones.
import { Include } from '../native/index.js';
import '../native/Script.js';
import { installScripting } from './scripting/install.js';
import { loadInclude } from './zuml.js';

/** Lets an include load its `src`, and expressions call the methods of ZK's server side. Safe to call twice. */
export function installMarkup(): void {
  Include.load_ = loadInclude;
  installScripting();
}
