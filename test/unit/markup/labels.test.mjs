import assert from 'node:assert/strict';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { ZkError } from '../../../src/core/errors.ts';
import { el, labels } from '../../../src/zuml.ts';
import { captureLog, fallbackPage, savedForms, serve } from './support.mjs';

const use = (text, locale = 'en_US') => labels.load((name) => (name ? null : text), { locale });
afterEach(() => labels.reset());

describe('the file format', () => {
  const text =
    '# a comment\ns1 = Größe\nurl=a=b:c#d\npath=C:\\new\nlines={\none\n  # two\n}\norder. {\nfruit. {\nname = Orange\n}\nnone=\n}\n';
  const expected = {
    s1: 'Größe',
    url: 'a=b:c#d',
    path: 'C:\\new',
    lines: 'one\n  # two',
    'order.fruit.name': 'Orange',
    'order.none': '',
  };

  for (const [form, content] of Object.entries(savedForms(text)))
    it(`reads the same with ${form}`, () => assert.deepEqual(labels.parse(content), expected));

  it('names the charset option for bytes that are not UTF-8, and follows it', () => {
    const bytes = Buffer.from('a=1\nb=Gr\xf6\xdfe \x80', 'latin1');
    assert.throws(
      () => labels.parse(bytes, { file: 'x.properties' }),
      /x\.properties: line 2 is not valid UTF-8.*"charset"/,
    );
    assert.equal(labels.parse(bytes, { charset: 'windows-1252' }).b, 'Größe €');
    assert.throws(() => labels.parse(bytes, { charset: 'klingon' }), /not a known charset/);
  });

  it("reads Java's dialect on request, and else warns of it", (test) => {
    const java = '! note\na : \\u00e4\\n\nb\\ c=one \\\n    two\nd e\nf=\\\\\ng';
    assert.deepEqual(labels.parse(java, { dialect: 'java' }), {
      a: 'ä\n',
      'b c': 'one two',
      d: 'e',
      f: '\\',
      g: '',
    });
    const log = captureLog(test);
    assert.deepEqual(labels.parse('x=1\na=\\u00e4', { file: 'j.properties' }), { x: '1', a: '\\u00e4' });
    assert.match(log.join(), /j\.properties:2: .*dialect: 'java'/);
  });

  it('refuses what is unfinished, too large, or a prototype key', () => {
    assert.throws(() => labels.parse('a=1\nb={\nx'), /labels:2: this value has no closing/);
    assert.throws(() => labels.parse('a. {\nb=1'), /labels:1: this group has no closing/);
    assert.throws(() => labels.parse('a=\\u12', { dialect: 'java' }), /labels:1: .*four hexadecimal/);
    assert.throws(() => labels.parse('__proto__.x=1'), /refused/);
    assert.throws(() => labels.parse(new Uint8Array(11 * 1024 * 1024)), /fileBytes/);
  });

  it('gives a result or its own error for any input', async (test) => {
    captureLog(test);
    const pieces = fc.constantFrom(
      ..."a b . = { } ${a} ${b} ${ {0} {0,number, {0,choice, 1# | ' \\ \\u # : \n \n".split(' '),
    );
    const content = fc.oneof(
      fc.array(pieces, { maxLength: 14 }).map((parts) => `a=${parts.join('')}`),
      fc.uint8Array(),
    );
    await fc.assert(
      fc.asyncProperty(content, fc.constantFrom('zk', 'java'), async (file, dialect) => {
        try {
          await use(labels.parse(file, { dialect }));
          labels.get('a', [1]);
        } catch (error) {
          if (!(error instanceof ZkError)) throw error;
        }
      }),
      { seed: 6, numRuns: 1500 },
    );
  });
});

describe('looking up', () => {
  it('groups segmented keys, with $ for a prefix that is a key', async () => {
    await use('app=Application\napp.title=Foo\nfoo-yet=Y');
    assert.equal(
      el.evaluate("${labels.app.$} ${labels.app.title} ${labels['app.title']} ${labels['foo-yet']}"),
      'Application Foo Foo Y',
    );
    assert.equal(
      el.evaluate("${c:l('app')} ${labels.app}${labels.none.x}"),
      'Application {$=Application, title=Foo}',
    );
    assert.equal(labels.get('none'), undefined);
    assert.equal(labels.get('toString'), undefined);
  });

  it('follows references, and evaluates nothing twice', async () => {
    await use('g.first=one\nsecond=after ${g.first}\nthird=${second} for ${param.user} \\${x}');
    assert.equal(labels.get('third', null, { param: { user: '${second}' } }), 'after one for ${second} ${x}');
  });

  it('names the keys of a loop, and keeps the other labels', async () => {
    await use('a=${b}\nb=${c.d}\nc.d=${a}\nfine=1');
    assert.throws(() => labels.get('a'), /a > b > c\.d > a/);
    assert.equal(el.evaluate('${labels.fine}'), '1');
  });

  it('stops labels that double each other', async () => {
    await use(`k0=x\n${Array.from({ length: 60 }, (_, n) => `k${n + 1}=\${k${n}}\${k${n}}`).join('\n')}`);
    assert.throws(() => labels.get('k60'), /fileBytes/);
  });
});

describe('MessageFormat', () => {
  const day = new Date(2024, 0, 5, 15, 4, 9);
  const files = '{0,choice,0#no files|1#one file|1<{0,number,integer} files}';
  for (const [pattern, args, expected, locale] of [
    ['{1}, {0}', ['Ada', 'Lovelace'], 'Lovelace, Ada'],
    ["it''s '{0}' {0} {3}", ['x'], "it's {0} x {3}"],
    ['{0} {0,number,integer} {0,number,#.0}', [1234.56], '1,234.56 1,235 1234.6'],
    ['{0,number} {1,number,percent}', [1234.5, 0.25], '1.234,5 25%', 'de_DE'],
    ['{0,number,currency}', [1234.5], '$1,234.50'],
    ['{0,number,currency}', [5], '5,00\u00a0€', 'de'],
    ['{0,date} | {0,date,long} | {0,date,dd.MM.yyyy}', [day], 'Jan 5, 2024 | January 5, 2024 | 05.01.2024'],
    ['{0,time} {0,time,short}', [day], '15:04:09 15:04', 'de'],
    [files, [0], 'no files'],
    [files, [1], 'one file'],
    [files, [1200], '1,200 files'],
    ['{0}', ['{1} ${x}', 'no'], '{1} ${x}'],
  ]) {
    it(`${pattern} gives ${expected}`, async () => {
      await use({ key: pattern }, locale);
      assert.equal(labels.get('key', args), expected);
      assert.equal(el.evaluate("${c:l2('key', args)}", { args }), expected);
    });
  }

  it('leaves a label alone without arguments, and names a faulty one', async () => {
    await use("a=it's {0\nb={0,numbr}\nc={0");
    assert.equal(labels.get('a'), "it's {0");
    assert.throws(() => labels.get('b', [1]), /label "b": "\{0,numbr}" is not an argument/);
    assert.throws(() => labels.get('c', [1]), /label "c": .* is not closed/);
  });
});

describe('loading', () => {
  const at = (path) => `http://localhost${path}`;

  it('merges the locale chain over several locations, the more exact locale first', async () => {
    const fetch = serve({
      '/app.properties': 'a=default\nb=default\nc=default\nd=default',
      '/app_de.properties': 'a=de\nb=de',
      '/app_de_DE.properties': 'a=de_DE',
      '/more.properties': 'b=more\nc=more',
      '/more_de.properties': fallbackPage,
    });
    await labels.load([at('/app.properties'), at('/more')], { locale: 'de-de', fetch });
    assert.deepEqual(
      [...'abcd'].map((key) => labels.get(key)),
      ['de_DE', 'de', 'more', 'default'],
    );
    assert.equal(labels.get('<html lang'), undefined);
    assert.equal(labels.locale, 'de_DE');
  });

  it('keeps the old labels when a load fails, and warns when there is no file at all', async (test) => {
    await use('a=old');
    const fetch = serve({ '/app.properties': () => new Response('', { status: 500 }) });
    await assert.rejects(
      labels.load(at('/app.properties'), { fetch }),
      /app\.properties: the server answered 500/,
    );
    assert.equal(labels.get('a'), 'old');
    const log = captureLog(test);
    await labels.load(at('/typo.properties'), { fetch });
    assert.match(log.join(), /no label file \/typo\.properties/);
  });

  it('lets the later of two loads win, and gives each its own set', async () => {
    let answer;
    const file = new Promise((resolve) => (answer = resolve));
    const slow = labels.load(() => file, { locale: 'de' });
    await use('a=later');
    answer('a=earlier');
    assert.equal((await slow).get('a'), 'earlier');
    assert.equal(labels.get('a'), 'later');
  });

  it('asks registered locators', async () => {
    const remove = labels.register(
      async (locale) => ({ fr: Buffer.from('a=bonjour'), '': { a: 'hello', b: 2 } })[locale],
    );
    await labels.load([], { locale: 'fr_CA' });
    remove();
    assert.deepEqual([labels.get('a'), labels.get('b')], ['bonjour', '2']);
  });

  it('reads the disk once, until a reset', async (test) => {
    const folder = await mkdtemp(join(tmpdir(), 'labels-'));
    test.after(() => rm(folder, { recursive: true }));
    const file = pathToFileURL(join(folder, 'app.properties'));
    const read = async (text) => {
      await writeFile(file, text);
      return (await labels.load(file, { locale: 'en' })).get('a');
    };
    assert.deepEqual([await read('a=1'), await read('a=2')], ['1', '1']);
    labels.reset();
    assert.equal(labels.get('a'), undefined);
    assert.equal(await read('a=3'), '3');
  });
});
