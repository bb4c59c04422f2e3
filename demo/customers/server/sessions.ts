// Sessions are rows of the database, so they outlive the process. The cookie holds a random token, and the row its hash.
import { createHash, randomBytes } from 'node:crypto';
import express from 'express';
import { z } from 'zod';
import { database } from './database.js';
import { isPasswordOf } from './users.js';

const LIFETIME = 12 * 60 * 60 * 1000;
const Credentials = z.object({ name: z.string(), password: z.string() });

const hashOf = (token: string) => createHash('sha256').update(token).digest('hex');
const tokenIn = (cookies?: string | null) => /(?:^|; *)session=([\w-]+)/.exec(cookies ?? '')?.[1] ?? '';

/** The name of the user who is signed in, by a request's Cookie header. */
export function userOf(cookies?: string | null): string | undefined {
  return database
    .prepare<[string, number], { user: string }>(
      'SELECT user FROM sessions WHERE tokenHash = ? AND expires > ?',
    )
    .get(hashOf(tokenIn(cookies)), Date.now())?.user;
}

function startSession(user: string): string {
  const token = randomBytes(32).toString('base64url');
  database.prepare('DELETE FROM sessions WHERE expires <= ?').run(Date.now());
  database.prepare('INSERT INTO sessions VALUES (?, ?, ?)').run(hashOf(token), user, Date.now() + LIFETIME);
  return token;
}

export const sessionRoutes = express.Router();

sessionRoutes.get('/', (request, response) => {
  response.set('Cache-Control', 'no-store').json(userOf(request.headers.cookie) ?? null);
});

// Only JSON is read, which a form on another site cannot send.
sessionRoutes.post('/', express.json(), async (request, response) => {
  const { data } = Credentials.safeParse(request.body);
  if (!data || !(await isPasswordOf(data.name, data.password))) {
    response.sendStatus(401);
    return;
  }
  const token = startSession(data.name);
  response.cookie('session', token, {
    httpOnly: true,
    sameSite: 'lax',
    secure: request.secure,
    maxAge: LIFETIME,
  });
  response.sendStatus(204);
});

sessionRoutes.delete('/', (request, response) => {
  database.prepare('DELETE FROM sessions WHERE tokenHash = ?').run(hashOf(tokenIn(request.headers.cookie)));
  response.clearCookie('session').sendStatus(204);
});
