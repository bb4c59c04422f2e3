import { once } from 'node:events';
import { watch } from 'chokidar';

/** Milliseconds to wait for more edits, since an editor or git writes several files in a row. */
const QUIET = 80;
/** The swap and backup files of editors, and what Python and Maven write when they run. */
const IGNORED = /(^|[\\/])(\.[^\\/]*|__pycache__|node_modules|target)$|~$/;

/**
 * Calls `task([])` now, and `task(paths)` after files under `folders` change. Calls never overlap: edits made during
 * one go to the next. Resolves after the first call.
 */
export async function runOnEdits(folders, task) {
  const edited = new Set();
  let timer;
  const watcher = watch(folders, { ignoreInitial: true, ignored: IGNORED });
  await once(watcher, 'ready');
  let running = task([]);

  function runPending() {
    const paths = [...edited];
    edited.clear();
    if (paths.length) return task(paths);
  }

  watcher.on('all', (_event, path) => {
    edited.add(path.replaceAll('\\', '/'));
    clearTimeout(timer);
    timer = setTimeout(() => {
      running = running.then(runPending);
    }, QUIET);
  });
  await running;
}
