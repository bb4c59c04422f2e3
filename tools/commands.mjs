// Runs shell commands for the other tools. `npm run` has put node_modules/.bin on the PATH.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Stops at the first command that fails. Tells whether all succeeded. */
export async function runInOrder(commands, env) {
  for (const command of commands) {
    const child = spawn(command, { shell: true, stdio: ['ignore', 1, 2], env: { ...process.env, ...env } });
    const [status] = await once(child, 'close');
    if (status !== 0) return false;
  }
  return true;
}

/** Prints a command's output in one piece when it ends, so that it does not mix with that of others. */
export async function runQuietly(command, env) {
  const child = spawn(command, {
    shell: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    env: { ...process.env, ...env },
  });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
  const [status] = await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  return status === 0;
}
