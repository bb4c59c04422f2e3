// Copies the version from package.json to the source. `npm version` runs it.
import { readFileSync, writeFileSync } from 'node:fs';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
writeFileSync(
  'src/core/version.ts',
  `// Written by \`npm version\`, from package.json.\nexport const VERSION: string = '${version}';\n`,
);
