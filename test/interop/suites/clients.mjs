// Every method of ZK's class `Clients`, and the responses that other server calls send.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openInJqzk, server, serverState, tellServer } from '../reference.mjs';

const notice = (selector) => `jq('${selector}').addClass('seen').text().replace(/\\s+/g, ' ')`;
const NOTIFICATION = notice('.z-notification-content:not(.seen)');
const CALLED = 'calls.splice(0).join()';

/** The Java to run, an expression to read in the page afterwards, and what that must give. They run in this order. */
const CALLS = [
  ['Clients.wrongValue(field, "Bad")', `zk.$('$field').getErrorMessage()`, 'Bad'],
  ['Clients.syncErrorbox(); Clients.syncErrorbox(field)', `zk.$('$field').getErrorMessage()`, 'Bad'],
  ['Clients.clearWrongValue(field)', `!zk.$('$field').getErrorMessage()`, true],
  ['Clients.focus(field)', 'zk.currentFocus.id', 'field'],
  ['field.setValue("abc"); field.setSelectionRange(1, 2)', `jq('$field')[0].selectionStart`, 1],
  ['field.setInsertedText("X")', `jq('$field').val()`, 'aXc'],
  ['Clients.showBusy(field, "Wait")', notice('.z-apply-loading'), 'Wait'],
  ['Clients.clearBusy(field)', `jq('.z-apply-loading').length`, 0],
  ['Clients.showBusy("Hold on")', notice('#zk_showBusy'), 'Hold on'],
  ['Clients.clearBusy()', `jq('#zk_showBusy').length`, 0],
  ['Clients.log(3)', `jq('#zk_log').val()`, '3\n'],
  ['Clients.evalJavaScript("const answer = 42")', 'answer', 42],
  ['Clients.loadCSS("parts/page.css")', `jq('$far').css('color')`, 'rgb(0, 100, 0)'],
  ['Clients.loadScript("parts/counter.js", "order.push(2)", false)', 'order.join()', 'head,2'],
  ['Clients.loadScript("parts/counter.js", "order.push(3)", false)', 'order.join()', 'head,3'],
  ['Clients.scrollTo(0, 40); Clients.scrollBy(0, 5)', 'scrollY', 45],
  ['Clients.scrollIntoView(far)', 'scrollY > 1000', true],
  ['Clients.print()', CALLED, 'print'],
  ['Clients.moveTo(1, 2); Clients.moveBy(3, 4)', CALLED, 'moveTo,1,2,moveBy,3,4'],
  ['Clients.resizeTo(1, 2); Clients.resizeBy(3, 4)', CALLED, 'resizeTo,1,2,resizeBy,3,4'],
  ['Clients.submitForm("plain")', CALLED, 'submit,plain'],
  ['Clients.submitForm(form)', CALLED, 'submit,form'],
  ['Clients.resize(stage)', CALLED, 'sized'],
  ['Clients.sendClientCommand(stage, "saved", 7)', CALLED, 'saved,7'],
  [
    'Clients.confirmClose("Unsaved")',
    `dispatchEvent(new Event('beforeunload', { cancelable: true }))`,
    false,
  ],
  ['Clients.confirmClose(null)', `dispatchEvent(new Event('beforeunload', { cancelable: true }))`, true],
  ['Clients.response(new org.zkoss.zk.au.out.AuSetTitle("Titled"))', 'document.title', 'Titled'],
  ['Clients.reloadMessages(Locale.GERMANY)', `jq('$amount').val()`, '1,5'],
  ['desktop.setBookmark("mark")', 'location.hash', '#mark'],
  ['desktop.pushHistoryState("s", "", "?next")', 'location.search', '?next'],
  ['Events.echoEvent("onEchoed", stage, "back")', `zk.$('$far').getValue()`, 'back'],
  ['menu.open(10, 20)', `Math.round(jq('$menu').offset().left)`, 10],
  ['menu.close()', `zk.$('$menu').isOpen()`, false],
  ['menu.open(field)', `zk.$('$menu').isOpen()`, true],
  ['floating.setTopmost()', `zk.$('$floating').getZIndex() >= 1800`, true],
  ['Clients.showNotification("Plain")', NOTIFICATION, 'Plain'],
  ['Clients.showNotification("<b>Two</b><br/>lines &amp; 1 < 2", field)', NOTIFICATION, 'Two lines & 1 < 2'],
  ['Clients.showNotification("Point", "warning", null, 10, 20, 9000)', NOTIFICATION, 'Point'],
  ['Clients.showNotification("Odd", "mine", null, "after_start", 9000, true)', NOTIFICATION, 'Odd'],
  ['Clients.alert("Told", "Title", "ERROR")', `jq(':modal').text().includes('Told')`, true],
];

const PAGE = `<?import org.zkoss.zk.ui.util.Clients?>
<div id="stage" xmlns:n="native" xmlns:h="xhtml" viewModel="@id('vm') @init('java.lang.Object')" onEchoed="far.setValue(event.data)">
  <textbox id="field"/><doublebox id="amount" value="1.5"/><n:form id="plain"/><h:form id="form"/>
  <menupopup id="menu"><menuitem label="Item"/></menupopup><window id="floating" mode="overlapped">Floats</window>
  <div height="3000px"/><label id="far" sclass="linked" value="Far"/>
  ${CALLS.map(([java], index) => `<attribute name="onCall${index}"><![CDATA[${java};]]></attribute>`).join('')}
  <attribute name="onList">
    for (method : Clients.class.getDeclaredMethods())
      if (java.lang.reflect.Modifier.isPublic(method.getModifiers())) reference.Journal.write(method.getName());
  </attribute>
</div>`;

/** Runs in the page. What would leave the page, or needs a person, is only noted. */
function noteCalls() {
  const calls = (window.calls = []);
  for (const name of ['print', 'moveTo', 'moveBy', 'resizeTo', 'resizeBy'])
    window[name] = (...args) => calls.push(name, ...args);
  HTMLFormElement.prototype.submit = function () {
    calls.push('submit', this.id);
  };
  zkbind.$('$stage').after('saved', (value) => calls.push('saved', value));
  const field = zk.$('$field');
  field.onSize = () => window.notesSize && calls.push('sized');
  zWatch.listen({ onSize: field });
}

test("Each method of ZK's Clients has its effect on the page", async (t) => {
  const user = await openInJqzk(t, server.addPage(PAGE), { scripts: true });
  await user.page.evaluate(noteCalls);
  for (const [index, [java, expression, expected]] of CALLS.entries()) {
    await user.page.evaluate((is) => (window.notesSize = is), java.startsWith('Clients.resize('));
    await tellServer(user, 'stage', `onCall${index}`);
    const actual = await user.page.evaluate(`zk.whenIdle().then(() => ${expression})`);
    assert.deepEqual([java, actual, user.problems], [java, expected, []]);
  }

  await tellServer(user, 'stage', 'onList');
  const { journal: methods } = await serverState(user);
  assert.ok(methods.includes('showBusy'));
  assert.deepEqual(
    methods.filter((name) => !PAGE.includes(`Clients.${name}(`)),
    [],
  );
});
