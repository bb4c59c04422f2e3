// What the manual's examples assume, by page. A key is a piece of text that occurs in the block it is for.
// A block with no fixture runs in Chromium, on a page with #app and a backend at /api. A fixture may have:
//
//   before, after   Code around the block
//   use(code)       The script that puts the block to use, in place of the one for its language
//   node            Run it in Node, where `assert` is given
//   html, files     More of the page's body; files by path, as text or a URL, served or on disk
//   file            The path at which the block itself is served
//   commands        Those of the backend
//   options         For `zuml.mount`, as code
//   policy          The Content Security Policy, where the page says that the strict one is not enough
//   act(page)       What the user does meanwhile
//   shows           Text that the page must then show
//   notRun          Why it is not run
import { readFileSync } from 'node:fs';
import { parsePage, ROOT } from './markdown.mjs';

const quote = JSON.stringify;

const mounted = (spec) => `zk.mount('#app', ${quote(spec)}, { transport: '/api' });`;
const FORM = mounted({
  type: 'window',
  id: 'form',
  children: [
    { type: 'textbox', id: 'name' },
    { type: 'button', props: { label: 'Save' } },
    { type: 'label', id: 'out' },
  ],
});
const HELLO = "const spec = { type: 'button', props: { label: 'Hello' }, on: { onClick: 'greet' } };";
const GREETER = {
  commands: { greet: (args, ui) => ui.set('$out', { value: 'Hello Ada' }) },
  act: (page) => page.getByText('Greet', { exact: true }).click(),
  shows: 'Hello Ada',
};

const expecting = (condition) => `if (!(${condition})) throw new Error(${quote(`Not so: ${condition}`)});`;

/** Has a backend answer a command with the update in the block. */
const asUpdate = (code) => `const form = zk.mount('#app', { type: 'textbox', id: 'name' }, {
  transport: () => ({ updates: [${code}] }) });
  await form.$binder().call('any');`;

/** What `action` throws must be the text in the block. */
const asMessageOf = (action) => (code) => `let message;
  try { ${action} } catch (error) { message = error.message; }
  if (message !== ${quote(code.trim())}) throw new Error('The message is: ' + message);`;

/** In Node: `post(name)` sends a first request with that command to `backend`. */
const POST = `const post = (name) => backend.fetch(new Request('http://localhost/', {
  method: 'POST', headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify({ v: 1, desktop: 'd', seq: 1, messages: [{ kind: 'command', name, data: {} }] }),
})).then((response) => response.json());`;

const BY_FIRST_PAGE = { notRun: 'the test of this page runs the files together' };
const BY_INTEROP = { notRun: 'it needs a ZK server; test/interop makes these calls' };
const BY_DRIVERS = { notRun: 'test/e2e/drivers.test.mjs makes these calls with the real driver' };

/** Pages none of whose blocks are run here, and why. */
export const PAGES_NOT_RUN = {
  'CONTRIBUTING.md': 'its blocks are steps in changing the source',
  'docs/api-report.md': 'it is generated from the types',
  'docs/architecture.md': 'its blocks are pictures',
  'docs/deployment.md': 'test/package runs the application that it quotes',
  'docs/sign-in.md': 'test/package runs the application that it quotes',
  'docs/frameworks.md': 'test/package builds and runs its files',
  'docs/jquery-plugins.md': 'test/e2e/plugins.test.mjs runs the same calls',
  'docs/installing.md': 'test/package builds and runs its files',
  'docs/vite.md': 'test/package builds and runs its files',
};

export const FIXTURES = {
  'README.md': {
    'npm start': { notRun: 'CI runs these commands' },
    Greeter: { ...GREETER, after: expecting("jq('$out').css('font-weight') === '700'") },
  },
  'docs/concepts.md': {
    Ship: {
      commands: { ship: (args, ui) => ui.set('$ship', { label: 'Shipped' }) },
      act: (page) => page.getByRole('button').click(),
      shows: 'Shipped',
    },
  },
  'docs/backends.md': {
    CommandError: {
      node: true,
      after: `${POST} assert.deepEqual((await post('sell')).results, [{ value: 4 }]);`,
    },
    'session(settings)': {
      node: true,
      before: `import express from 'express';
        import { createBackend, nodeRequestOf, toNodeListener } from 'jqzk/server';
        const [app, settings, commands] = [express(), {}, { who: (args, ui) => ui.user }];
        const sessions = new Map([['s', { userId: 'ada' }]]);
        const sessionStore = { get: (id, done) => done(null, sessions.get(id)) };
        const session = () => (request, response, next) => {
          Object.assign(request, { sessionStore, sessionID: 's', session: sessions.get('s') });
          next();
        };`,
      after: `const server = app.listen(0, '127.0.0.1');
        await new Promise((resolve) => server.once('listening', resolve));
        const reply = await fetch('http://127.0.0.1:' + server.address().port + '/api', {
          method: 'POST', headers: { 'Content-Type': 'application/json' },
          body: JSON.stringify({ v: 1, desktop: 'd', seq: 1, messages: [{ kind: 'command', name: 'who', data: {} }] }),
        });
        assert.deepEqual((await reply.json()).results, [{ value: 'ada' }]);`,
    },
    SIGTERM: {
      node: true,
      before: `import { once } from 'node:events';
        import { createServer } from 'node:http';
        import { createBackend, toNodeListener } from 'jqzk/server';
        const backend = createBackend();
        const server = createServer(toNodeListener(backend));
        await once(server.listen(0, '127.0.0.1'), 'listening');`,
      after: `process.emit('SIGTERM');
        await once(server, 'close');`,
    },
    loadCart: {
      node: true,
      before: `import { createBackend } from 'jqzk/server';
        const [user, loadCart] = [() => 'ada', () => []];`,
      after: `const init = { kind: 'command', name: '$init', viewModel: 'Search', uuid: 'u', replay: true, copy: { page: 3 } };
        const reply = await backend.fetch(new Request('http://127.0.0.1/', {
          method: 'POST', headers: { 'Content-Type': 'application/json' },
          body: JSON.stringify({ v: 1, desktop: 'd', mount: 'm', resumed: true, seq: 1, messages: [init] }),
        }));
        const { resumable, updates } = await reply.json();
        assert.deepEqual([resumable, updates[0].changes[0].value], [true, { page: 3 }]);`,
    },
    'backend.push': {
      node: true,
      before: `import { createBackend } from 'jqzk/server';
        const [backend, desktop] = [createBackend({ commands: { open() {} } }), 'd'];
        ${POST} await post('open');`,
      after: 'assert.equal(await backend.push(desktop, () => {}), false);',
    },
    redisStore: { notRun: 'it needs a Redis server; test/backends/redis.test.mjs makes these calls' },
    'from jqzk import': { notRun: 'it needs Python; test/backends/board.test.mjs runs that handler' },
  },
  'docs/binding.md': {
    "@init('Guests')": { options: "{ classes: { Guests: { guests: [{ name: 'Ada' }] } } }", shows: 'Ada' },
    'class Guests': {
      files: {
        'guests.zul': parsePage('', readFileSync(new URL('docs/binding.md', ROOT), 'utf8')).blocks[0].code,
      },
      act: (page) => page.getByLabel('Name').pressSequentially('Ada\n'),
      shows: 'Ada',
    },
    "binder.call('invite')": {
      before: `await zk.zuml.mount('#app', '<textbox viewModel="@init(model)"/>', { variables: { model: { invite() {} } } });`,
      shows: 'Invited',
    },
    'vm.orders': { options: "{ variables: { vm: { orders: [{ customer: 'Ada' }] } } }", shows: 'Ada' },
    '@{people}': { options: "{ variables: { people: [{ name: 'Ada' }] } }", shows: 'Ada' },
    'vm.checkEmail': {
      use: (code) => `await zk.zuml.mount('#app', ${quote(`<div viewModel="@init(model)">${code}</div>`)}, {
        variables: { model: { user: {}, save() {}, checkEmail: () => 'No address' } } });`,
      act: (page) => page.getByLabel('Email').pressSequentially('x\n'),
      shows: 'No address',
    },
    viewModels: {
      node: true,
      after: `const messages = ['$init', 'invite'].map((name) => ({ kind: 'command', name, viewModel: 'Guests' }));
        const reply = await backend.fetch(new Request('http://localhost/', {
          method: 'POST', headers: { 'Content-Type': 'application/json' },
          body: JSON.stringify({ v: 1, desktop: 'd', seq: 1, messages }),
        }));
        assert.equal((await reply.json()).results[1].error.message, 'Enter a name.');`,
    },
  },
  'docs/binder.md': {
    findOrders: {
      commands: { findOrders: ({ since }) => [since] },
      shows: '1 found',
      after: expecting('Date.parse(orders[0])'),
    },
    'X-CSRF-Token': {
      html: '<meta name="csrf-token" content="secret">',
      before: HELLO,
      commands: { token: (args, ui) => ui.request.headers.get('X-CSRF-Token') },
      after: expecting("(await zkbind.$('@button').call('token')) === 'secret'"),
    },
    'zAu.onError': {
      before: `zk.logging.getLogger('zk').setLevel('OFF');
        const transport = () => { throw new zk.RemoteError('status', 'Who?', { status: 401 }); };
        zk.mount('#app', { type: 'label', id: 'signIn', props: { value: 'Sign in', visible: false } }, { transport });`,
      after: "zkbind.$('$signIn').command('any');",
      shows: 'Sign in',
    },
    'ran ${name}': {
      before: HELLO,
      after: expecting("(await zkbind.$('@button').call('it')) === 'ran it'"),
    },
    routeTransport: {
      files: { 'shop/orders': quote(Array(42).fill({})) },
      after: "await zk.mount('#app', { type: 'label', id: 'count' }, { transport }).$binder().call('list');",
      shows: '42',
    },
    'binder.upload': {
      before: `const meter = ${mounted({ type: 'progressmeter' })}
        const [binder, input] = [meter.$binder(), { files: [new File(['text'], 'a.txt')] }];`,
      commands: { attach: ({ order }, ui) => `${order} ${ui.files[0].name}` },
      after: expecting("result === '7 a.txt' && meter.getValue() === 100"),
    },
    addUpdateOp: {
      after: asUpdate("{ op: 'highlight', target: '$name' }") + expecting("jq('$name').is('.fresh')"),
    },
  },
  'docs/dom-utilities.md': {
    '#toolbar': { html: '<div id="toolbar"></div>', shows: 'Save' },
    'jq.alert': {
      before: `const note = ${mounted({ type: 'label' })}
        note.listen({ onUnbind: () => jq('#app').text('Deleted') });`,
      act: (page) => page.getByRole('button', { name: 'Yes' }).click(),
      shows: 'Deleted',
    },
    after_start: {
      html: '<button id="button">Open</button><p id="menu">Menu</p><p id="dialog">Dialog</p>',
      after: expecting('menu.getBoundingClientRect().top - button.getBoundingClientRect().bottom > 3'),
    },
    slideDown: {
      before: `const panel = ${mounted({ type: 'button', props: { label: 'Slid' } })}`,
      shows: 'Slid',
    },
  },
  'docs/dragging.md': {
    'zk.Draggable': { html: '<div id="panel"><header>Title</header></div>' },
  },
  'docs/el.md': {
    'el.compile': { node: true, after: 'assert.equal(total({ price: 2, count: 3 }), 6);' },
    'orders.stream()': {
      use: (code) =>
        `const orders = [{ paid: true, total: 2 }, { total: 3 }, { paid: true, total: 5 }];
        ${expecting(`zk.el.evaluate(${quote(code.trim())}, { orders }) === 7`)}`,
    },
    addFunctions: {
      before: 'const { el } = zk;',
      after: expecting(
        "el.evaluate('${text:shout(\"hi\")} ${math:max(1, 2)} ${empty today}') === 'HI 2 false'",
      ),
    },
  },
  'docs/first-page.md': {
    'npm init': { notRun: 'it needs a registry; test/package installs the tarball' },
    '<!doctype': BY_FIRST_PAGE,
    'zk.mount': BY_FIRST_PAGE,
    createBackend: BY_FIRST_PAGE,
    'node server.mjs': BY_FIRST_PAGE,
  },
  'docs/labels.md': {
    '/i18n/app.properties': {
      files: {
        'i18n/app.properties': 'order.summary={0} has {1}',
        'i18n/app_de.properties': 'order.title=Bestellung',
        'i18n/app_de_DE.properties': '',
      },
      after: expecting("labels.get('order.title') === 'Bestellung'"),
    },
    'Corner Café': { after: expecting("zk.labels.get('order.summary', ['Ada', 3]) === 'Ada has 3 items'") },
    labelsFor: {
      before: 'const [{ labels }, database] = [zk, { labelsFor: (locale) => ({ locale }) }];',
      after: expecting("labels.get('locale') === 'fr'"),
    },
    'const german': {
      node: true,
      files: { 'i18n/app_de.properties': 'hello=Hallo' },
      before:
        "import { labels, zuml } from 'jqzk/zuml'; const source = '<label value=\"${labels.hello}\"/>';",
      after: "assert.equal(spec.props.value, 'Hallo');",
    },
  },
  'docs/coming-from-zk.md': {
    'npx jqzk-check': { notRun: 'test/e2e/check.test.mjs runs this command' },
    'orders.zul': { notRun: 'it is what the command prints' },
  },
  'docs/protocol.md': {
    'jqzk-conformance': { notRun: 'test/backends/board.test.mjs runs this command' },
  },
  'docs/security.md': {
    'default-src': { notRun: 'it is the policy under which the other blocks run' },
  },
  'docs/selectors.md': {
    "on('click'": {
      before: FORM,
      after: `jq('@button')[0].click(); ${expecting("zk.$('@button').isDisabled()")}`,
    },
  },
  'docs/testing.md': {
    '@playwright/test': BY_DRIVERS,
    'jqzk/playwright': { notRun: 'test/package runs the fixture under Playwright Test' },
    '// Puppeteer': BY_DRIVERS,
    '// Selenium': BY_DRIVERS,
    'new FakeBackend': { shows: 'Hello Ada' },
    '@label$out': {
      use: (code) => `import { zk } from 'jqzk'; import { dumpTree } from 'jqzk/testing'; import 'jqzk/zul';
        const root = ${mounted({ type: 'window', children: [{ type: 'label', id: 'out', props: { value: 'Hello Ada' } }] })}
        ${expecting(`dumpTree(root) === ${quote(code.trim())}`)}`,
    },
    openInspector: { shows: 'Pick' },
  },
  'docs/widget-tree.md': {
    'is not a registered': {
      use: asMessageOf(
        mounted({ type: 'window', id: 'form', children: [{ type: 'label' }, { type: 'buton' }] }),
      ),
    },
    'data-zk-mount': {
      files: { 'api/page.json': quote({ type: 'label', props: { value: 'Loaded' } }) },
      shows: 'Loaded',
    },
    'event.stop()': { before: FORM },
    addDataHandler: {
      files: { 'lib/jquery.mask.js': new URL(import.meta.resolve('jquery-mask-plugin')) },
      after: mounted({ type: 'textbox', attrs: { 'data-mask': '00:00:00' }, props: { value: '123456' } }),
      act: (page) => page.waitForFunction(() => document.querySelector('input')?.value === '12:34:56'),
    },
  },
  'docs/widgets/README.md': {
    '<link rel': { after: expecting('zul.wgt.Button') },
  },
  'docs/widgets/basic.md': {
    trustContent: { before: mounted({ type: 'html', id: 'help' }), after: expecting("jq('form input')[0]") },
  },
  'docs/widgets/data.md': {
    Lima: { shows: 'Lima' },
    "'frozen'": { shows: 'Norway' },
    restock: {
      use: (code) => `zk.mount('#app', { type: 'grid', props: {
        template: ${code}, model: [{ id: 'tea', stock: 1 }] } }, { transport: '/api' });`,
      commands: { restock: ({ id, value }, ui) => ui.update('notification', { message: `${id}: ${value}` }) },
      act: (page) =>
        page
          .locator('input')
          .fill('5')
          .then(() => page.keyboard.press('Enter')),
      shows: 'tea: 5',
    },
    '{city.name}': {
      use: (code) => `zk.mount('#app', { type: 'grid', props: {
        template: ${code}, model: [{ id: 1, name: 'Ada', city: { name: 'Leeds' }, locked: true }] } });`,
      shows: 'Ada (Leeds)',
    },
  },
  'docs/widgets/input.md': {
    errorMessage: { use: asUpdate, shows: 'That name is taken.' },
  },
  'docs/widgets/overlay.md': {
    'await showMessagebox': {
      act: (page) => page.getByRole('button', { name: 'Yes' }).click(),
      after: expecting("button === 'Yes'"),
    },
    'showNotification(': { shows: 'Order saved.' },
    '"messagebox"': { use: asUpdate, shows: 'Delete order 7?' },
  },
  'docs/writing-a-widget.md': {
    'class Counter': { act: (page) => page.getByRole('button').click(), shows: 'Add 4' },
    'shop.Price': { shows: '12' },
  },
  'docs/performance.md': { 'npm run bench': { notRun: 'it is the benchmark' } },
  'docs/zk-server.md': {
    'id="orders"': { files: { 'app.js': '' }, after: expecting('zk.embed') },
    'await zk.embed': BY_INTEROP,
    'acme.wpd': BY_INTEROP,
  },
  'docs/scripts.md': {
    'id="teas"': {
      options: '{ scripts: true }',
      policy: "default-src 'self'; script-src 'self' 'unsafe-eval'",
      act: (page) => page.getByRole('button').click(),
      shows: 'Sencha',
    },
    '// code.js': {
      file: 'code.js',
      use: () =>
        `await zk.zuml.mount('#app', '<div><zscript src="code.js"/><button onClick="add()"/></div>');`,
      act: (page) => page.getByRole('button').click(),
      shows: 'More',
    },
    addPython: { notRun: 'it loads WebAssembly; test/unit/markup/guests.test.mjs makes these calls' },
    addRuby: { notRun: 'it loads WebAssembly; test/unit/markup/guests.test.mjs makes these calls' },
  },
  'docs/zuml.md': {
    'title="Greeter"': { ...GREETER, options: "{ variables: { user: { name: 'Ada' } } }" },
    '/greeter.zul': { files: { 'greeter.zul': '<label value="Hello ${user.name}"/>' }, shows: 'Hello Ada' },
    'order.zul:12:5': {
      use: asMessageOf(
        `await zk.zuml.toSpec('<zk>' + '\\n'.repeat(11) + '    <buton/></zk>', { file: 'order.zul' })`,
      ),
    },
    getTemplate: {
      before: `const [{ zuml }, order] = [zk, { name: 'Tea' }];
        const page = await zuml.mount('#app', '<div><template name="row">\${each.name}</template></div>');
        const list = page.firstChild;`,
      shows: 'Tea',
    },
    'fulfill=': { act: (page) => page.getByRole('button').click(), shows: 'Made on the first click' },
    macroURI: {
      before: "zk.zuml.register('shop.Products', { find: (word) => [{ name: `Green ${word}` }] });",
      files: { 'field.zul': '<label value="${arg.label} ${arg.required}"/>' },
      shows: 'Green tea false',
    },
    'n:ul': { options: "{ variables: { people: [{ name: 'Ada' }] } }", shows: 'Ada:' },
    'import.meta.url': {
      node: true,
      files: { 'order.zul': '<label value="${order.name}"/>' },
      before: "const order = { name: 'Tea' };",
      after: "assert.equal(spec.props.value, 'Tea');",
    },
    '<svg': {
      use: (code) => `const xml = await zk.zuml.toXml(${quote(code)}, { variables: { radii: [30, 20] } });`,
      after: expecting('/r="30".*r="20"/s.test(xml)'),
    },
    'new Response': {
      node: true,
      before: `import { zuml } from 'jqzk/zuml';
        const source = '<?page contentType="image/svg+xml"?><svg r="\${radii[0]}"/>';`,
      after:
        "assert.match(response.headers.get('Content-Type'), /svg/); assert.match(await response.text(), /30/);",
    },
  },
};
