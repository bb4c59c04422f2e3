// What pages written for a ZK server call and set, beyond the examples in ZK's documents.
import { expect } from 'chai';
import { zAu, zk } from '../../../src/index.ts';
import '../../../src/java.ts';
import { serving } from '../../support/markup.js';
import { click, loadTheme, press as pressKey, type, until } from '../../support/page.js';
import { $, button, open, press, resultOf, shown, zscript } from '../../support/scripts.js';

before(loadTheme);
// Client code uses the globals that the script files would define.
before(() => Object.assign(window, { zk, zAu }));

/** A declaration, which makes the file Java. */
const JAVA = zscript('int unused;');
const TREE = `<tree id="t"><treecols><treecol label="Name"/></treecols><treechildren>
  <treeitem label="a" open="false"><treechildren><treeitem label="b"/></treechildren></treeitem><treeitem label="c"/>
</treechildren></tree>`;

describe('a file is Java', () => {
  for (const [code, expected] of [
    ['Thread.sleep(1); o.value = "" + 7 / 2', '3'],
    ['Integer.parseInt("1"); o.value = "" + 7 / 2', '3'],
    ['o.value = Window.MODAL + 7 / 2', 'modal3'],
    ['if (o.value.equals("")) o.value = "abc".replaceAll("[bc]", "x") + "a".length();', 'axx1'],
  ])
    it(code, async () => expect(await resultOf(code)).to.equal(expected));
});

describe("ZK's server has", () => {
  const cases = {
    'null for what is not set': [
      'o.value = self.getStyle() + "/" + self.width + "/" + o.value;',
      '',
      'null/null/',
    ],
    'the class of a widget': [
      'o.value = self.getClass().getName() + self.definition.name;',
      '',
      'org.zkoss.zul.Buttonbutton',
    ],
    'a tree that keeps its columns when cleared': [
      'int n = t.treechildren.visibleItemCount; t.clear(); o.value = n + t.treecols.firstChild.label + t.itemCount;',
      TREE,
      '2Name0',
    ],
    'typed values of fields': [
      'o.value = d.getValueInLocalDate().plusDays(1) + " " + s.getCurposInDouble() + c.getState();',
      '<datebox id="d" value="2024-02-28"/><slider id="s" curpos="3"/><checkbox id="c" checked="true"/>',
      '2024-02-29 3.0CHECKED',
    ],
    'the last of two checked radios': [
      'o.value = g.selectedItem.label;',
      '<radiogroup id="g"><radio label="a" checked="true"/><radio label="b" checked="true"/></radiogroup>',
      'b',
    ],
    'a model that pages': [
      'm.setPageSize(2); m.setActivePage(m.getActivePage() + 1); o.value = "" + g.getPaginal().getActivePage() + m.getPageCount();',
      `${zscript('m = new ListModelList(new int[] {1, 2, 3});')}<grid id="g" model="\${m}" mold="paging"/>`,
      '12',
    ],
    'paths in a tree model': [
      'm.addOpenPath(new int[] {0}); m.addSelectionPath(new int[] {0, 0}); o.value = "" + m.isPathOpened(new int[] {0}) + m.getSelectionPath().length;',
      zscript(
        'node(data, child) { return new DefaultTreeNode(data, new Object[] {child}); } m = new DefaultTreeModel(node(null, node("a", new DefaultTreeNode("b"))));',
      ),
      'true2',
    ],
    'a forward that is taken back': [
      'w.addForward("onA", w, "onB"); Events.sendEvent("onA", w, null); w.removeForward("onA", w, "onB"); Events.sendEvent("onA", w, null);',
      `<window id="w" onB='o.value += "b";'/>`,
      'b',
    ],
    'events that a script makes': [
      'Events.sendEvent(new InputEvent("onA", o2, "new", "old")); o.value += KeyEvent.F8;',
      '<label id="o2" onA="o.value = event.getValue() + event.getPreviousValue()"/>',
      'newold119',
    ],
    annotations: [
      'o.value = t.getAnnotation("note", "audit").getAttribute("level") + t.getAnnotatedProperties();',
      `<div id="t" note="@audit(1, level='a, b')"/>`,
      'a, b[note]',
    ],
    'paths and uuids': [
      'o.value = Path.getPath(desktop.getComponentByUuid(w.getFellow("l").uuid));',
      '<window id="w"><label id="l"/></window>',
      '/w/l',
    ],
    'the request': [
      'o.value = execution.getServerName() + desktop.webApp.version;',
      '',
      location.hostname + zk.version,
    ],
    'locales and their names': [
      'o.value = Arrays.asList(Locale.getAvailableLocales()).contains(Locale.US) + new java.text.DateFormatSymbols(Locale.US).getWeekdays()[2];',
      '',
      'trueMonday',
    ],
  };
  for (const [name, [code, markup, expected]] of Object.entries(cases))
    it(name, async () => expect(await resultOf(code, JAVA + markup)).to.equal(expected));
});

it("a click on a header sorts ZK's model too", async () => {
  await open(`${zscript('m = new ListModelList(new String[] {"b", "c", "a"});')}${button('m.add("z"); o.value = m.get(0);')}
    <listbox model="\${m}"><listhead><listheader id="h" label="Name" sort="auto"/></listhead></listbox>`);
  await press('h');
  await press();
  expect([$('o').getValue(), shown('.z-listitem')]).to.eql(['a', ['a', 'b', 'c', 'z']]);
});

it('a tabbox draws a model from its two templates, and says when it has', async () => {
  await open(`${zscript('m = new ListModelList(new String[] {"a", "b"});')}
    <tabbox model="\${m}" onAfterRender="self.setSelectedIndex(1)">
      <template name="model:tab"><tab label="T\${each}"/></template>
      <template name="model:tabpanel"><tabpanel>P\${each}</tabpanel></template></tabbox>`);
  await until(() => shown('.z-tab-selected').join() === 'Tb');
  expect(shown('.z-tab')).to.eql(['Ta', 'Tb']);
});

it('a tabbox draws a plain array from its templates too', async () => {
  await open(
    `<tabbox model="\${['a', 'b']}"><template name="model:tab"><tab label="T\${each}"/></template></tabbox>`,
  );
  expect(shown('.z-tab')).to.eql(['Ta', 'Tb']);
});

it('a composer gets its fields and listeners by name', async () => {
  const code = `class Greeter extends GenericForwardComposer { Label out;
    public void doAfterCompose(Component root) { super.doAfterCompose(root); out.setValue("ready"); }
    public void onClick$hi(ForwardEvent event) { out.value += event.getOrigin().getName(); } }
    Greeter greeter = new Greeter();`;
  await open(
    `${zscript(code)}<window apply="\${greeter}"><label id="out"/><button id="hi" label="Hi"/></window>`,
  );
  await press('hi');
  expect($('out').getValue()).to.equal('readyonClick');
});

it('a custom constraint shows its own message, and takes it back', async () => {
  const code = `class Long2 implements Constraint, CustomConstraint {
    public void validate(Component field, Object value) { if (value.length() < 2) throw new WrongValueException(field, "short"); }
    public void showCustomError(Component field, WrongValueException e) { o.value = e == null ? "fine" : e.getMessage(); } }
    rule = new Long2();`;
  await open(`${zscript(code)}<textbox id="t" constraint="\${rule}"/>${button('')}`);
  for (const expected of ['short', 'fine']) {
    await click($('t'));
    await type('a');
    await pressKey('Tab');
    await until(() => $('o').getValue() === expected);
    expect(shown('.z-errorbox')).to.eql([]);
  }
});

it('several refusals, and a constraint made of flags, show at their fields', async () => {
  const code = `c.setConstraint(new SimpleConstraint(SimpleConstraint.NO_EMPTY, "C, please")); try { c.getValue(); } catch (e) {}
    throw new WrongValuesException(new WrongValueException[] {new WrongValueException(a, "A"), new WrongValueException(b, "B")});`;
  await resultOf(
    code,
    '<textbox id="a" errorboxIconSclass="z-icon-bell"/><textbox id="b"/><textbox id="c"/>',
  );
  await until(() => shown('.z-errorbox').join('|') === 'A|B|C, please');
  expect(shown('.z-errorbox .z-icon-bell')).to.have.length(1);
});

it('attributes of older versions, and those that only the server has, take effect', async () => {
  const log =
    await open(`<grid id="g" fixedLayout="false"/><hbox id="h" valign="bottom"/><image id="i" align="right"/>
    <textbox id="t" rawValue="raw"/><iframe autohide="true"/><listbox><listitem id="l" checkable="false"/></listbox>`);
  const values = [
    $('g').isSizedByContent(),
    $('h').getAlign(),
    getComputedStyle($('i').$n()).float,
    $('t').getValue(),
  ];
  expect([...values, $('l').isSelectable(), log]).to.eql([true, 'end', 'right', 'raw', false, []]);
});

it("expressions reach the static members of Java's classes", async () => {
  await open(
    '<?xel-method prefix="m" name="max" class="java.lang.Math"?><label id="l" value="${Math.sqrt(16)} ${Integer.MAX_VALUE} ${m:max(1, 2)}${String.valueOf(3)}"/>',
  );
  expect($('l').getValue()).to.equal('4 2147483647 23');
});

it('handlers hear of the browser, and of what client code sends', async () => {
  const send = `zAu.send(new zk.Event(this, 'onNote', { text: '!' }))`;
  const log = await open(`${JAVA}<div onClientInfo='o.value = "" + event.getDesktopWidth()'/>
    <button id="go" label="Go" w:onClick="${send}" onNote='o.value += event.getData().get("text");'/>`);
  await press();
  await until(() => $('o').getValue() === `${innerWidth}!`);
  expect(log).to.eql([]);
});

it('the core functions answer to the path that older pages give', async () => {
  await open(
    '<?taglib uri="/WEB-INF/tld/web/core.dsp.tld" prefix="c"?><label id="l" value="${c:length(\'tea\')}"/>',
  );
  expect($('l').getValue()).to.equal('3');
});

it('a break outside any loop ends a handler', async () => {
  expect(await resultOf('if (true) { o.value = "a"; break; } o.value = "b";', JAVA)).to.equal('a');
});

it('a script overrides a member of the client', async () => {
  await resultOf(`o.setWidgetOverride("shout", "function () { return this.id + '!'; }");`, JAVA);
  expect($('o').shout()).to.equal('o!');
});

it('a script inside <html> runs only with the option, and where the content holds no value', async () => {
  const html = (text) =>
    `<html><![CDATA[<b>${text}</b><script>zk.$('$o').setValue(zk.$('$o').getValue() + '${text[0]}')</script>]]></html>`;
  await open(html('a'), {});
  expect($('o').getValue()).to.equal('');
  zk.unmount($('o').getPage());
  await open(html('b${1}') + html('c'));
  await until(() => $('o').getValue() === 'c');
});

it('invalidate loads an include and a frame again', async () => {
  const markup = `<include id="part" src="part.zul"/><iframe id="f" src="classic.js"/>${button('part.invalidate(); f.invalidate();')}`;
  await open(markup, serving({ 'part.zul': '<textbox id="t" value="fresh"/>' }));
  await until(() => $('f').$n().contentDocument.body?.textContent);
  $('f').$n().contentWindow.isOld = true;
  $('t').setValue('used');
  await press();
  await until(() => $('t').getValue() === 'fresh' && !$('f').$n().contentWindow.isOld);
});

it('a handler reads what a field held before', async () => {
  await open(
    `${JAVA}<textbox id="t" value="a" onChange='o.value = event.previousValue + event.getPreviousValue() + self.value'/>`,
  );
  await click($('t'));
  await type('b');
  await pressKey('Tab');
  expect($('o').getValue()).to.equal('aaab');
});

it('a SimpleConstraint is a Constraint', async () => {
  const code = `SimpleConstraint simple = new SimpleConstraint(java.util.regex.Pattern.compile("a.*"), "Start with a");
    Constraint rule = simple;`;
  await open(`${zscript(code)}<textbox id="t" value="a" constraint="\${rule}"/>`);
  await click($('t'));
  await pressKey('Backspace');
  await type('b');
  await pressKey('Tab');
  expect($('t').getErrorMessage()).to.equal('Start with a');
});

it("a queue's subscriber outlasts a redraw of its page", async () => {
  const subscribe = zscript('EventQueues.lookup("q").subscribe(e -> o.setValue("heard")); int unused;');
  await open(subscribe + button('EventQueues.lookup("q").publish(new Event("onNews"))'));
  $('o').getPage().rerender(-1);
  await press();
  expect($('o').getValue()).to.equal('heard');
});
