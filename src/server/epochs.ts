// An epoch names one life of a desktop's record. The page keeps it when the store loses the record, so its text also
// carries the record's generation and a digest of its user. The digest is no secret and no proof: it keeps an honest
// page from resuming under the name of whoever has signed in since.
import { randomId } from '../core/randomId.js';

const EPOCH = /^([\da-v]{12})-(\d{1,9})-([\da-z]{1,7})$/;

/** FNV-1a, in 32 bits. */
function digest(salt: string, user = ''): string {
  const text = salt + user;
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

export function newEpoch(generation: number, user: string | undefined): string {
  const salt = randomId(12);
  return `${salt}-${generation}-${digest(salt, user)}`;
}

/** Undefined for an epoch that another kind of backend made. */
export function generationOf(epoch: string): number | undefined {
  const parts = EPOCH.exec(epoch);
  return parts ? Number(parts[2]) : undefined;
}

export function isOfAnotherUser(epoch: string | undefined, user: string | undefined): boolean {
  const [, salt, , expected] = EPOCH.exec(epoch ?? '') ?? [];
  return salt !== undefined && digest(salt, user) !== expected;
}
