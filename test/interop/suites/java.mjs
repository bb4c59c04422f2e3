// The same Java gives the same text here and on a ZK server. JAVA_PAGES sets how many pages of programs are compared.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { promisify } from 'node:util';
import '../../../dist/esm/java.js';
import { zuml } from '../../../dist/esm/zuml.js';
import { readCases } from '../../unit/java/support.mjs';
import { PRELUDE, randomProgram } from '../cases/javaPrograms.mjs';
import { server } from '../reference.mjs';

const PAGES = Number(process.env.JAVA_PAGES ?? 2);
const PROGRAMS_PER_PAGE = 20;

/** The page shows the results between two marks, in characters that no renderer escapes. */
function pageOf(programs) {
  const methods = programs.map((program, index) => `String run${index}() { ${program} }`);
  const calls = programs.map((_, index) => `java.net.URLEncoder.encode(run${index}(), "UTF-8")`);
  return `<zk><zscript><![CDATA[${PRELUDE}
    ${methods.join('\n')}
    String results = (${calls.join(' + "%0A" + ')}).replace("-", "%2D").replace("+", "%20");
  ]]></zscript><label value="BEGIN\${results}END"/></zk>`;
}

function resultsIn(output) {
  const [, results] = /BEGIN(.*)END/.exec(output) ?? assert.fail(output.slice(0, 2000));
  return decodeURIComponent(results).split('\n');
}

describe('Random Java programs give what they give on a ZK server', () => {
  for (let page = 0; page < PAGES; page++) {
    const seeds = Array.from({ length: PROGRAMS_PER_PAGE }, (_, index) => page * PROGRAMS_PER_PAGE + index);
    test(`seeds ${seeds[0]} to ${seeds.at(-1)}`, async () => {
      const source = pageOf(seeds.map(randomProgram));
      const theirs = resultsIn(await (await fetch(server.url + server.addPage(source))).text());
      const ours = resultsIn(JSON.stringify(await zuml.toSpec(source)));
      assert.equal(theirs.length, seeds.length);
      for (const [index, seed] of seeds.entries()) assert.equal(ours[index], theirs[index], `seed ${seed}`);
    });
  }
});

// BeanShell has no generics, lambdas or enums, so for those the JDK is the reference.
test('The results that the unit tests expect of standard Java are those of the JDK', async (t) => {
  const cases = readCases().filter(({ isStandard }) => isStandard);
  const folder = mkdtempSync(join(tmpdir(), 'jqzk-java-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const packages = 'util util.function util.regex util.stream math text time time.format time.temporal'.split(
    ' ',
  );
  const blocks = cases.map(
    ({ statements, expression }) => `{ ${statements} System.out.println("" + (${expression})); }`,
  );
  writeFileSync(
    join(folder, 'Cases.java'),
    `${packages.map((name) => `import java.${name}.*;`).join(' ')}
    class Cases { public static void main(String[] args) throws Exception {\n${blocks.join('\n')}\n} }`,
  );
  const options = ['-XX:TieredStopAtLevel=1', '-Duser.language=en', '-Duser.country=US'];
  const { stdout } = await promisify(execFile)('java', [...options, join(folder, 'Cases.java')]);
  assert.deepEqual(
    stdout.split(/\r?\n/).slice(0, -1),
    cases.map(({ expected }) => expected),
  );
});
