// Each worker has a database and a server of its own. The server gives out dist/, so build first.
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test as base } from 'jqzk/playwright';

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const address = probe.address();
  await once(probe.close(), 'close');
  if (!address || typeof address === 'string') throw new Error('There is no free port');
  return address.port;
}

class Server {
  readonly url: string;
  #env: NodeJS.ProcessEnv;
  #process?: ChildProcess;
  #passwords = new Map<string, string>();

  constructor(folder: string, port: number) {
    this.url = `http://127.0.0.1:${port}`;
    this.#env = { ...process.env, DATABASE: join(folder, 'customers.db'), PORT: `${port}` };
  }

  run(script: string, ...args: string[]): string {
    return execFileSync(process.execPath, ['--import', 'tsx', script, ...args], {
      env: this.#env,
      encoding: 'utf8',
    });
  }

  /** Adds the user when first asked. */
  passwordOf(user: string): string {
    const password =
      this.#passwords.get(user) ?? this.run('server/bin/addUser.ts', user).trim().replace(/.* /, '');
    this.#passwords.set(user, password);
    return password;
  }

  async start(): Promise<void> {
    const child = spawn(process.execPath, ['--import', 'tsx', 'server/main.ts'], {
      env: this.#env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.#process = child;
    await new Promise((resolve, reject) => {
      child.stdout.once('data', resolve);
      child.once('exit', (code) => reject(new Error(`The server ended with ${code}`)));
    });
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    if (this.#process?.kill(signal)) await once(this.#process, 'exit');
  }

  /** Signs in without the dialog. */
  async signIn(page: Page, name = 'sales'): Promise<void> {
    const response = await page.request.post(`${this.url}/session`, {
      data: { name, password: this.passwordOf(name) },
    });
    await expect(response).toBeOK();
  }
}

export const test = base.extend<object, { server: Server }>({
  server: [
    // Playwright reads the names in this pattern to learn what a fixture needs.
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const folder = mkdtempSync(join(tmpdir(), 'customers-'));
      const server = new Server(folder, await freePort());
      server.run('server/bin/seed.ts');
      await server.start();
      await use(server);
      await server.stop();
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker', timeout: 90_000 },
  ],
  baseURL: ({ server }, use) => use(server.url),
  // A test also fails if the page throws, or if jqzk warns of a mistake.
  page: async ({ page }, use) => {
    const problems: string[] = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'warning') problems.push(message.text());
    });
    await use(page);
    expect(problems).toEqual([]);
  },
});

export { expect };
