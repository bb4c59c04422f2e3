// The page as a script sees it.
import { callMember, readMember, writeMember } from '../../el/members.js';
import type { ScriptHost } from '../../el/ScriptHost.js';
import type { Context } from '../context.js';
import { scopeOf, spaceVariables } from '../variables.js';

export function hostOf(context: Context): ScriptHost {
  const scope = scopeOf(context);
  return {
    get: (name) => scope.get(name),
    set: (name, value) => scope.set(name, value),
    declare(name, value) {
      spaceVariables(context.parent)[name] = value;
    },
    findClass: () => undefined,
    read: readMember,
    write: writeMember,
    call: callMember,
  };
}
