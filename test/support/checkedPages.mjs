// Pages for jqzk-check: markup, the verdict, and each finding as `line kind cause`, with `?` after a mere warning.
const CORE = '<?taglib uri="http://www.zkoss.org/dsp/web/core" prefix="c"?>';
const JAVA = 'browser jqzk/java';
const SCRIPTS = 'browser scripts: true';
const SUBSET = 'server Java outside the subset';

const click = (code) => `<button><attribute name="onClick"><![CDATA[${code}]]></attribute></button>`;

/** Files that the pages use. */
export const PARTS = {
  'parts/field.zul': '<hlayout><label value="${arg.label}"/><textbox id="box"/></hlayout>',
  'parts/sold.zul': '<div>\n<colorbox/></div>',
  'parts/fellow.zul': '<big label="A"/>',
  'parts/defs.zul': '<?component name="big" extends="button" width="200px"?><zk/>',
  'parts/code.zs': 'int cups = 2;\nshop.tea.Dao dao = new shop.tea.Dao();',
  'parts/footer.jsp': '<%@ page language="java" %>',
};

export const PAGES = {
  plain: [
    '<window title="${1 + 1}"><label id="out"/><button onClick="out.value = \'a\'"/></window>',
    'browser',
  ],
  branches: [
    '<zk><label id="a" if="${true}"/><label id="a" if="${false}"/><buton if="false"/>' +
      '<zk switch="${1}"><zk case="1"><div id="b"/></zk><zk><div id="b"/></zk></zk></zk>',
    'browser',
  ],
  template: [
    '<grid model="${[1]}"><template name="model"><row><label value="${each}"/></row></template></grid>',
    'browser',
  ],
  shadows: ['<div><forEach items="1, 2"><if test="true"><label/></if></forEach></div>', 'browser'],
  functions: [`${CORE}<label value="\${c:cat('a', 'x:y(')}"/>`, 'browser'],
  macro: [
    '<?component name="field" macroURI="parts/field.zul"?><div><field label="A"/><field/></div>',
    'browser',
  ],
  imported: ['<?import src="parts/defs.zul"?><div><big/><include src="/parts/fellow.zul"/></div>', 'browser'],
  ownComposer: ['<div apply="org.zkoss.bind.BindComposer"/>', 'browser'],
  java: [
    `<div>\n<zscript>class Tea {} List teas = new ArrayList();</zscript>\n${click(
      'teas.add(new Tea()); self.setLabel(self.getParent().getFirstChild().getLabel() + Math.max(1, 2));',
    )}</div>`,
    'browser',
    `2 ${JAVA}`,
    `3 ${JAVA}`,
  ],
  unusedImport: ['<zscript>import shop.Dao; int a = 1;</zscript>', 'browser', `1 ${JAVA}`],
  javascript: ['<zscript>const twice = (n) => 2 * n;</zscript>', 'browser', `1 ${SCRIPTS}`],
  global: ['<button onClick="self.label = JSON.stringify(1)"/>', 'browser', `1 ${SCRIPTS}`],
  globalInStatement: [click('if (true) { document.title = "a"; }'), 'browser', `1 ${SCRIPTS}`],
  script: ['<div>\n<script>window.ran = true;</script></div>', 'browser', `2 ${SCRIPTS}`],
  client: [
    '<button xmlns:w="client" w:onClick="if (this) { this.setLabel(1); }"/>',
    'browser',
    `1 ${SCRIPTS}`,
  ],
  rareIcon: ['<button iconSclass="z-icon-fw z-icon-anchor"/>', 'browser', '1 browser zul-icons.css'],
  commonIcon: ['<button iconSclass="z-icon-cog z-icon-fw"/>', 'browser'],
  icon: ['<button iconSclass="z-icon-no-such"/>', 'browser', '1 lacking icon?'],
  properties: [
    '<?cache on="true"?>\n<div colour="red">\n<div colour="${1}"/>\n<div colour="red" width="7px;"/></div>',
    'browser',
    '1 lacking directive?',
    '2 lacking property?',
    '3 lacking property?',
    '4 lacking property?',
    '4 fault value?',
  ],

  composers: ['<div\napply="shop.A, shop.B"/>', 'server', '2 server composer', '2 server composer'],
  viewModel: [
    `<div viewModel="@id('vm') @init('shop.Vm')">\n<label value="@load(vm.a) @converter('shop.C')"/>
      <label value="@load(vm.a) @converter('formattedNumber')"/></div>`,
    'server',
    '1 server view model',
    '2 server converter',
  ],
  use: ['<window use="shop.Main"/>', 'server', '1 server component class'],
  model: ['<listbox model="shop.Rows"/>', 'server', '1 server class'],
  init: ['<?init class="shop.Guard"?><div/>', 'server', '1 server initiator'],
  resolver: [
    '<?variable-resolver class="org.zkoss.zkplus.spring.DelegatingVariableResolver"?><div/>',
    'server',
    '1 server resolver',
  ],
  method: [
    '<?xel-method prefix="s" name="f" class="shop.F" signature="int f()"?>\n<label value="${s:f()}"/>',
    'server',
    '1 server function',
  ],
  classes: [
    '<div>\n<zscript>\n<![CDATA[\nimport java.io.File;\nFile f = new File("a");\nObject o = shop.tea.Dao.find();\n]]></zscript></div>',
    'server',
    `2 ${JAVA}`,
    `5 ${SUBSET}`,
    '6 server class',
  ],
  staticMethod: [click('int a = System.inheritedChannel();'), 'server', `1 ${JAVA}`, `1 ${SUBSET}`],
  classInExpression: ['<button onClick="Orders.save()"/>', 'server', '1 server class'],
  scriptFile: ['<zscript src="parts/code.zs"/>', 'server'],
  groovy: [
    '<?page zscriptLanguage="Groovy"?>\n<zscript>def a = 1</zscript>',
    'server',
    '2 server script language',
  ],
  jsp: ['<include src="parts/footer.jsp"/>', 'server', '1 server JSP or servlet'],
  chart: ['<chart type="pie"/>', 'server', '1 server chart or captcha'],

  components: [
    '<div apply="shop.A">\n<navbar>\n<navitem/></navbar>\n<buton/></div>',
    'lacking',
    '1 server composer',
    '2 lacking ZK PE, EE or add-on',
    '3 lacking ZK PE, EE or add-on',
    '4 lacking component',
  ],
  inInclude: ['<include src="parts/sold.zul"/>', 'lacking'],
  coreFunction: [`${CORE}<label value="\${c:noSuch(1)}"/>`, 'lacking', '1 lacking function'],
  widgetMethod: ['<button onClick="self.noSuch()"/>', 'lacking', '1 lacking method'],

  xml: ['<div>\n<label></div>', 'fault', '2 fault XML'],
  expressions: [
    '<div>\n<label value="${1 +}"/>\n<label value="a & b"/>\n${(}\n<p/></div>',
    'fault',
    '2 fault expression',
    '3 fault XML',
    '4 fault expression',
    '5 fault markup',
  ],
  twoIds: ['<div><label id="a"/>\n<label id="a"/></div>', 'fault', '2 fault markup'],
  wrongParent: ['<grid>\n<listitem/></grid>', 'fault', '2 fault markup'],
  value: ['<intbox value="many"/>', 'fault', '1 fault value'],
  binding: ['<label value="@lod(a)"/>', 'fault', '1 fault binding'],
  javaSyntax: ['<zscript>int a = 1;\nint b = ;</zscript>', 'fault', `1 ${JAVA}`, '2 fault Java'],
  missing: ['<include src="none.zul"/>', 'fault', '1 fault missing file'],
  endless: ['<include src="endless.zul"/>', 'fault', '1 fault markup'],
};
