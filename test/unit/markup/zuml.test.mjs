// No widget class is imported here, as on a backend that only writes specs.
import assert from 'node:assert/strict';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { limits } from '../../../src/core/limits.ts';
import { labels, zuml, ZumlError } from '../../../src/zuml.ts';
import { fallbackPage, savedForms, site, texts } from './support.mjs';

describe('specs', () => {
  it('are plain JSON, with text as labels and commands as routes', async () => {
    const source = `<window id="w" title="\${title}" xmlns:ca="client/attribute" ca:data-x="1" visible="false">
      Hello, \${self.title}
      <textbox id="tb" value="\${self.parent.title}" onChange="false"/>
      <button onClick="@command('save', id=1 + 1)" forward="onBlur=onLeave">\${tb.value}</button>
    </window>`;
    assert.deepEqual(await zuml.toSpec(source, { variables: { title: 'T' } }), {
      type: 'window',
      id: 'w',
      props: { title: 'T', visible: false },
      attrs: { 'data-x': '1' },
      children: [
        { type: 'label', props: { value: 'Hello, T' } },
        { type: 'textbox', id: 'tb', props: { value: 'T' }, on: { onChange: false } },
        {
          type: 'button',
          props: { label: 'T' },
          on: { onClick: { command: 'save', args: { id: 2 } }, onBlur: 'onLeave' },
        },
      ],
    });
  });

  it('put several roots on a page, and name a uuid that the markup used', async () => {
    const { type, children } = await zuml.toSpec('<zk><div id="a"/><div to="${a}"/></zk>');
    assert.equal(type, 'page');
    assert.deepEqual(children[1], { type: 'div', props: { to: { $u: children[0].uuid } } });
  });

  it('hold native tags as a tree with slots', async () => {
    const source = '<n:ul xmlns:n="native" class="${c}"><n:li forEach="1,2">${each}<textbox/></n:li></n:ul>';
    assert.deepEqual(await zuml.toSpec(source, { variables: { c: '"><' } }), {
      type: 'native',
      props: { content: ['ul', { class: '"><' }, ['li', {}, '1', 0], ['li', {}, '2', 1]] },
      children: [{ type: 'textbox' }, { type: 'textbox' }],
    });
  });

  it('escape the values in html, unless one is the whole attribute', async () => {
    const content = async (source) => (await zuml.toSpec(source, { variables: { x: '<i>' } })).props.content;
    assert.equal(await content('<html><![CDATA[<b>${x}</b>]]></html>'), '<b>&lt;i&gt;</b>');
    assert.equal(await content('<html>${x}</html>'), '&lt;i&gt;');
    assert.equal(await content('<html content="&lt;b>${x}"/>'), '<b>&lt;i&gt;');
    assert.equal(
      await content('<html><attribute name="content"><p>${x}<br/></p></attribute></html>'),
      '<p>&lt;i&gt;<br/></p>',
    );
    assert.equal(await content('<html content="${x}"/>'), '<i>');
  });

  it('run onCreate, and refuse other code', async () => {
    assert.equal(await texts('<div onCreate="out.setValue(1 + 1)"><label id="out" value=""/></div>'), '2');
    await assert.rejects(zuml.toSpec('<button onClick="a.b()"/>'), /zuml:1:9: .*a spec cannot carry/);
    await assert.rejects(zuml.toSpec('<script src="a.js"/>'), /a spec cannot carry/);
    await assert.rejects(zuml.toSpec('<label value="@load(a)"/>'), /@load needs data binding/);
  });
});

describe('control', () => {
  const variables = { list: ['a', 'b', 'c', 'd'], map: new Map([['k', 1]]), special: 'kiwi', no: false };
  const fruit = (name) =>
    `<zk switch="${name}"><zk>other</zk><zk case="apple, \${special}">list</zk><zk case="/b[an]{1,9}/, x">pattern</zk></zk>`;
  for (const [source, expected] of [
    ['<zk if="${no}">a</zk><zk unless="${no}">b</zk><label value="c" if="true" unless="true"/>', 'b'],
    ['<zk forEach="${list}" forEachBegin="1" forEachEnd="${2}">${forEachStatus.index}${each}</zk>', '1b|2c'],
    ['<zk forEach="${list}" forEachEnd="99" forEachStep="2">${each}</zk>', 'a|c'],
    ['<zk forEach="${list}" forEachBegin="4">x</zk><zk forEach="${missing}">y</zk>', ''],
    ['<zk forEach="">once</zk><zk forEach="${special}">${each}</zk>', 'once|kiwi'],
    ["<zk forEach=\"x, ${c:cat('y', 'z')}\" unless=\"${each == 'x'}\">${each}</zk>", 'yz'],
    ['<zk forEach="${map}">${each.key}=${each.value}</zk>', 'k=1'],
    ['<zk forEach="1,2"><zk forEach="a">${forEachStatus.previous.each}${each}</zk></zk>', '1a|2a'],
    [['apple', 'kiwi', 'banana', 'bananas'].map(fruit).join(''), 'list|list|pattern|other'],
    [
      '<zk choose=""><zk when="${no}">a</zk><zk when="${!no}">b</zk><zk when="true">c</zk><zk>d</zk></zk>',
      'b',
    ],
    ['<variables a="1" b="${a + 1}"/><variables l="x, ${b}" composite="list"/>${b} ${l}', '2 [x, 2]'],
    ['<window><variables a="in"/>${a}</window>[${a}]', 'in|[]'],
    [
      '<div><custom-attributes m="k=${1}, j=2" composite="map"/>${componentScope.m.k}${self.getAttribute(\'m\').j}</div>',
      '12',
    ],
    ['<div><custom-attributes p="1" scope="page"/></div>${pageScope.p}${p}', '11'],
    [
      '<label><attribute name="value" trim="true"> a ${special} </attribute><attribute name="value" if="false"/></label>',
      'a kiwi',
    ],
    ['<template name="t">never</template>\\${a}', '${a}'],
  ])
    it(source.slice(0, 80), async () =>
      assert.equal(await texts(`<zk>${source}</zk>`, { variables }), expected),
    );
});

describe('directives', () => {
  class Prefixer {
    constructor({ with: prefix }) {
      this.prefix = prefix;
    }
    resolveFunction(_, name) {
      return name === 'tag' ? (text) => this.prefix + text : null;
    }
  }
  const classes = {
    'foo.Customer': class {
      static getAll(pattern) {
        return [{ name: `Ada${pattern}` }];
      }
    },
    'foo.Resolver': (name) => (name === 'customers' ? ['Bob'] : null),
    'foo.Mapper': Prefixer,
    'foo.Init': { doInit: async (page, args, variables) => (variables.greeting = await args.say) },
  };
  const tld = `<taglib><function><name>all</name><function-class>foo.Customer</function-class>
    <function-signature> java.util.Collection getAll(java.lang.String) </function-signature></function></taglib>`;
  for (const [source, expected] of [
    ['<?variable-resolver class="foo.Resolver"?><zk forEach="${customers}">${each}</zk>', 'Bob'],
    [
      '<?xel-method prefix="c" name="all" class="foo.Customer" signature="java.util.List getAll(java.lang.String)"?><zk>${c:all("*")[0].name}</zk>',
      'Ada*',
    ],
    ['<?taglib uri="/my.tld" prefix="my"?><zk>${my:all("!")[0].name}</zk>', 'Ada!'],
    ['<?taglib uri="foo.Customer" prefix="my"?><zk>${my:getAll("?")[0].name}</zk>', 'Ada?'],
    ['<?taglib uri="http://www.zkoss.org/dsp/web/core" prefix="k"?><zk>${k:cat(1, 2)}</zk>', '12'],
    [
      '<?init class="foo.Init" say="${x:tag(1)}"?><?function-mapper class="foo.Mapper" with="a"?><?function-mapper class="foo.Mapper" with="b"?><zk>${greeting}</zk>',
      'b1',
    ],
    ['<?component name="hi" extends="label" value="default"?><zk><hi/><hi value="own"/></zk>', 'default|own'],
    [
      '<?component name="m" macroURI="m.zul" a="1"?><zk><m b="${2}"/><m><attribute name="b">3</attribute></m></zk>',
      '1 2|1 3',
    ],
    ['<?page title="T"?><zk>${page.title}</zk>', 'T'],
  ]) {
    it(source.slice(0, 60), async () => {
      const files = { '/my.tld': tld, '/m.zul': '<label id="x" value="${arg.a} ${arg.b}"/>' };
      assert.equal(await texts(source, site(files, { classes })), expected);
    });
  }

  it('leaves no widget around an inline macro', async () => {
    const source = '<?component name="m" macroURI="m.zul" inline="true"?><rows><m n="1"/></rows>';
    const { children } = await zuml.toSpec(source, site({ '/m.zul': '<row n="${arg.n}"/>' }));
    assert.deepEqual(children, [{ type: 'row', props: { n: '1' } }]);
  });

  it("gives each page its own labels, which see the request's parameters", async () => {
    const sets = await Promise.all(
      ['Thank', 'Danke'].map((word) =>
        labels.load(() => `a.b=${word} \${param.user}\nn={0}!`, { locale: 'de' }),
      ),
    );
    const pages = sets.map((set) =>
      texts("<zk>${labels.a.b} ${c:l2('n', [1.5])}</zk>", { labels: set, param: { user: 'Ada' } }),
    );
    assert.deepEqual(await Promise.all(pages), ['Thank Ada 1,5!', 'Danke Ada 1,5!']);
  });
});

describe('includes', () => {
  it('pass the query and dynamic properties, and resolve from their own file', async () => {
    const files = {
      '/a/one.zul': '<zk>${param.q} ${requestScope.n + 1} ${arg.n}<include src="two.zul"/></zk>',
      '/a/two.zul': '<zk>two</zk>',
    };
    assert.equal(await texts('<include src="a/one.zul?q=x%20y" n="${1}"/>', site(files)), 'x y 2 1|two');
  });

  it("pick the locale's file for *", async () => {
    const files = {
      '/hi_de_DE.zul': fallbackPage,
      '/hi_de.zul': '<zk>de</zk>',
      '/hi.zul': '<zk>default</zk>',
      '/moz/x.zul': '<zk>moz</zk>',
    };
    assert.equal(await texts('<include src="hi*.zul"/>', site(files, { locale: 'de_DE' })), 'de');
    assert.equal(
      await texts(
        '<zk><include src="hi*.zul"/><include src="/*/x*.zul"/></zk>',
        site(files, { locale: 'fr' }),
      ),
      'default|moz',
    );
  });

  it("leave a star alone in a URL that is not the page's", async () => {
    assert.equal((await zuml.toSpec('<image src="data:,a*b"/>', site({}))).props.src, 'data:,a*b');
  });

  it('name the include that a page in a data: URL cannot reach, and do not quote the page', async () => {
    for (const src of ['part.zul', '/part.zul', '../part_*.zul', '~./part.zul']) {
      const url = new URL(
        `data:application/octet-stream;base64,${btoa(`<div><include src="${src}"/></div>`)}`,
      );
      for (const build of [
        () => zuml.toSpec(url),
        async () => zuml.toSpec(await (await fetch(url)).text(), { url }),
      ]) {
        const { message } = await build().then(assert.fail, (error) => error);
        assert.match(message, /^data:…:1:\d+: .*part.*\.zul" from a page that is a data: URL; .*jqzk\/vite/);
        assert.ok(message.length < 200, message);
      }
    }
  });

  it('stop a loop at once, even one that forks', async () => {
    const options = site({ '/loop.zul': '<zk><include src="loop.zul"/><include src="loop.zul"/></zk>' });
    await assert.rejects(
      zuml.toSpec('<include src="loop.zul"/>', options),
      /\/loop\.zul:1:5: past the limit "includeDepth" of 32/,
    );
    assert.deepEqual(options.fetch.asked, ['/loop.zul']);
    const macro = '<?component name="m" macroURI="m.zul"?><m/>';
    await assert.rejects(zuml.toSpec(macro, site({ '/m.zul': macro })), /includeDepth/);
  });

  it('name the include of a missing file, and the place in a faulty one', async () => {
    const files = { '/bad.zul': '<zk>\n ${1 +}</zk>', '/gone.zul': fallbackPage };
    await assert.rejects(
      zuml.toSpec('<include src="gone.zul"/>', site(files)),
      /\/page\.zul:1:1: cannot load \/gone\.zul: there is no such file/,
    );
    await assert.rejects(zuml.toSpec('<include src="bad.zul"/>', site(files)), {
      file: '/bad.zul',
      line: 2,
      column: 2,
    });
  });

  it("read the disk, within the page's folder, and run modules from it", async (test) => {
    const folder = await mkdtemp(join(tmpdir(), 'zuml-'));
    test.after(() => rm(folder, { recursive: true }));
    await mkdir(join(folder, 'web'));
    await writeFile(
      join(folder, 'web/page.zul'),
      '<zk><zscript src="code.mjs"/>${word}<include src="${param.p}"/></zk>',
    );
    await writeFile(join(folder, 'web/code.mjs'), 'export const word = "module";');
    await writeFile(join(folder, 'web/part.zul'), '<zk>part</zk>');
    await writeFile(join(folder, 'other.zul'), '<zk>other</zk>');
    const page = pathToFileURL(join(folder, 'web/page.zul'));
    assert.equal(await texts(page, { param: { p: '/part.zul' } }), 'module|part');
    await assert.rejects(texts(page, { param: { p: '../other.zul' } }), /is outside .*"root"/);
    assert.equal(
      await texts(page, { param: { p: '../other.zul' }, root: pathToFileURL(folder) }),
      'module|other',
    );
  });
});

describe('zscript', () => {
  it('shares every kind of declaration with expressions, both ways', async () => {
    const source = `<zk><variables a="1"/><zscript><![CDATA[
      var v = +a, w = 2; let [l] = [3]; const c = \`\${l}\`; function next() { return ++l; } loose = Math.max(5, 1);
      function other() { var inner = 1; }
    ]]></zscript>\${v}\${w}\${c}\${next()}\${l}\${loose}[\${inner}\${Math}]<zscript>w *= 4;</zscript>\${w}</zk>`;
    assert.equal(await texts(source, { scripts: true }), '123445[]|8');
  });

  it('waits with a deferred script until another runs, and follows if and unless', async () => {
    const source = `<zk><zscript deferred="true">var a = 1;</zscript>[\${a}]
      <zscript if="false">a = 7;</zscript><zscript unless="false">var b = a + 1;</zscript>\${a}\${b}</zk>`;
    assert.equal(await texts(source, { scripts: true }), '[]|12');
  });

  it('needs the option for inline code, and an interpreter for another language', async () => {
    await assert.rejects(zuml.toSpec('<zk>\n<zscript>var a</zscript></zk>'), /zuml:2:1: .*scripts: true/);
    const source = '<zk><zscript language="Shout" src="a.txt"/>${said}</zk>';
    await assert.rejects(zuml.toSpec(source), /no interpreter for "Shout"/);
    const remove = zuml.addInterpreter(
      'shout',
      async (code, variables) => (variables.said = code.toUpperCase()),
    );
    assert.equal(await texts(source, site({ '/a.txt': 'hey' })), 'HEY');
    remove();
  });
});

describe('XML output', () => {
  it('writes SVG with its content type, declaration and doctype', async () => {
    const headers = new Headers();
    const source = `<?page contentType="image/svg+xml;charset=UTF-8" xml='version="1.0"' docType="svg"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:z="http://www.zkoss.org/2005/zk" xmlns:x="http://www.w3.org/1999/xlink"><z:zscript>
var radii = [30, 25];</z:zscript><circle z:forEach="purple, blue" style="fill:\${each}" r="\${radii[forEachStatus.index]}"/><a x:href="\${odd}">\${odd}</a></svg>`;
    assert.equal(
      await zuml.toXml(source, { headers, scripts: true, variables: { odd: '<"&\n' } }),
      `<?xml version="1.0"?>\n<!DOCTYPE svg>\n<svg xmlns="http://www.w3.org/2000/svg" xmlns:x="http://www.w3.org/1999/xlink"><circle style="fill:purple" r="30"></circle><circle style="fill:blue" r="25"></circle><a x:href="&lt;&quot;&amp;&#10;">&lt;"&amp;\n</a></svg>`,
    );
    assert.equal(headers.get('Content-Type'), 'image/svg+xml;charset=UTF-8');
  });

  it('keeps tags that share a name with widgets, and expands macros and includes', async () => {
    const source =
      '<?component name="m" macroURI="m.xml"?><feed xmlns:u="zul"><label/><template/><m n="1"/><u:include src="m.xml" n="2"/></feed>';
    assert.equal(
      await zuml.toXml(source, site({ '/m.xml': '<n>${arg.n}</n>' })),
      '<feed><label></label><template></template><n>1</n><n>2</n></feed>',
    );
  });

  it('refuses a character that XML cannot hold', () =>
    assert.rejects(
      zuml.toXml('<a>${x}</a>', { variables: { x: '\0' } }),
      /zuml:1:4: XML cannot hold .* U\+0000/,
    ));
});

describe('files as people save them', () => {
  const text = '<?xml version="1.0" encoding="UTF-8"?>\n<zk>\nGröße €\n2\n</zk>\n';
  const legacy = (declaration) => Buffer.from(`${declaration}<zk>\nGr\xf6\xdfe \x80\n2</zk>`, 'latin1');
  const forms = {
    ...savedForms(text),
    'a declared encoding': legacy('<?xml version="1.0" encoding="windows-1252"?>'),
  };
  for (const [form, content] of Object.entries(forms))
    it(`load the same with ${form}`, async () => assert.equal(await texts(content), 'Größe €\n2'));

  it('say what to do about an encoding that is not declared', () =>
    assert.rejects(texts(legacy('')), /zuml:2:1: .*not valid UTF-8.*declare its encoding/));
});

describe('faults', () => {
  for (const [source, message] of [
    ['', /1:1: document must contain a root/],
    ['<zk>\n  <div>\n</zk>', /3:1: unexpected close tag; <div> of line 2 is still open/],
    ['<zk>\n  <div>', /2:3: unclosed tag: div/],
    ['<a/><b/>', /1:\d: .*put several roots in <zk>/],
    ['<a if="${x && y}"/>', /1:12: write & as &amp;/],
    ['<a if="${x < y}"/>', /1:12: .*write < as &lt;/],
    ['<!DOCTYPE a [<!ENTITY e "x">]>\n<a>&e;</a>', /2:6: undefined entity.*No DTD/],
    ['<zk>\n<a b="1"\n   c="${1 +}"/></zk>', /3:4: in "\$\{1 \+}": expected a value/],
    ['<zk><a/>\n  ${"x" * 2}</zk>', /2:3: .*"x" is not a number/],
    ['<a b="@load(x"/>', /1:4: .*expected "\)"/],
    ['<n:a/>', /1:1: the prefix "n" is not declared/],
    ['<a xmlns:n="natve"/>', /1:4: .*did you mean "native"/],
    ['<?init class="foo.Nope"?><a/>', /1:1: "foo\.Nope" is not registered/],
    ['<zk foreach="a"/>', /1:5: .*did you mean "forEach"/],
    ['<zk switch="a"><div/></zk>', /1:16: <zk switch> can hold only/],
    ['<zk case="a"/>', /1:5: "case" belongs directly inside/],
    ['<zk><a id="x"/><b id="x"/></zk>', /1:16: the id "x" is already used/],
    ['<a zIndex="high"/>', /1:4: property "zIndex": expected a number/],
    ['<a __proto__="x"/>', /1:4: .*refused/],
    ['<a xmlns="native" href="${\'javascript:x\'}"/>', /1:19: the script URL/],
    ['<object xmlns="native"/>', /1:1: the tag <object>/],
    ['<a>'.repeat(401), /1:1201: past the limit "treeDepth"/],
    [' '.repeat(11 * 1024 * 1024), /1:1: past the limit "fileBytes"/],
  ]) {
    it(JSON.stringify(source.slice(0, 50)), () =>
      assert.rejects(zuml.toSpec(source, { file: 'p.zul' }), (error) => {
        assert.ok(error instanceof ZumlError, error);
        assert.match(error.message, new RegExp(`^p\\.zul:${message.source}`));
        return true;
      }),
    );
  }

  it('builds a tree as deep as the limit, and stops one with too many widgets', async (test) => {
    assert.equal(await texts(`${'<div>'.repeat(399)}x${'</div>'.repeat(399)}`), 'x');
    const { widgets } = limits;
    test.after(() => (limits.widgets = widgets));
    limits.widgets = 3;
    await assert.rejects(zuml.toSpec('<a forEach="1,2,3,4"/>'), /past the limit "widgets"/);
  });

  it('gives a result or its own error for any input', async () => {
    const tag = fc.constantFrom(
      ...'zk div html label n:p h:td attribute variables custom-attributes template zscript include'.split(
        ' ',
      ),
    );
    const name = fc.constantFrom(
      ...'id if forEach forEachEnd switch case choose when name src value forward apply onClick composite scope'.split(
        ' ',
      ),
    );
    const value = fc.constantFrom(
      '',
      'a',
      'a, b',
      '/(/',
      '${1}',
      '${each}',
      '${self}',
      '${[1, 2]}',
      '${',
      '@command(1)',
      'map',
    );
    const { element } = fc.letrec((tie) => ({
      element: fc
        .tuple(
          tag,
          fc.dictionary(name, value, { maxKeys: 2 }),
          fc.array(fc.oneof({ maxDepth: 2 }, value, tie('element')), { maxLength: 2 }),
        )
        .map(
          ([type, attributes, children]) =>
            `<${type}${Object.entries(attributes)
              .map(([key, text]) => ` ${key}="${text}"`)
              .join('')}>${children.join('')}</${type}>`,
        ),
    }));
    const page = element.map((body) => `<zk xmlns:n="native" xmlns:h="xhtml">${body}</zk>`);
    const damaged = fc
      .tuple(page, fc.nat(120), fc.string({ maxLength: 2 }))
      .map(([text, at, put]) => text.slice(0, at) + put + text.slice(at + 1));
    await fc.assert(
      fc.asyncProperty(
        fc.oneof(page, damaged, fc.uint8Array()),
        fc.constantFrom('toSpec', 'toXml'),
        async (source, method) => {
          await zuml[method](source, site({})).catch((error) => {
            if (!(error instanceof ZumlError) || error.cause instanceof TypeError) throw error;
          });
        },
      ),
      { seed: 6, numRuns: 800 },
    );
  });
});
