// zuml.min.js: markup, expressions and labels, as `zk.zuml`, `zk.el` and `zk.labels`.
import { zk } from '../namespace.js';
import { el, labels, zuml } from '../zuml.js';

Object.assign(zk, { zuml, el, labels });
