// What the page shows is what the backend has, after a refusal, a missed reply or a restart.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import express from 'express';
import { call, clickSave, mountForm, typeAndSave, until } from '../support/remote/shop.mjs';
import { useShop } from '../support/remote/useShop.mjs';

const open = useShop();
const shown = (page) => page.locator('#zk_err div').allTextContents();
const text = (page) => page.getByRole('textbox').inputValue();
const UNKNOWN = { code: 'network', status: 0, outcome: 'unknown' };

for (const [binds, kind] of [
  [false, 'specs'],
  [true, 'a view model'],
]) {
  for (const transport of ['httpTransport', 'eventStreamTransport', 'webSocketTransport']) {
    it(`${kind}, by ${transport}: saves the typed text after a 401, and again after a restart`, async () => {
      const shop = await open({ binds, transport });
      const { page } = shop;
      shop.isSignedIn = false;
      await typeAndSave(page, 'new');
      assert.deepEqual([shop.saved, await shown(page)], [[], ['Sign in, and then try again.']]);
      shop.isSignedIn = true;
      await clickSave(page);
      shop.restart();
      await clickSave(page);
      assert.deepEqual([shop.saved, await text(page)], [['new', 'new'], 'new']);
    });
  }

  describe(kind, () => {
    it('catch up on a reply that a proxy has turned into a 500', async () => {
      const shop = await open({ binds });
      await call(shop.page, 'echo');
      await shop.page.evaluate(() => void window.binder.after('pay', (result) => (window.heard = result)));
      shop.hideNextReply = true;
      assert.deepEqual(await call(shop.page, 'pay'), { code: 'status', status: 500, outcome: 'unknown' });
      await shop.page.getByText('Paid 1').waitFor();
      assert.deepEqual([shop.paid.length, await shop.page.evaluate(() => window.heard)], [1, 1]);
    });

    it('run a first command once, though the backend restarts while it runs', async () => {
      const shop = await open({ binds });
      const release = shop.hold();
      const outcome = call(shop.page, 'pay');
      await until(() => shop.paid.length);
      // The backend sends its headers within a macrotask, after which the browser repeats nothing by itself.
      await shop.page.evaluate(() => fetch('/').then(() => {}));
      shop.restart();
      release();
      assert.deepEqual([await outcome, shop.paid.length], [UNKNOWN, 1]);
      assert.equal(await call(shop.page, 'pay'), 2);
    });

    it('send the text that is still being typed with a command, and leave the caret alone', async () => {
      const { page, saved } = await open({ binds });
      await page.getByRole('textbox').fill('Ad');
      await call(page, 'save');
      await page.keyboard.type('a');
      await clickSave(page);
      assert.deepEqual(saved, ['Ad', 'Ada']);
    });

    it('fail commands while an edit is too large, and go on once it is shorter', async () => {
      const { page, saved } = await open({ binds, configure: (options) => (options.maxBytes = 2000) });
      await typeAndSave(page, 'x'.repeat(3000));
      await clickSave(page);
      assert.deepEqual([saved, await shown(page)], [[], ['This is too large to send.']]);
      await typeAndSave(page, 'short');
      assert.deepEqual(saved, ['short']);
    });

    it('show a CommandError as it is, and a translated sentence for any other failure', async () => {
      const { page, log } = await open({ binds });
      await page.evaluate(() => {
        zk.messages['Something went wrong. Try again.'] = 'Etwas ging schief.';
        window.binder.command('decline').command('crash').command('nothing');
        return zk.whenIdle();
      });
      assert.deepEqual(await shown(page), ['The card was declined.', 'Etwas ging schief.']);
      assert.match(log.join(), /crash failed on the server.*no command "nothing"/s);
    });
  });
}

describe('a restart', () => {
  const counting = (options) =>
    (options.commands.count = (_, ui) => (ui.state.count = (ui.state.count ?? 0) + 1));

  it('ends a page whose commands have changed the state', async () => {
    const shop = await open({ configure: counting });
    await call(shop.page, 'count');
    shop.restart();
    assert.deepEqual(await call(shop.page, 'count'), { code: 'expired', status: 410, outcome: 'refused' });
  });

  it('lets a hook rebuild the state, after which the page sends its edits again', async () => {
    const shop = await open({
      configure(options) {
        counting(options);
        options.resume = () => ({ count: 40 });
      },
    });
    await typeAndSave(shop.page, 'new');
    await call(shop.page, 'count');
    shop.restart();
    await clickSave(shop.page);
    assert.deepEqual([shop.saved, await call(shop.page, 'count')], [['new', 'new'], 41]);
  });

  it('replays what the backend has written over an edit, and not the edit', async () => {
    const shop = await open({
      configure: (options) => (options.commands.empty = (_, ui) => ui.set('$name', { value: '' })),
    });
    await typeAndSave(shop.page, 'new');
    await call(shop.page, 'empty');
    shop.restart();
    await clickSave(shop.page);
    assert.deepEqual(shop.saved, ['new', '']);
  });

  it("replays the edits of a wizard's earlier step, unless a hook rebuilds the state", async () => {
    for (const resume of [undefined, () => ({ name: 'rebuilt' })]) {
      const shop = await open({ configure: (options) => (options.resume = resume) });
      await typeAndSave(shop.page, 'new');
      await shop.page.evaluate(() => zk.$('$name').detach());
      shop.restart();
      await clickSave(shop.page);
      assert.deepEqual(shop.saved, ['new', resume ? 'rebuilt' : 'new']);
    }
  });

  it('ends the page if an edit cannot be replayed', async () => {
    const shop = await open({
      configure(options, { saved }) {
        if (saved.length) options.events.onChange = () => Promise.reject(new Error('The database is down'));
      },
    });
    await typeAndSave(shop.page, 'new');
    shop.restart();
    assert.deepEqual([(await call(shop.page, 'save')).code, shop.saved], ['expired', ['new']]);
  });

  it("goes on without the page's copy of a large model, unless the view model needs that", async () => {
    for (const resume of [undefined, (copy) => copy]) {
      const shop = await open({
        binds: true,
        configure(options) {
          options.maxBytes = 2000;
          Object.assign(options.viewModels.Customer, {
            resume,
            init: () => ({ name: '', note: 'x'.repeat(3000) }),
          });
        },
      });
      await typeAndSave(shop.page, 'new');
      shop.restart();
      await clickSave(shop.page);
      const state = await shop.page.evaluate(() => zAu.getState());
      assert.deepEqual([shop.saved, state], resume ? [['new'], 'expired'] : [['new', 'new'], 'idle']);
    }
  });

  it("gives a view model's hook the page's copy", async () => {
    const shop = await open({
      binds: true,
      configure: (options) => (options.viewModels.Customer.resume = (copy) => copy),
    });
    await typeAndSave(shop.page, 'new');
    await call(shop.page, 'pay');
    shop.restart();
    await clickSave(shop.page);
    assert.deepEqual([shop.saved, await shop.page.getByText('Paid 1').count()], [['new', 'new'], 1]);
  });

  it("never saves one customer's text to another, if the view starts again with that one", async () => {
    const shop = await open({ binds: true });
    await typeAndSave(shop.page, 'new');
    shop.customerId = 8;
    shop.restart();
    assert.equal((await call(shop.page, 'save')).code, 'expired');
    assert.deepEqual(shop.saved, ['new']);
  });
});

describe('a view model', () => {
  it('starts by itself after signing in, and keeps what was typed before', async () => {
    const shop = await open({ binds: true, prepare: (made) => (made.isSignedIn = false) });
    await typeAndSave(shop.page, 'new');
    shop.isSignedIn = true;
    await shop.page.waitForFunction(() => zk.mvvm.viewModelOf('$root').name === 'new');
    await clickSave(shop.page);
    assert.deepEqual(shop.saved, ['new']);
  });

  it('shows nothing that a listener has taken', async () => {
    const shop = await open({ binds: true, more: `<button label="Pay" onClick="@command('decline')"/>` });
    await shop.page.evaluate(() => zAu.onError(() => true));
    await shop.page.getByRole('button', { name: 'Pay' }).click();
    await shop.page.waitForFunction(() => window.errors.length);
    shop.isSignedIn = false;
    await typeAndSave(shop.page, 'new');
    assert.deepEqual(await shown(shop.page), []);
  });

  it("sends an edit again whose own command was refused, and waits for an edit's slow validator", async () => {
    const more = `<intbox id="a" value="@bind(vm.a)" onChange="@command('pay')"/>
      <intbox id="b" value="@bind(vm.b) @validator('slow')"/>`;
    const shop = await open({
      binds: true,
      more,
      prepare: ({ page }) =>
        page.evaluate(() =>
          zk.zuml.register('slow', () => new Promise((resolve) => setTimeout(resolve, 200))),
        ),
      configure({ viewModels: { Customer } }, { saved }) {
        Customer.writable = ['a', 'b'];
        Customer.commands.save = (_, { model }) => saved.push([model.a, model.b]);
      },
    });
    const { page } = shop;
    shop.isSignedIn = false;
    await page.locator('.z-intbox').first().fill('1');
    await page.keyboard.press('Tab');
    await page.waitForFunction(() => window.errors.length);
    shop.isSignedIn = true;
    await page.keyboard.type('2');
    await page.getByRole('button', { name: 'Save' }).click();
    await until(() => shop.saved.length);
    assert.deepEqual([shop.saved, shop.paid], [[[1, 2]], []]);
  });

  it('gets an upload, with arguments as they are then; a top-level command still gets one too', async () => {
    const more = ['attach', 'top'].map(
      (name) => `<fileupload label="${name}" onUpload="@command('${name}', id=vm.id)"/>`,
    );
    const shop = await open({
      binds: true,
      more: more.join(''),
      configure: ({ commands }) => (commands.top = commands.attach),
    });
    await shop.page.getByRole('textbox').fill('new');
    for (const [index, name] of ['attach', 'top'].entries()) {
      const choosing = shop.page.waitForEvent('filechooser');
      await shop.page.getByRole('button', { name }).click();
      await (await choosing).setFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('abc') });
      await until(() => shop.saved.length > index);
    }
    assert.deepEqual(shop.saved, [
      [{ id: 7 }, 'a.txt', 'new'],
      [{ id: 7 }, 'a.txt', undefined],
    ]);
  });

  it('uses the backend of the page that its markup is added to', async () => {
    const { page } = await open();
    await page.evaluate(() =>
      zk.zuml.createComponentsDirectly(
        `<div viewModel="@init('Customer')"><label value="@load(vm.id)"/></div>`,
        zk.$('$root'),
      ),
    );
    await page.getByText('7').waitFor();
  });

  it('takes any word as a key', async () => {
    const words = JSON.parse('{ "constructor": 1, "__proto__": 2, "prototype": 3, "plain": 4 }');
    const { page } = await open({
      binds: true,
      configure: (options) =>
        (options.viewModels.Customer.commands.count = (_, { model }) => void (model.words = words)),
    });
    await call(page, 'count');
    const copy = await page.evaluate(() => [
      JSON.stringify(zk.mvvm.viewModelOf('$root').words),
      window.errors.length,
    ]);
    assert.deepEqual(copy, [JSON.stringify(words), 0]);
  });
});

describe('specs', () => {
  const mountRenaming = (page) =>
    page.evaluate(() => zk.$('$name').setEventRoutes({ onChange: { command: 'pay', withData: true } }) && 0);

  it("send an edit's own command again if it was refused, but not if it has run", async () => {
    const shop = await open();
    const { page } = shop;
    const enter = async (value) => {
      await page.getByRole('textbox').fill(value);
      await page.keyboard.press('Enter');
      await page.evaluate(() => zk.whenIdle());
    };
    await mountRenaming(page);
    shop.isSignedIn = false;
    await enter('one');
    shop.isSignedIn = true;
    await call(page, 'echo');
    shop.hideNextReply = true;
    await enter('two');
    // A long run of other failures must not make the page forget that this one is in doubt.
    shop.isSignedIn = false;
    await page.evaluate(async () => {
      for (let count = 0; count < 110; count++) await window.binder.call('echo').catch(() => {});
    });
    shop.isSignedIn = true;
    await call(page, 'echo');
    assert.deepEqual(shop.paid, [{ value: 'one' }, { value: 'two' }]);
  });

  it('keep an edit that follows, in the same request, a command which writes its field', async () => {
    const { page, saved } = await open({
      configure: (options) => (options.commands.empty = (_, ui) => ui.set('$name', { value: '' })),
    });
    await call(page, 'echo');
    await page.evaluate(() => void window.binder.command('empty', {}, {}, -1));
    await typeAndSave(page, 'new');
    assert.deepEqual([saved, await text(page)], [['new'], 'new']);
  });

  it('keep a refused edit while the form has given way to a sign-in view', async () => {
    const shop = await open();
    shop.isSignedIn = false;
    await typeAndSave(shop.page, 'new');
    await shop.page.evaluate(() => zk.$('$name').detach());
    await clickSave(shop.page);
    shop.isSignedIn = true;
    await clickSave(shop.page);
    assert.deepEqual(shop.saved, ['new']);
  });

  it('run 60 commands of 2 kB behind express.json(), in smaller requests', async () => {
    const app = (listener) => express().set('env', 'test').use(express.json(), listener);
    const { page, paid } = await open({ wrap: app });
    const numbers = Array.from({ length: 60 }, (_, index) => index + 1);
    const results = await page.evaluate(
      (all) => Promise.all(all.map((n) => window.binder.call('pay', { n, text: 'x'.repeat(2000) }))),
      numbers,
    );
    assert.deepEqual([results, paid.map(({ n }) => n)], [numbers, numbers]);
  });

  it("never give a second tab with the same desktop id the first one's reply", async () => {
    const options = { desktop: 'shared' };
    const shop = await open({ options });
    const second = await mountForm(await shop.openTab(), { options });
    assert.deepEqual(await call(shop.page, 'echo', { tab: 1 }), { tab: 1 });
    assert.equal((await call(second, 'echo', { tab: 2 })).code, 'expired');
    assert.deepEqual(await call(shop.page, 'echo', { tab: 1 }), { tab: 1 });
  });
});
