// One object model: whatever the form of the code, a script sees the same widgets, events and classes.
import { expect } from 'chai';
import { jq, zAu, zk } from '../../../src/index.ts';
import { registeredWidgets } from '../../../src/widget/registry.ts';
import { zuml } from '../../../src/zuml.ts';
import { FILES, serving } from '../../support/markup.js';
import { captureLog, click, fixture, loadTheme, press as pressKey, type, until } from '../../support/page.js';
import { $, button, open, press, resultOf, shown, zscript } from '../../support/scripts.js';

before(loadTheme);
before(() => Object.assign(window, { zk, jq }));

const WIDGETS = `<textbox id="x" value="12"/><textbox id="y" value="34"/><intbox id="n" value="7"/>
  <listbox id="list" multiple="true"><listitem label="a" value="A"/><listitem label="b" value="B" selected="true"/></listbox>
  <window id="w" sclass="one"><custom-attributes k="v"/><label id="in" value="inner"/></window>`;

describe('the same code means the same', () => {
  const cases = {
    'o.value = x.value + y.value': '1234',
    'o.value = "Sum " + (n.value + 1)': 'Sum 8',
    'o.value = o.value || "none"': 'none',
    'o.value = x.value ? go.label : "empty"': 'Go',
    'go.getFellow("o").setValue(w.getFellow("in").getFellow("x", true).value)': '12',
    'o.value = param.get("a") + sessionScope.containsKey("none")': 'qfalse',
    'o.value = x.value.length() + ":" + x.value.equals("12") + n.intValue()': '2:true7',
    'o.value = list.selectedItem.value + list.itemCount + list.getItemAtIndex(0).label': 'B2a',
    'list.removeItemAt(0); list.appendItem("c", 3); o.value = list.items.get(1).label + list.items.size()':
      'c2',
    'list.addItemToSelection(list.firstChild); o.value = list.selectedItems.size()': '2',
    'w.children.add(0, x); o.value = w.firstChild.id + w.children.size()': 'x2',
    'kids = w.getChildren(); y.parent = w; o.value = kids.size(); kids.clear(); o.value = o.value + kids.size()':
      '20',
    'w.addSclass("two one"); w.removeSclass("one"); o.value = w.sclass': 'two',
    'w.setAttribute("p", 1, Component.PAGE_SCOPE); o.value = w.firstChild.getAttribute("k", true) + pageScope.p':
      'v1',
    'session.setAttribute("s", "t"); o.value = Sessions.getCurrent().getAttribute("s") + sessionScope.remove("s")':
      'tt',
    'o.value = page.query("window.one > label").value + page.queryAll("textbox, listitem[label^=a]").size()':
      'inner3',
    'o.value = Path.getComponent("/w/in").value + desktop.pages.size() + Strings.isBlank(" ")': 'inner1true',
    'c = w.clone(); c.id = "w2"; c.parent = page; o.value = c.getFellow("in").value + c.sclass': 'innerone',
    'x.setClientAttribute("data-a", "1"); o.value = x.getClientAttribute("data-a")': '1',
  };
  const forms = {
    'an expression, with no option': (code) => [code, '', {}],
    'a statement': (code) => [`if (true) { ${code}; }`, '', { scripts: true }],
    'a function': (code) => ['f()', zscript(`function f() { ${code}; }`), { scripts: true }],
    'a zscript': (code) => ['o.visible = true', zscript(code), { scripts: true }],
  };
  for (const [form, arrange] of Object.entries(forms)) {
    it(`as ${form}`, async () => {
      const log = captureLog();
      for (const [code, expected] of Object.entries(cases)) {
        const [handler, more, options] = arrange(code);
        const source = `<zk><label id="o"/>${button(handler)}${WIDGETS}${more}</zk>`;
        const page = await zuml.mount(fixture(), source, { ...options, param: { a: 'q' } });
        page.$f('go').fire('onClick');
        expect([page.$f('o').getValue(), log], code).to.eql([expected, []]);
        zk.unmount(page);
      }
    });
  }
});

describe('JavaScript', () => {
  it('keeps the widgets themselves, and a copy of the children', async () => {
    const code = `self.getChildren(); page.getChildren().reverse();
      o.value = [self === zk.$('$go'), jq(self)[0] === self.$n(), page.firstChild.id, String(self.label), zk.$('$go').label]`;
    expect(await resultOf(code)).to.equal('[true, true, o, Go, Go]');
  });

  it("keeps the browser's globals before ZK's classes", async () => {
    const code = `const made = [new Image() instanceof HTMLElement, new org.zkoss.zul.Image() instanceof zk.Widget];
      made.push(new Image('a.png').tag_, new Event('onPing', go).target.id, new Event('ping').type, new Window().tag_);
      Notification.show('Hi'); o.value = made.join()`;
    expect(await resultOf(code)).to.equal('true,true,image,go,ping,window');
    expect(shown('.z-notification')).to.eql(['Hi']);
    await click(document.querySelector('.z-notification-close'));
  });

  it('leaves client code with the client API', async () => {
    await open(
      '<button id="go" label="Go" w:onClick="o.setValue(typeof this.label + typeof this.getFellow)"/>',
    );
    await press();
    expect($('o').getValue()).to.equal('undefinedundefined');
  });
});

describe('what is missing is named, with its line', () => {
  const faults = {
    'o.vaule = 1': '@label$o has no property "vaule"; did you mean "value"?',
    'o.value = go.lable': '@button$go has no property "lable"',
    'o.value = nmae': '"nmae" is no widget\'s id and no variable',
    'og.value = 1': '"og" is no widget\'s id and no variable',
    'o = "text"': '"o" is a widget\'s id',
    'go.getFellow("none")': '"none" is no fellow of @button$go',
    'go.setLable("a")': 'has no method "setLable"; did you mean "setLabel"?',
    'Clients.shout("a")': 'org.zkoss.zk.ui.util.Clients has no method "shout"',
    'org.zkoss.zul.Nothing.go()': 'there is no class org.zkoss.zul.Nothing',
  };
  for (const [form, wrap] of Object.entries({
    expression: (code) => code,
    statement: (code) => `{\n\n${code}; let a }`,
  })) {
    it(`in an ${form}`, async () => {
      const log = captureLog();
      for (const [code, message] of Object.entries(faults)) {
        const source = `<zk><label id="o"/>\n${button(wrap(code))}</zk>`;
        const page = await zuml.mount(fixture(), source, { scripts: true, file: `${form}.zul` });
        page.$f('go').fire('onClick');
        await zk.whenIdle();
        expect(log[0], code)
          .to.include(message)
          .and.include(`${form}.zul:${form === 'statement' ? 4 : 2}:`);
        log.length = 0;
        zk.unmount(page);
      }
    });
  }

  it('and code from a text needs the option', async () => {
    const log = await open(button('Clients.evalJavaScript("window.ran = 1")'), {});
    await press();
    expect([log.join(), window.ran]).to.satisfy(([text, ran]) => /scripts: true/.test(text) && !ran);
  });
});

describe('events', () => {
  it('reach listeners that scripts add, until they are removed', async () => {
    const code = `const listener = { onEvent(e) { o.value += e.getName() + e.getTarget().id + e.getData(); } };
      x.addEventListener('onPing', listener); x.addForward('onOK', x, 'onPing', 3);
      Events.postEvent('onPing', x, 2); Events.sendEvent(new org.zkoss.zk.ui.event.Event('onPing', x, 1));
      y.addEventListener(Events.ON_OK, listener); y.removeEventListener('onOK', listener);
      Events.sendEvent('onOK', y); Events.echoEvent('onOK', x, null);`;
    expect(await resultOf(code, WIDGETS)).to.equal('onPingx1onPingx2onPingx3');
  });

  it("have ZK's getters", async () => {
    await open(`<textbox id="x" onChange="o.value = event.getValue()" onOK="o.value = o.value + event.getKeyCode()"/>
      <checkbox id="c" onCheck="o.value = event.isChecked()"/>
      <listbox onSelect="o.value = event.getSelectedItems().size() + event.reference.label"><listitem id="i" label="a"/></listbox>`);
    await click($('x'));
    await type('ab');
    await pressKey('Enter');
    expect($('o').getValue()).to.equal('ab13');
    await click($('c').getInputNode());
    expect($('o').getValue()).to.equal('true');
    await press('i');
    expect($('o').getValue()).to.equal('1a');
  });

  it('pass through a queue', async () => {
    const code = `EventQueues.lookup('q').subscribe((e) => { o.value = e.data; });
      EventQueues.lookup('q', EventQueues.DESKTOP, true).publish(new org.zkoss.zk.ui.event.Event('onNews', null, 'tea'))`;
    expect(await resultOf(code)).to.equal('tea');
  });

  it('of a copy run with the copy as self', async () => {
    await open(
      button('o.value = self.id') + zscript('var copy = go.clone(); copy.id = "copy"; copy.parent = page'),
    );
    await press('copy');
    expect($('o').getValue()).to.equal('copy');
  });

  it("reach a handler after the client's listeners, with the value that those left", async () => {
    await open('<textbox id="x" onChange="o.value = self.value + event.value"/>');
    $('x').listen({ onChange: ({ data }) => Object.assign(data, { value: data.value.replace(':', '') }) });
    await click($('x'));
    await type('12:34');
    await pressKey('Tab');
    expect([$('o').getValue(), jq('$x').val()]).to.eql(['12341234', '12:34']);
  });

  it('run a client listener that a zscript sets', async () => {
    await open(`<textbox id="x"/>${zscript('x.setWidgetListener("onFocus", "this.setValue(event.name)")')}`);
    await press('x');
    expect($('x').getValue()).to.equal('onFocus');
  });
});

describe("ZK's helpers", () => {
  const answers = {
    'Messagebox.YES | Messagebox.NO, Messagebox.QUESTION': ['Yes No', 'onNo 32'],
    '[Messagebox.Button.RETRY, Messagebox.Button.OK], ["Again", "Fine"], Messagebox.QUESTION, null': [
      'Again Fine',
      'onOK OK',
    ],
  };
  for (const [options, [labels, answer]] of Object.entries(answers)) {
    it(`Messagebox.show takes ${options}`, async () => {
      await resultOf(
        `Messagebox.show("Sure?", "Ask", ${options}, (e) => { o.value = e.name + ' ' + e.getData(); })`,
      );
      expect(shown('.z-messagebox-window .z-messagebox-button').join(' ')).to.equal(labels);
      expect(document.querySelector(':modal:has(.z-messagebox-question)').textContent).to.match(
        /Ask.*Sure\?/s,
      );
      await click(document.querySelector('.z-messagebox-button:last-child'));
      await until(() => $('o').getValue() === answer);
    });
  }

  it("alert shows a message box where the browser's cannot be called", async () => {
    await resultOf('alert(self.label)', '', {});
    expect(shown('.z-messagebox')).to.eql(['Go']);
    await pressKey('Escape');
  });

  it('createComponents gives its first root at once, and a later one for a computed name', async () => {
    const files = serving({ 'a.zul': '<window title="${arg.t}"/>', 'b.zul': '<label id="b"/>' });
    const code = `const win = Executions.createComponents('a.zul', null, new Map([['t', 'Tea']])); o.value = win.title;
      Executions.createComponents('b' + '.zul', win, null).setValue('late');
      Executions.createComponentsDirectly('<label value="now"/>', null, win, null);`;
    expect(await resultOf(code, '', { scripts: true, ...files })).to.equal('Tea');
    await until(() => shown('.z-window .z-label').join() === 'now,late');
  });

  it('a constraint and a handler refuse a value at its field', async () => {
    const code = `x.setConstraint({ validate(field, value) { if (value === 'a') throw new WrongValueException(field, 'Not a'); } });
      throw new WrongValueException(y, 'Wrong');`;
    await resultOf(code, WIDGETS);
    $('x').setValue('a').validate();
    expect([$('x').getErrorMessage(), $('y').getErrorMessage()]).to.eql(['Not a', 'Wrong']);
  });

  it('a frame shows a file, but never runs one', async () => {
    const code = `f.setContent(new AMedia('a.html', 'html', 'text/html', '<b>a</b>')); o.value = f.content.stringData`;
    expect(await resultOf(code, '<iframe id="f"/>')).to.equal('<b>a</b>');
    await until(() => $('f').$n().contentDocument.body?.textContent === '<b>a</b>');
  });

  it('Filedownload saves a text', async () => {
    const { cmd0 } = zAu;
    const { download } = cmd0;
    const saved = [];
    cmd0.download = (...args) => saved.push(...args);
    await resultOf('Filedownload.save("tea", "text/plain", "a.txt")').finally(() =>
      Object.assign(cmd0, { download }),
    );
    expect([await (await fetch(saved[0])).text(), saved[1]]).to.eql(['tea', 'a.txt']);
  });

  it('every registered widget has a constructor', async () => {
    const tags = [...registeredWidgets().keys()].filter((tag) => !/\.|widget$|^(page|box)$/.test(tag));
    const code = `o.value = tags.filter((tag) => {
      const Class = org.zkoss.zul[tag[0].toUpperCase() + tag.slice(1)];
      const made = new Class();
      return made.tag_ !== tag || !(made instanceof Class) || o instanceof Class !== (tag === 'label');
    }).join()`;
    expect(await resultOf(code, '', { scripts: true, variables: { tags } })).to.equal('');
  });
});

describe('a model', () => {
  const MODEL = zscript('var m = new ListModelList(["a", "b"]); m.addToSelection("b");');
  const hosts = {
    listbox: '.z-listitem',
    grid: '.z-row',
    combobox: '.z-comboitem',
    radiogroup: '.z-radio',
    tabbox: '.z-tab',
    selectbox: '.z-selectbox option[id]',
  };
  for (const [tag, selector] of Object.entries(hosts)) {
    it(`drives a ${tag}, and shows later changes`, async () => {
      const log = await open(
        `${MODEL}${button('m.add(0, "c"); m.remove("a"); m.push("d")')}<${tag} id="host" model="\${m}"/>`,
      );
      const labels = () =>
        tag === 'combobox'
          ? $('host')
              .getItems()
              .map((item) => item.getLabel())
          : shown(selector);
      expect(labels()).to.eql(['a', 'b']);
      await press();
      expect([labels(), log]).to.eql([['c', 'b', 'd'], []]);
      if (tag !== 'grid') expect($('host').getSelectedIndex()).to.equal(1);
    });
  }

  it('keeps its children in its order through random changes', async () => {
    const variables = {};
    await open(`${zscript('model = new ListModelList()')}<listbox id="list" model="\${model}"/>`, {
      scripts: true,
      variables: Object.assign(variables, { model: null }),
    });
    const { model } = variables;
    let seed = 1;
    const below = (limit) => {
      seed = (seed * 48271) % 2147483647;
      return seed % limit;
    };
    const changes = [
      () => model.add(below(model.length + 1), `${below(9)}`),
      () => model.addAll(['x', `${below(9)}`]),
      () => model.splice(below(model.length + 1), 2),
      () => model.reverse(),
      () => model.sort(),
    ];
    for (let round = 0; round < 100; round++) {
      for (let count = below(3); count >= 0; count--) changes[below(changes.length)]();
      await Promise.resolve();
      expect(
        $('list')
          .getItems()
          .map((item) => item.getLabel()),
      ).to.eql([...model]);
    }
  });

  it('takes a renderer or a template, and learns of the selection', async () => {
    const log =
      await open(`${MODEL}${zscript('var r = { render(row, data, i) { new Label(data + i).setParent(row); } }')}
      <grid model="\${m}" rowRenderer="\${r}"><rows/></grid>
      <listbox model="\${m}" onSelect="o.value = '' + m.getSelection() + self.selectedItem.value + event.selectedObjects">
        <template name="model"><listitem><listcell label="\${each}!\${forEachStatus.index}"/></listitem></template>
      </listbox>`);
    expect([shown('.z-row'), shown('.z-listitem')]).to.eql([
      ['a0', 'b1'],
      ['a!0', 'b!1'],
    ]);
    await click(document.querySelector('.z-listitem'));
    expect([$('o').getValue(), log]).to.eql(['[a]a[a]', []]);
  });

  it('drives a tree, whose branches are made as they open', async () => {
    const code = `var fruit = new DefaultTreeNode('fruit', [new DefaultTreeNode('fig')]);
      var m = new DefaultTreeModel(new DefaultTreeNode(null, [fruit, new DefaultTreeNode('tea')]));`;
    const log = await open(
      `${zscript(code)}${button("fruit.add(new DefaultTreeNode('kiwi')); fruit.setData('Fruit')")}<tree model="\${m}"/>`,
    );
    expect([shown('.z-treerow'), log]).to.eql([['fruit', 'tea'], []]);
    await click(document.querySelector('.z-treerow .z-tree-icon'));
    await zk.whenIdle();
    expect(shown('.z-treerow')).to.eql(['fruit', 'fig', 'tea']);
    await press();
    expect([shown('.z-treerow'), log]).to.eql([['Fruit', 'fig', 'kiwi', 'tea'], []]);
  });

  it('suggests what starts with the typed text', async () => {
    await open(
      `${zscript('var m = new SimpleListModel(["ab", "ac", "b"])')}<combobox id="c" model="\${m}" autodrop="true"/>`,
    );
    await click($('c').getInputNode());
    await type('a');
    await until(() => $('c').nChildren === 2);
  });

  it("leaves a plain array to the widget's own model", async () => {
    await resultOf(
      'list.setModel(["x"]); list.setItemRenderer((item, index) => item + index)',
      `${MODEL}<listbox id="list" model="\${m}"/>`,
    );
    expect(shown('.z-listitem')).to.eql(['x0']);
  });
});

describe('a file of zscript', () => {
  for (const name of ['plain.js', 'plain.zs']) {
    it(`${name} runs as if it stood in the page`, async () => {
      const files = serving({ [name]: 'var word = "tea"; o.value = word;' });
      await open(`<zscript src="${name}"/><label id="l" value="\${word}"/>`, { scripts: true, ...files });
      expect([$('o').getValue(), $('l').getValue()]).to.eql(['tea', 'tea']);
    });
  }

  it('that is no module warns without the option', async () => {
    const log = await open('<zscript src="plain.js"/>', {});
    expect(log.join()).to.match(/plain.js runs as a module, and exports nothing/);
  });
});

describe('a script element', () => {
  it('with defer has its widget as this', async () => {
    await open('<script defer="true">if (this) { this.$f("o").setValue("new"); }</script>');
    expect($('o').getValue()).to.equal('new');
  });

  it('changes a class before the widgets are bound', async () => {
    const { prototype } = zk.Widget.getClass('label');
    Object.assign(window, { Label: { prototype }, bound: [] });
    const code = `zk.override(Label.prototype, original, { bind_() { original.bind_.apply(this, arguments); bound.push(this.id); } });`;
    await open(`<script>var original = {};</script><script>${code}</script><label id="l"/>`);
    Object.assign(prototype, window.original);
    delete window.Label;
    expect(window.bound).to.eql(['o', 'l']);
  });

  it('runs before onBind in a page that is loaded', async () => {
    const markup =
      '<zk xmlns:w="client"><script>function hi(w) { w.setValue("hi"); }</script><label id="l" w:onBind="hi(this)"/></zk>';
    const log = captureLog();
    await zuml.load(fixture(), `${FILES}a.zul`, { scripts: true, ...serving({ 'a.zul': markup }) });
    await zk.whenIdle();
    expect([$('l').getValue(), log]).to.eql(['hi', []]);
  });
});
