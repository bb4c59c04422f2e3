// The widgets that the specs of `zuml.toSpec` can name besides the standard ones. None needs the parser.
export { Include } from './Include.js';
export { Native } from './Native.js';
export { Xhtml } from './Xhtml.js';
export { XhtmlText } from './XhtmlText.js';
