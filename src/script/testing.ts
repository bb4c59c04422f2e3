// testing.min.js: the helpers that run in the page, as `zk.testing`.
import { zk } from '../api/namespace.js';
import { dumpTree } from '../testing/dumpTree.js';
import { FakeBackend } from '../testing/FakeBackend.js';
import { openInspector } from '../testing/inspector.js';
import { uniqueSelector } from '../testing/uniqueSelector.js';

Object.assign(zk, { testing: { dumpTree, FakeBackend, openInspector, uniqueSelector } });
