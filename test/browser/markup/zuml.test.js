import { expect } from 'chai';
import { jq, zk } from '../../../src/index.ts';
import { zuml } from '../../../src/zuml.ts';
import { failure, FILES, NAMESPACES, serving, show, textOf } from '../../support/markup.js';
import { captureLog, click, fixture, mount, nextTask, press, type, until } from '../../support/page.js';

describe('mounting markup', () => {
  it('gives the page, with typed properties and fellows in expressions', async () => {
    const page = await show(
      `<window id="w" title="EL" closable="true"><textbox id="tb" value="\${self.parent.title}" maxlength="\${'4'}"/>
        \${tb.value} \${desktop.id}</window><label id="list" value="\${[1, 2]}"/>`,
    );
    expect(page).to.be.instanceOf(zk.Page);
    expect(page.getChildren().map(({ id }) => id)).to.eql(['w', 'list']);
    expect([page.$f('w').isClosable(), page.$f('w/tb').getMaxlength()]).to.eql([true, 4]);
    expect(page.$f('w').lastChild.getValue()).to.equal(`EL ${page.desktop.id}`);
    expect(textOf(page.$f('list'))).to.equal('[1, 2]');
  });

  it('mounts nothing when any part fails, and suggests the tag', async () => {
    const host = fixture();
    const source = '<?page title="Never"?><zk><div/>\n <buton/></zk>';
    expect(await failure(zuml.mount(host, source, { file: 'a.zul' }))).to.equal(
      'a.zul:2:2: "buton" is not a registered widget; did you mean "button"?',
    );
    expect(await failure(zuml.mount(host, '<zk><div/><include src="none.zul"/></zk>'))).to.match(
      /no such file/,
    );
    expect([host.innerHTML, zk.Desktop.all, document.title, zk.mounting]).to.eql(['', {}, 'Tests', false]);
  });

  it('warns once of a property that the widget lacks, with its place', async () => {
    const log = captureLog();
    await zuml.mount(fixture(), '<button lable="x" forEach="1,2"/>');
    expect(log).to.eql(['zuml:1:9: <button> has no property "lable"; did you mean "label"?']);
  });

  it('stops for an aborted signal', async () => {
    const [host, controller] = [fixture(), new AbortController()];
    const mounting = zuml.load(host, `${FILES}page.zul`, { signal: controller.signal });
    controller.abort(new Error('Enough'));
    expect([await failure(mounting), host.innerHTML]).to.eql(['Enough', '']);
  });

  it('loads a file, and takes its title and styles away again', async () => {
    const page = await zuml.load(fixture(), `${FILES}page.zul?who=Ada`, { locale: 'de_AT' });
    const style = getComputedStyle(page.$f('hello').$n());
    expect([textOf(page), document.title, style.fontWeight]).to.eql(['Hello Ada', 'Loaded', '700']);
    await until(() => style.color === 'rgb(0, 128, 0)');
    zk.unmount(page);
    expect([document.title, document.querySelector('link[href*=look]')]).to.eql(['Tests', null]);
  });

  it('follows the ID generator', async () => {
    zk.setIdGenerator(zk.idGenerators.idFirst());
    const page = await show('<div id="first"/>').finally(() => zk.setIdGenerator(null));
    expect(page.firstChild.uuid).to.equal('first');
  });

  it('posts commands and events to the backend', async () => {
    const sent = [];
    const transport = ({ messages }) =>
      void sent.push(...messages.map(({ name, data }) => [name, data.value ?? data.n]));
    const page = await show(
      '<textbox onChange="false"/><button label="Go" onClick="@command(\'go\', n=1 + 1)"/>',
      { transport },
    );
    await click(page.firstChild);
    await type('a');
    await click(page.lastChild);
    await until(() => sent.length > 1);
    expect(sent).to.eql([
      ['onChange', 'a'],
      ['go', 2],
    ]);
  });
});

describe('handlers', () => {
  it('run as expressions, with the event, the loop and the variables', async () => {
    const variables = { clicks: 0 };
    const page = await show(
      `<textbox id="tb" onOK="out.setValue(tb.value += event.name)"/><label id="out"/>
       <button forEach="a, b" label="\${each}" onClick="clicks = clicks + 1; out.value = each; self.getParent().invalidate()"/>`,
      { variables },
    );
    await click(page.$f('tb'));
    await type('${1}');
    await press('Enter');
    expect(textOf(page.$f('out'))).to.equal('${1}onOK');
    await click(page.lastChild.previousSibling);
    expect([textOf(page.$f('out')), variables.clicks]).to.eql(['a', 1]);
  });

  it('need the option for JavaScript, and report a failure with its place', async () => {
    for (const code of ['n++', 'n += 1'])
      expect(await failure(show(`<button onClick="${code}"/>`))).to.match(/needs the option scripts: true/);
    const log = captureLog();
    const page = await show('\n<button label="x" onClick="console.log(1)"/>');
    await click(page.firstChild);
    await until(() => log.length);
    expect(log[0]).to.match(/:2:19: code that calls the global "console"/);
  });

  it('run JavaScript with the option, after the deferred scripts', async () => {
    const page = await show(
      `<zscript deferred="true">let n = 0; function add() { return ++n; }</zscript><n:input id="inp"/>
       <button id="a" label="\${n}a" onClick="n += 10; self.setLabel(add() + parseInt('100'))"/>
       <button id="b" label="b" w:onClick="document.getElementById('inp').value = this.id + event.name"
         w:setLabel="function (text) { return this.$setLabel(text + '!'); }"/>`,
      { scripts: true },
    );
    expect(textOf(page.$f('a'))).to.equal('a');
    await click(page.$f('a'));
    await click(page.$f('b'));
    expect([textOf(page.$f('a')), jq('#inp').val(), page.$f('b').setLabel('x').getLabel()]).to.eql([
      '111',
      'bonClick',
      'x!',
    ]);
  });

  it('share the variables of a module, which a false condition never loads', async () => {
    const page = await show(
      `<zscript src="missing.js" if="false"/><zscript src="counter.js" deferred="true"/>
       <button label="Add" onClick="add(); self.label = count += ' ' += started"/>`,
    );
    await click(page.firstChild);
    await until(() => textOf(page) === '1 page');
  });

  it('forward to the space owner, or along a path with data', async () => {
    const page = await show(
      `<label id="out"/><window id="w" onSave="out.value = event.origin.target.id">
        <button id="a" label="a" forward="onSave"/><button id="b" label="b" forward="onClick=../other.onPick(\${[1, 2]})"/>
      </window><div id="other" onPick="out.value = event.data[1]"/>`,
    );
    await click(page.$f('w/a'));
    expect(textOf(page.$f('out'))).to.equal('a');
    await click(page.$f('w/b'));
    expect(textOf(page.$f('out'))).to.equal('2');
  });

  it('become listeners where they are DOM attributes, also after a redraw', async () => {
    const seen = [];
    const page = await show(
      `<div ca:onclick="seen.add(event.type)" ca:data-probe="\${1 + 1}"><attribute ca:name="ns:x"> y </attribute>
        <n:p>a <n:b onclick="seen.add('native')">b</n:b></n:p></div>`,
      { variables: { seen } },
    );
    page.firstChild.rerender(-1);
    await click(page.$n().querySelector('b'));
    expect(seen).to.eql(['native', 'click']);
    expect(['data-probe', 'ns:x', 'onclick'].map((name) => page.firstChild.$n().getAttribute(name))).to.eql([
      '2',
      'y',
      null,
    ]);
  });

  it('hand the widget to a composer once all is built', async () => {
    const classes = {
      Greeter: class {
        doAfterCompose(widget) {
          widget.$f('later').setValue(widget.id);
        }
      },
    };
    expect(textOf(await show('<div id="d" apply="Greeter"/><label id="later"/>', { classes }))).to.equal('d');
  });
});

describe('native tags', () => {
  const LIST =
    '<n:ul id="x" style="color: red"><n:li>a <label id="a" value="1"/> b <label id="b" value="2"/> c</n:li><n:li>d</n:li></n:ul>';
  const label = (value) => zk.build({ type: 'label', props: { value } });

  it('are one widget, with their own ids and with widgets among them', async () => {
    const page = await show(LIST);
    const list = page.firstChild;
    expect([page.$f('x'), list.nChildren, list.$n(), list.$n().style.color]).to.eql([
      undefined,
      2,
      jq('#x')[0],
      'red',
    ]);
    page.rerender(-1);
    expect(
      jq('#x > li')
        .map((_, item) => item.textContent)
        .get(),
    ).to.eql(['a 1 b 2 c', 'd']);
  });

  it('keep their text in place as children come, move and go', async () => {
    const page = await show(LIST);
    const [list, a, b] = [page.firstChild, page.$f('a'), page.$f('b')];
    const steps = [
      [() => list.insertBefore(label('3'), b), 'a 1 b 32 cd'],
      [() => list.appendChild(label('4')), 'a 1 b 324 cd'],
      [() => list.appendChild(b), 'a 1 b 342 cd'],
      [() => a.detach(), 'a b 342 cd'],
      [() => list.insertBefore(a, list.firstChild), 'a 1 b 342 cd'],
    ];
    for (const [change, expected] of steps) {
      change();
      await nextTask();
      expect(textOf(list)).to.equal(expected);
      expect(textOf(list.rerender(-1))).to.equal(expected);
    }
    list.detach();
    expect(page.$n().innerHTML).to.equal('');
  });

  it('show values as text', async () => {
    const odd = '"><img src=x> style="a" ${1}';
    const page = await show('<n:p title="${odd}" hidden="${false}">${odd}<n:br/></n:p>', {
      variables: { odd },
    });
    const { title, textContent, hidden, children } = page.firstChild.$n();
    expect([title, textContent, hidden, children.length]).to.eql([odd, odd, false, 1]);
  });

  it('draw SVG, other namespaces, tables and styles', async () => {
    const page = await show(
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><linearGradient/><circle r="4"/></svg>
       <Canvas xmlns="native:urn:xaml"><TextBlock>Hi</TextBlock></Canvas>
       <table xmlns="native" xmlns:u="zul"><style>td > .z-label { order: 7 }</style><tr><td><u:label value="x"/></td></tr></table>`,
    );
    const [svg, canvas, table] = page.getChildren().map((child) => child.$n());
    expect([svg.viewBox.baseVal.width, svg.firstChild instanceof SVGLinearGradientElement]).to.eql([9, true]);
    expect(canvas.outerHTML).to.equal('<canvas xmlns="urn:xaml"><textblock>Hi</textblock></canvas>');
    expect(getComputedStyle(table.querySelector('td > span')).order).to.equal('7');
  });

  it('mount the same from a spec', async () => {
    const source = `<div ${NAMESPACES}>${LIST}<h:p class="c">e <h:b>f</h:b></h:p><include src="part.zul"/><intbox value="3"/></div>`;
    const spec = await zuml.toSpec(source, {
      url: FILES,
      ...serving({ 'part.zul': '<label id="a" value="g"/>' }),
    });
    expect(spec.children.at(-1).props).to.eql({ value: 3 });
    expect(textOf(mount(JSON.parse(JSON.stringify(spec))))).to.equal('a 1 b 2 cde fg');
  });

  it('refuse code that comes as data', () => {
    for (const [content, message] of [
      ['<b>', /must be an array/],
      [['p', {}, ['sCript', {}, 'x()']], /refused/],
      [['img src=x', {}], /not a tag name/],
      [['img', { onerror: 'x()' }], /refused/],
      [['a', { 'x onclick': '' }], /not an attribute name/],
      [['a', { href: ' java\nscript:x()' }], /refused/],
      [['iframe', { srcdoc: 'x' }], /refused/],
      [['svg', {}, ['set', { attributeName: 'href', to: 'javascript:x()' }]], /refused/],
      [['meta', { 'http-equiv': 'refresh' }], /refused/],
    ])
      expect(() => mount({ type: 'native', props: { content } })).to.throw(message);
    expect(() => mount({ type: 'xhtml', props: { tag: 'script' } })).to.throw(/refused/);
    const log = captureLog();
    mount({ type: 'script', props: { src: '/x.js', run_: 'x' } });
    expect([log.length, document.querySelector('script[src="/x.js"]')]).to.eql([2, null]);
  });
});

describe('XHTML tags', () => {
  it('are a widget each, which can change', async () => {
    const page = await show(
      `<h:table id="t" border="1"> <h:tr id="row">\n <h:td>one</h:td> <h:td><h:input id="in" onChange="out.value = event.value"/></h:td></h:tr></h:table><label id="out"/>`,
    );
    const cell = (tag) => zk.build({ type: 'xhtml', props: { tag } });
    page.$f('row').appendChild(cell('td'));
    page.$f('t').setDynamicProperty('border', 2).appendChild(cell('tr'));
    const table = page.$f('t').$n();
    expect([table.border, table.tBodies[0].rows.length, table.rows[0].cells.length, jq('@td').length]).to.eql(
      ['2', 2, 3, 3],
    );
    await click(page.$f('in'));
    await type('hi');
    await press('Tab');
    expect([textOf(page.$f('out')), page.$f('in').getValue()]).to.eql(['hi', 'hi']);
  });
});

describe('includes', () => {
  const files = {
    'a.zul': '<label id="same" value="a ${arg.n}"/>',
    'b.zul': '<label id="same" value="b ${arg.n} ${param.q}"/>',
    'bad.zul': '<zk><label id="same"/><nope/></zk>',
    'plain.html': '<p>${x}<img src="data:," onerror="window.hit = 1"></p>',
  };

  it('follow src, and keep the old content when the new fails', async () => {
    const page = await show('<include id="i" src="a.zul" n="${1}"/>', serving(files));
    const include = page.$f('i');
    expect(textOf(page)).to.equal('a 1');
    include.setDynamicProperty('n', 2).setSrc('b.zul?q=z');
    await until(() => textOf(page) === 'b 2 z');
    const [log, shown] = [captureLog(), include.firstChild];
    include.setSrc('bad.zul');
    await until(() => log.length);
    expect(log[0]).to.match(/bad\.zul:1:23: "nope"/);
    expect([include.getChildren(), page.$f('i/same')]).to.eql([[shown], shown]);
    include.setSrc('');
    await until(() => !include.nChildren);
  });

  it('show the last src, though an earlier one arrives later', async () => {
    let answer;
    const slow = new Promise((resolve) => (answer = resolve));
    const { firstChild: include } = await show('<include/>', serving({ ...files, 'slow.zul': () => slow }));
    include.setSrc('slow.zul').setSrc('a.zul');
    await until(() => textOf(include) === 'a');
    answer('<label value="slow"/>');
    await until(() => !zk.mounting);
    expect(textOf(include)).to.equal('a');
  });

  it('show plain HTML without evaluating it or running its handlers', async () => {
    const log = captureLog();
    const page = await show('<include src="plain.html"/>', serving(files));
    expect(log[0]).to.include('leaves out "onerror"');
    expect([textOf(page), page.$n().querySelector('img').getAttribute('onerror')]).to.eql(['${x}', null]);
  });

  it('refuse a file that is not from this origin', async () => {
    expect(await failure(show('<include src="data:,x"/>'))).to.match(/is outside/);
  });

  it('load from a spec too', async () => {
    const include = mount({ type: 'include', props: { src: `${FILES}page.zul?who=Bob` } });
    await until(() => textOf(include) === 'Hello Bob');
  });

  it('come from createComponents, in a script or in a handler', async () => {
    const page = await show(
      `<div id="d"/><idspace id="s"/><button label="+" onClick="execution.createComponents('a.zul', s, {'n': 3})"/>`,
      serving(files),
    );
    const [made] = await zuml.createComponents('a.zul', page.$f('d'), { n: 2 });
    await zuml.createComponentsDirectly('<zk>${same.value}!</zk>', page.$f('d'));
    expect(await failure(zuml.createComponents('a.zul', page.$f('d')))).to.match(/a\.zul:1:1: the id "same"/);
    await click(page.lastChild);
    await until(() => textOf(page) === 'a 2a 2!a 3+');
    expect(page.$f('same')).to.equal(made);
    const [loose] = await zuml.createComponentsDirectly('<label value="${arg.v}"/>', null, { v: 'v' });
    expect([loose.parent, loose.getValue()]).to.eql([undefined, 'v']);
  });
});

describe('templates', () => {
  it('are built later and at once, with new variables and the macros of their file', async () => {
    const source = `<?component name="m" macroURI="m.zul"?><div id="d" tooltiptext="T"><label value="end"/>
      <template name="row" var="item"><m text="\${item}\${d.tooltiptext}"/><label id="l\${item}" value="\${10 / item}"/></template></div>`;
    const { firstChild: div } = await zuml.mount(fixture(), source, {
      url: FILES,
      ...serving({ 'm.zul': '<zk>${arg.text}</zk>' }),
    });
    const [template, end] = [zuml.getTemplate(div, 'row'), div.firstChild];
    for (const item of [1, 2]) template.create(div, end, { [template.parameters.var]: item });
    expect(() => template.create(div, end, { item: 'x' })).to.throw(/:2:\d+: .*not a number/);
    expect([textOf(div), Object.keys(div.$f()), jq('@m').length]).to.eql([
      '1T102T5end',
      ['d', 'l1', 'l2'],
      2,
    ]);
  });
});

describe('scripts', () => {
  afterEach(() => delete window.scriptLog);

  it('run once and in order, when the page is drawn, with values that stay values', async () => {
    window.scriptLog = [];
    const page = await show(
      `<div id="d"/><script src="classic.js"/><script>scriptLog.push(!!document.getElementById("\${d.uuid}"), "\${odd}")</script>`,
      { scripts: true, variables: { odd: '");throw 1;//\n' } },
    );
    await until(() => window.scriptLog.length > 1);
    page.rerender(-1);
    await nextTask();
    expect(window.scriptLog).to.eql(['file', true, '");throw 1;//\n']);
  });

  it('need the option when inline', async () => {
    expect(await failure(show('<n:script>x()</n:script>'))).to.match(/scripts: true/);
    expect(await failure(show('<script src="data:,x()"/>'))).to.match(/refused/);
  });
});

describe('the document around a page', () => {
  afterEach(() => delete window.scriptLog);

  it('runs a script directive before the page is built, and has its meta while it is mounted', async () => {
    window.scriptLog = [];
    const source = `<?script src="classic.js?directive"?><?meta name="topic" content="\${topic}"?><label value="\${log.size()}"/>`;
    const variables = { log: window.scriptLog, topic: '"tea"' };
    const page = await zuml.mount(fixture(), source, { url: FILES, variables });
    const meta = () => document.head.querySelector('meta[name=topic]')?.content;
    expect([textOf(page), meta()]).to.eql(['1', '"tea"']);
    zk.unmount(page);
    expect(meta()).to.equal(undefined);
  });

  it("loads an iframe from an address that is relative to the page's file", async () => {
    const page = await show('<iframe src="../../zul/basic/framed.html"/>');
    await until(() => page.firstChild.$n().contentDocument?.title === 'Framed');
  });

  it('takes the tags of a .zhtml file as XHTML', async () => {
    const files = { 'a.zhtml': '<p xmlns:z="zul"><button>${1 + 1}</button><z:button label="Go"/></p>' };
    const page = await zuml.load(fixture(), `${FILES}a.zhtml`, serving(files));
    const [plain, widget] = page.firstChild.getChildren();
    expect([page.firstChild.$n().localName, plain.$n().className, textOf(plain)]).to.eql(['p', '', '2']);
    expect(widget.className).to.equal('zul.wgt.Button');
  });
});
