import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openInJqzk, openInZk, server } from '../reference.mjs';

const PAGE = `<zk><zscript><![CDATA[
  void note(Object text) { log.value = log.value + text + ";"; }
  String shown(java.util.Date date, String pattern) { return new java.text.SimpleDateFormat(pattern).format(date); }
  drinks = new ListModelList(new String[] { "tea", "milk" });
  date = new java.util.Date(1710513000000L);
  picture = new java.awt.image.BufferedImage(100, 60, 1);
]]></zscript><vlayout>
  <selectbox id="drink" model="\${drinks}" onSelect="note(drinks.selection)"/>
  <rating id="stars" rating="2" onChange="note(self.rating)"/>
  <timebox id="time" format="HH:mm" value="\${date}" onChange='note(shown(self.value, "yyyy-MM-dd HH:mm"))'/>
  <timebox id="empty" format="HH:mm" onChange='note(shown(self.value, "HH"))'/>
  <combobutton id="save" label="Save" onClick='note("click")' onOpen="note(event.open)"><popup>More</popup></combobutton>
  <imagemap id="plan" content="\${picture}" onClick="note(event.area)"><area id="left" coords="0,0,50,60"/></imagemap>
  <inputgroup>@<textbox/></inputgroup><audio><track kind="captions" src="none.vtt"/></audio>
  <label id="log"/>
</vlayout></zk>`;

async function logAfterUse(user) {
  await (await user.find('$drink')).selectOption({ index: 1 });
  await user.settle();
  await user.click('$stars .z-rating-icon:nth-child(4)');
  for (const id of ['time', 'empty']) {
    await user.click(`$${id} input`);
    for (const key of ['End', 'ArrowUp', 'Tab']) await user.press(key);
  }
  await user.click('$save .z-combobutton-text');
  await user.click('$save .z-combobutton-button');
  await user.click('$log');
  const { x, y } = await (await user.find('$plan img')).boundingBox();
  await user.page.mouse.click(x + 10, y + 50);
  await user.settle();
  return (await user.find('$log')).textContent();
}

test('A ZK server hears the same from a selectbox, rating, timebox, combobutton and imagemap', async (t) => {
  const path = server.addPage(PAGE);
  const [theirs, ours] = await Promise.all([openInZk(t, path), openInJqzk(t, path)]);
  const [expected, actual] = await Promise.all([theirs, ours].map(logAfterUse));
  assert.equal(expected, '[milk];4;2024-03-15 14:31;00;click;true;false;left;');
  assert.equal(actual, expected);
  assert.deepEqual(ours.problems, []);
});
