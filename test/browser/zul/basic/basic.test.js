import { expect } from 'chai';
import sinon from 'sinon';
import { zk } from '../../../../src/index.ts';
import * as widgetClasses from '../../../../src/zul/basic/index.ts';
import {
  captureLog,
  click,
  fixture,
  hover,
  loadTheme,
  mount,
  nextTask,
  press,
  until,
  w,
} from '../../../support/page.js';
import { boxOf, eventsOf, hasFocus, heightOf, widthOf } from '../probes.js';

const picture = (fill) =>
  `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20" fill="${fill}"/>`;

before(loadTheme);
afterEach(() => history.replaceState(null, '', location.pathname + location.search));

describe('label, div, span and idspace', () => {
  it('shows a value as text, with its lines or cut short if asked', async () => {
    const label = mount(w('label', { value: '<b>a</b>\nb' }));
    expect(label.$n().children).to.have.length(0);
    label.setMultiline(true);
    await nextTask();
    expect(label.$n().innerText).to.equal('<b>a</b>\nb');
    label.setMaxlength(4).setValue('abcdefgh');
    expect(label.$n().textContent).to.equal('abcd...');
  });

  it('aligns a div, keeps a span in the line, and gives an idspace IDs of its own', () => {
    const root = mount(
      w('div', { align: 'RIGHT' }, w('idspace$inner', w('label$a')), w('span$a', w('label', { value: 'x' }))),
    );
    expect(root.$f('a').$n().localName).to.equal('span');
    expect(root.$f('inner/a')).to.equal(root.firstChild.firstChild);
    expect(boxOf(root.$f('a')).right).to.be.closeTo(boxOf(root).right, 1);
  });
});

describe('button', () => {
  it('is pressed by a click, Enter and Space, but not while disabled', async () => {
    const button = mount(w('button', { label: 'Go' }));
    const events = eventsOf(button, 'onClick');
    await click(button);
    await press('Enter');
    await press('Space');
    await click(button.setDisabled(true));
    expect(events).to.have.length(3);
  });

  it('fires onFocus and onBlur once, also with a second desktop and in a shadow root', async () => {
    mount(w('button'));
    for (const host of [fixture(), fixture().attachShadow({ mode: 'open' })]) {
      const root = zk.mount(host, w('div', w('button', { label: 'a' }), w('a', { label: 'b' })));
      const [first, second] = root.getChildren().map((child) => eventsOf(child, 'onFocus', 'onBlur'));
      await click(root.firstChild);
      await press('Tab');
      expect(first.map(([name]) => name)).to.eql(['onFocus', 'onBlur']);
      expect(second.map(([name]) => name)).to.eql(['onFocus']);
    }
  });

  it('moves its icon by dir and orient, and changes without a new element', () => {
    const button = mount(w('button', { label: 'Save', iconSclass: 'z-icon-check' }));
    const element = button.$n();
    const side = () => {
      const [icon, whole] = [boxOf(element.firstChild), boxOf(element)];
      const middle = (box) => [box.x + box.width / 2, box.y + box.height / 2];
      return middle(icon).map((at, axis) => Math.sign(Math.round((at - middle(whole)[axis]) / 8)) + 0);
    };
    expect(side()).to.eql([-1, 0]);
    button.setDir('reverse');
    expect(side()).to.eql([1, 0]);
    button.setOrient('vertical');
    expect(side()).to.eql([0, 1]);
    button.setIconSclass('').setType('submit');
    expect([button.$n(), element.innerHTML, element.type]).to.eql([element, 'Save', 'submit']);
  });

  it('goes to its href unless a listener stops the click, and refuses a script URL', async () => {
    const button = mount(w('button', { label: 'Go', href: '#there' }));
    await click(button.setListener('onClick', (event) => event.stop()));
    expect(location.hash).to.equal('');
    await click(button.setListener('onClick', null));
    await until(() => location.hash === '#there');
    const open = sinon.stub(window, 'open');
    await click(button.setTarget('_blank'));
    expect(open.args).to.eql([['#there', '_blank', 'noopener']]);
    expect(() => button.setHref(' JavaScript:x')).to.throw('refused');
  });

  it('shows its hoverImage under the pointer', async () => {
    const root = mount(
      w('div', w('button', { image: picture('red'), hoverImage: picture('blue') }), w('button')),
    );
    const shown = () => root.$n().querySelector('img').getAttribute('src');
    await hover(root.firstChild);
    expect(shown()).to.equal(picture('blue'));
    await hover(root.lastChild);
    expect(shown()).to.equal(picture('red'));
  });
});

describe('autodisable', () => {
  function mountOrder(autodisable) {
    const requests = [];
    const transport = ({ messages }) => new Promise((answer) => requests.push({ messages, answer }));
    const save = w('button$save', { label: 'Save', autodisable, on: { onClick: 'save' } });
    const root = mount(w('div', save, w('textbox$name'), w('button$off', { disabled: true })), { transport });
    return { ...root.$f(), requests };
  }

  it('lets one of two clicks through, and gives back the focus with the answer', async () => {
    const { save, name, off, requests } = mountOrder('self, name,off');
    await click(save);
    await click(save);
    await until(() => requests.length);
    expect([save.$n().disabled, name.isDisabled()]).to.eql([true, true]);
    requests[0].answer({});
    await zk.whenIdle();
    expect(requests.flatMap(({ messages }) => messages)).to.have.length(1);
    expect([save, name, off].map((widget) => widget.isDisabled())).to.eql([false, false, true]);
    expect(hasFocus(save)).to.equal(true);
  });

  it('leaves disabled what has a plus, and what the backend disables meanwhile', async () => {
    const { save, name, requests } = mountOrder('self,+name');
    await click(save);
    await until(() => requests.length);
    expect(requests[0].messages.map((message) => message.name)).to.eql(['setAttr', 'save']);
    requests[0].answer({ updates: [{ op: 'set', target: '$save', props: { disabled: true } }] });
    await zk.whenIdle();
    expect([save.isDisabled(), name.isDisabled()]).to.eql([true, true]);
  });

  it('still submits a form, and warns of an unknown ID', async () => {
    const log = captureLog();
    const form = fixture('<form></form>').firstChild;
    const submitted = sinon.spy((event) => event.preventDefault());
    form.onsubmit = submitted;
    const button = zk.mount(
      form,
      w('button', { label: 'Send', type: 'submit', autodisable: '+self,nobody' }),
    );
    await click(button);
    await until(() => button.isDisabled());
    expect(submitted.callCount).to.equal(1);
    expect(log.join()).to.include('no widget "nobody"');
  });
});

describe('a', () => {
  it('is reached by Tab and pressed by Enter with no href, and keeps that key from onOK', async () => {
    const root = mount(w('div', w('button'), w('a', { label: 'More' }, w('label', { value: '!' }))));
    const events = [eventsOf(root.lastChild, 'onClick'), eventsOf(root, 'onOK')];
    root.firstChild.focus();
    await press('Tab');
    await press('Enter');
    expect(events.map((list) => list.length)).to.eql([1, 0]);
    expect(root.lastChild.setLabel('Less').$n().textContent).to.equal('Less!');
  });

  it('follows its href only while enabled', async () => {
    const link = mount(w('a', { label: 'Go', href: '#there', disabled: true }));
    const events = eventsOf(link, 'onClick');
    await click(link);
    expect([location.hash, events.length, link.focus()]).to.eql(['', 0, false]);
    await click(link.setDisabled(false));
    await until(() => location.hash === '#there');
    expect([events.length, link.$n().role, link.$n().ariaDisabled]).to.eql([1, null, null]);
  });
});

describe('image, separator and progressmeter', () => {
  it('always gives an image an alt, and swaps it on hover', async () => {
    const image = mount(w('image', { src: picture('red'), hover: picture('blue'), width: 20, height: 20 }));
    expect(image.$n().getAttribute('alt')).to.equal('');
    expect(image.setTooltiptext('Tip').$n().alt).to.equal('Tip');
    expect(image.setAlt('Logo').$n().alt).to.equal('Logo');
    await hover(image);
    expect(image.$n().getAttribute('src')).to.equal(picture('blue'));
  });

  it('spaces down or across, and is a separator to assistive technology only as a bar', () => {
    const [separator, space] = mount(
      w('div', w('separator', { spacing: 30 }), w('space', { spacing: '17px' })),
    ).getChildren();
    expect([heightOf(separator), widthOf(space), separator.$n().role]).to.eql([30, 17, null]);
    expect([space.setBar(true).$n().role, space.$n().ariaOrientation]).to.eql(['separator', 'vertical']);
  });

  it('keeps progress within its range, or leaves it open', () => {
    const meter = mount(w('progressmeter'));
    expect([0, '20', 250].map((value) => meter.setValue(value).$n().position)).to.eql([0, 0.2, 1]);
    expect(meter.setIndeterminate(true).$n().position).to.equal(-1);
    expect(() => meter.setValue('half')).to.throw('property "value": expected a number');
  });
});

describe('html', () => {
  const shown = (content) => mount(w('html', { content })).$n();

  it('keeps ordinary markup with its styles and link targets', () => {
    const element = shown(
      '<p style="color: rgb(1, 2, 3)">a <a href="/x" target="_blank" rel="opener">b</a></p>',
    );
    expect(getComputedStyle(element.firstChild).color).to.equal('rgb(1, 2, 3)');
    expect(element.querySelector('a').outerHTML).to.equal(
      '<a href="/x" target="_blank" rel="noopener">b</a>',
    );
  });

  it('drops what could run, restyle the page, post a form or instruct a script', () => {
    const cases = {
      'a<script>x()</script>': 'a',
      '<b onclick="x()" data-zk="1">a</b>': '<b>a</b>',
      '<a href=" javascript:x()">a</a>': '<a>a</a>',
      'a<iframe srcdoc="b"></iframe><style>*{color:red}</style>': 'a',
      '<form action="/x">a</form>': 'a',
      '<frameset></frameset>': '',
    };
    for (const [content, expected] of Object.entries(cases))
      expect(shown(content).innerHTML).to.equal(expected);
  });

  it('cannot swallow a sibling, or take the id of its element', () => {
    const root = mount(
      w('div', w('html', { content: '<div id="next"><table>' }), w('label', { uuid: 'next' })),
    );
    expect(root.lastChild.$n().parentElement).to.equal(root.$n());
  });

  it('shows as it is only the very content that a script has vouched for', () => {
    captureLog();
    const content = '<b data-x="1">a</b>';
    const html = mount(w('html', { trustContent: content, content }));
    expect(html.$n().innerHTML).to.equal('<b>a</b>');
    expect(html.trustContent(content).rerender(-1).$n().innerHTML).to.equal(content);
    expect(html.setContent(`${content}!`).$n().innerHTML).to.equal('<b>a</b>!');
  });
});

describe('style', () => {
  const orderOf = (widget) => getComputedStyle(widget.$n()).order;

  it('applies its content, for its media, while it is on the page', async () => {
    const root = mount(
      w('div', { sclass: 'probe' }, w('style', { content: '.probe{order:1}', visible: false })),
    );
    const style = root.firstChild;
    expect(orderOf(root)).to.equal('1');
    style.setMedia('print');
    await nextTask();
    expect(orderOf(root)).to.equal('0');
    style.setMedia(null).setContent('.probe{order:2}');
    await nextTask();
    expect(orderOf(root)).to.equal('2');
    style.detach();
    expect(orderOf(root)).to.equal('0');
  });

  it('is waited for while its file loads, and reports one that is missing', async () => {
    const log = captureLog();
    const root = mount(w('div', { sclass: 'probe' }, w('style', { src: 'data:text/css,.probe{order:3}' })));
    await zk.whenIdle();
    expect(orderOf(root)).to.equal('3');
    root.firstChild.setSrc('/missing.css');
    await zk.whenIdle();
    expect(log.join()).to.include('could not load "/missing.css"');
  });
});

describe('iframe', () => {
  const PAGE = '/test/browser/zul/basic/framed.html';
  const loaded = (frame, text) =>
    until(
      () =>
        frame.$n().contentDocument.URL.endsWith(text) && frame.$n().contentDocument.readyState === 'complete',
    );
  afterEach(() => delete window.onIframeChange);

  it('tells of where the user goes, but not of the src that was set', async () => {
    window.onIframeChange = sinon.spy();
    const frame = mount(w('iframe', { src: PAGE }));
    const events = eventsOf(frame, 'onURIChange');
    await loaded(frame, PAGE);
    for (const end of ['#part', '?page=2']) {
      frame.$n().contentDocument.querySelector(`[href="${end}"]`).click();
      await until(() => frame.getSrc() === PAGE + end);
    }
    await loaded(frame.setSrc(PAGE), PAGE);
    expect(events.map(([, { uri }]) => uri)).to.eql([`${PAGE}#part`, `${PAGE}?page=2`]);
    expect(window.onIframeChange.lastCall.args).to.eql([frame.uuid, `${PAGE}?page=2`]);
  });

  it('has a name, and refuses URLs that carry a script', () => {
    const frame = mount(w('iframe'));
    expect(frame.$n().title).to.equal('Embedded page');
    for (const src of ['javascript:x', ' DATA:text/html,x', 'da\nta:image/svg+xml,x']) {
      expect(() => frame.setSrc(src)).to.throw('refused');
      expect(() => frame.setDomExtraAttrs({ src })).to.throw('refused');
    }
    expect(frame.setSrc('data:text/plain,x').getSrc()).to.equal('data:text/plain,x');
  });
});

describe('timer', () => {
  let clock;
  beforeEach(() => (clock = sinon.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] })));
  afterEach(() => clock.restore());

  it('fires once, and again when it is set running', () => {
    const timer = mount(w('timer', { delay: '100' }));
    const events = eventsOf(timer, 'onTimer');
    clock.tick(99);
    expect(events).to.have.length(0);
    clock.tick(500);
    expect([events.length, timer.isRunning()]).to.eql([1, false]);
    timer.setRunning(true);
    clock.tick(500);
    expect(events).to.have.length(2);
  });

  it('repeats through redraws, until it is stopped or removed', () => {
    const root = mount(w('div', w('timer', { delay: 100, repeats: true })));
    const timer = root.firstChild;
    const events = eventsOf(timer, 'onTimer');
    for (let step = 0; step < 5; step++) {
      clock.tick(60);
      root.rerender(-1);
    }
    expect(events).to.have.length(3);
    timer.stop();
    clock.tick(500);
    timer.play().detach();
    clock.tick(500);
    expect(events).to.have.length(3);
  });

  it('does not fire at once for a delay too long for the browser', () => {
    const events = eventsOf(mount(w('timer', { delay: 2 ** 32 })), 'onTimer');
    clock.tick(1000);
    expect(events).to.eql([]);
  });
});

describe('every basic and layout widget', () => {
  const settersOf = (widget) => {
    const names = new Set();
    for (let level = widget; level !== zk.Widget.prototype; level = Object.getPrototypeOf(level))
      for (const name of Object.getOwnPropertyNames(level)) if (/^set[A-Z]/.test(name)) names.add(name);
    // These load what they are given, or belong to other families of widgets.
    return [...names].filter((name) => !/Src|Image$|Hover$|Popup|Context|Tooltip$|Upload/.test(name));
  };

  it('takes any JSON as a property, or refuses it with a ZkError, and never as markup', () => {
    const log = captureLog();
    for (const WidgetClass of Object.values(widgetClasses)) {
      const root = mount(w('div'));
      const widget = new WidgetClass();
      root.appendChild(widget);
      for (const setter of settersOf(widget)) {
        for (const value of ['"><u data-probe>', true, -1, { a: 1 }, [], null]) {
          try {
            widget[setter](value);
          } catch (error) {
            expect(error, `${widget} ${setter}`).to.be.instanceOf(zk.Error);
          }
          widget.rerender(-1);
          expect(root.$n().querySelector('[data-probe]'), `${widget} ${setter}`).to.equal(null);
        }
      }
      zk.unmount(root);
    }
    expect(log).to.eql([]);
  });
});
