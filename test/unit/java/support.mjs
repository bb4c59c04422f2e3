import { readFileSync } from 'node:fs';

/** The lines of cases.txt as `{ statements, expression, expected, isStandard }`. */
export function readCases() {
  const lines = readFileSync(new URL('cases.txt', import.meta.url), 'utf8').split(/\r?\n/);
  const firstOfDialect = lines.indexOf('# BeanShell');
  return lines.flatMap((line, index) => {
    if (!line || line.startsWith('#')) return [];
    const [code, expected] = line.split(' ## ');
    const [expression, statements = ''] = code.split(' => ').reverse();
    return { statements, expression, expected, isStandard: index < firstOfDialect };
  });
}
