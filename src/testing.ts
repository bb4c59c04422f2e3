// jqzk/testing: for browser drivers, unit tests, and looking into a page.
import { completeJsdom } from './testing/jsdom.js';

export { dumpTree } from './testing/dumpTree.js';
export { FakeBackend } from './testing/FakeBackend.js';
export { openInspector } from './testing/inspector.js';
export { findAllScript, findScript, selectorEngine, whenIdleScript } from './testing/scripts.js';
export { uniqueSelector } from './testing/uniqueSelector.js';

completeJsdom();
