// What an application adds to ZK's components: scripts, native markup, locales and widget packages of its own.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { openInJqzk, openInZk, server } from '../reference.mjs';

const NAMESPACES = 'xmlns:w="client" xmlns:ca="client/attribute" xmlns:n="native" xmlns:h="xhtml"';
const pageOf = (body, head = '') =>
  server.addPage(`<?import org.zkoss.zk.ui.util.Clients?>${head}<div id="root" ${NAMESPACES}>${body}</div>`);
const partOf = (body) => server.addPage(`<div ${NAMESPACES}>${body}</div>`);

/** Does the same on both clients, which must both give `expected`. */
async function assertBoth(t, path, act, expected, options = { scripts: true }) {
  const users = await Promise.all([openInZk(t, path), openInJqzk(t, path, options)]);
  const [theirs, ours] = await Promise.all(users.map(act));
  assert.deepEqual(
    { theirs, ours, problems: users[1].problems },
    { theirs: expected, ours: expected, problems: [] },
  );
}

describe("An application's scripts", () => {
  test('run before the listeners that call them, and share what they declare', async (t) => {
    const part = partOf(`<script>function late() { note('late') }</script><div w:onBind="late()"/>`);
    const included = partOf(
      `<script>function inner() { note('included') }</script><div w:onBind="inner()"/>`,
    );
    const path = pageOf(
      `<div w:onBind="first()"/>
       <script>const word = 'first'; function first() { note(word) }</script>
       <script>zk.afterMount(() => note('mounted ' + !!zk.$('$root')))</script>
       <script defer="true">note('deferred ' + word)</script>
       <include src="${included}" mode="defer"/>
       <h:script>note('xhtml')</h:script>
       <script id="changing"/>
       <button id="go"><attribute name="onClick">
         Executions.createComponents("${part}", root, null);
         changing.setContent("note('changed')");
       </attribute></button>`,
      `<?script type="application/javascript" content="const notes = []; function note(text) { notes.push(text) }"?>`,
    );
    const act = async (user) => {
      await user.click('$go');
      return user.page.evaluate('notes.sort()');
    };
    const notes = ['changed', 'deferred first', 'first', 'included', 'late', 'mounted true', 'xhtml'];
    await assertBoth(t, path, act, notes);
  });

  test('may be handler attributes, links, and overrides with functions inside', async (t) => {
    const path = pageOf(
      `<script>var notes = [];</script>
       <button id="button" label="B" ca:onclick="notes.push(this.tagName)" onClick='self.setImage("/parts/dot.svg")'/>
       <a id="link" label="L" href="javascript:void notes.push('link')"/>
       <a id="empty" label="E" href="javascript:void(0);"/>
       <label id="word" value="W" w:tools="{ note: function () { notes.push('tool') } }" w:onClick="this.tools.note()"/>
       <h:b id="bold" onclick="notes.push('bold')">B</h:b>`,
    );
    const act = async (user) => {
      for (const id of ['button', 'button', 'link', 'empty', 'word', 'bold']) await user.click(`$${id}`);
      return user.page.evaluate('notes');
    };
    await assertBoth(t, path, act, ['BUTTON', 'BUTTON', 'link', 'tool', 'bold']);
  });

  test('in the body of a document find its elements, and still run before onBind', async (t) => {
    const path = server.addPage(
      `<n:html ${NAMESPACES}><n:head><n:script>var notes = ['head']</n:script></n:head><n:body>
        <n:p id="intro">Intro</n:p><div w:onBind="bound()"/>
        <n:script>notes.push(document.getElementById('intro').textContent); function bound() { notes.push('bound') }</n:script>
      </n:body></n:html>`,
    );
    await assertBoth(t, path, (user) => user.page.evaluate('notes'), ['head', 'Intro', 'bound']);
  });

  test('are skipped without the option, and other attributes stay', async (t) => {
    const user = await openInJqzk(
      t,
      pageOf(
        `<a id="a" href="javascript:ran()" ca:onclick="ran()" ca:role="tab">A</a><a href="javascript:;"/>`,
      ),
    );
    await user.click('$a');
    assert.equal(await (await user.find('$a')).getAttribute('role'), 'tab');
    assert.deepEqual(user.problems.map((line) => /skipped (.*);/.exec(line)?.[1]).sort(), [
      'the attribute onclick of @a$a',
      'the script link of @a$a',
    ]);
  });

  test('that declare a constant also run on a second embedded page', async (t) => {
    const path = pageOf('<script>const one = 1; window.runs = (window.runs ?? 0) + one;</script>');
    const user = await openInJqzk(t, path, { scripts: true });
    await user.page.evaluate(async (path) => void (await zk.embed('#host', path, { scripts: true })), path);
    assert.deepEqual([await user.page.evaluate('runs'), user.problems], [2, []]);
  });
});

test("Relative URLs start from the embedded page, and not from the host's", async (t) => {
  const path = pageOf(
    `<script src="parts/counter.js?deferred" defer="true"/>
     <style>@import "parts/page.css"; .dotted { background: url(parts/dot.svg?rule) }</style>
     <n:style>@import url('parts/page.css?native');</n:style>
     <label sclass="dotted linked" value="A"/><label style="background: url('parts/dot.svg?style')" value="B"/>
     <n:b style="background: url(parts/dot.svg?inline)">C</n:b><n:img srcset="parts/dot.svg?set 1x"/>
     <html><![CDATA[<img src="parts/dot.svg?html">]]></html><h:img id="picture"/>
     <button id="go"><attribute name="onClick">
       Script script = new Script();
       script.setSrc("parts/counter.js?later");
       root.appendChild(script);
       picture.setDynamicProperty("src", "parts/dot.svg?changed");
     </attribute></button>`,
  );
  const user = await openInJqzk(t, path, { scripts: true });
  await user.click('$go');
  const loaded = () =>
    performance
      .getEntriesByType('resource')
      .flatMap(({ name }) => /\d(\/parts\/.*\?\w+)/.exec(name)?.[1] ?? []);
  await user.page.waitForFunction(`(${loaded})().length >= 9`);
  const queries = (await user.page.evaluate(loaded)).map((url) => url.split('?')[1]);
  assert.deepEqual(queries.sort(), 'changed deferred html inline later native rule set style'.split(' '));
  assert.equal(await user.page.evaluate(() => jq('.linked').css('color')), 'rgb(0, 100, 0)');
  assert.deepEqual(user.problems, []);
});

describe('Native and xhtml elements', () => {
  test('have the ids and classes that the page gave them', async (t) => {
    const path = pageOf(
      `<n:div id="island" class="a b"><label value="In"/></n:div><n:p class="plain">Text</n:p>
       <idspace forEach="1,2"><n:i id="twin"><label id="inner" value="\${each}"/></n:i></idspace>`,
    );
    const read = () => [
      [jq('#island').attr('class'), jq('p.plain').attr('class')],
      [...document.querySelectorAll('[id=twin]')].map((element) => element.textContent),
    ];
    await assertBoth(
      t,
      path,
      (user) => user.page.evaluate(read),
      [
        ['a b', 'plain'],
        ['1', '2'],
      ],
      {},
    );
  });

  test('take their text, value and CSS, at first and by update', async (t) => {
    const user = await openInJqzk(
      t,
      pageOf(
        `<h:p id="count" textContent="1"><h:b>!</h:b></h:p><h:textarea id="notes" value="a &lt; b"/>
         <h:style id="css">#count { order: 1 }</h:style><h:u><h:text value="&lt;s>raw&lt;/s>" encode="false"/></h:u>
         <h:a id="save">Save</h:a>
         <button id="go"><attribute name="onClick">
           count.setDynamicProperty("textContent", "&lt;2>");
           css.setContent("#count { order: 2 }");
           save.setDynamicProperty("href", "data:text/html,a");
           save.setDynamicProperty("download", "a.html");
         </attribute></button>`,
      ),
    );
    const read = () => [
      jq('#count').text(),
      jq('#count').css('order'),
      jq('#notes').val(),
      jq('u s').text(),
      jq('#save').attr('href'),
    ];
    assert.deepEqual(await user.page.evaluate(read), ['1!', '1', 'a < b', 'raw', undefined]);
    await user.click('$go');
    assert.deepEqual(await user.page.evaluate(read), ['<2>!', '2', 'a < b', 'raw', 'data:text/html,a']);
    assert.deepEqual(user.problems, []);
  });
});

test('A macro stands in the line, and an include on its own', async (t) => {
  const path = pageOf(
    '<badge id="macro"/><label id="word" value="Word"/><include id="part" src="/parts/badge.zul"/>',
    '<?component name="badge" macroURI="/parts/badge.zul"?>',
  );
  const read = () => {
    const [macro, word, part] = ['macro', 'word', 'part'].map((id) =>
      jq(`$${id}`)[0].getBoundingClientRect(),
    );
    return [word.left >= macro.right - 1, part.top >= word.bottom - 1];
  };
  await assertBoth(t, path, (user) => user.page.evaluate(read), [true, true], {});
});

test("Fields take Java's locales with scripts, variants and extensions", async (t) => {
  const locales = ['de-DE-u-co-phonebk', 'zh-Hant-TW', 'sr-Latn', 'de_CH', 'no_NO_NY', 'en_US_POSIX'];
  const fields = locales.map(
    (locale) => `<datebox locale="${locale}" format="d/M/yyyy" timeZone="UTC" value="\${day}"/>`,
  );
  const path = pageOf(
    `<zscript>day = new Date(1700000000000L);</zscript>${fields.join('')}<doublebox locale="sr-Latn" value="1.5"/>`,
  );
  const act = (user) => user.page.evaluate(() => [...jq('$root input:visible')].map(({ value }) => value));
  await assertBoth(t, path, act, [...Array(6).fill('14/11/2023'), '1,5'], {});

  const buddhist = await openInJqzk(t, pageOf('<datebox id="day" locale="th-TH-u-ca-buddhist"/>'));
  assert.deepEqual(
    [await buddhist.page.evaluate(() => zk.$('$day').getLocale()), buddhist.problems],
    ['th-TH-u-ca-buddhist', []],
  );
});

describe("An application's widget packages", () => {
  const TALLY = '<tally id="tally" count="2"/><button id="go" onClick="tally.setCount(3)"/>';

  test('are fetched with what they depend on, at first and for an update', async (t) => {
    const part = partOf('<label id="shout" w:use="acme.fancy.Shout" value="hey"/>');
    const path = pageOf(
      `${TALLY}<tally mold="loud" count="1"/>
       <button id="add" onClick='Executions.createComponents("${part}", root, null); Clients.evalJavaScript("window.shouted = zk.$(\\"$shout\\").getValue()")'/>`,
    );
    const act = async (user) => {
      await user.click('$go');
      await user.click('$add');
      return [
        await user.words('$root'),
        await user.page.evaluate(() => [window.shouted, jq('@tally').length]),
      ];
    };
    await assertBoth(t, path, act, ['3 cups plain1 CUPS PLAIN hey!', ['hey!', 2]]);
  });

  test("may be loaded by the host page, under a strict CSP, and none of ZK's own is fetched", async (t) => {
    const user = await openInJqzk(t);
    const fetched = [];
    user.page.on('request', (request) => fetched.push(...(request.url().match(/[\w.]+\.wpd/) ?? [])));
    await user.page.evaluate(async (path) => {
      for (const name of ['acme.base', 'acme']) await zk.loadScript(`/zkau/web/js/${name}.wpd`);
      await zk.whenIdle();
      await zk.embed('#host', path);
    }, pageOf(TALLY));
    await user.click('$go');
    assert.deepEqual(
      [await user.words('$tally'), fetched, user.problems],
      ['3 cups plain', ['acme.base.wpd', 'acme.wpd'], []],
    );
  });

  test('that are missing leave a placeholder, and the rest works', async (t) => {
    const user = await openInJqzk(t, pageOf('<div w:use="absent.Thing"/>Rest'), { scripts: true });
    await user.sees('Not supported: absent.Thing', 'Rest');
    assert.match(user.problems.join(), /Could not load .*absent\.wpd/);
  });
});
