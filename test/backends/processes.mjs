import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts a program, and waits until its output matches `ready`. `stop` ends it. */
export async function start(program, args, ready, options = {}) {
  const env = { ...process.env, PORT: '0', ...options.env };
  const child = spawn(program, args, { ...options, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  let output = '';
  const [match] = await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => ready.test((output += chunk)) && resolve(ready.exec(output)));
    exited.then(() => reject(new Error(`${program} has ended: ${output}`)), reject);
  });
  return { match, stop: () => (child.kill('SIGKILL'), exited) };
}

/** Starts a server that prints its address. */
export async function startServer(program, args, options) {
  const { match, stop } = await start(program, args, /http:\/\/127\.0\.0\.1:\d+(?=\/)/, options);
  return { url: match, stop };
}
