// What only our client does, or does otherwise: failures, the end of a desktop, and what is never run.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { desktopOf, openInJqzk, server, serverState } from '../reference.mjs';

const UPDATES = /\/zkau(;.*)?$/;

async function until(condition) {
  for (const deadline = Date.now() + 30_000; !(await condition()); await sleep(20))
    assert.ok(Date.now() < deadline, `Still not so: ${condition}`);
}

/** Gives the next requests to these handlers, one each. The list returned collects each request's ZK-SID. */
async function intercept({ page }, ...handlers) {
  const sids = [];
  await page.route(UPDATES, (route) => {
    sids.push(route.request().headers()['zk-sid']);
    return handlers.length ? handlers.shift()(route) : route.continue();
  });
  return sids;
}

const openZuml = (t, source, options) =>
  openInJqzk(t, server.addPage(`<?import reference.*?>${source}`), options);
const post = (user, count) =>
  user.page.evaluate((count) => {
    for (let posted = 0; posted < count; posted++) zkbind.$('$root').command('add', { amount: 1 });
  }, count);

describe('Delivery', () => {
  const faults = {
    'a lost request': (route) => route.abort(),
    'a lost reply': (route) => route.fetch().then(() => route.abort()),
    'a reply that is cut off': async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: (await response.text()).slice(0, 30) });
    },
    "another request's reply": (route) =>
      route.fulfill({ headers: { 'ZK-SID': '9000' }, body: '{"rs":[["title",["wrong"]]]}' }),
    'status 503': (route) => route.fulfill({ status: 503 }),
    'ZK-Error 5502': (route) => route.fulfill({ headers: { 'ZK-Error': '5502' } }),
  };
  for (const [name, fault] of Object.entries(faults)) {
    test(`after ${name}, the same ZK-SID goes again and the event runs once`, async (t) => {
      const user = await openInJqzk(t, '/commands.zul');
      const sids = await intercept(user, fault);
      await user.click('$addOne');
      await user.click('$addOne');
      assert.deepEqual(sids, [sids[0], sids[0], `${+sids[0] + 1}`]);
      assert.deepEqual((await serverState(user)).journal, ['total 1', 'total 2']);
      assert.equal(await user.words('$total'), '2');
      assert.equal(await user.page.title(), 'Host page');
    });
  }

  test('650 commands go in three requests, and arrive in order', async (t) => {
    const user = await openInJqzk(t, '/commands.zul');
    const sids = await intercept(user);
    await post(user, 650);
    await user.sees('650');
    assert.equal(sids.length, 3);
    const totals = Array.from({ length: 650 }, (_, index) => `total ${index + 1}`);
    assert.deepEqual((await serverState(user)).journal, totals);
  });

  test('a login page in place of a reply is named in the log, and the page goes on', async (t) => {
    const user = await openInJqzk(t, '/commands.zul');
    await intercept(user, (route) => route.fulfill({ body: '<html>Log in' }));
    await user.click('$addOne');
    await user.sees(/may not have been carried out/);
    assert.match(user.problems.join(), /answered not as a ZK server does/);
    await user.click('$addOne');
    assert.equal(await user.words('$total'), '1');
  });

  test('a late reply does not overwrite what was typed since', async (t) => {
    const user = await openZuml(
      t,
      `<textbox id="word" onOK='self.setValue("server"); self.setName("done")'/>`,
    );
    let release;
    const typed = new Promise((resolve) => (release = resolve));
    const sids = await intercept(user, (route) => typed.then(() => route.continue()));
    await user.type('$word', 'a', null);
    await user.page.keyboard.press('Enter');
    await until(() => sids.length);
    await user.page.keyboard.type('b');
    release();
    await user.page.locator('[name=done]').waitFor();
    assert.equal(await user.reads('$word'), 'ab');
  });

  test('binder.upload brings a file to a command, once, also when the reply is lost', async (t) => {
    const user = await openInJqzk(t, '/commands.zul');
    await user.page.evaluate(async () => {
      const { fetch } = window;
      window.fetch = (request) => (
        (window.fetch = fetch),
        fetch(request).then(() => Promise.reject(new TypeError('lost')))
      );
      zkbind.$('$root').command('echo', { text: 'a b+c' });
      await zkbind.$('$root').upload('attach', new File(['body'], 'c.txt', { type: 'text/plain' }));
    });
    assert.deepEqual((await serverState(user)).journal, ['echo a b+c null', 'attach c.txt text/plain body']);
  });
});

describe('The life of a desktop', () => {
  test('unmounting sends what waits, frees the desktop and leaves nothing', async (t) => {
    const user = await openInJqzk(t, '/commands.zul');
    const desktop = await desktopOf(user);
    const sent = [];
    user.page.on('request', (request) => sent.push(new URLSearchParams(request.postData()).get('cmd_0')));
    await user.page.evaluate(() => {
      zkbind.$('$root').command('add', { amount: 1 });
      zk.unmount(window.embedded);
    });
    await until(async () => !(await server.stateOf(desktop)));
    await until(() => sent.length > 1);
    assert.deepEqual(sent, ['onBindCommand$add', 'rmDesktop']);
    assert.deepEqual(
      await user.page.evaluate(() => [
        jq('#host').html(),
        zk.Desktop.all,
        document.adoptedStyleSheets.length,
      ]),
      ['', {}, 0],
    );
    assert.deepEqual(user.problems, []);
  });

  test('a redirect leaves the page, which frees the desktop', async (t) => {
    const user = await openInJqzk(t, '/history.zul');
    const desktop = await desktopOf(user);
    await user.page.getByText('Leave').click();
    await user.sees('Framed text');
    await until(async () => !(await server.stateOf(desktop)));
  });

  test('an expired session is shown, and nothing more is sent', async (t) => {
    const user = await openInJqzk(t, '/push.zul');
    await user.click('$expire');
    await user.click('$start');
    await user.sees('This page has expired');
    const sids = await intercept(user);
    await user.click('$start');
    await user.page.evaluate(() => zk.unmount(window.embedded));
    await user.settle();
    assert.deepEqual(sids, []);
  });

  test('polling that is on from the start ends when the server says so', async (t) => {
    const user = await openZuml(t, '<label id="status" onCreate="Worker.start(self)"/>');
    await user.sees('finished');
    const sids = await intercept(user);
    await sleep(350);
    assert.deepEqual([sids, user.problems], [[], []]);
  });

  test('two pages work side by side, one of them in a shadow root', async (t) => {
    const user = await openInJqzk(t, '/commands.zul');
    await user.page.evaluate(async () => {
      const shadow = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
      await zk.embed(shadow, '/commands.zul');
    });
    await user.page.getByText('Add one').last().click();
    await user.settle();
    assert.deepEqual(await user.page.locator('.z-label').allTextContents(), ['0', '1']);
  });

  test('the bookmark in the address reaches a page that has just loaded', async (t) => {
    const user = await openInJqzk(t, '/history.zul#deep');
    await user.sees('at deep');
  });

  test('after callbacks hear of a command from the first load, and outlive a redraw of the root', async (t) => {
    const user = await openInJqzk(t);
    const path = server.addPage(
      `<div id="root" viewModel="@id('vm') @init('reference.CommandsViewModel')"><button id="redraw" onClick="root.invalidate()"/></div>`,
    );
    await user.page.evaluate(async (path) => {
      await zk.embed('#host', path);
      window.totals = [];
      zkbind.$('$root').after('totalChanged', (total) => window.totals.push(total));
    }, path);
    await user.click('$redraw');
    await post(user, 1);
    await user.settle();
    assert.deepEqual(await user.page.evaluate(() => window.totals), [0, 1]);
  });

  test('an element of an xhtml document is a widget where the HTML has its id', async (t) => {
    const user = await openInJqzk(t);
    // This version of ZK leaves the ids out.
    await user.page.route('**/document.zhtml', async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: (await response.text()).replace('<h1', '<h1 id="heading"') });
    });
    await user.page.evaluate(async () => void (await zk.embed('#host', '/document.zhtml')));
    await user.click('Heading');
    assert.deepEqual((await serverState(user)).journal, ['heading.onClick']);
  });

  test('a reference in a redrawn tree is to the new widget', async (t) => {
    const user = await openZuml(
      t,
      `<div id="root"><radiogroup id="group"/><radio id="far" radiogroup="group"/><button id="redraw" onClick="root.invalidate()"/></div>`,
    );
    await user.click('$redraw');
    assert.ok(await user.page.evaluate(() => zk.$('$far').getRadiogroup() === zk.$('$group')));
  });

  test("with the option, a server's call of a global function gets its widgets", async (t) => {
    const call = 'new org.zkoss.zk.au.out.AuInvoke(&quot;calls.push&quot;, new Object[] { self, 2 })';
    const user = await openZuml(
      t,
      `<button id="go" onClick="org.zkoss.zk.ui.util.Clients.response(${call})"/>`,
      { scripts: true },
    );
    await user.page.evaluate(() => (window.calls = []));
    await user.click('$go');
    assert.deepEqual(await user.page.evaluate(() => [window.calls[0].id, window.calls[1]]), ['go', 2]);
  });

  test('confirmClose guards the page until it is unmounted', async (t) => {
    const { page } = await openZuml(
      t,
      `<div onCreate='org.zkoss.zk.ui.util.Clients.confirmClose("Unsaved")'/>`,
    );
    const mayLeave = () =>
      page.evaluate(() => dispatchEvent(new Event('beforeunload', { cancelable: true })));
    assert.equal(await mayLeave(), false);
    await page.evaluate(() => zk.unmount(window.embedded));
    assert.equal(await mayLeave(), true);
  });

  test('the commands for the window, the log, style sheets, uuids and visibility work', async (t) => {
    const user = await openZuml(
      t,
      `<div id="root" height="3000px" onVisibilityChange="Journal.write(&quot;hidden &quot; + event.isHidden())">
        <label id="word" sclass="linked" value="Word"/>
        <button id="go" label="Go"><attribute name="onClick">
          import org.zkoss.zk.ui.util.Clients;
          Clients.log("Logged");
          Clients.loadCSS("/parts/page.css");
          Clients.scrollTo(0, 40);
          Clients.response(new org.zkoss.zk.au.AuResponse("uuid", new Object[] { word.getUuid(), "renamed" }));
        </attribute></button>
      </div>`,
    );
    await user.click('$go');
    await user.page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
    const read = () => [jq('#zk_log').val(), scrollY, jq('#renamed').css('color'), zk.$('renamed').id];
    assert.deepEqual(await user.page.evaluate(read), ['Logged\n', 40, 'rgb(0, 100, 0)', 'word']);
    assert.deepEqual([(await serverState(user)).journal, user.problems], [['hidden false'], []]);
  });

  for (const [path, message] of [
    ['/missing.zul', /missing\.zul answered 404/],
    ['/parts/framed.html', /framed\.html is not a ZK page/],
  ]) {
    test(`embedding ${path} fails with the cause, and draws nothing`, async (t) => {
      const { page } = await openInJqzk(t);
      await assert.rejects(
        page.evaluate((path) => zk.embed('#host', path), path),
        message,
      );
      assert.equal(await page.locator('#host').innerHTML(), '');
    });
  }
});

describe('What is not run or not known', () => {
  test("none of ZK's scripts or style sheets is loaded", async (t) => {
    const { page } = await openInJqzk(t, '/document.zhtml');
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType('resource').map(({ name }) => name),
    );
    assert.deepEqual(
      loaded.filter((url) => url.includes('/zkau/')),
      [],
    );
    assert.ok(loaded.some((url) => url.endsWith('/document.zhtml')));
  });

  test('without the option, each script is reported and skipped, even where no CSP would stop it', async (t) => {
    const user = await openInJqzk(t, undefined, { scripts: true });
    const native = server.addPage(
      `<zk xmlns:n="native" xmlns:ca="client/attribute"><n:div><n:img src="/parts/dot.svg" onload="window.ran = 1"/><n:a href="javascript:window.ran = 2">Link</n:a><n:script>window.ran = 3</n:script></n:div></zk>`,
    );
    await user.page.evaluate(
      (paths) => Promise.all(paths.map((path) => zk.embed('#host', path).then(() => {}))),
      ['/scripts.zul', native],
    );
    for (const what of ['$listener', '$evaluate', '$later', '$listener', 'Link']) await user.click(what);
    await user.sees('quiet', 'Evaluated');
    assert.deepEqual(await user.page.evaluate(() => [window.ran, window.inlineRan, window.evaluated]), [
      undefined,
      undefined,
      undefined,
    ]);
    assert.deepEqual(
      user.problems.map((line) => /skipped (.*?)(;jsessionid.*)?; it needs/.exec(line)?.[1]).sort(),
      [
        'the attribute href of <a>',
        'the attribute onload of <img>',
        'the data handler mark',
        'the listener onClick of @button$listener',
        'the override setValue of @label$out',
        'the script "window.evaluated = 6 * 7"',
        'the script "window.inlineRan = true;"',
        `the script "window.order.push('deferred');"`,
        'the script "window.ran = 3"',
        `the script ${server.url}/parts/counter.js`,
      ],
    );
  });

  test('a class that we lack is a placeholder and a warning, and the rest works', async (t) => {
    const user = await openInJqzk(t, '/unknown.zul');
    await user.sees('Not supported: zkmax.med.Video');
    await user.click('$change');
    await user.sees('Changed');
    assert.equal(user.problems.length, 1);
    assert.match(user.problems[0], /zkmax\.med\.Video is not registered/);
  });

  test('an unknown command is reported, and those after it still run', async (t) => {
    const user = await openInJqzk(t, '/commands.zul');
    await intercept(user, (route) =>
      route.fulfill({ body: '{"rs":[["levitate",null],["title",["Next"]]]}' }),
    );
    await user.click('$addOne');
    await user.sees('The page may be out of date');
    assert.match(user.problems.join(), /levitate: there is no such command/);
    assert.equal(await user.page.title(), 'Next');
  });

  test("text that looks like a bootstrap or like markup stays the user's text", async (t) => {
    const text = `</script><img src=x style=a> zkmx([0]); ']]}) \\x41 {$u:'x'} \u2028`;
    const user = await openZuml(
      t,
      `<div><textbox id="in" onChange="out.setValue(self.getValue()); out.invalidate(); session.setAttribute(&quot;text&quot;, self.getValue())"/><label id="out" value="\${sessionScope.text}"/></div>`,
    );
    const shown = () => user.page.evaluate(() => zk.$('$out').getValue());
    await (await user.field('$in')).fill(text);
    await user.press('Tab');
    assert.equal(await shown(), text);
    await user.page.reload();
    await user.find('$out');
    assert.equal(await shown(), text);
  });
});
