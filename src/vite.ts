// jqzk/vite: imports markup and label files into a Vite project.
export { jqzk, jqzk as default } from './vite/plugin.js';
