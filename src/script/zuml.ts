// zuml.min.js: markup, expressions, labels and data binding, as `zk.zuml`, `zk.el`, `zk.labels` and `zk.mvvm`.
import { zk } from '../api/namespace.js';
import { el, labels, mvvm, zuml } from '../zuml.js';

Object.assign(zk, { zuml, el, labels, mvvm });
