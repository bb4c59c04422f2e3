import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { database } from './database.js';

/** One of OWASP's settings for scrypt, which takes 16 MiB. */
const COST = { N: 2 ** 14, r: 8, p: 5 };

function hashOf(password: string, salt: Buffer): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize(), salt, 32, COST, (error, hash) => (error ? reject(error) : resolve(hash)));
  });
}

/** Adds a user, or replaces one and so ends that user's sessions. Gives the new password. */
export async function addUser(name: string): Promise<string> {
  const password = randomBytes(12).toString('base64url');
  const salt = randomBytes(16);
  const hash = await hashOf(password, salt);
  database.prepare('REPLACE INTO users VALUES (?, ?, ?)').run(name, salt, hash);
  return password;
}

export async function isPasswordOf(name: string, password: string): Promise<boolean> {
  const user = database
    .prepare<[string], { salt: Buffer; hash: Buffer }>('SELECT salt, hash FROM users WHERE name = ?')
    .get(name);
  // An unknown name takes as long as a known one.
  const hash = await hashOf(password, user?.salt ?? randomBytes(16));
  return !!user && timingSafeEqual(hash, user.hash);
}
