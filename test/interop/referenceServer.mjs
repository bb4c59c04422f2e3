// Starts ZK on loopback. `node test/interop/referenceServer.mjs` keeps it running, to look around.
import { execFile, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const PROJECT = fileURLToPath(new URL('server', import.meta.url));
const DIST = fileURLToPath(new URL('../../dist', import.meta.url));
const CLASSPATH = join(PROJECT, 'target/classpath.txt');
const WRITTEN_PAGES = join(PROJECT, 'target/pages');
const SMALL_JVM = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xmx512m'];
const SETTINGS = [
  '-Duser.timezone=UTC',
  '-Duser.language=en',
  '-Djava.awt.headless=true',
  '-Dfile.encoding=UTF-8',
  '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn',
];

async function compileIfStale() {
  const java = join(PROJECT, 'java/reference');
  const sources = [join(PROJECT, 'pom.xml'), ...readdirSync(java).map((name) => join(java, name))];
  const compiled = existsSync(CLASSPATH) ? statSync(CLASSPATH).mtimeMs : 0;
  if (sources.every((source) => statSync(source).mtimeMs < compiled)) return;
  try {
    await promisify(execFile)('mvn', ['-B', '-q', 'compiler:compile', 'dependency:build-classpath'], {
      cwd: PROJECT,
      env: { ...process.env, MAVEN_OPTS: `${process.env.MAVEN_OPTS ?? ''} ${SMALL_JVM.join(' ')}` },
    });
  } catch (error) {
    const reason = error.code === 'ENOENT' ? 'install Maven and a JDK, 17 or later' : error.stdout;
    throw new Error(`The reference server cannot be built: ${reason}`, { cause: error });
  }
  utimesSync(CLASSPATH, new Date(), new Date());
}

/** A reference server that is running already. */
export function referenceServerAt(url) {
  return {
    url,
    /** Serves this ZUML too, and gives its path. */
    addPage(source) {
      const name = `${createHash('sha1').update(source).digest('hex')}.zul`;
      writeFileSync(join(WRITTEN_PAGES, name), source);
      return `/${name}`;
    },
    /** What the server holds for a desktop, as `{ journal, bookmark, tree }`. Undefined once it is gone. */
    async stateOf(desktop) {
      const response = await fetch(`${url}/state?desktop=${desktop}`);
      return response.status === 404 ? undefined : response.json();
    },
    takeLog: () => '',
    close() {},
  };
}

/**
 * The server at `url` has the pages of server/web, and this project's built files under /dist.
 * It also ends when this process does.
 */
export async function startReferenceServer(port = 0) {
  await compileIfStale();
  mkdirSync(WRITTEN_PAGES, { recursive: true });
  const classpath = ['target/classes', 'resources', readFileSync(CLASSPATH, 'utf8')].join(delimiter);
  const main = ['reference.Main', DIST, port];
  const java = spawn('java', [...SMALL_JVM, ...SETTINGS, '-cp', classpath, ...main], { cwd: PROJECT });
  const exited = once(java, 'close');
  let log = '';
  java.stderr.on('data', (text) => (log += text));

  const url = await new Promise((resolve, reject) => {
    createInterface(java.stdout).on('line', (line) => {
      if (line.startsWith('listening on ')) resolve(line.split(' ').at(-1));
    });
    exited.then(() => reject(new Error(`The reference server did not start:\n${log}`)), reject);
  });
  return {
    ...referenceServerAt(url),
    /** The warnings and errors that the server has logged since the last call. */
    takeLog: () => [log, (log = '')][0],
    async close() {
      java.stdin.end();
      await exited;
    },
  };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const server = await startReferenceServer(Number(process.env.PORT ?? 8090));
  console.log(`ZK's client: ${server.url}/form.zul\njqzk: ${server.url}/host/strict.html?page=/form.zul`);
  setInterval(() => process.stderr.write(server.takeLog()), 500);
}
