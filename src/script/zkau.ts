// zkau.min.js: a ZK server as the backend.
import { zk } from '../api/namespace.js';
import { embed } from '../zkau.js';

Object.assign(zk, { embed });
