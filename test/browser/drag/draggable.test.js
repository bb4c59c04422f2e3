import { sendMouse } from '@web/test-runner-commands';
import { expect } from 'chai';
import sinon from 'sinon';
import { zk, zWatch } from '../../../src/index.ts';
import { carry, corner, dragBy, expectNear, grab, moveTo, release, touch } from '../../support/gestures.js';
import { captureLog, fixture, mount, nextFrame, nextTask, press, until, w } from '../../support/page.js';

const BOX = 'position:absolute;left:103px;top:101px;width:80px;height:40px;background:teal;';
const made = [];
afterEach(() => made.splice(0).forEach((drag) => drag.destroy()));

/** A Draggable on `#box` of the markup. `moved()` is how far that has gone on screen. */
function setUp(options, html = `<div id="box" style="${BOX}"></div>`) {
  const host = fixture(html);
  const node = host.querySelector('#box');
  const drag = new zk.Draggable(null, node, typeof options === 'function' ? options(host) : options);
  made.push(drag);
  const [left, top] = corner(node);
  const moved = (element = node) => [corner(element)[0] - left, corner(element)[1] - top];
  return { host, node, drag, moved };
}

const spoken = (text) => until(() => document.getElementById('zk_announcer')?.textContent.includes(text));

describe('Draggable', () => {
  describe('construction', () => {
    it('names a missing node or a wrong option', () => {
      const node = fixture();
      const cases = [
        [[null], '"node" must be an element, not undefined'],
        [[new zk.Widget()], 'once it is drawn'],
        [[null, node, 'x'], 'the options must be an object'],
        [[null, node, { ghostng: true }], 'no option "ghostng"; did you mean "ghosting"?'],
        [[null, node, { snap: [1] }], '"snap" must be'],
        [[null, node, { snap: -1 }], '"snap" must be'],
        [
          [null, node, { constraint: 'diagonal' }],
          '"horizontal" or "vertical" or a function, not "diagonal"',
        ],
        [[null, node, { handle: '#x' }], '"handle" must be an element'],
        [[null, node, { scroll: 'nowhere' }], '"scroll" names no element'],
        [[null, node, { change: 1 }], '"change" must be a function'],
      ];
      for (const [args, message] of cases)
        expect(() => new zk.Draggable(...args)).to.throw(zk.Error, message);
      expect(node.attributes).to.have.length(0);
    });

    it('adds no listener beyond the handle, and leaves nothing after destroy', async () => {
      const node = fixture(`<div style="${BOX}"></div>`).firstChild;
      const listen = sinon.spy(EventTarget.prototype, 'addEventListener');
      const drag = new zk.Draggable('me', node);
      expect([...new Set(listen.thisValues)]).to.eql([node]);
      expect(drag).to.include({ control: 'me', node, handle: node, dragging: false });
      expect(drag.opts).to.include({ scrollSensitivity: 20, scrollSpeed: 15 });
      expect(drag.currentDelta()).to.eql([103, 101]);
      listen.resetHistory();
      await dragBy(node, 20, 0);
      await dragBy(node, -20, 0);
      const onWindow = listen.getCalls().filter((call) => call.thisValue === window);
      expect(onWindow).not.to.have.length(0);
      await until(() => onWindow.every(({ args }) => args[2].signal.aborted));
      drag.destroy();
      drag.destroy();
      await dragBy(node, 20, 0);
      expect([corner(node), drag.dead, node.attributes.length]).to.eql([[103, 101], true, 1]);
    });

    it('can be extended in the old way, with snap_ called after snap', async () => {
      const Shifted = zk.$extends(zk.Draggable, {
        $init(node) {
          this.$supers('$init', [null, node, { snap: 10 }]);
        },
        snap_: ([left, top]) => [left + 1, top],
      });
      const node = fixture(`<div style="${BOX}"></div>`).firstChild;
      made.push(new Shifted(node));
      await dragBy(node, 18, 0);
      expect(corner(node)).to.eql([124, 101]);
    });
  });

  describe('keeps the grabbed point under the pointer', () => {
    const inner = `<div id="box" style="width:80px;height:40px"></div>`;
    const layouts = {
      absolute: `<div id="box" style="${BOX}margin:7px"></div>`,
      'in the flow': `<p style="height:80px"></p>${inner}`,
      fixed: `<div id="box" style="${BOX}position:fixed"></div>`,
      'held by right and bottom': `<div id="box" style="position:fixed;right:300px;bottom:200px;padding:20px">text</div>`,
      stretched: `<div id="box" style="position:absolute;inset:100px 400px 400px 100px"></div>`,
      'right to left': `<div dir="rtl" style="margin:80px">${inner}</div>`,
      scaled: `<div style="margin:80px;transform:scale(2,.5);transform-origin:0 0">${inner}</div>`,
      'scaled twice': `<div style="margin:80px;scale:.5"><div style="scale:3;transform-origin:0 0">${inner}</div></div>`,
      zoomed: `<div style="margin:60px;zoom:1.5">${inner}</div>`,
      rotated: `<div style="margin:80px;width:200px;rotate:90deg;padding:50px">${inner}</div>`,
    };
    for (const [name, html] of Object.entries(layouts)) {
      for (const ghosting of [false, true]) {
        it(`${name}${ghosting ? ', with a ghost' : ''}`, async () => {
          const { node, drag, moved } = setUp({ ghosting }, html);
          const size = () => [node.offsetWidth, node.offsetHeight];
          const before = size();
          await carry(node, 45, -24);
          expectNear(moved(drag.node), [45, -24], 'during');
          await release();
          expectNear(moved(), [45, -24], 'after');
          expectNear(size(), before, 'size');
        });
      }
    }

    it('while a scaled scroller and the page scroll', async () => {
      const change = sinon.spy();
      const { host, node, moved } = setUp(
        { change },
        `<div style="height:300px;overflow:auto;position:relative;scale:1.2;margin:50px 100px 2000px">
           <div id="box" style="${BOX}"></div><p style="height:900px"></p></div>`,
      );
      await carry(node, 20, 20);
      host.firstChild.scrollTop = 70;
      scrollTo(0, 30);
      await until(() => change.lastCall.args[2] === null);
      await nextFrame();
      expectNear(moved(), [20, 20]);
    });

    it('over an iframe', async () => {
      const { host, node, moved } = setUp(
        {},
        `<iframe style="margin:90px 200px"></iframe><div id="box" style="${BOX}"></div>`,
      );
      await nextFrame();
      const move = await grab(node);
      await move(200, 30);
      await move(220, 40);
      await release();
      expect(host.firstChild.getBoundingClientRect().left).to.be.below(300);
      expect(moved()).to.eql([220, 40]);
    });

    it('inside an iframe', async () => {
      const frame = fixture('<iframe style="border:0;width:400px;height:300px"></iframe>').firstChild;
      frame.srcdoc = `<div style="${BOX}"></div>`;
      const node = await until(() => frame.contentDocument.querySelector('div'));
      made.push(new zk.Draggable(null, node));
      await nextFrame();
      await moveTo(130, 120);
      await sendMouse({ type: 'down' });
      await moveTo(160, 140);
      await release();
      expect(corner(node)).to.eql([133, 121]);
    });

    it('but not above the top of the page', async () => {
      const { node } = setUp({});
      await grab(node);
      await moveTo(113, 2);
      expect(corner(node)).to.eql([103, 0]);
    });

    it('and reads no layout for a move', async () => {
      const { node, moved } = setUp({ snap: 5, stackup: true, scroll: window, change: () => {} });
      const move = await grab(node);
      await move(10, 10);
      const reads = [
        sinon.spy(Element.prototype, 'getBoundingClientRect'),
        sinon.spy(window, 'getComputedStyle'),
        sinon.spy(Element.prototype, 'scrollTop', ['get']).get,
        sinon.spy(HTMLElement.prototype, 'offsetWidth', ['get']).get,
      ];
      for (const distance of [20, 30, 40]) await move(distance, distance);
      expect(reads.map((spy) => spy.callCount)).to.eql([0, 0, 0, 0]);
      expect(moved()).to.eql([40, 40]);
    });
  });

  describe('starting', () => {
    it('needs more travel than initSensitivity, and else lets the click through', async () => {
      const { node, drag, moved } = setUp({ initSensitivity: 10 });
      const click = (node.onclick = sinon.spy());
      await dragBy(node, 10, 10);
      expect([moved(), click.callCount]).to.eql([[0, 0], 1]);
      await carry(node, 11, 0);
      expect([moved(), drag.dragging, drag.offset, drag.delta]).to.eql([[11, 0], true, [10, 10], [103, 101]]);
      await release();
      expect(click.callCount).to.equal(1);
      await dragBy(node, 0, 0);
      expect(click.callCount).to.equal(2);
    });

    it('waits for delay', async () => {
      const { node, drag, moved } = setUp({ delay: 60_000 });
      const move = await grab(node);
      await move(20, 0);
      expect(drag.dragging).to.equal(false);
      drag.opts.delay = 1;
      await move(30, 0);
      expect(moved()).to.eql([30, 0]);
    });

    it('only from the handle, with the main button, unless ignoredrag refuses', async () => {
      const ignoredrag = sinon.stub().onFirstCall().returns(true);
      const { node, drag, moved } = setUp(
        (host) => ({ handle: host.querySelector('b'), ignoredrag }),
        `<div id="box" style="${BOX}"><b style="float:right;padding:15px"></b></div>`,
      );
      await dragBy(node, 20, 20);
      await (
        await grab(drag.handle, 'middle')
      )(20, 20);
      await release('middle');
      await dragBy(drag.handle, 20, 20);
      expect(moved()).to.eql([0, 0]);
      expect(ignoredrag.args[0].slice(0, 2)).to.eql([drag, [163, 111]]);
      expect(ignoredrag.args[0][2].domTarget).to.equal(drag.handle);
      await dragBy(drag.handle, 20, 20);
      expect(moved()).to.eql([20, 20]);
    });

    it('not from a text field or a scrollbar, but from an image or a link', async () => {
      const { host, moved } = setUp(
        {},
        `<div id="box" style="${BOX}width:200px"><input value="some text"><a href="#x" style="display:block">A link here</a>
         <div style="height:60px;width:100px;overflow:scroll"><p style="height:200px"></p></div></div>`,
      );
      await dragBy(host.querySelector('input'), 40, 0);
      expect([moved(), zk(host.querySelector('input')).getSelectionRange()[1] > 2]).to.eql([[0, 0], true]);
      const scroller = host.querySelector('#box div');
      if (scroller.clientWidth < 100) {
        await moveTo(corner(scroller)[0] + 96, corner(scroller)[1] + 20);
        await sendMouse({ type: 'down' });
        await moveTo(300, 300);
        await release();
      }
      await dragBy(host.querySelector('a'), 40, 5);
      expect([moved(), location.hash]).to.eql([[40, 5], '']);
    });
  });

  describe('options', () => {
    const cases = {
      'snap as a number': [{ snap: 10 }, [14, 15], [10, 20]],
      'snap backwards, half up': [{ snap: 10 }, [-15, -16], [-10, -20]],
      'snap as a pair': [{ snap: [25, 0] }, [40, 7], [50, 7]],
      'snap as a function': [{ snap: (_, [left]) => [left, 200] }, [40, 7], [40, 99]],
      horizontal: [{ constraint: 'horizontal' }, [30, 20], [30, 0]],
      vertical: [{ constraint: 'vertical' }, [30, 20], [0, 20]],
      'constraint as a function': [{ constraint: (_, [left]) => [left, left] }, [30, 5], [30, 32]],
      'a constraint that returns null': [{ constraint: () => null }, [30, 5], [30, 5]],
      revert: [{ revert: true }, [30, 5], [0, 0]],
      'revert with a ghost': [{ revert: true, ghosting: true }, [30, 5], [0, 0]],
      'revert that says no': [{ revert: () => false }, [30, 5], [30, 5]],
      'effects turned off': [{ starteffect: zk, endeffect: zk.$void }, [30, 5], [30, 5]],
    };
    for (const [name, [options, travel, expected]] of Object.entries(cases)) {
      it(name, async () => {
        const { node, moved } = setUp(options);
        await dragBy(node, ...travel);
        expect(moved()).to.eql(expected);
      });
    }

    it('draw takes over from the constraint and the default', async () => {
      const [draw, constraint, change] = [sinon.spy(), sinon.spy(), sinon.spy()];
      const { node, drag, moved } = setUp({ draw, constraint, change });
      await dragBy(node, 30, 5);
      expect([moved(), constraint.called]).to.eql([[0, 0], false]);
      expect(draw.args[0].slice(0, 2)).to.eql([drag, [133, 106]]);
      expect(change.args[0].slice(0, 2)).to.eql([drag, [143, 116]]);
      expect(change.args[0][2]).to.be.instanceOf(zk.Event).and.include({ pageX: 143, pageY: 116 });
      sinon.assert.callOrder(draw, change);
    });

    it('calls back in order, with the ghost as the node', async () => {
      const calls = [];
      const note =
        (name, result) =>
        (drag, ...args) => (
          calls.push([name, drag.node.id, ...args.filter((arg) => !(arg instanceof zk.Event))]),
          result
        );
      const ghost = Object.assign(document.createElement('div'), { id: 'ghost', textContent: 'Ghost' });
      const names = ['starteffect', 'endghosting', 'reverteffect', 'endeffect'];
      const { node, drag, moved } = setUp({
        ...Object.fromEntries(names.map((name) => [name, note(name)])),
        ghosting: note('ghosting', ghost),
        revert: note('revert', true),
      });
      const watcher = {
        onStartDrag: () => calls.push(['onStartDrag']),
        onEndDrag: () => calls.push(['onEndDrag']),
      };
      zWatch.listen({ onStartDrag: watcher, onEndDrag: watcher });
      await carry(node, 30, 5);
      expect([moved(ghost), moved(), drag.orgnode]).to.eql([[30, 5], [0, 0], node]);
      await release();
      zWatch.unlisten({ onStartDrag: watcher, onEndDrag: watcher });
      expect(calls).to.eql([
        ['onStartDrag'],
        ['ghosting', 'box', [103, 101]],
        ['starteffect', 'ghost'],
        ['endghosting', 'ghost', node],
        ['revert', 'box', [143, 116]],
        ['reverteffect', 'box', 30, 5],
        ['endeffect', 'box'],
        ['onEndDrag'],
      ]);
      expect(ghost.isConnected).to.equal(false);
    });

    it('makes a ghost that looks the same, and shares no id or radio group', async () => {
      const { host, node, drag } = setUp(
        { ghosting: true },
        `<style>#box { color: red } #deep { color: blue }</style><form><div id="box" style="${BOX}padding:30px">
         <p><i id="deep">x</i></p><input type="radio" name="r" value="1" checked><select><option>a<option>b</select></div></form>`,
      );
      host.querySelector('select').value = 'b';
      await carry(node, 30, 5);
      expect(host.querySelectorAll('[id]')).to.have.length(2);
      expect([...new FormData(host.querySelector('form'))]).to.eql([['r', '1']]);
      const colors = [drag.node, drag.node.querySelector('i')].map(
        (element) => getComputedStyle(element).color,
      );
      expect(colors).to.eql(['rgb(255, 0, 0)', 'rgb(0, 0, 255)']);
      expect(drag.node.querySelector('select').value).to.equal('b');
      await release();
      expect(host.querySelector('input').checked).to.equal(true);
    });

    it('fades, raises, covers and stacks up only during the drag', async () => {
      const { node, drag } = setUp(
        { zIndex: () => 77, overlay: true, stackup: true },
        `<div id="box" style="${BOX}z-index:3"></div>`,
      );
      await carry(node, 30, 5);
      await until(() => getComputedStyle(node).opacity === '0.7');
      expect([node.style.zIndex, document.elementFromPoint(500, 500).id]).to.eql(['77', 'zk_dd_overlay']);
      expect(drag.stackup.getBoundingClientRect().toJSON()).to.eql(node.getBoundingClientRect().toJSON());
      await release();
      expect([node.style.zIndex, getComputedStyle(node).opacity]).to.eql(['3', '1']);
      expect(document.querySelector('iframe,#zk_dd_overlay')).to.equal(null);
    });

    it('takes zIndex as a number, and leaves it for -1', async () => {
      for (const [zIndex, expected] of [
        [9, '9'],
        [() => -1, ''],
      ]) {
        const { host, node } = setUp({ zIndex });
        await carry(node, 30, 5);
        expect(node.style.zIndex).to.equal(expected);
        await release();
        host.remove();
      }
    });

    const SCROLLER = `<div id="list" style="position:relative;height:300px;overflow:auto"><div id="box" style="${BOX}"></div><p style="height:400px;margin:0"></p></div>`;

    it('scrolls near the edge, to the end and no further', async () => {
      const { host, node, moved } = setUp(
        { scroll: 'list', scrollSensitivity: 50, scrollSpeed: 40 },
        SCROLLER,
      );
      const move = await grab(node);
      await move(0, 130);
      for (let frames = 0; frames < 3; frames++) await nextFrame();
      expect(host.firstChild.scrollTop).to.equal(0);
      await move(0, 175);
      await until(() => host.firstChild.scrollTop === 100);
      for (let frames = 0; frames < 3; frames++) await nextFrame();
      expect([host.firstChild.scrollTop, moved()]).to.eql([100, [0, 175]]);
      await move(0, -90);
      await until(() => host.firstChild.scrollTop === 0);
    });

    it('scrolls the window, and not at speed 0', async () => {
      const { node, drag, moved } = setUp(
        { scroll: window, scrollSpeed: 0 },
        `<div id="box" style="${BOX}"></div><p style="height:${innerHeight + 30}px"></p>`,
      );
      const travel = innerHeight - 115;
      await carry(node, 0, travel);
      for (let frames = 0; frames < 3; frames++) await nextFrame();
      expect(scrollY).to.equal(0);
      await press('Escape');
      await release();
      drag.opts.scrollSpeed = 15;
      await carry(node, 0, travel);
      await until(() => scrollY > 20 && Math.abs(moved()[1] - travel) < 1);
    });

    it('tells a widget that it moved, unless fireOnMove is off', async () => {
      const widget = mount(w('div', { style: BOX }));
      const onMove = sinon.spy();
      const drag = new zk.Draggable(widget.listen({ onMove }));
      made.push(drag);
      await dragBy(widget, 30, 5);
      await carry(widget, 30, 5);
      await press('Escape');
      await release();
      drag.opts.fireOnMove = false;
      await dragBy(widget, 30, 5);
      expect(onMove.callCount).to.equal(1);
      expect(onMove.args[0][0].data).to.include({ left: '133px', top: '106px' });
      expect([widget.getLeft(), widget.getTop()]).to.eql(['133px', '106px']);
    });
  });

  describe('ends cleanly after', () => {
    const pointer = (type, node, pointerId) =>
      node.dispatchEvent(new PointerEvent(type, { bubbles: true, pointerId }));
    const endings = {
      Escape: () => press('Escape'),
      'a cancelled pointer': ({ node }, id) => pointer('pointercancel', node, id),
      'a lost release': ({ node }, id) => pointer('pointermove', node, id),
      'the window losing the focus': () => dispatchEvent(new Event('blur')),
      'the removal of the node': ({ node }) => node.remove(),
      destroy: ({ drag }) => drag.destroy(),
    };
    for (const [name, interrupt] of Object.entries(endings)) {
      for (const ghosting of [false, true]) {
        it(`${name}${ghosting ? ', with a ghost' : ''}`, async () => {
          const endeffect = sinon.spy();
          const scene = setUp(
            { ghosting, endeffect, zIndex: 5, overlay: true, stackup: true },
            '<div id="box" style="height: 50px;"></div>',
          );
          const { host, node, drag } = scene;
          const [onClick, onDown] = [(host.onclick = sinon.spy()), (host.onpointerdown = sinon.spy())];
          const move = await grab(node);
          await move(30, 5);
          await interrupt(scene, onDown.args[0][0].pointerId);
          await until(() => !drag.dragging);
          await move(5, 5);
          await release();
          expect([drag.cancelled, drag.node, endeffect.callCount]).to.eql([true, node, 1]);
          // A pointer that is really gone has no release.
          if (!/pointer|release/.test(name)) expect(onClick.callCount).to.equal(0);
          expect(node.getAttribute('style')).to.equal('height: 50px;');
          expect(host.children).to.have.length(Number(node.isConnected));
          expect(document.querySelector('#zk_dd_overlay')).to.equal(null);
        });
      }
    }

    for (const name of [
      'ignoredrag',
      'ghosting',
      'zIndex',
      'starteffect',
      'snap',
      'constraint',
      'draw',
      'change',
      'revert',
      'endeffect',
    ]) {
      it(`${name} throws, or destroys`, async () => {
        const log = captureLog();
        const callback = sinon.stub().onFirstCall().throws(new Error('broken'));
        callback.callsFake(
          (drag) => (drag.destroy(), name === 'ghosting' ? document.createElement('p') : undefined),
        );
        const { host, node, drag } = setUp({ [name]: callback, overlay: true });
        await dragBy(node, 30, 5);
        expect(log.join()).to.include('broken');
        await dragBy(node, 30, 5);
        expect([drag.dead, drag.dragging, log.length, host.children.length]).to.eql([true, false, 1, 1]);
        expect(corner(node)).to.eql(/revert|endeffect/.test(name) ? [163, 111] : [103, 101]);
        expect([document.querySelector('#zk_dd_overlay'), node.getAnimations()]).to.eql([null, []]);
      });
    }
  });

  describe('by touch', () => {
    it('drags after a rest, and makes no click', async () => {
      const { node, drag, moved } = setUp({});
      const click = (node.onclick = sinon.spy());
      await touch('Start', 120, 120);
      await until(() => drag.dragging);
      await touch('Move', 150, 160);
      await touch('Move', 170, 190);
      await until(() => moved()[1] === 70);
      await touch('End');
      await until(() => !drag.dragging);
      await nextTask();
      expect([moved(), drag.cancelled, click.callCount]).to.eql([[50, 70], false, 0]);
    });

    it('drags at once from a handle', async () => {
      const { drag, moved } = setUp(
        (host) => ({ handle: host.querySelector('b') }),
        `<div id="box" style="${BOX}"><b style="display:block;height:40px"></b></div>`,
      );
      await touch('Start', 120, 120);
      await touch('Move', 150, 160);
      await until(() => moved()[1] === 40);
      await touch('End');
      await until(() => !drag.dragging);
      expect(moved()).to.eql([30, 40]);
    });

    it('leaves a swipe to the browser', async () => {
      const starteffect = sinon.spy();
      const { host, moved } = setUp({ starteffect, touchDelay: 60_000 });
      const prevented = [];
      host.addEventListener('touchmove', (event) => prevented.push(event.defaultPrevented));
      await touch('Start', 120, 120);
      await touch('Move', 120, 170);
      await touch('End');
      await until(() => prevented.length);
      expect([moved(), starteffect.called, prevented.includes(true)]).to.eql([[0, 0], false, false]);
    });
  });

  describe('by keyboard', () => {
    const keys = async (...chords) => {
      for (const chord of chords) await press(chord);
    };

    it('picks up, moves, announces and drops', async () => {
      const { node, drag, moved } = setUp({}, `<div id="box" style="${BOX}">Note</div><button>Next</button>`);
      node.focus();
      await keys('ArrowRight', 'Space');
      await spoken('Picked up Note');
      await keys('ArrowRight', 'ArrowRight', 'ArrowDown', 'Shift+ArrowLeft');
      await spoken('Left 122, top 111');
      await keys('Enter');
      await spoken('Dropped Note');
      await keys('Space', 'ArrowUp', 'Escape');
      await spoken('Cancelled');
      await keys('Space', 'ArrowUp', 'Tab');
      expect([moved(), drag.dragging]).to.eql([[19, 10], false]);
    });

    it('steps by the snap, and comes straight back from a constraint', async () => {
      const { node, moved } = setUp({ snap: 25, constraint: (_, [left, top]) => [Math.min(left, 153), top] });
      node.focus();
      await keys('Space', ...Array(4).fill('ArrowRight'), 'ArrowLeft', 'ArrowDown', 'Space');
      expect(moved()).to.eql([25, 25]);
    });

    it('moves a ghost, and scrolls to keep it in view', async () => {
      const { node } = setUp(
        { snap: 300, ghosting: true },
        `<div id="box" style="${BOX}"></div><p style="height:3000px"></p>`,
      );
      node.focus();
      await keys('Space', ...Array(4).fill('ArrowDown'), 'Space');
      expect([zk(node).revisedOffset(), zk(node).isRealScrollIntoView()]).to.eql([[103, 1301], true]);
    });

    it('takes no keys from a text field, or when turned off', async () => {
      const field = setUp({}, '<textarea id="box"></textarea>');
      field.node.focus();
      await keys('Space', 'Control+Shift+Space');
      expect([field.node.value[0], field.drag.dragging]).to.eql([' ', false]);
      const off = setUp({ keyboard: false });
      expect(off.node.tabIndex).to.equal(-1);
      off.node.tabIndex = 0;
      off.node.focus();
      await keys('Space');
      expect(off.drag.dragging).to.equal(false);
    });
  });
});
