import { expect } from 'chai';
import sinon from 'sinon';
import { click, loadTheme, mount, nextFrame, press, type, until, w } from '../../../support/page.js';
import { mountReplaceable } from '../replaceable.js';
import { $, boxOf, drag, isReachable, record } from './support.js';

describe('a window under CSS zoom', () => {
  before(loadTheme);
  afterEach(() => document.body.style.removeProperty('zoom'));
  const props = { mode: 'overlapped', title: 'A', sizable: true, width: '260px', height: '150px' };

  for (const zoom of [1.5, 0.8]) {
    it(`is sized, moved and kept in view at ${zoom}`, async () => {
      document.body.style.zoom = zoom;
      const win = mount(w('window', { ...props, left: '40px', top: '40px' }));
      const expectChange = async (act, expected) => {
        const before = boxOf(win);
        await act();
        for (const name of ['left', 'top', 'width', 'height'])
          expect(boxOf(win)[name] - before[name], name).to.be.closeTo(expected[name] ?? 0, 1.5);
      };
      await expectChange(() => drag(win.$n().querySelector('[data-edges=se]'), 30, 30), {
        width: 30,
        height: 30,
      });
      await expectChange(() => drag(win.$n('title'), 48, 24), { left: 48, top: 24 });
      win.$n('move').focus();
      await expectChange(() => press('Shift+ArrowRight'), { width: 16 * zoom });
      win.setLeft('5000px');
      expect(boxOf(win).right).to.be.closeTo(document.documentElement.clientWidth, 1.5);
    });
  }
});

describe('a window that changes', () => {
  before(loadTheme);

  it('leaves its iframe, scroll, typing and focus as they are', async () => {
    const list = w('div$list', { style: 'height:60px;overflow:auto' }, w('div', { height: '500px' }));
    const win = mount(
      w('window', { title: 'A' }, w('iframe$frame', { height: '40px' }), list, w('textbox$name')),
    );
    const events = record($('name'), 'onChange', 'onBlur');
    const page = () => $('frame').$n().contentWindow;
    await click($('name'));
    await type('ab');
    $('list').$n().scrollTop = 120;
    const steps = [
      ['doOverlapped'],
      ['doModal'],
      ['setSizable', true],
      ['doPopup'],
      ['doOverlapped'],
      ['setContentStyle', 'color:red'],
      ['setContentSclass', 'wide'],
      ['doHighlighted'],
      ['doEmbedded'],
      ['setSizable', false],
      ['doModal'],
      ['doOverlapped'],
    ];
    for (const [method, value] of steps) {
      const before = { page: page(), tag: win.$n().localName };
      win[method](value);
      await nextFrame();
      const mayReload = !document.body.moveBefore && before.tag !== win.$n().localName;
      expect(mayReload || page() === before.page, method).to.equal(true);
      expect([$('list').$n().scrollTop, document.activeElement === $('name').$n(), events], method).to.eql([
        120,
        true,
        [],
      ]);
      expect([win.$n().matches(':modal'), !!win.$n('sizers'), isReachable($('name'))], method).to.eql([
        win.isModal_(),
        win.isSizable(),
        true,
      ]);
    }
    await type('c');
    await click(win.$n('title'));
    expect(events[0]).to.eql(['onChange', { value: 'abc' }]);
  });

  it('can be sized once it is sizable', async () => {
    const win = mount(w('window', { mode: 'overlapped', title: 'A', width: '300px', height: '150px' }));
    win.setSizable(true);
    await drag(win.$n().querySelector('[data-edges=e]'), 20, 0);
    expect(win.getWidth()).to.equal('320px');
  });

  it('keeps its place and size through a reply in the middle of a drag', async () => {
    const bounds = { left: '40px', top: '40px', width: '300px', height: '150px' };
    const spec = w('window', { mode: 'overlapped', title: 'A', sizable: true, ...bounds });
    const { root, replace } = mountReplaceable(spec);
    await drag(root.$n().querySelector('[data-edges=w]'), 20, 0, () => replace(spec));
    expect([root.getLeft(), root.getWidth()]).to.eql(['60px', '280px']);
  });

  it('stays under a list and a modal window that are open in it', async () => {
    const inner = w('window$inner', { mode: 'modal', visible: false }, w('button$ok', { label: 'OK' }));
    const win = mount(
      w('window', { height: '300px' }, w('combobox$city', w('comboitem$lima', { label: 'Lima' })), inner),
    );
    const onOpen = sinon.spy();
    await click($('city').listen({ onOpen }).$n('btn'));
    win.doModal();
    await until(() => isReachable($('lima')));
    expect(onOpen.callCount).to.equal(1);
    win.doEmbedded();
    $('inner').show();
    await until(() => $('inner').$n().matches(':modal'));
    win.doModal();
    await until(() => isReachable($('ok')));
  });
});
