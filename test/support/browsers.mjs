import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** The first of the named programs that is on PATH. */
export function findOnPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** Launch options for CHROME_PATH, else an installed Chromium, else the one in @sparticuz/chromium. */
export async function findChromium() {
  const installed =
    process.env.CHROME_PATH ||
    findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ||
    [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ].find(existsSync);
  if (installed) return { executablePath: installed, args: CHROMIUM_FLAGS, headless: true };
  const { default: packaged } = await import('@sparticuz/chromium');
  return { executablePath: await packaged.executablePath(), args: CHROMIUM_FLAGS, headless: 'shell' };
}

/**
 * The path of the headless shell in @sparticuz/chromium, if it runs on this machine. It opens a page for a fifth of
 * the processor time that a whole Chromium takes.
 */
export async function findHeadlessShell() {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  const { default: packaged } = await import('@sparticuz/chromium');
  const path = await packaged.executablePath();
  return spawnSync(path, ['--version']).status === 0 ? path : undefined;
}

export function findFirefox() {
  const executablePath = process.env.FIREFOX_PATH || findOnPath('firefox', 'firefox-esr');
  if (!executablePath) throw new Error('No Firefox on PATH. Install it, or set FIREFOX_PATH.');
  return { browser: 'firefox', executablePath, args: [], headless: true };
}
