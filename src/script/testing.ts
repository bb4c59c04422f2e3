// testing.min.js: the helpers that run in the page, as `zk.testing`.
import { zk } from '../api/namespace.js';
import { dumpTree, FakeBackend, openInspector, uniqueSelector } from '../testing.js';

Object.assign(zk, { testing: { dumpTree, FakeBackend, openInspector, uniqueSelector } });
