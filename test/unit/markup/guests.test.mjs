// Python and Ruby, on their real interpreters.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { describe, it } from 'node:test';
import { loadMicroPython } from '@micropython/micropython-webassembly-pyscript/micropython.mjs';
import { DefaultRubyVM } from '@ruby/wasm-wasi/dist/browser';
import { addPython } from '../../../src/python.ts';
import { addRuby } from '../../../src/ruby.ts';
import '../../../src/zul.ts';
import { zuml } from '../../../src/zuml.ts';
import { texts } from './support.mjs';

async function loadRuby() {
  const path = createRequire(import.meta.url).resolve('@ruby/3.4-wasm-wasi/dist/ruby+stdlib.wasm');
  const { vm } = await DefaultRubyVM(await WebAssembly.compile(await readFile(path)));
  return vm;
}

const LANGUAGES = {
  Python: {
    start: async () => addPython(await loadMicroPython()),
    zscript: `
        from org.zkoss.zul import Label
        teas = [{'name': name.upper()} for name in ['assam', given]]
        count = 0
        def greet(name):
            return 'Hi ' + name`,
    handler: `
        count += len(teas)
        self.value = greet(self.id) + str(count)
        Label('made').setParent(box)
        box.addEventListener('onPing', lambda ping: box.children.add(Label(ping.data)))
        Events.sendEvent('onPing', box, self.id + '!')`,
    faults: {
      'x = 1\n\nnope()': /:4:\d+: NameError: .*nope/,
      '\nself.vaule = 1': /:3:\d+: .*no property "vaule"/,
    },
  },
  Ruby: {
    start: async () => addRuby(await loadRuby()),
    zscript: `
        teas = ['assam', given].map { |name| { 'name' => name.upcase } }
        count = 0
        def greet(name)
          "Hi #{name}"
        end`,
    handler: `
        count += teas.size
        self.value = greet(self.id) + count.to_s
        Label.new('made').set_parent(box)
        box.addEventListener('onPing') { |ping| box.children.add(Label.new(ping.data)) }
        Events.sendEvent('onPing', box, self.id + '!')`,
    faults: { 'x = 1\n\nnope()': /:4:\d+: .*nope/, '\nself.vaule = 1': /:3:\d+: .*no property "vaule"/ },
  },
};

for (const [language, { start, zscript, handler, faults }] of Object.entries(LANGUAGES)) {
  describe(language, () => {
    const options = { scripts: true, variables: { given: 'earl' } };
    const page = `<?page zscriptLanguage="${language}"?><zk><zscript><![CDATA[${zscript}]]></zscript>
      <label forEach="\${teas}" value="\${each.name}"/>\${greet('EL')}<div id="box"/>
      <label id="l"><attribute name="onCreate"><![CDATA[${handler}]]></attribute></label></zk>`;

    it('says what to load, and then runs a zscript, a forEach over its result, and a handler', async () => {
      await assert.rejects(zuml.toSpec(page, options), new RegExp(`jqzk/${language.toLowerCase()}`));
      await start();
      assert.equal(await texts(page, options), 'ASSAM|EARL|Hi EL|made|l!|Hi l2');
    });

    it('keeps the variables of each page apart', async () => {
      assert.equal(await texts(page, options), 'ASSAM|EARL|Hi EL|made|l!|Hi l2');
      await assert.rejects(zuml.toSpec(`<zscript language="${language}">teas</zscript>`, options), /teas/);
    });

    it('names the line of a fault, and needs the option for inline code', async () => {
      const source = (code) => `<div>\n<zscript language="${language}">${code}</zscript></div>`;
      for (const [code, message] of Object.entries(faults))
        await assert.rejects(zuml.toSpec(source(code), options), message);
      await assert.rejects(zuml.toSpec(source('1')), /scripts: true/);
    });
  });
}
