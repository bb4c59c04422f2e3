// Values and names that must mean what they mean on a ZK server.
import { expect } from 'chai';
import '../../../src/java.ts';
import { zuml } from '../../../src/zuml.ts';
import { $, button, open, press, resultOf, shown, zscript } from '../../support/scripts.js';

it("a property or a server's getter with no value is null, and the client's own stay undefined", async () => {
  const code =
    'var all = [l.selectedItem, l.getListhead(), l.firstChild]; o.value = all.map((one) => "" + one).join();';
  expect(await resultOf(code, '<listbox id="l"/>')).to.equal('null,null,undefined');
});

it('a root has no parent in Java', async () => {
  const code = 'String s = "" + self.parent + self.getParent() + inner.parent.id; o.value = s;';
  expect(await resultOf(code, '<div id="d"><div id="inner"/></div>')).to.equal('nullnulld');
});

for (const model of ['new ListModelList(["a"])', '["a"]']) {
  it(`a template inside another sees the outer item of ${model}`, async () => {
    const log = await open(`${zscript(`var outer = ${model}; var inner = ${model.replace('"a"', '"b"')};`)}
      <grid model="\${outer}"><template name="model" var="tea"><row><listbox model="\${inner}"><template name="model">
        <listitem label="\${tea} \${forEachStatus.previous.each} \${each}"/>
      </template></listbox></row></template></grid>`);
    expect([shown('.z-listitem'), log]).to.eql([['a a b'], []]);
  });
}

it("a setter's override gets the first value once, wherever it stands", async () => {
  const code = "function (value) { this.$setValue(value + '!'); }";
  await open(`<div><label value="a" w:setValue="${code}"/><label w:setValue="${code}" value="b"/>
    <label value="c"><attribute w:name="setValue">${code}</attribute></label></div>`);
  expect(shown('.z-div .z-label')).to.eql(['a!', 'b!', 'c!']);
});

it("an execution's attribute hides a widget's while it lasts, but no variable", async () => {
  const code =
    'String b = "script"; execution.setAttribute("a", "execution"); execution.setAttribute("b", "execution");';
  await open(
    `<div><custom-attributes a="widget"/>${zscript(code)}<label id="l" value="\${a} \${b}"/>${button('o.value = a;')}</div>`,
  );
  await press();
  expect([$('l').getValue(), $('o').getValue()]).to.eql(['execution script', 'widget']);
});

it('a renderer is found by the name of its class, or else named in a warning', async () => {
  const code = `ListModelList m = new ListModelList(new String[] {"a"});
    class Loud implements ListitemRenderer { public void render(Listitem item, Object data, int i) { item.setLabel(data + "!"); } }`;
  const log = await open(
    `${zscript(code)}<listbox model="\${m}" itemRenderer="Loud"/><listbox model="\${m}" itemRenderer="shop.Rows"/>`,
  );
  expect(shown('.z-listitem')).to.eql(['a!', 'a']);
  expect(JSON.stringify(log)).to.match(/shop\.Rows.* is not registered/);
});

for (const [form, wrap] of Object.entries({
  text: (html) => `<html><![CDATA[${html}]]></html>`,
  elements: (html) => `<html><attribute name="content">${html}</attribute></html>`,
})) {
  it(`a value in a style adds no rule to HTML that is written as ${form}`, async () => {
    const variables = { color: 'rgb(1, 2, 3)', odd: '1; order: 8 } #p { order: 9' };
    await open(wrap('<p id="p">${odd}</p><style>#p { color: ${color}; z-index: ${odd} }</style>'), {
      variables,
    });
    const { color, order } = getComputedStyle(document.getElementById('p'));
    expect([color, order, shown('#p')]).to.eql([variables.color, '0', [variables.odd]]);
  });
}

it("a binder's queue gives a warning, and the bindings work", async () => {
  const markup = `<div viewModel="@init(tea)" binder="@init(queueName='q')"><label id="l" value="@load(vm.name)"/></div>`;
  const log = await open(markup, { variables: { tea: { name: 'Assam' } } });
  expect($('l').getValue()).to.equal('Assam');
  expect(JSON.stringify(log)).to.match(/share one queue/);
});

it('library properties are kept, and a preferred locale says that it changes nothing', async () => {
  const log = await open(
    zscript(`Library.setProperty("tea", "Assam"); String s = Library.getProperty("tea") + Library.getProperty("no", "!");
      o.value = s; session.setAttribute(org.zkoss.web.Attributes.PREFERRED_LOCALE, "de");`),
  );
  expect($('o').getValue()).to.equal('Assam!');
  expect(JSON.stringify(log)).to.match(/preferred\.locale.* is kept/);
});

it("c:new makes an object of Java's or of a registered class", async () => {
  const source = `<?taglib uri="http://www.zkoss.org/dsp/web/core" prefix="c"?>
    <label value="\${c:new('java.util.ArrayList').size()} \${c:new1('Array', 2).size()}"/>`;
  expect((await zuml.toSpec(source, { classes: { Array } })).props.value).to.equal('0 2');
});

for (const code of ['o.value = "" + l.selectedItem', 'if (l) o.value = "" + l.selectedItem;']) {
  it(`no selection reads as null in ${code}`, async () => {
    expect(await resultOf(code, '<listbox id="l"/>')).to.equal('null');
  });
}
