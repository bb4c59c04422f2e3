// The classes by which a page configures a ZK server, or writes to its log.
import { describe } from '../../core/errors.js';
import { asText } from '../../el/coerce.js';
import { defineClasses } from './hostClasses.js';
import { warnInScript } from './running.js';

const properties = new Map<string, string>();

const LIBRARY = {
  getProperty: (name: string, fallback?: string) => properties.get(name) ?? fallback ?? null,
  setProperty(name: string, value: unknown) {
    if (name.startsWith('org.zkoss.'))
      warnInScript(`the property ${describe(name)} only configures a ZK server`);
    const old = properties.get(name) ?? null;
    if (value == null) properties.delete(name);
    else properties.set(name, asText(value));
    return old;
  },
};

/** A logger at ZK's default level, which leaves out `debug` and `finer`. */
const LOG = {
  errorable: () => true,
  warningable: () => true,
  infoable: () => true,
  debugable: () => false,
  finerable: () => false,
  error: (message: unknown) => globalThis.console.error(asText(message)),
  warning: (message: unknown) => globalThis.console.warn(asText(message)),
  info: (message: unknown) => globalThis.console.info(asText(message)),
  debug: () => null,
  finer: () => null,
};

export function installSettings(): void {
  defineClasses('org.zkoss.lang', { Library: { statics: LIBRARY } });
  defineClasses('org.zkoss.util.logging', {
    Log: { statics: { lookup: () => LOG }, isInstance: (value) => value === LOG },
  });
  defineClasses('org.zkoss.web', {
    Attributes: {
      statics: {
        PREFERRED_LOCALE: 'org.zkoss.web.preferred.locale',
        PREFERRED_TIME_ZONE: 'org.zkoss.web.preferred.timeZone',
      },
    },
  });
}
