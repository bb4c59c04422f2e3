import { prop } from '../../../widget/props.js';

/** Holds any value, and shows nothing. */
export const valueProp = prop.undrawn(prop.of<unknown>(undefined, (value) => value));
