// Pages with inline Java, as people write them for ZK, with real clicks and under the demo's strict CSP.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { useDemo } from '../support/e2e.mjs';

const site = useDemo();
const zscript = (code) => `<zscript><![CDATA[${code}]]></zscript>`;
const button = (label, code) =>
  `<button label="${label}"><attribute name="onClick"><![CDATA[${code}]]></attribute></button>`;

/** Each has markup, and then in turn a text to click and what the page must show after that. */
const PAGES = {
  'a deferred method adds widgets': [
    `<window id="w"><zscript deferred="true">void addMore()
      { new Label("More" + w.getChildren().size()).setParent(w); }</zscript>
      <button label="Add" onClick="addMore()"/></window>`,
    ['Add', /More1/],
    ['Add', /More1More2/],
  ],
  'arrays and lists feed forEach': [
    `${zscript('String[] names = {"p", "q"}; int[] sizes = {3, 4}; List all = Arrays.asList(names);')}
      <label forEach="\${all}" value="\${each}\${sizes[forEachStatus.index] + 1}"/>`,
    [null, /p4q5/],
  ],
  'a model of objects, with a renderer, a selection and sorting': [
    `${zscript(`
      public class Tea implements Comparable, java.io.Serializable {
        private String name; private double price;
        public Tea(String name, double price) { this.name = name; this.price = price; }
        public String getName() { return name; }
        public int compareTo(Object other) { return name.compareTo(((Tea) other).getName()); }
      }
      ListModelList model = new ListModelList(new Tea[] {new Tea("Sencha", 4), new Tea("Assam", 2.5)});
      ListitemRenderer renderer = new ListitemRenderer() {
        public void render(Listitem item, Object data) throws Exception {
          item.setValue(data);
          new Listcell(data.name + " " + data.price).setParent(item);
        }
      };`)}
      <listbox model="\${model}" itemRenderer="\${renderer}" onSelect="out.value = self.selectedItem.value.getName() + model.getSelection().size()"/>
      ${button('Sort', 'model.add(new Tea("Mate", 1)); Collections.sort(model);')}`,
    ['Sort', /Assam 2\.5\s*Mate 1\.0\s*Sencha 4\.0/],
    ['Mate 1.0', /Mate1/],
  ],
  'a template reads getters, and a column sorts by a comparator': [
    `${zscript(`class Item { String getName() { return "n" + n; } int n; Item(int n) { this.n = n; } }
      class ByNumber implements Comparator { public int compare(Object a, Object b) { return b.n - a.n; } }
      Comparator down = new ByNumber(); List items = new ArrayList();
      for (int i = 1; i <= 3; i++) items.add(new Item(i));
      ListModel model = new ListModelList(items);`)}
      <grid model="\${model}"><columns><column label="Name" sortAscending="\${down}"/></columns>
      <template name="model"><row><label value="\${each.name}"/></row></template></grid>`,
    [null, /n1\s*n2\s*n3/],
    ['Name', /n3\s*n2\s*n1/],
  ],
  'a comparator sorts rows that have no model': [
    `${zscript(`class Comp implements Comparator {
        public int compare(Object a, Object b) { return b.getChildren().get(0).getValue().compareTo(a.getChildren().get(0).getValue()); }
      } Comp down = new Comp();`)}
      <grid><columns><column label="Name" sortAscending="\${down}"/></columns>
      <rows><row><label value="r1"/></row><row><label value="r2"/></row></rows></grid>`,
    ['Name', /r2\s*r1/],
  ],
  'models that extend the abstract ones': [
    `${zscript(`class Squares extends AbstractListModel {
        int size = 2;
        public int getSize() { return size; }
        public Object getElementAt(int index) { return "sq" + index * index; }
        void grow() { size++; fireEvent(ListDataEvent.CONTENTS_CHANGED, -1, -1); }
      }
      class Paths extends AbstractTreeModel {
        public Paths() { super("root"); }
        public boolean isLeaf(Object node) { return node.length() > 7; }
        public Object getChild(Object parent, int index) { return parent + "." + index; }
        public int getChildCount(Object parent) { return 2; }
      }
      Squares squares = new Squares(); TreeModel paths = new Paths();`)}
      <listbox model="\${squares}"/><tree model="\${paths}"/>${button('Grow', 'squares.grow()')}`,
    ['Grow', /sq0\s*sq1\s*sq4[^]*root\.0\s*root\.1/],
  ],
  'a tree of nodes with a renderer': [
    `${zscript(`class Folder extends DefaultTreeNode { Folder(String name, DefaultTreeNode[] children) { super(name, children); } }
      TreeModel model = new DefaultTreeModel(new Folder(null, new DefaultTreeNode[] {new DefaultTreeNode("a")}));
      TreeitemRenderer renderer = new TreeitemRenderer() {
        public void render(Treeitem item, Object node, int index) { item.setLabel(node.getData() + "#" + index); }
      };`)}<tree model="\${model}" itemRenderer="\${renderer}"/>${button('Add', 'model.getRoot().add(new DefaultTreeNode("b"))')}`,
    ['Add', /a#0\s*b#1/],
  ],
  'listeners, a message box and a posted event': [
    `<button id="ask" label="Ask"/><div id="sink" onDone='out.value = "answer " + (int) event.data'/>${zscript(`
      ask.addEventListener(Events.ON_CLICK, new EventListener() {
        public void onEvent(Event event) throws Exception {
          Messagebox.show("Sure?", event.getTarget().getId(), Messagebox.YES | Messagebox.NO, Messagebox.QUESTION,
            answer -> Events.postEvent("onDone", sink, answer.getData()));
        }
      });`)}`,
    ['Ask', /Sure\?/],
    ['Yes', /answer 16/],
  ],
  "fields give Java's types": [
    `<intbox id="i" value="7"/><doublebox id="d" value="7"/><longbox id="l" value="7"/><decimalbox id="m" value="0.1"/>
      <datebox id="day"/>${button(
        'Go',
        `day.setValue(new GregorianCalendar(2024, 1, 29).getTime()); Date date = day.getValue();
        m.setValue(m.getValue().add(new java.math.BigDecimal("0.2")));
        out.value = i.value / 2 + " " + d.value / 2 + " " + (l.value << 40) + " " + m.value + new java.text.SimpleDateFormat(" d MMM").format(date);`,
      )}`,
    ['Go', /3 3\.5 7696581394432 0\.3 29 Feb/],
  ],
  'a constraint throws, and a handler catches that': [
    `${zscript(`Constraint even = new Constraint() {
        public void validate(Component field, Object value) throws WrongValueException {
          if (((Integer) value).intValue() % 2 != 0) throw new WrongValueException(field, "Not even");
        }
      };`)}<intbox id="n" value="3" constraint="\${even}"/>
      ${button('Try', 'try { n.getValue(); } catch (WrongValueException e) { out.value = "caught " + e.getMessage(); }')}`,
    ['Try', /caught Not even/],
  ],
  'a list of children changes its widget': [
    `<div id="box"><label value="a"/><label value="b"/><label value="c"/></div>
      ${button('Drop', 'for (Iterator it = box.children.iterator(); it.hasNext();) if (((Label) it.next()).value.equals("b")) it.remove();')}
      ${button('Turn', 'Collections.reverse(box.getChildren());')}`,
    ['Drop', /^ac/],
    ['Turn', /^ca/],
  ],
  'a class extends a widget': [
    `<div id="holder"/>${zscript(`public class Counter extends Window {
        int count;
        public Counter() { setTitle("Made"); appendChild(new Label()); }
        public void bump() { getFirstChild().setValue("count " + ++count); }
      } Counter counter = new Counter(); counter.setParent(holder);`)}<button label="Bump" onClick="counter.bump()"/>`,
    ['Bump', /Made[^]*count 1/],
  ],
  'markup names a class that extends a widget': [
    `${zscript(`public class Counter extends Window implements AfterCompose {
        int count; Label n;
        public void afterCompose() { ConventionWires.wireVariables(this, this); ConventionWires.addForwards(this, this); }
        public void onCreate() { setTitle("Made " + n.getValue()); }
        public void onClick$reset() { n.setValue("none"); }
        public void onDone(Event event) { n.setValue(event.getName()); }
        public void bump() { n.setValue("count " + ++count); }
      }`)}<window id="w" use="Counter"><label id="n" value="new"/><button label="Bump" onClick="w.bump()"/>
      <button id="reset" label="Reset"/><button label="Finish" forward="onDone"/></window>`,
    ['Bump', /Made new[^]*count 1/],
    ['Reset', /none/],
    ['Finish', /onDone/],
  ],
  'a composer is wired by names': [
    `${zscript(`public class Hello extends GenericForwardComposer {
        Label word; Window w;
        public void doAfterCompose(Component root) throws Exception { super.doAfterCompose(root); word.setValue("wired " + w.getId()); }
        public void onCreate$w(Event event) { word.setValue(word.getValue() + " " + event.getName() + (event instanceof ForwardEvent)); }
        public void onCreate() { word.setValue(word.getValue() + " own"); }
        public void onClick$go(ForwardEvent event) { word.setValue(self.getId() + " " + event.getOrigin().getTarget().getId()); }
        public void onCheck$box(CheckEvent event) { word.setValue("checked " + event.isChecked()); }
        public void say() { word.setValue("said"); }
      }`)}<window id="w" apply="Hello"><label id="word"/><button id="go" label="Go"/><checkbox id="box" label="Box"/>
      <button label="Say" onClick="w$composer.say()"/></window>`,
    [null, /wired w own onCreate\$wtrue/],
    ['Go', /w go/],
    ['Box', /checked true/],
    ['Say', /said/],
  ],
  'a composer is wired by annotations': [
    `${zscript(`String greeting = "hi";
      public class Form extends SelectorComposer<Window> {
        @Wire Label word;
        @Wire("window > button") private List<Button> buttons;
        @WireVariable String greeting;
        @Listen("onClick = #a, #b; " + "onCheck = checkbox")
        public void hear(Event event) { word.setValue(greeting + buttons.size() + event.getName() + getSelf().getId()); }
      }`)}<window id="w" apply="Form"><label id="word"/><button id="a" label="One"/><button id="b" label="Two"/><checkbox label="Box"/></window>`,
    ['Two', /hi2onClickw/],
    ['Box', /hi2onCheckw/],
  ],
  'markup names a view model, a converter and a validator': [
    `${zscript(`public class Loud implements Converter {
        public Object coerceToUi(Object value, Component c, BindContext context) { return value.toString().toUpperCase(); }
        public Object coerceToBean(Object value, Component c, BindContext context) { return value; }
      }
      public class Sure extends AbstractValidator {
        public void validate(ValidationContext context) {
          if (!(Boolean) context.getProperties("sure")[0].getValue()) addInvalidMessage(context, "Be " + context.getValidatorArg("how"));
        }
      }
      public class Vm {
        @Wire("#note") Label note; boolean sure; String word = "tea";
        public void init() { word = "not called"; }
        @AfterCompose public void wire(@ContextParam(ContextType.VIEW) Component view) { Selectors.wireComponents(view, this, false); }
        @Command public void go() { note.setValue("gone " + sure); }
      }`)}<div viewModel="@id('vm') @init('Vm')" validationMessages="@id('faults')">
      <label value="@load(vm.word) @converter('Loud')"/><label id="note"/><label value="@load(faults[box])"/>
      <checkbox id="box" label="Box" checked="@save(vm.sure, before='go') @validator('Sure', how='sure')"/><button label="Go" onClick="@command('go')"/></div>`,
    ['Go', /TEA\s*Be sure/],
    ['Box', /TEA/],
    ['Go', /gone true\s*Box/],
  ],
  'a composer of the page wires a listener': [
    `${zscript(`class Wiring implements Composer {
        public void doAfterCompose(Component root) { root.getFellow("go").addEventListener("onClick", e -> out.value = "wired"); }
      } Composer wiring = new Wiring();`)}<window apply="\${wiring}"><button id="go" label="Go"/></window>`,
    ['Go', /wired/],
  ],
  'a view model has commands': [
    `${zscript(`public class Vm {
        private int count; private List names = new ArrayList();
        public int getCount() { return count; }
        public String getNames() { return names.toString(); }
        @Init public void start() { count = 1; }
        @Command("grow") @NotifyChange("count") public void times(@BindingParam("by") int factor) { count *= factor; }
        @Command public void add() { names.add("a"); }
      } Vm model = new Vm();`)}<div viewModel="@id('vm') @init(model)"><label value="@load('n' += vm.count += vm.names)"/>
      <button label="Grow" onClick="@command('grow', by=3)"/><button label="Add" onClick="@command('add')"/></div>`,
    ['Grow', /n3\[\]/],
    ['Add', /n3\[a\]/],
  ],
  'the older binding shows and selects objects': [
    `<?init class="org.zkoss.zkplus.databind.AnnotateDataBinderInit"?>${zscript(`public class Person {
        private String name; Person(String name) { this.name = name; }
        public String getName() { return name; } public void setName(String name) { this.name = name; }
      } List people = new ArrayList(); people.add(new Person("Ada")); people.add(new Person("Bo")); Person chosen = people.get(0);`)}
      <listbox model="@{people}" selectedItem="@{chosen}"><listitem self="@{each=person}"><listcell label="@{person.name}"/></listitem></listbox>
      <label value="@{chosen.name}"/>${button('Rename', 'chosen.setName(chosen.getName() + people.indexOf(chosen)); binder.loadAll();')}`,
    ['Bo', /Ada\s*Bo\s*Bo/],
    ['Rename', /Ada\s*Bo1\s*Bo1/],
  ],
  'a method and a widget share a name, and scopes hold maps': [
    `<button id="save" label="Save" onClick="save()"/>${zscript(`void save() {
        Map data = new HashMap(); data.put("n", 1.0); session.setAttribute("data", data);
        save.label = "Saved " + sessionScope.get("data").get("n") + self.id;
      }`)}`,
    ['Save', /Saved 1\.0save/],
  ],
};

describe('a page with inline Java', () => {
  for (const [title, [markup, ...steps]] of Object.entries(PAGES)) {
    it(title, async () => {
      const page = await site.open('/editor/', { locale: 'en-US' });
      page.on('console', (message) => message.type() === 'warning' && page.problems.push(message.text()));
      await page.evaluate(async (source) => {
        const holder = Object.assign(document.createElement('div'), { id: 'java' });
        document.querySelector('main').hidden = true;
        document.body.prepend(holder);
        await zk.zuml.mount(holder, source);
      }, `<zk>${markup}<label id="out"/></zk>`);
      for (const [target, expected] of steps) {
        if (target) await page.getByText(target, { exact: true }).filter({ visible: true }).click();
        const read = () => page.evaluate(() => document.body.innerText.trim());
        const shows = ({ source }) => new RegExp(source).test(document.body.innerText.trim());
        await page
          .waitForFunction(
            shows,
            { source: expected.source },
            { timeout: Number(process.env.WAIT ?? 30_000) },
          )
          .catch(async () => {
            assert.match(`${await read()} ${page.problems.join('\n')}`, expected);
          });
      }
    });
  }
});
