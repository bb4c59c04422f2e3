export { Hlayout } from './box/Hlayout.js';
export { Vlayout } from './box/Vlayout.js';
export { Button } from './wgt/Button.js';
export { Caption } from './wgt/Caption.js';
export { Div } from './wgt/Div.js';
export { Label } from './wgt/Label.js';
