// What scripts store and show, and what is left of it afterwards.
import { expect } from 'chai';
import { zk } from '../../../src/index.ts';
import '../../../src/java.ts';
import { $, button, open, press, resultOf } from '../../support/scripts.js';

describe('an attribute that Java stores', () => {
  const CASES = [
    ['self.setAttribute("a", d)', 'self.getAttribute("a")', '3.0 1.5'],
    ['self.setAttribute("a", d); self.setAttribute("a", 3)', 'self.getAttribute("a")', '3 1'],
    ['self.setAttribute("a", d); o.setAttribute("a", 3)', 'o.getAttribute("a")', '3 1'],
    ['self.getPage().setAttribute("a", d)', 'self.getAttribute("a", true)', '3.0 1.5'],
    ['self.setAttribute("a", d, Component.DESKTOP_SCOPE)', 'desktop.getAttribute("a")', '3.0 1.5'],
    ['desktop.setAttribute("a", d)', 'desktopScope.get("a")', '3.0 1.5'],
    ['Executions.getCurrent().setAttribute("a", d)', 'requestScope.get("a")', '3.0 1.5'],
    ['pageScope.put("a", \'d\')', 'page.getAttribute("a")', 'd 50'],
  ];
  for (const [store, load, expected] of CASES) {
    it(`keeps its type: ${store}`, async () => {
      const code = `double d = 3; ${store}; o.setValue(${load} + " " + ${load} / 2);`;
      expect(await resultOf(code, '', {})).to.equal(expected);
    });
  }
});

describe('what a script shows', () => {
  for (const code of ['alert("Hi")', 'Clients.alert("Hi")', 'Clients.showNotification("Hi")']) {
    it(`goes with its page: ${code}`, async () => {
      const count = () => document.querySelectorAll('.z-messagebox-window, .z-notification').length;
      await open(button(code), {});
      await press();
      expect(count()).to.equal(1);
      zk.unmount($('o').getPage());
      await zk.whenIdle();
      expect(count()).to.equal(0);
    });
  }
});

describe('msgzul', () => {
  it('sets the message of several rules at once', async () => {
    await open(`${button('if (true) o.value = "";')}<script>msgzul.NO_NEGATIVE_ZERO = "Above 0";</script>
      <intbox id="both" constraint="no zero, no negative"/><intbox id="one" constraint="no zero"/>`);
    try {
      const messages = ['both', 'one'].map((id) => {
        $(id).setValue(0).validate();
        return $(id).getErrorMessage();
      });
      expect(messages).to.eql(['Above 0', 'The number cannot be zero.']);
    } finally {
      delete zk.messages['The number must be positive.'];
    }
  });
});
