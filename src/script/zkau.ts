// zkau.min.js: a ZK server as the backend.
import { zk } from '../api/namespace.js';
import { embed } from '../zkau.js';
import { offerPackageFunctions } from '../zkau/packages.js';

offerPackageFunctions(zk);
Object.assign(zk, { embed });
