import assert from 'node:assert/strict';
import { it } from 'node:test';
import { findBreaches } from '../../tools/check-imports.mjs';

it('the import check passes downward imports, and types that point back within a folder', () => {
  const sources = {
    'core/a.ts': '',
    'widget/b.ts': "import '../core/a.js'; import { c } from './c.js';",
    'widget/c.ts': "import type { B } from './b.js';",
    'index.ts': "export * from './widget/b.js';",
  };
  assert.deepEqual(findBreaches(sources), []);
});

it('the import check finds upward and sideways imports, circles and unknown folders', () => {
  const sources = {
    'core/a.ts': "import type { B } from '../widget/b.js';",
    'dom/d.ts': "export { e } from '../el/e.js';",
    'widget/b.ts': "import { c } from './c.js';",
    'widget/c.ts': "import { b } from './b.js';",
    'misc/m.ts': '',
  };
  assert.deepEqual(findBreaches(sources), [
    'core/a.ts imports widget/b.ts, which is not in a row below it',
    'dom/d.ts imports el/e.ts, which is not in a row below it',
    'misc/m.ts is in a folder that has no row',
    'circle: widget/b.ts > widget/c.ts > widget/b.ts',
  ]);
});
