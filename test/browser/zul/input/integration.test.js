import { expect } from 'chai';
import { declaredProps } from '../../../../src/widget/props.ts';
import * as inputs from '../../../../src/zul/input/index.ts';
import {
  captureLog,
  click,
  loadTheme,
  mount,
  nextFrame,
  press,
  type,
  until,
  w,
} from '../../../support/page.js';
import { enter, retype, shownError } from './support.js';

before(loadTheme);

describe('inputs with a backend', () => {
  it('sends exact values ahead of the command, and shows its verdict', async () => {
    const messages = [];
    const transport = (request) => {
      messages.push(...request.messages.map(({ name, data }) => [name, data?.value]));
      return { updates: [{ op: 'set', target: '$day', props: { errorMessage: 'We are closed.' } }] };
    };
    const on = { onChange: false };
    const form = mount(
      w(
        'div',
        { attrs: { lang: 'de' }, on: { onOK: 'save' } },
        w('decimalbox', { on }),
        w('datebox$day', { on }),
      ),
      { transport },
    );
    await enter(form.firstChild, '0,10000000000000000001');
    await type('24.12.2024');
    await press('Enter');
    expect(await until(() => shownError(form.lastChild))).to.equal('We are closed.');
    expect(messages).to.eql([
      ['onChange', '0.10000000000000000001'],
      ['onChange', '2024-12-24'],
      ['save', undefined],
    ]);
  });

  it('keeps a newer pick from a late reply', async () => {
    const answers = [];
    const transport = () => new Promise((resolve) => answers.push(resolve));
    const box = mount(w('spinner$count', { value: 1, on: { onChange: true } }), { transport });
    box.focus();
    await press('ArrowUp');
    await until(() => answers[0]);
    await press('ArrowUp');
    answers[0]({ updates: [{ op: 'set', target: '$count', props: { value: 2 } }] });
    (await until(() => answers[1]))({});
    expect(box.getValue()).to.equal(3);
  });

  it('lets a listener change what is sent', async () => {
    const sent = [];
    const box = mount(w('textbox', { on: { onChange: true } }), {
      transport: ({ messages }) => void sent.push(messages[0].data),
    });
    box.listen({ onChange: ({ data }) => (data.value = data.value.replace('-', '')) });
    await retype(box, '1-2');
    await press('Enter');
    expect([await until(() => sent[0]), box.getValue()]).to.eql([{ value: '12' }, '1-2']);
  });
});

describe('inputs in a modal window', () => {
  it('shows drop-downs and messages above it, and Escape closes only the drop-down', async () => {
    const dialog = mount(
      w(
        'window',
        { mode: 'modal', title: 'Order', closable: true, width: '600px' },
        w('combobox', { errorMessage: 'Wrong' }, w('comboitem', { label: 'One' })),
      ),
    );
    const box = dialog.firstChild;
    await until(() => dialog.$n().querySelector('.z-errorbox'));
    await click(box.$n('btn'));
    await press('Escape');
    await click(box.$n('btn'));
    await click(box.firstChild);
    expect([box.getValue(), shownError(box), dialog.isRealVisible()]).to.eql(['One', undefined, true]);
  });
});

describe('inputs under any data', () => {
  const VALUES = [null, true, -1, 1e308, 2.5, '', '"><i id="injected">', [], {}];

  for (const Input of Object.values(inputs)) {
    it(`${Input.prototype.tag_} takes or refuses each value, and still draws`, async () => {
      const log = captureLog();
      const root = mount(w('div'));
      const own = ['value', 'text', 'open', 'errorMessage', 'selectedIndex', 'selectedItem', 'radiogroup'];
      const inherited = declaredProps(root.constructor);
      const names = [...Object.keys(declaredProps(Input)).filter((name) => !inherited[name]), ...own];
      for (const name of names.filter(
        (name) => `set${name[0].toUpperCase()}${name.slice(1)}` in Input.prototype && !/image$/i.test(name),
      )) {
        const widget = new Input();
        root.appendChild(widget);
        for (const value of VALUES) {
          try {
            widget.set(name, value);
          } catch (error) {
            expect(error.name, `${name} = ${JSON.stringify(value)}: ${error}`).to.equal('ZkError');
          }
          expect(widget.rerender(-1).$n().isConnected).to.equal(true);
          expect(document.getElementById('injected')).to.equal(null);
        }
        widget.detach();
      }
      await nextFrame();
      expect(log.filter((line) => !/no radiogroup|does not support the option/.test(line))).to.eql([]);
      expect(root.$n().childNodes).to.have.length(0);
    });
  }
});
