import { expect } from 'chai';
import sinon from 'sinon';
import { jq, zk, zWatch } from '../../../src/index.ts';
import { corner, dragBy, expectNear } from '../../support/gestures.js';
import { captureLog, click, fixture, mount, nextTask, type, until, w } from '../../support/page.js';

const byId = (id) => document.getElementById(id);
const EDGES =
  'width:100px;height:50px;padding:1px 2px 3px 4px;border:solid;border-width:5px 6px 7px 8px;margin:9px 10px 11px 12px;';
const SCROLLERS = `<div id="outer" style="position:absolute;left:20px;top:30px;width:300px;height:300px;overflow:auto;border:2px solid">
  <div id="inner" style="position:relative;margin:100px 0 900px;height:200px;overflow:auto">
    <div id="x" style="position:absolute;left:50px;top:150px;width:20px;height:20px"></div>
    <div id="fixed" style="position:fixed;left:5px;top:6px"></div>
    <div style="width:900px;height:900px"></div></div></div><p style="height:3000px"></p>`;

describe('jqzk', () => {
  it('is harmless on an empty selection, the window or the document', () => {
    const names = Object.getOwnPropertyNames(zk.JQZK.prototype).filter((name) => name !== 'constructor');
    const helpers =
      /^(read|first|each|across|content|revised|exactClient|changeVParent|invoke|slide|setStyles)$/;
    for (const selection of [zk('nothing'), zk(null), zk(window), zk(document)]) {
      for (const name of names.filter((name) => !helpers.test(name))) {
        if (name === 'isVisible' && selection.jq.length) continue;
        const result = /^revised[WH]/.test(name) ? selection[name](0) : selection[name]();
        if (result !== selection)
          expect(
            Object.values(Object(result))
              .concat(result instanceof Object ? [] : result)
              .filter(Boolean),
            name,
          ).to.eql([]);
      }
    }
  });

  it('tells what is visible', () => {
    expect([zk(document).isVisible(), zk(window).isVisible()]).to.eql([true, true]);
    fixture(
      '<p hidden><b id="a"></b></p><b id="b" style="visibility:hidden"><b id="c"></b></b><b id="d" style="display:none"></b>',
    );
    const states = (id) =>
      [zk(id).isVisible(), zk(id).isVisible(true), zk(id).isRealVisible(), zk(id).isRealVisible(true)]
        .map(Number)
        .join('');
    expect([...'abcd'].map(states)).to.eql(['1100', '1010', '1110', '0000']);
    zk('b').cleanVisibility();
    expect(states('c')).to.equal('1111');
  });

  it('tells what overlaps', () => {
    fixture(
      '<div id="a" style="height:20px"></div><div id="b" style="height:20px;margin-top:-3px"></div><div id="c" style="height:9px"></div>',
    );
    expect([
      zk('a').isOverlapped(byId('b')),
      zk('a').isOverlapped(byId('b'), 3),
      zk('b').isOverlapped(byId('c')),
    ]).to.eql([true, false, false]);
  });

  describe('offsets', () => {
    it('in nested scrollers on a scrolled page', () => {
      fixture(SCROLLERS);
      byId('outer').scrollTop = 40;
      byId('inner').scrollTo(10, 25);
      scrollTo(0, 7);
      const x = zk('x');
      expect([x.viewportOffset(), x.revisedOffset(), x.cmOffset(), x.scrollOffset()]).to.eql([
        [62, 210],
        [62, 217],
        [72, 282],
        [10, 72],
      ]);
      expect(x.revisedOffset(x.cmOffset())).to.eql([62, 217]);
      expect([x.offsetLeft(), x.offsetTop(), x.toStyleOffset(63, 219)]).to.eql([50, 150, [51, 152]]);
      expect(zk('inner').scrollOffset()).to.eql([10, 72]);
      const fixed = zk('fixed');
      expect([fixed.revisedOffset(), fixed.cmOffset(), fixed.scrollOffset()]).to.eql([
        [5, 13],
        [5, 13],
        [0, 0],
      ]);
      byId('inner').style.position = 'static';
      expect(x.scrollOffset()).to.eql([0, 47]);
    });

    it('of a hidden element, and in a hidden parent', () => {
      const host = fixture(
        '<style>.off{display:none}</style><div class="off"><div id="x" style="position: absolute; inset: 20px auto auto 10.25px; width: 30px; height: 40px; display: none;"></div></div>',
      );
      const html = host.innerHTML;
      expect(zk('x').dimension()).to.eql({ left: 10, top: 20, width: 30, height: 40 });
      expect(zk('x').dimension(true)).to.eql({ left: 11, top: 20, width: 30, height: 40 });
      expect([zk('x').offsetWidth(), zk('x').contentWidth(), host.innerHTML]).to.eql([0, 0, html]);
    });

    it('right to left', () => {
      fixture(
        '<div id="s" dir="rtl" style="position:absolute;left:0;top:0;width:200px;overflow:hidden"><div id="x" style="width:500px;height:9px"></div></div>',
      );
      byId('s').scrollLeft = -120;
      expect([zk('x').revisedOffset(), zk('x').cmOffset(), zk('x').scrollOffset()]).to.eql([
        [-180, 0],
        [-300, 0],
        [-120, 0],
      ]);
    });

    it('not rounded, under a scale', () => {
      fixture(
        '<div style="position:relative;scale:2;border:3px solid"><div id="x" style="position:absolute;left:10.25px;top:5.75px;width:20.5px;height:9.25px;border:1px solid"></div></div>',
      );
      const values = [
        'offsetLeft',
        'offsetTop',
        'offsetWidth',
        'offsetHeight',
        'clientWidth',
        'clientHeight',
      ].map((name) => zk('x')[`${name}DoubleValue`]());
      expect(values.map((value) => +value.toFixed(2))).to.eql([10.25, 5.75, 22.5, 11.25, 20.5, 9.25]);
    });
  });

  describe('sizes', () => {
    const both = (name, ...args) =>
      ['Width', 'Height'].map((dimension) => zk('x')[name + dimension](...args));

    it('in the content box model', () => {
      fixture(`<div id="x" style="${EDGES}"></div>`);
      expect(
        ['offset', 'content', 'margin', 'border', 'padding', 'padBorder'].map((name) => both(name)),
      ).to.eql([
        [120, 66],
        [100, 50],
        [22, 20],
        [14, 12],
        [6, 4],
        [20, 16],
      ]);
      expect([
        both('content', true),
        both('revised', 200),
        both('revised', 200, true),
        both('revised', 5),
      ]).to.eql([
        [78, 30],
        [180, 184],
        [158, 164],
        [0, 0],
      ]);
      expect([
        zk('x').sumStyles('lr', jq.paddings),
        zk('x').sumStyles('tl', jq.borders()),
        zk('x').sumStyles('b', jq.margins),
      ]).to.eql([6, 13, 11]);
    });

    it('in the border box model', () => {
      fixture(`<div id="x" style="${EDGES}box-sizing:border-box"></div>`);
      expect([both('offset'), both('content'), both('revised', 200), both('revised', 200, true)]).to.eql([
        [100, 50],
        [80, 34],
        [200, 200],
        [178, 180],
      ]);
    });

    it('of text, which stays text', () => {
      fixture(
        '<span id="x" style="display:inline-block;font:italic 700 23px/31px serif;letter-spacing:2px;text-transform:uppercase">a &lt;b&gt; c</span>',
      );
      const { width } = byId('x').getBoundingClientRect();
      byId('x').style.display = 'none';
      expect([zk('x').textSize(), zk('x').textWidth('')]).to.eql([[Math.ceil(width), 31], 0]);
      expect(zk('x').textWidth('a <b> c')).to.be.closeTo(width, 0.02);
    });

    it('left over in the parent', () => {
      fixture(
        '<div style="height:200px;padding:5px"><p style="height:30px;margin:4px"></p><p hidden></p><p style="position:absolute;height:9px"></p><div id="x"></div></div>',
      );
      expect(zk('x').vflexHeight()).to.equal(162);
    });

    it('of table rows', () => {
      fixture('<table><tr id="row"><td colspan="2"><td hidden><td id="x" colspan="3"></table>');
      expect([zk('x').cellIndex(), zk('row').ncols(), zk('row').ncols(true)]).to.eql([2, 6, 5]);
    });
  });

  it('scrolls, and tells what is in view', () => {
    fixture(SCROLLERS);
    const x = zk('x');
    const seen = () => [x.isScrollIntoView(), x.isRealScrollIntoView()];
    expect([
      zk('inner').hasVScroll(),
      zk('inner').hasHScroll(),
      zk('outer').hasHScroll(),
      x.hasVScroll(),
    ]).to.eql([true, true, false, false]);
    byId('inner').scrollTop = byId('outer').scrollTop = 500;
    expect(seen()).to.eql([false, false]);
    x.scrollIntoView(byId('inner'));
    expect([seen(), byId('outer').scrollTop]).to.eql([[true, false], 500]);
    x.scrollIntoView();
    expect(seen()).to.eql([true, true]);
    x.scrollTo();
    expect(x.viewportOffset()[1]).to.equal(0);
  });

  it('goes absolute and back with no jump', () => {
    fixture(
      '<div style="margin:40px;padding:5px"><p id="x" style="margin:7px;position:relative;top:3px">Text</p></div>',
    );
    const box = () => byId('x').getBoundingClientRect().toJSON();
    const before = box();
    expect([zk('x').absolutize().absolutize().jq.css('position'), box()]).to.eql(['absolute', before]);
    expect([zk('x').relativize().jq.css('position'), box(), byId('x').style.width]).to.eql([
      'relative',
      before,
      '',
    ]);
  });

  it('focuses and selects', async () => {
    fixture(
      '<input id="a" value="abcdef"><input id="n" type="number"><input id="c" type="checkbox" disabled><p id="p"></p>',
    );
    expect([...'ancp'].map((id) => zk(id).isInput())).to.eql([true, true, false, false]);
    expect([zk('p').focus(), zk('c').focus(), zk('p').select(), zk('n').focus(), zk('a').focus(0)]).to.eql([
      false,
      false,
      false,
      true,
      true,
    ]);
    expect(document.activeElement.id).to.equal('n');
    await until(() => document.activeElement.id === 'a');
    expect([zk('a').select(), zk('a').getSelectionRange()]).to.eql([true, [0, 6]]);
    expect(zk('a').setSelectionRange(-2, 3).getSelectionRange()).to.eql([0, 3]);
    expect(zk('a').setSelectionRange(2).getSelectionRange()).to.eql([2, 6]);
    expect(zk('n').setSelectionRange(0).getSelectionRange()).to.eql([0, 0]);
  });

  it('keeps the user from selecting text, and lets them again', async () => {
    fixture('<p id="p" style="font-size:20px">Some words to select</p>');
    zk('p').disableSelection();
    await dragBy(byId('p'), 100, 0);
    expect(`${getSelection()}`).to.equal('');
    zk('p').enableSelection();
    await dragBy(byId('p'), 100, 0);
    expect(`${getSelection()}`).to.include('word');
    expect([jq.clearSelection(), `${getSelection()}`]).to.eql([true, '']);
  });

  it('submits, restyles, reloads and detaches', async () => {
    fixture(
      '<form id="f"><input name="requestSubmit">text</form><iframe id="i" src="/demo/icon.svg"></iframe>',
    );
    const onSubmit = (byId('f').onsubmit = sinon.stub().returns(false));
    expect([zk('f').submit().setStyles({ width: 30 }).offsetWidth(), onSubmit.callCount]).to.eql([30, 1]);
    expect(zk('f').clearStyles().offsetWidth()).to.be.above(30);
    expect([zk('f').detachChildren().length, zk('f').detachChildren()]).to.eql([2, null]);
    const onLoad = (byId('i').onload = sinon.spy());
    await until(() => onLoad.calledOnce);
    zk('i').redoSrc();
    await until(() => onLoad.calledTwice);
  });

  describe('virtual parents', () => {
    const FIELDS =
      '<input name="t"><input type="radio" name="r" value="in" checked><div id="list" style="height:20px;overflow:auto"><p style="height:99px"></p></div>';

    for (const canMove of [true, false]) {
      it(`keep the focus and the form's state, ${canMove ? 'with' : 'without'} moveBefore`, async () => {
        if (!canMove && Element.prototype.moveBefore)
          sinon.stub(Element.prototype, 'moveBefore').value(undefined);
        const host = fixture(
          `<input type="radio" name="r" checked><form><div id="owner">a<div id="x">${FIELDS}</div>b</div></form>`,
        );
        const [form, html] = [host.querySelector('form'), byId('owner').innerHTML];
        form.t.focus();
        await type('hello');
        form.t.setSelectionRange(1, 3);
        byId('list').scrollTop = 30;
        const state = () => [
          [...new FormData(form)].join(),
          zk(document.activeElement).getSelectionRange(),
          host.firstChild.checked,
          byId('list').scrollTop,
        ];
        const expected = ['t,hello,r,in', [1, 3], true, 30];
        const x = zk('x').makeVParent().makeVParent();
        expect([byId('x').parentNode, x.hasVParent(), x.vparentNode(), state()]).to.eql([
          document.body,
          true,
          byId('owner'),
          expected,
        ]);
        expect(jq.isAncestor(form, byId('list'))).to.equal(true);
        x.undoVParent().undoVParent();
        expect([byId('owner').innerHTML, x.vparentNode(), x.vparentNode(true), state()]).to.eql([
          html,
          undefined,
          byId('owner'),
          expected,
        ]);
      });
    }

    it('stay usable, and unclipped, from a modal dialog', async () => {
      const host = fixture(
        '<dialog style="scale:.9"><p><button id="x" style="position:absolute;left:20px;top:30px">Go</button></p></dialog>',
      );
      host.firstChild.showModal();
      const html = host.innerHTML;
      const onClick = sinon.spy();
      byId('x').addEventListener('click', onClick);
      zk('x').makeVParent();
      expect(corner(byId('x'))).to.eql([20, 30]);
      await click(byId('x'));
      zk('x').undoVParent();
      expect([onClick.callCount, host.innerHTML]).to.eql([1, html]);
    });

    const removals = {
      'its widget': (owner) => owner.detach(),
      'jq.remove': (owner) => jq(owner).remove(),
      'jq.empty': (owner) => jq(owner.parent).empty(),
      'the DOM': (owner) => owner.$n().remove(),
    };
    for (const [name, remove] of Object.entries(removals)) {
      it(`go when their owner is removed by ${name}`, async () => {
        const { owner, popup } = mount(w('div', w('div$owner', w('div$popup')))).$f();
        const element = popup.$n();
        popup.onVParent = sinon.spy();
        zWatch.listen({ onVParent: popup });
        zk(popup).makeVParent();
        remove(owner);
        await nextTask();
        expect([element.isConnected, zk(element).hasVParent(), popup.onVParent.callCount]).to.eql([
          false,
          false,
          1,
        ]);
      });
    }
  });

  describe('slides', () => {
    const STYLE =
      'width: 100px; height: 60px; padding: 10px; border: 5px solid; min-height: 50px; position: absolute; inset: 200px auto auto 200px;';
    const finish = async (element) => {
      element.getAnimations().forEach((animation) => animation.finish());
      await nextTask();
    };
    const idle = () => new Promise((resolve) => zk.afterAnimate(resolve));

    function halfWay(element) {
      for (const animation of element.getAnimations()) {
        animation.pause();
        animation.currentTime = animation.effect.getTiming().duration / 2;
      }
      const { left, top, right, bottom } = element.getBoundingClientRect();
      return [left, top, right, bottom];
    }

    const boxes = {
      'slideUp slideDown': {
        t: [200, 200, 330, 245],
        b: [200, 245, 330, 290],
        l: [200, 200, 265, 290],
        r: [265, 200, 330, 290],
      },
      'slideOut slideIn': {
        t: [200, 155, 330, 245],
        b: [200, 245, 330, 335],
        l: [135, 200, 265, 290],
        r: [265, 200, 395, 290],
      },
    };
    for (const [names, byAnchor] of Object.entries(boxes)) {
      for (const [anchor, expected] of Object.entries(byAnchor)) {
        it(`${names} at ${anchor}`, async () => {
          const element = fixture(`<div style="display: flex; ${STYLE}"></div>`).firstChild;
          const html = element.outerHTML;
          for (const [index, name] of names.split(' ').entries()) {
            zk(element)[name](null, { anchor, easing: 'linear' });
            expect(element.getAnimations()[0].effect.getTiming().duration).to.equal(
              /Up|Down/.test(name) ? 250 : 350,
            );
            halfWay(element).forEach((edge, side) => expect(edge, name).to.be.closeTo(expected[side], 1.5));
            expect(document.elementFromPoint(260, 190)).not.to.equal(element);
            await finish(element);
            expect(element.style.display).to.equal(index ? 'flex' : 'none');
          }
          expect([element.outerHTML, element.getAnimations()]).to.eql([html, []]);
        });
      }
    }

    it('queue, call back and fire the watches', async () => {
      const widget = mount(w('div', { style: STYLE }));
      const calls = [];
      for (const name of ['onHide', 'onShow', 'onRestore'])
        zWatch.listen({ [name]: [widget, () => calls.push(`${name} ${zk(widget).isVisible()}`)] });
      const options = {
        duration: 10,
        beforeAnima: sinon.spy(() => calls.push('before')),
        afterAnima: sinon.spy(() => calls.push('after')),
      };
      const selection = zk(widget).slideUp(widget, options).slideIn(widget, options);
      await idle();
      expect(calls).to.eql([
        'before',
        'onHide true',
        'onRestore false',
        'after',
        'before',
        'onRestore true',
        'onShow true',
        'after',
      ]);
      expect(
        options.beforeAnima.alwaysCalledWithExactly(selection) &&
          options.afterAnima.alwaysCalledWithExactly(widget.$n()),
      ).to.equal(true);
      expect(options.afterAnima.alwaysCalledOn(widget)).to.equal(true);
    });

    it('take their speed from data-animationspeed, and none under reduced motion', async () => {
      const host = fixture(`<div style="${STYLE}"></div>`);
      const element = host.firstChild;
      const durationOf = async (options) => {
        const animate = sinon.spy(element, 'animate');
        zk(element).slideIn(null, options);
        await finish(element);
        animate.restore();
        return animate.lastCall.args[1].duration;
      };
      expect([
        await durationOf({ duration: 'fast', easing: 'swing' }),
        zk(element).getAnimationSpeed('slow'),
      ]).to.eql([200, 'slow']);
      host.dataset.animationspeed = '900';
      expect([await durationOf({ duration: 5 }), zk(element).getAnimationSpeed('slow')]).to.eql([900, 900]);
      host.dataset.animationspeed = 'Slow';
      expect(await durationOf()).to.equal(600);
      sinon
        .stub(window, 'matchMedia')
        .callsFake((query) => ({ matches: query === '(prefers-reduced-motion: reduce)' }));
      expect(await durationOf()).to.equal(0);
      expect(() => zk(element).slideIn(null, { anchor: 'top' })).to.throw('"anchor" must be');
    });

    it('survive removal half-way, and a callback that throws', async () => {
      const log = captureLog();
      const { box } = mount(w('div', w('div$box', { style: STYLE }))).$f();
      const afterAnima = sinon.stub().onFirstCall().throws(new Error('broken'));
      zk(box).slideUp(box, { duration: 20, afterAnima }).slideDown(box, { duration: 60_000, afterAnima });
      box.detach();
      await idle();
      expect([afterAnima.callCount, log]).to.eql([2, ['slideUp: broken']]);
    });

    it('play as the action of a widget, which ends as last told', async () => {
      // Browsers differ in how they round a border of two and a half pixels.
      const evenBorders = `${STYLE} border-width: 4px; padding: 11px`;
      const widget = mount(
        w('div', { style: evenBorders, action: 'show: slideIn({ duration: 30 }); hide: slideUp' }),
      );
      const element = widget.$n();
      widget.hide();
      expectNear(halfWay(element), [200, 200, 330, 245]);
      await finish(element);
      expect(element.style.display).to.equal('none');
      widget.show().hide().show();
      await idle();
      expect(element.offsetHeight).to.equal(90);
      widget.setAction('hide: slideOut({ duration: 10 })').hide().show();
      await idle();
      expect(element.offsetHeight).to.equal(90);
    });

    it('still hide, and say why, when the action is wrong', () => {
      const log = captureLog();
      const widget = mount(w('div', { action: 'hide: explode' })).hide();
      expect(widget.$n().style.display).to.equal('none');
      expect(log.join()).to.include('"explode" is not slideDown');
    });

    it("ready a script's own effect with defaultAnimaOpts", async () => {
      const widget = mount(w('div', { style: STYLE }));
      const afterAnima = sinon.spy();
      const options = { afterAnima };
      zk(widget)
        .defaultAnimaOpts(widget, options, ['marginTop'])
        .jq.animate({ marginTop: 50 }, { duration: 10, always: options.afterAnima });
      await until(() => afterAnima.called);
      expect(widget.$n().style).to.include({ marginTop: '', display: 'none' });
    });
  });
});
