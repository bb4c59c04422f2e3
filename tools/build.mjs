// `npm run build`: writes the npm modules and the script-tag files to dist/, side by side.
import { rmSync } from 'node:fs';
import { runInOrder } from './commands.mjs';

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  runInOrder([
    'tsc -p tsconfig.build.json',
    'node tools/accessor-comments.mjs',
    'node tools/widget-entries.mjs',
    'node tools/localeScripts.mjs',
  ]),
  runInOrder(['rollup -c', 'node tools/notices.mjs']),
]);
process.exitCode = results.every(Boolean) ? 0 : 1;
