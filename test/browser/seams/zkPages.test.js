// Pages written as a ZK programmer writes them: they work, or say why not.
import { expect } from 'chai';
import { jq, zk } from '../../../src/index.ts';
import { FakeBackend } from '../../../src/testing.ts';
import { showMessagebox } from '../../../src/zul.ts';
import { zuml } from '../../../src/zuml.ts';
import { captureLog, click, fixture, loadTheme, press, type, until } from '../../support/page.js';

before(loadTheme);

const FILES = '/test/browser/markup/files/';

const show = (markup, options) => zuml.mount(fixture(), `<zk>${markup}</zk>`, options);
const $ = (id) => zk.$(`$${id}`);

/** Shows the markup with a button that has this handler, clicks that, and gives what was logged. */
async function run(handler, markup = '', options = {}) {
  const log = captureLog();
  await show(`<button id="go" label="Go" onClick='${handler}'/>${markup}`, options);
  await click($('go'));
  return log;
}

describe('a handler', () => {
  it('keeps a closed dialog for later with stopPropagation', async () => {
    const dialog = `<window id="w" title="Edit" visible="false" closable="true"
      onClose="self.visible = false; event.stopPropagation();"/>`;
    const log = await run('w.doModal()', dialog);
    await press('Escape');
    expect($('w').isVisible()).to.equal(false);
    await click($('go'));
    expect([$('w').$n().matches(':modal'), log]).to.eql([true, []]);
  });

  it('opens a popup at a position', async () => {
    expect(await run('p.open(self, "end_before")', '<popup id="p">Text</popup>')).to.eql([]);
    const [button, popup] = ['go', 'p'].map((id) => $(id).$n().getBoundingClientRect());
    expect(popup.left - button.right).to.be.within(0, 10);
  });

  for (const list of ['listbox', 'combobox', 'radiogroup']) {
    it(`appends an item to a ${list}`, async () => {
      expect(await run('list.appendItem("Tea", "t")', `<${list} id="list"/>`)).to.eql([]);
      expect([$('list').lastChild.$n().textContent.trim(), $('list').lastChild.getValue()]).to.eql([
        'Tea',
        't',
      ]);
    });
  }

  it("reads the selected row's label from its first cell", async () => {
    const list = '<listbox id="list"><listitem selected="true"><listcell label="Tea"/></listitem></listbox>';
    await run('go.label = list.selectedItem.label', list);
    expect($('go').getLabel()).to.equal('Tea');
  });

  it('shows a message box that it was given', async () => {
    await run('Messagebox.show("Saved")', '', { variables: { Messagebox: { show: showMessagebox } } });
    expect(document.querySelector(':modal').textContent).to.include('Saved');
    await press('Escape');
  });

  const faults = {
    'Mesagebox.show("Hi")': '"Mesagebox" is no widget\'s id and no variable',
    'og.parent.detach()': '"og" is no widget\'s id and no variable',
    'go.setLable("Hi")': '@button$go has no method "setLable"',
  };
  for (const [handler, message] of Object.entries(faults))
    it(`reports ${handler}`, async () => expect((await run(handler)).join()).to.include(message));

  it('still calls through null, and on names that it has made', async () => {
    const handler = 'nobody.greet(); b = go; [b].stream().forEach(x -> x.setLabel("Done"))';
    const log = await run(handler, '<label value="${unknown.call()}"/>', { variables: { nobody: null } });
    expect([$('go').getLabel(), log]).to.eql(['Done', []]);
  });
});

it('a script tells the backend of a value that it has entered', async () => {
  const backend = new FakeBackend();
  await show('<intbox id="count" onChange="true"/>', { transport: backend });
  $('count').setValue(1).fireOnChange();
  await zk.whenIdle();
  jq('$count').val('2');
  $('count').updateChange_();
  await zk.whenIdle();
  expect(backend.received('onChange')).to.eql([{ value: 1 }, { value: 2 }]);
});

describe('what is no ZUML', () => {
  const faults = {
    '<div><h1>Title</h1></div>': 'write <n:h1>, and declare xmlns:n="native"',
    '/order.zul': 'this is a URL, and no markup; give it to zuml.load',
    '<!doctype html><meta charset=utf-8>': 'this is an HTML page',
    '<zscript>String name = "Ada";</zscript>': 'this is Java; import "jqzk/java"',
  };
  for (const [markup, message] of Object.entries(faults)) {
    it(`is explained: ${markup}`, async () => {
      const error = await zuml.mount(fixture(), markup, { scripts: true }).catch((fault) => fault);
      expect(error.message).to.include(message);
    });
  }
});

describe('a page', () => {
  it('has an iframe whose src is relative to its file', async () => {
    await show('<iframe id="frame" src="classic.js?a=${1 + 1}"/>', { url: FILES });
    await until(() => $('frame').$n().contentWindow.location.href.endsWith(`${FILES}classic.js?a=2`));
  });

  it('runs a script directive before it is built, and has its meta while it is mounted', async () => {
    const source = `<?meta name="author" content="\${'A' += 'da'}"?><?script content="window.early = 'Ran'"?>
      <label id="out" value="\${read()}"/>`;
    const author = () => document.querySelector('meta[name=author]')?.content;
    const page = await zuml.mount(fixture(), source, {
      scripts: true,
      variables: { read: () => window.early },
    });
    expect([$('out').getValue(), author()]).to.eql(['Ran', 'Ada']);
    zk.unmount(page);
    delete window.early;
    expect(author()).to.equal(undefined);
  });

  it('is a whole XHTML document in a .zhtml file', async () => {
    const source = `<!DOCTYPE html><html xmlns:u="zul"><head><title>Shop</title></head><body>
      <h1 id="title">Tea</h1><input id="name" onChange="title.textContent = self.value"/><u:button label="Go"/>
      </body></html>`;
    const host = fixture();
    await zuml.load(host, '/shop.zhtml', { fetch: async () => new Response(source) });
    await click($('name'));
    await type('Milk\n');
    expect(host.innerText.match(/\w+/g)).to.eql(['Milk', 'Go']);
  });
});
