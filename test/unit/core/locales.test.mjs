import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, describe, it } from 'node:test';
import { runInNewContext } from 'node:vm';
import { addMessages, messages, translate } from '../../../src/core/messages.ts';
import { exposeZkMessages } from '../../../src/core/zkMessages.ts';
import { buttonLabel } from '../../../src/dom/alert.ts';
import '../../../src/locales/de.ts';
import '../../../src/locales/zh.ts';
import '../../../src/locales/zh-TW.ts';
import { localeScripts } from '../../../tools/localeScripts.mjs';
import { findBuiltInStrings } from '../../support/builtInStrings.mjs';

/** The expressions that cannot be followed to a literal, with the built-in strings that each stands for. */
const COMPUTED = {
  'src/dom/alert.ts: [name, action]': [],
  'src/dom/alert.ts: capitalize(name.toLowerCase())': [
    'Cancel',
    'Yes',
    'No',
    'Retry',
    'Abort',
    'Ignore',
    'Reload',
  ],
  'src/dom/alert.ts: name.toUpperCase()': ['OK'],
  'src/format/parseDate.ts: error': [
    ...readFileSync('src/format/parseDate.ts', 'utf8').matchAll(/^const [A-Z_]+ = '(.*\.)';/gm),
  ].map(([, text]) => text),
  'src/zul/overlay/messagebox.ts: name': [],
};
/** A name, and two strings that are shown only if the application has given them a text. */
const NOT_IN_PACKS = ['ZK', '{0} is not a number.', '{0} is not a whole number.'];

const placeholdersOf = (text) => (text.match(/\{[^}]*\}?|\}/g) ?? []).sort();

describe('the list of built-in strings', () => {
  const paths = readdirSync('src', { recursive: true }).filter((path) =>
    /^(?!java|server|locales).*\.ts$/.test(path),
  );
  const { strings, unknown } = findBuiltInStrings(paths.map((path) => resolve('src', path)));
  const all = new Set([...strings, ...Object.values(COMPUTED).flat()]);
  const list = [...all].filter((text) => !NOT_IN_PACKS.includes(text)).sort();

  it('accounts for every argument of translate', () => assert.deepEqual(unknown, Object.keys(COMPUTED)));

  it('is in the manual', () => {
    const [, section] = readFileSync('docs/languages.md', 'utf8').split('## The strings');
    assert.deepEqual([...section.matchAll(/`(.*?)`/g)].map(([, text]) => text).sort(), list);
  });

  for (const [path, script] of localeScripts()) {
    it(`is what ${path} translates, with the same placeholders`, () => {
      let pack;
      runInNewContext(script, { zk: { addMessages: (language, given) => (pack = given) } });
      assert.deepEqual(Object.keys(pack).sort(), list);
      for (const english of list) {
        assert.ok(pack[english].trim(), english);
        assert.deepEqual(placeholdersOf(pack[english]), placeholdersOf(english), english);
      }
    });
  }

  it('is found through tables, fields and parameters', (test) => {
    const folder = mkdtempSync(join(tmpdir(), 'strings-'));
    test.after(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'sample.ts');
    writeFileSync(
      path,
      `const TABLE = { a: ['no', 'From a table'] };
      const say = (text = 'By default') => translate(text);
      class Box { title = 'From a field'; draw(key) { say(key ? TABLE[key][1] : this.title); say(key + '!'); } }`,
    );
    const found = findBuiltInStrings([path]);
    assert.deepEqual(found.strings, ['By default', 'From a field', 'From a table']);
    assert.match(found.unknown.join(), /sample.ts: key \+ '!'$/);
  });
});

describe('a language pack', () => {
  function speak(lang) {
    globalThis.document = { documentElement: { lang } };
  }
  afterEach(() => {
    delete globalThis.document;
    delete messages.Close;
  });

  it("applies by the page's language", () => {
    addMessages('de-CH', { Close: 'Schliessen' });
    const expected = {
      de: 'Schließen',
      DE_at: 'Schließen',
      'de-CH': 'Schliessen',
      en: 'Close',
      fr: 'Close',
      'zh-CN': '关闭',
      'zh-TW': '關閉',
      'zh-HK': '關閉',
      'zh-Hans-HK': '关闭',
    };
    for (const [lang, text] of Object.entries(expected)) {
      speak(lang);
      assert.equal(translate('Close'), text, lang);
    }
    speak('de-CH');
    assert.equal(translate('Today'), 'Heute');
  });

  it("gives way to the application's own messages", () => {
    speak('de');
    messages.Close = 'Zu';
    assert.equal(translate('Close'), 'Zu');
  });

  it('has numbers written as the language does', () => {
    speak('de');
    assert.equal(translate('{0}–{1} of {2}', -0, 1000, 50000), '0–1.000 von 50.000');
    assert.equal(translate('Column {0}', '1000'), 'Spalte 1000');
  });

  it('shows through msgzul, which labels the buttons of message boxes', () => {
    speak('de');
    exposeZkMessages();
    assert.equal(buttonLabel('CANCEL'), 'Abbrechen');
  });

  it('is refused for what is no language, while a page that names none still works', () => {
    assert.throws(() => addMessages('no such', {}), /addMessages\("no such"\)/);
    speak('{{lang}}');
    assert.match(translate('Column {0}', 1), /1/);
  });
});
