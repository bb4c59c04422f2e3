export { Textbox } from './inp/Textbox.js';
export { Checkbox } from './wgt/Checkbox.js';
