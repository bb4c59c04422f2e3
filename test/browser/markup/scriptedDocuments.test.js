// What ZK's documents show with a script, and what public pages do, in the Java that they are written in.
import { expect } from 'chai';
import { jq, zk } from '../../../src/index.ts';
import '../../../src/java.ts';
import { labels, zuml } from '../../../src/zuml.ts';
import { failure, FILES, serving } from '../../support/markup.js';
import { click, loadTheme, press as pressKey, type, until } from '../../support/page.js';
import { $, button, open, press, resultOf, shown, zscript } from '../../support/scripts.js';

before(loadTheme);

describe('labels', () => {
  afterEach(() => labels.reset());

  it('are read with and without arguments, and read again after a reset', async () => {
    const files = { 'zk-label.properties': 'user=Ada\nfull={1}, {0}\norder.tea=Assam' };
    await labels.load(`${FILES}zk-label.properties`, { locale: 'en', ...serving(files) });
    const code = `public String fullName(String first, String last) {
        return Labels.getLabel("full", new java.lang.Object[] {first, last});
      }
      String user = Labels.getLabel("user");`;
    const handler = `o.value = fullName(user, "King") + Labels.getSegmentedLabels().get("order").get("tea");
      org.zkoss.util.resource.Labels.reset();`;
    expect(await resultOf(handler, zscript(code), {})).to.equal('King, AdaAssam');
    expect(labels.get('user')).to.equal(undefined);
  });

  it('take their arguments from an array of a zscript', async () => {
    await labels.load(`${FILES}a.properties`, {
      locale: 'en',
      ...serving({ 'a.properties': 'full={1}, {0}' }),
    });
    const source = `<?taglib uri="http://www.zkoss.org/dsp/web/core" prefix="c"?>
      <div>${zscript('String[] names = {"Ada", "King"};')}<label value="\${c:l2('full', names)}"/></div>`;
    expect((await zuml.toSpec(source)).children[0].props.value).to.equal('King, Ada');
  });
});

describe('expressions see what Java declares', () => {
  it('a date, in a datebox', async () => {
    const markup = `${zscript('Date day = new Date(120, 1, 3);')}<datebox id="d" format="yyyy/MM/dd" value="\${day}"/>`;
    expect([await open(markup, {}), $('d').getText()]).to.eql([[], '2020/02/03']);
  });

  it('arrays, in XML output', async () => {
    const source = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:z="http://www.zkoss.org/2005/zk">
      <z:zscript>String[] fills = {"red", "tan"}; int[] radii = {3, 2};</z:zscript>
      <circle fill="\${each}" z:forEach="\${fills}" r="\${1 + radii[forEachStatus.index]}"/></svg>`;
    expect((await zuml.toXml(source)).match(/<circle.*?>/g)).to.eql([
      '<circle fill="red" r="4">',
      '<circle fill="tan" r="3">',
    ]);
  });
});

it('a class asks its logger for the level', async () => {
  const code = `import org.zkoss.util.logging.Log;
    class Pot {
      private static final Log log = Log.lookup(Pot.class);
      String pour() { if (log.debugable()) log.debug("pouring"); return "" + log.debugable() + log.infoable(); }
    }`;
  expect(await resultOf('o.value = new Pot().pour();', zscript(code))).to.equal('falsetrue');
});

it('a script finds the element of a widget by the uuid in an expression', async () => {
  const script =
    '<script type="text/javascript">function paint() { $e("${w.uuid}").style.order = 5; }</script>';
  const log = await open(`<window id="w">${script}</window><button id="go" label="Go" w:onClick="paint()"/>`);
  await press();
  expect([$('w').$n().style.order, log]).to.eql(['5', []]);
});

describe('history', () => {
  afterEach(() => history.replaceState(null, '', location.href.replace(/#.*/, '')));

  it('a button sets a bookmark, and Back makes the page of the step before', async () => {
    const code = `void show(String step) {
      try { self.getFellow("part").detach(); } catch (ComponentNotFoundException e) { o.value = "first"; }
      if ("two".equals(step)) Executions.createComponents("two.zul", self, null);
    }`;
    const markup = `<window onBookmarkChange="show(event.bookmark)">${zscript(code)}</window>`;
    const log = await open(
      button('desktop.setBookmark("two"); desktop.setBookmark("three");') + markup,
      serving({ 'two.zul': '<div id="part">Step two</div>' }),
    );
    await press();
    expect(location.hash).to.equal('#three');
    history.back();
    await until(() => shown('.z-window').join() === 'Step two');
    history.back();
    await until(() => !$('part'));
    expect([$('o').getValue(), log]).to.eql(['first', []]);
  });

  it('tabs are bookmarked, and a listener of the page selects them again', async () => {
    const code = `page.addEventListener("onBookmarkChange", new EventListener() {
      public void onEvent(Event event) throws UiException {
        try { win.getFellow(win.desktop.bookmark).setSelected(true); }
        catch (ComponentNotFoundException e) { t1.setSelected(true); }
      }
    });`;
    const log = await open(`<window id="win">${zscript(code)}
      <tabbox onSelect="desktop.bookmark = self.selectedTab.id"><tabs><tab id="t1" label="1"/><tab id="t2" label="2"/></tabs></tabbox>
    </window>`);
    await press('t2');
    expect(location.hash).to.equal('#t2');
    history.back();
    await until(() => $('t1').isSelected());
    history.forward();
    await until(() => $('t2').isSelected());
    expect(log).to.eql([]);
  });

  it("a frame's address is bookmarked", async () => {
    const code =
      'String store(Component from, String uri) { return uri.substring(uri.lastIndexOf("/") + 1); }';
    await open(`<window onURIChange="desktop.bookmark = store(event.getTarget(), event.getURI())">${zscript(code)}
      <iframe id="f" src="classic.js" forward="onURIChange"/></window>`);
    const frame = $('f').$n();
    await until(() => frame.contentDocument.body?.textContent);
    frame.contentWindow.location.replace(`${FILES}plain.js`);
    await until(() => location.hash === '#plain.js');
  });
});

describe('HTML and includes', () => {
  it('a cell is added to an XHTML row, but nothing to a native tag', async () => {
    await resultOf(
      'row.appendChild(new org.zkoss.zhtml.Td())',
      '<h:table><h:tr id="row"><h:td/></h:tr></h:table>',
    );
    expect($('row').$n().cells.length).to.equal(2);
    const native = `<n:ul id="x" xmlns:n="native"/>${zscript('new Li().setParent(x);')}`;
    expect(await failure(open(native, {}))).to.match(/\bx\b/);
  });

  it('a class makes a native table around widgets', async () => {
    const code = `import org.zkoss.zk.ui.HtmlNativeComponent;
      public class Tables { public void addTo(Component parent) {
        HtmlNativeComponent table = new HtmlNativeComponent("table", "<tr><td>Day:</td><td>", "</td></tr>");
        table.setDynamicProperty("border", "2");
        table.appendChild(new Datebox());
        parent.appendChild(table);
        table.appendChild(new Label("!"));
      } }`;
    await resultOf('new Tables().addTo(d);', `<div id="d"/>${zscript(code)}`);
    const [first, second] = $('d').$n().querySelectorAll('table[border="2"] td');
    expect([first.textContent, second.querySelectorAll('.z-datebox, .z-label').length]).to.eql(['Day:', 2]);
  });

  it('an included zscript reads its query and attributes, and the pages are there at any time', async () => {
    const part = zscript('String name = param.get("some"); o.value = name + execution.getAttribute("more");');
    const markup = `<window onCreate="desktop.getPages()"><include src="part.zul?some=a" more="b"/>${zscript('desktop.getPages();')}</window>`;
    expect(
      await resultOf('o.value += desktop.getPages().size();', markup, serving({ 'part.zul': part })),
    ).to.equal('ab1');
  });

  it('a frame shows what Fileupload.get gives', async () => {
    const code = '{ Object media = Fileupload.get(); if (media != null) frame.setContent(media); }';
    const log = await open(`${button(code)}<iframe id="frame"/>`, {});
    // The browser's own dialog cannot be answered from a page.
    addEventListener('click', (event) => event.target.type === 'file' && event.preventDefault());
    await press();
    const transfer = new DataTransfer();
    transfer.items.add(new File(['tea'], 'a.txt', { type: 'text/plain' }));
    Object.assign(document.querySelector('input[type=file]'), { files: transfer.files }).dispatchEvent(
      new Event('change'),
    );
    await until(() => $('frame').$n().contentDocument.body?.textContent === 'tea');
    expect(log).to.eql([]);
  });
});

it('Clients.log shows the value that a data handler has cleaned', async () => {
  zk.addDataHandler('without', (field, mark) => {
    field.listen({ onChange: ({ data }) => Object.assign(data, { value: data.value.replace(mark, '') }) });
  });
  await open('<textbox id="t" ca:data-without=":" onChange="Clients.log(self.value)"/>', {});
  await click($('t'));
  await type('12:34');
  await pressKey('Tab');
  await until(() => /1234/.test(jq('#zk_log').val() ?? jq('#zk_log').text()));
});

it('a deferred zscript waits for the first handler, and one in a file runs in its place', async () => {
  const markup = `<window id="w"><zscript src="more.bs"/><label value="\${word}"/>
    <zscript deferred="true">void addMore() { new Label("More").setParent(w); }</zscript>${button('addMore()')}</window>`;
  const log = await open(markup, serving({ 'more.bs': 'String word = "tea" + 7 / 2;' }));
  await press();
  expect([shown('.z-window .z-label'), log]).to.eql([['tea3', 'More'], []]);
});

describe('habits of public pages', () => {
  const GRID = `<grid id="g"><columns><column id="c" label="Name"/></columns>
    <rows><row><label value="b"/></row><row><label value="a"/></row></rows></grid>`;
  const LIST = '<listbox id="list"><listitem label="a"/><listitem label="b"/></listbox>';
  const cases = {
    'new columns': [
      `g.getColumns().detach(); Columns made = new Columns(); made.appendChild(new Column("N", null, "90px")); g.appendChild(made);
       o.value = g.getColumns().getFirstChild().getWidth() + g.getRows().getChildren().size();`,
      GRID,
      '90px2',
    ],
    'a comparator of rows': [
      `class ByText implements Comparator { public int compare(Object a, Object b) {
         return a.getChildren().get(0).getValue().compareTo(b.getChildren().get(0).getValue()); } }
       c.setSortAscending(new ByText()); c.sort(true); o.value = g.getCell(0, 0).value;`,
      GRID,
      'a',
    ],
    'items made anew': [
      `list.getItems().clear(); Listitem item = new Listitem("x", 5); item.setSelected(true); item.setParent(list);
       new Listcell("y").setParent(item);
       o.value = list.getSelectedItem().getValue().toString() + list.itemCount + item.label + item.children.size();`,
      LIST,
      '51x2',
    ],
    'an iterator that removes': [
      'for (Iterator i = list.getItems().iterator(); i.hasNext();) { i.next(); i.remove(); } o.value = "" + list.getItemCount();',
      LIST,
      '0',
    ],
    'a renderer with two arguments': [
      `ListModelList m = new ListModelList(new String[] {"p", "q"}); m.setMultiple(true); m.setSelection(m.subList(1, 2));
       made.setItemRenderer(new ListitemRenderer() { public void render(Listitem item, Object data) {
         new Listcell(data + "" + item.getIndex()).setParent(item); } });
       made.setModel(m); made.setModel(null); made.setModel(m); m.add("r");
       o.value = made.getSelectedItem().getLabel() + made.getItemCount() + m.getSelection() + made.getModel().getSize();`,
      '<listbox id="made"/>',
      'q13[q]3',
    ],
    'a model of its own': [
      `class Squares extends AbstractListModel { public int getSize() { return 3; } public Object getElementAt(int i) { return i * i; } }
       made.setModel(new Squares()); o.value = made.getItemAtIndex(2).getLabel();`,
      '<listbox id="made"/>',
      '4',
    ],
    'a tree from nodes': [
      `DefaultTreeNode leaf = new DefaultTreeNode("fig");
       DefaultTreeModel m = new DefaultTreeModel(new DefaultTreeNode(null, new DefaultTreeNode[] { new DefaultTreeNode("fruit", Arrays.asList(leaf)) }));
       m.addOpenPath(new int[] {0}); t.setModel(m);
       t.setItemRenderer(new TreeitemRenderer() { public void render(Treeitem item, Object node, int i) { item.setLabel(node.getData() + "!"); } });
       for (Treeitem item : t.getItems()) o.value += item.getLabel();`,
      '<tree id="t"/>',
      'fruit!fig!',
    ],
    'a window and a tab': [
      `Window win = new Window("T", "normal", true); win.setPage(page); win.doOverlapped(); new Tab("2").setParent(tabs);
       o.value = win.getMode() + (self instanceof Button) + ((Tab) tabs.getLastChild()).getLabel(); win.detach();`,
      '<tabbox><tabs id="tabs"><tab label="1"/></tabs></tabbox>',
      'overlappedtrue2',
    ],
    'text put into a field': [
      't.setSelectedText(1, 2, "XY", true); o.value = t.value + list.getHeads().size();',
      `<textbox id="t" value="abc"/>${LIST}`,
      'aXYc0',
    ],
    'a field that breaks its constraint': [
      'try { t.getValue(); } catch (WrongValueException e) { o.value = "refused"; }',
      '<textbox id="t" constraint="no empty"/>',
      'refused',
    ],
  };
  for (const [name, [code, markup, expected]] of Object.entries(cases))
    it(name, async () => expect(await resultOf(code, markup)).to.equal(expected));

  it('a constraint and a handler refuse a value at its field', async () => {
    const code = `a.setConstraint(new Constraint() { public void validate(Component field, Object value) {
        if ("x".equals(value)) throw new WrongValueException(field, "Not x"); } });
      throw new WrongValueException(b, "Wrong");`;
    await resultOf(code, '<textbox id="a"/><textbox id="b"/>');
    $('a').setValue('x').validate();
    expect([$('a').getErrorMessage(), $('b').getErrorMessage()]).to.eql(['Not x', 'Wrong']);
  });

  it('a question is answered to a listener', async () => {
    await resultOf(`Messagebox.show("Sure?", "Ask", Messagebox.OK | Messagebox.CANCEL, Messagebox.QUESTION, new EventListener() {
      public void onEvent(Event e) { if (Messagebox.ON_OK.equals(e.getName())) o.value = "ok" + ((Integer) e.getData()).intValue(); } });`);
    await click(document.querySelector('.z-messagebox-button'));
    await zk.whenIdle();
    expect($('o').getValue()).to.equal('ok1');
  });
});
