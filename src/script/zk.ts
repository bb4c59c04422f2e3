// zk.min.js: the engine, with its globals.
import {
  eventStreamTransport,
  httpTransport,
  routeTransport,
  webSocketTransport,
  jq,
  zAu,
  zk,
  zkbind,
  zUtl,
  zWatch,
} from '../index.js';
import { installWholeEngine } from '../api/install.js';
import { exposeZkMessages } from '../core/zkMessages.js';
import { mountAfterSwaps } from '../remote/mountDeclared.js';
// Several add-ons use these modules. Importing them here gives them one copy to share.
import '../format/wallClock.js';
import '../native/pageLinks.js';

installWholeEngine();

const page = globalThis as Record<string, unknown>;
Object.assign(page, { zk, jq, zkbind, zAu, zWatch, zUtl, zkdh: zk.addDataHandler });
exposeZkMessages();
// Not in `zk` itself, so that an npm bundle can leave out those it does not import.
Object.assign(zk, { httpTransport, webSocketTransport, eventStreamTransport, routeTransport });
page.jQuery ??= jq;
page.$ ??= jq;

mountAfterSwaps();
// Mounting waits until the add-ons after this file have run, also when they are deferred.
function mountDeclared(): void {
  void zk.mountDeclared();
}
if (document.readyState === 'complete') setTimeout(mountDeclared);
else for (const type of ['DOMContentLoaded', 'load']) addEventListener(type, mountDeclared, { once: true });
