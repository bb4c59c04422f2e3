import { callMember, readMember, writeMember } from '../../../src/el/members.ts';
import { java } from '../../../src/java/language.ts';

const place = {
  file: 'page.zul',
  line: 1,
  errorAt: (line, cause) =>
    cause.message.startsWith('page.zul:')
      ? cause
      : new Error(`page.zul:${line}: ${cause.message}`, { cause }),
};

/** A page that has only variables, and these classes. */
export function newPage(given = {}, classes = {}) {
  const variables = new Map(Object.entries(given));
  const host = {
    get: (name) => variables.get(name),
    set: (name, value) => variables.set(name, value),
    declare: (name, value) => variables.set(name, value),
    findClass: (name) => (Object.hasOwn(classes, name) ? classes[name] : undefined),
    read: readMember,
    write: writeMember,
    call: callMember,
  };
  return {
    get: host.get,
    set: host.set,
    compile: (code) => java.compile(code, place, 'zscript'),
    zscript: (code) => java.compile(code, place, 'zscript')(host),
    handler: (code) => java.compile(code, place, 'handler')(host),
  };
}
