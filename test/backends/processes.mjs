import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

/** Starts a program, and waits until its output matches `ready`. `stop` ends it, and `signal` sends it one. */
export async function start(program, args, ready, options = {}) {
  const env = { ...process.env, PORT: '0', ...options.env };
  const child = spawn(program, args, { ...options, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  let output = '';
  const [match] = await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => ready.test((output += chunk)) && resolve(ready.exec(output)));
    exited.then(() => reject(new Error(`${program} has ended: ${output}`)), reject);
  });
  const signal = (name) => child.kill(name);
  const stop = () => {
    signal('SIGKILL');
    return exited;
  };
  return { match, stop, signal, exited };
}

/** Starts a server that prints its address. */
export async function startServer(program, args, options) {
  const { match, ...controls } = await start(program, args, /http:\/\/127\.0\.0\.1:\d+(?=\/)/, options);
  return { url: match, ...controls };
}

/** Waits until `holds` gives something truthy, and fails if it never does. */
export async function until(holds) {
  const deadline = Date.now() + 30_000;
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`It never came to hold: ${holds}`);
    await sleep(10);
  }
}
