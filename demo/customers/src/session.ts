import { RemoteError, zAu } from 'jqzk';
import { askToSignIn } from './signInDialog.js';

let user = '';
let renewal: Promise<unknown> | undefined;

const isSignedOut = (error: unknown) => error instanceof RemoteError && error.status === 401;

/** Requests that fail together share one dialog. It is for the same user, since a page belongs to its first one. */
function signInAgain(): Promise<unknown> {
  renewal ??= askToSignIn(user).finally(() => (renewal = undefined));
  return renewal;
}

/** Gives the user's name, once there is a session. */
export async function signIn(): Promise<string> {
  const response = await fetch('/session');
  if (!response.ok) throw new Error(`/session answered ${response.status}`);
  user = (await response.json()) ?? (await askToSignIn());
  // This hears of the 401 that no call awaits, as that of the push channel.
  zAu.onError((error) => {
    if (!isSignedOut(error)) return false;
    void signInAgain();
    return true;
  });
  return user;
}

/** A command that got 401 has not run, so it is safe to post again. */
export async function withSession<Result>(call: () => Promise<Result>): Promise<Result> {
  try {
    return await call();
  } catch (error) {
    if (!isSignedOut(error)) throw error;
    await signInAgain();
    return call();
  }
}

export async function signOut(): Promise<void> {
  const response = await fetch('/session', { method: 'DELETE' });
  if (!response.ok) throw new Error(`/session answered ${response.status}`);
  location.assign('/');
}
