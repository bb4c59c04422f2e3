import { expect } from 'chai';
import sinon from 'sinon';
import { jq, zk, zWatch } from '../../../src/index.ts';
import { allWidgets } from '../../../src/widget/widgetIndex.ts';
import { captureLog, click, fixture, mount, nextTask, until, w } from '../../support/page.js';

describe('zk.mount', () => {
  it('draws at once, on a desktop of its own', () => {
    const host = fixture('<p>kept</p>');
    host.id = 'app';
    const [one, two] = [
      zk.mount('#app', w('label$a', { value: '1' })),
      zk.mount(host, w('label$a', { value: '2' }), { desktop: 'second' }),
    ];
    expect(host.textContent).to.equal('kept12');
    expect([one.parent, one.parent.parent, one.inServer, one.bindLevel]).to.eql([
      one.getPage(),
      one.desktop,
      true,
      2,
    ]);
    expect([zk.Desktop.$(), zk.Desktop.$('second'), zk.Desktop.$(two.$n()), zk.Desktop.all.second]).to.eql([
      one.desktop,
      two.desktop,
      two.desktop,
      two.desktop,
    ]);
    zk.unmount(one);
    zk.unmount(one);
    expect([host.textContent, jq('$a').length]).to.eql(['kept2', 1]);
  });

  it('works in a shadow root and in an element outside the page', async () => {
    const clicked = sinon.spy();
    const inShadow = zk.mount(
      fixture().attachShadow({ mode: 'open' }),
      w('div', w('button', { label: 'Go' })),
    );
    await click(inShadow.firstChild.listen({ onClick: clicked }));
    expect(clicked.callCount).to.equal(1);
    expect(
      zk
        .mount(document.createElement('div'), w('label', { value: 'x' }))
        .setValue('y')
        .$n().textContent,
    ).to.equal('y');
  });

  it('resolves a reference to a widget that comes later', () => {
    zk.Widget.register('test.Pointer', class extends zk.Widget {});
    const root = mount(w('div', w('pointer', { aim: { $u: 'later' } }), w('label', { uuid: 'later' })));
    expect(root.firstChild.aim).to.equal(root.lastChild);
  });

  const deep = (levels) => (levels > 1 ? { type: 'div', children: [deep(levels - 1)] } : { type: 'div' });
  const faults = [
    [
      w('window$f', w('div', w('buton'))),
      'window$f > children[0] div > children[0] buton: "buton" is not a registered widget; did you mean "button"?',
    ],
    [
      w('window$f', w('label$a'), w('div', w('label$a'))),
      'children[1] div > children[0] label$a: the id "a" is already used in the ID space of @window$f',
    ],
    [w('div', w('label$a'), w('label$a')), 'children[1] label$a: the id "a" is already used'],
    [w('div', w('div', { uuid: 'u' }), w('div', { uuid: 'u' })), 'the uuid "u" is used twice'],
    [w('div', { uuid: 'foreign' }), 'the uuid "foreign" is the id of another element'],
    [w('div', { uuid: 'a b' }), '"uuid" must be text with no spaces'],
    [null, 'a spec must be an object, not null'],
    [{}, 'a spec needs a "type"'],
    [{ type: 'div', chidren: [] }, '"chidren" is not a key of a spec; did you mean "children"?'],
    [{ type: 'div', children: {} }, '"children" must be an array, not an object'],
    [{ type: 'div', children: ['text'] }, 'children[0] spec: a spec must be an object, not "text"'],
    [{ type: 'window.alert' }, 'is not a registered widget'],
    [w('div', { on: { click: true } }), '"click" is not an event name'],
    [w('div', { on: { onClick: 1 } }), 'on.onClick must be true, false'],
    [w('label', w('label')), 'does not take'],
    [w('button', { disabled: 'maybe' }), 'button: property "disabled": expected true or false, not "maybe"'],
    [w('div', { onClick: 'alert(1)' }), 'text is never run'],
    [w('div', { override: 'redraw' }), 'the property "override" is refused'],
    [JSON.parse('{"type":"div","props":{"__proto__":{}}}'), 'the property "__proto__" is refused'],
    [w('div', { attrs: { ONclick: 'x' } }), 'can run code'],
    [w('div', { domExtraAttrs: { onclick: 'x' } }), 'can run code'],
    [w('div', { attrs: { 'a="b" c': 'x' } }), 'is not an attribute name'],
    [w('div', { attrs: { href: ' javascript:x' } }), 'is refused'],
    [deep(401), 'past the limit "treeDepth" of 400'],
  ];
  for (const [spec, message] of faults) {
    it(`leaves the page as it was for: ${message}`, () => {
      const host = fixture('<p id="foreign"></p>');
      expect(() => zk.mount(host, spec)).to.throw(message);
      expect([host.innerHTML, zk.Desktop.all, [...allWidgets()], zk.mounting]).to.eql([
        '<p id="foreign"></p>',
        {},
        [],
        false,
      ]);
    });
  }

  it('takes a tree at the limits, and names a missing host', () => {
    expect(mount(deep(400)).$n().querySelectorAll('div').length).to.equal(399);
    sinon.stub(zk.limits, 'widgets').value(2);
    expect(mount(w('div', w('div'))).nChildren).to.equal(1);
    expect(() => mount(w('div', w('div'), w('div')))).to.throw('"widgets" of 2');
    expect(() => zk.mount('#nowhere', w('div'))).to.throw('Cannot mount in "#nowhere"');
  });

  it('warns once of a property that a widget lacks, and keeps data from the engine’s state', () => {
    const log = captureLog();
    const root = mount(w('div', { colour: 'red', parent: 1, redraw: 'x' }, w('div', { colour: 'red' })));
    expect(log).to.eql(
      ['colour', 'parent', 'redraw'].map((name) => `@div does not support the property "${name}"`),
    );
    expect(root.parent).to.equal(root.getPage());
  });

  it('keeps text as text in every property', () => {
    const text = '"\'><img src=x onerror=alert(1)> style="a &amp;';
    const common = {
      sclass: text,
      style: text,
      tooltiptext: text,
      zclass: text,
      attrs: { 'data-x': text, 'aria-label': text },
    };
    const root = mount(
      w(
        'window',
        { ...common, title: text },
        w('label', { ...common, value: text }),
        w('button', { ...common, label: text }),
        w('textbox', { ...common, value: text, placeholder: text }),
        w('checkbox', { ...common, label: text }),
      ),
    );
    expect(root.$n().querySelector('img')).to.equal(null);
    expect([
      root.firstChild.$n().textContent,
      root.$n().title,
      root.$n().dataset.x,
      root.getChildAt(2).$n().value,
    ]).to.eql(Array(4).fill(text));
  });
});

describe('zk.unmount', () => {
  it('leaves no widget, node, listener, watch or style behind', async () => {
    const live = [];
    const { addEventListener, removeEventListener } = EventTarget.prototype;
    sinon.stub(EventTarget.prototype, 'addEventListener').callsFake(function (type, listener, options) {
      if (!(this instanceof AbortSignal))
        live.push({ target: this ?? window, type, listener, signal: options?.signal });
      addEventListener.call(this ?? window, type, listener, options);
    });
    sinon.stub(EventTarget.prototype, 'removeEventListener').callsFake(function (type, listener, options) {
      const entry = live.find(
        (other) => other.target === (this ?? window) && other.type === type && other.listener === listener,
      );
      if (entry) entry.removed = true;
      removeEventListener.call(this ?? window, type, listener, options);
    });
    const host = fixture();
    const [nodes, sheets] = [document.querySelectorAll('*').length, document.adoptedStyleSheets.length];
    const watcher = sinon.spy();
    const root = zk.mount(
      host,
      w(
        'window$w',
        w('textbox'),
        w('checkbox'),
        w('button', { draggable: true }),
        w('div', { renderdefer: 1e6 }),
      ),
      { transport: () => ({}) },
    );
    zWatch.listen({ onFloatUp: [root, watcher] });
    expect(live.length).to.be.above(10);

    zk.unmount(root);
    await nextTask();
    zWatch.fire('onFloatUp');
    expect(live.filter(({ removed, signal }) => !removed && !signal?.aborted).map(({ type }) => type)).to.eql(
      [],
    );
    expect([[...allWidgets()], zk.Desktop.all, zk.$('$w'), watcher.called]).to.eql([
      [],
      {},
      undefined,
      false,
    ]);
    expect([document.querySelectorAll('*').length, document.adoptedStyleSheets.length]).to.eql([
      nodes,
      sheets,
    ]);
  });

  it('takes a root that has since been replaced', () => {
    const root = mount(w('div'));
    root.replaceWidget(zk.build(w('label')));
    zk.unmount(root);
    expect(zk.Desktop.all).to.eql({});
  });
});

describe('mounting from data attributes', () => {
  it('reads a spec from the page, once, in place of what was there', async () => {
    const host = fixture(
      '<div data-zk-mount>Loading<script type="application/json">{"type":"label","props":{"value":"Hi"}}</script></div>',
    );
    expect([(await zk.mountDeclared()).length, (await zk.mountDeclared()).length, host.textContent]).to.eql([
      1,
      0,
      'Hi',
    ]);
  });

  it('shows why one fails, and mounts the others', async () => {
    captureLog();
    const url = URL.createObjectURL(new Blob(['\ufeff{"type":"label","props":{"value":"Hi"}}\r\n']));
    const host = fixture(
      `<div data-zk-mount="/missing.json">Loading</div><div data-zk-mount="${url}"></div>`,
    );
    await zk.mountDeclared(host);
    expect(host.textContent).to.equal('LoadingHi');
    expect(jq('#zk_err').text()).to.contain('data-zk-mount="/missing.json": the server answered 404');
  });

  it('reads a file in UTF-16, and refuses one in a code page', async () => {
    captureLog();
    const codes = [...'{"type":"label","props":{"value":"Zoë"}}'].map((letter) => letter.charCodeAt(0));
    const files = [Uint16Array.from([0xfeff, ...codes]), Uint8Array.from(codes)];
    const host = fixture(
      files.map((bytes) => `<div data-zk-mount="${URL.createObjectURL(new Blob([bytes]))}"></div>`).join(''),
    );
    await zk.mountDeclared(host);
    expect(host.textContent).to.equal('Zoë');
    expect(jq('#zk_err').text()).to.contain('save it as UTF-8');
  });
});

describe('ID generators', () => {
  afterEach(() => zk.setIdGenerator(null));
  const spec = w('window$w', w('label'), w('window$a', w('button$ok')), w('button$ok'));
  const uuids = () => {
    const root = mount(spec);
    const found = jq('@window, @label, @button')
      .get()
      .map(({ id }) => id);
    zk.unmount(root);
    return found;
  };

  it('are unpredictable by default', () => {
    expect(new Set([...uuids(), ...uuids()]).size).to.equal(10);
    expect(mount(spec).desktop.id).to.match(/^z_\w{26}$/);
    expect(new zk.Widget().uuid).to.match(/^_z_\d+$/);
  });

  it('can count, follow the IDs, or be the application’s own', () => {
    zk.setIdGenerator(zk.idGenerators.static());
    expect(uuids()).to.eql([0, 1, 2, 3, 4].map((n) => `zk_comp_${n}`));
    zk.setIdGenerator(zk.idGenerators.idFirst());
    expect([uuids(), uuids()]).to.eql(Array(2).fill(['w', 'w_label0', 'a', 'ok', 'w_ok']));
    zk.setIdGenerator({
      nextUuid: ({ type }) => (type === 'label' ? 'mine' : undefined),
      nextDesktopId: () => 'desk',
    });
    expect(mount(spec).firstChild)
      .to.equal(zk.Desktop.$('desk').$f('w', true).firstChild)
      .and.equal(zk.$('mine'));
  });
});

describe('data handlers', () => {
  const removers = [];
  const add = (...args) => removers.push(zk.addDataHandler(...args));
  afterEach(() => removers.splice(0).forEach((remove) => remove()));
  const script = (code) => URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));

  it('get JSON or text, and are torn down before each new run', () => {
    const calls = [];
    add('note', (widget, value) => {
      calls.push(value);
      widget.listen({ onPing: () => calls.push('ping') });
      return () => calls.push(widget.$n().isConnected && 'undo');
    });
    const root = mount(w('div', { attrs: { 'data-note': { a: [1] } } }));
    root.rerender(-1).fire('onPing');
    root.setDomExtraAttrs({ 'data-note': '00:00' });
    expect(root.$n().dataset.note).to.equal('00:00');
    zk.unmount(root);
    expect(calls).to.eql([{ a: [1] }, 'undo', { a: [1] }, 'ping', 'undo', '00:00', 'undo']);
  });

  it('reach widgets that are drawn already, and replace another only with override', () => {
    const [first, second] = [sinon.spy(), sinon.spy()];
    mount(w('div', { attrs: { 'data-x': '1' } }));
    add('data-x', first);
    expect(() => add('x', second)).to.throw('override');
    add('x', second, { override: true });
    expect([first.callCount, second.callCount]).to.eql([1, 1]);
  });

  it('wait for their scripts, in order, and their styles', async () => {
    const seen = [];
    const styles = [URL.createObjectURL(new Blob(['[data-dep]{color:rgb(1,2,3)}'], { type: 'text/css' }))];
    add('dep', (widget) => seen.push(window.loadOrder, jq(widget).css('color')), {
      scripts: [script('loadOrder = "a"'), script('loadOrder += "b"')],
      styles,
    });
    zk.unmount(mount(w('div', { attrs: { 'data-dep': '' } })));
    mount(w('div', { attrs: { 'data-dep': '' } }));
    await until(() => seen.length);
    expect(seen).to.eql(['ab', 'rgb(1, 2, 3)']);
  });

  it('report a failure and leave the others running', async () => {
    const log = captureLog();
    const good = sinon.spy();
    add('bad', () => expect.fail('broken'));
    add('lost', good, { scripts: ['/missing.js'] });
    add('good', good);
    mount(w('div$d', { attrs: { 'data-bad': 1, 'data-lost': 1, 'data-good': 1 } }));
    await until(() => log.length === 2);
    expect(log[0]).to.equal('The data-bad handler on @div$d: broken');
    expect(log[1]).to.match(/^The data-lost handler: Could not load .*missing\.js$/);
    expect(good.callCount).to.equal(1);
  });

  it('post and hear commands under their own name', async () => {
    const results = [];
    add('chart', function () {
      this.after('$load', (result) => results.push(result));
      this.command('$load', { n: 1 });
    });
    const transport = ({ messages }) => ({
      results: messages.map(({ name, data }) => ({ value: `${name} ${data.n}` })),
    });
    mount(w('div', { attrs: { 'data-chart': true } }), { transport }).rerender(-1);
    await until(() => results.length >= 2);
    expect(results).to.eql(['chart$load 1', 'chart$load 1']);
  });
});

describe('the zk functions for a page', () => {
  it('log and error write text on the page', () => {
    const log = captureLog();
    zk.log('<b>', 1, { a: 1 });
    zk.error(new Error('<i>bad</i>'));
    zk.error('quiet', true);
    expect([jq('#zk_logbox #zk_log').val(), jq('#zk_err.z-error div').text(), log]).to.eql([
      '<b>, 1, {"a":1}\n',
      '<i>bad</i>quiet',
      ['<i>bad</i>'],
    ]);
    zk.errorDismiss();
    jq('#zk_logbox button').trigger('click');
    expect(jq('#zk_err, #zk_logbox').length).to.equal(0);
  });

  it('afterMount waits for a package to load', async () => {
    const order = [];
    zk.afterMount(() => order.push('now'), -1);
    zk.setPackageUrl(
      'late',
      URL.createObjectURL(new Blob(['late = { Thing: "thing" }'], { type: 'text/javascript' })),
    );
    zk.$import('late.Thing', (found) => order.push(found));
    zk.afterMount(() => order.push(zk.isLoaded('late')), -1);
    await until(() => order.length === 3);
    expect(order).to.have.members(['now', true, 'thing']);
  });

  it('shows progress until it ends', async () => {
    zk.startProcessing(0);
    await until(() => jq('#zk_proc').length);
    zk.endProcessing();
    expect(jq('#zk_proc').length).to.equal(0);
  });

  it('asks before leaving only while a guard wants that', () => {
    const isAsked = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));
    const guard = () => 'unsaved';
    zk.beforeUnload(guard);
    expect(isAsked()).to.equal(true);
    zk.beforeUnload(guard, { remove: true });
    expect(isAsked()).to.equal(false);
  });
});
