import { expect } from 'chai';
import sinon from 'sinon';
import { jq, zk, zWatch } from '../../../src/index.ts';
import '../../support/gestures.js';
import { click, fixture, mount, press, until, w } from '../../support/page.js';

const byId = (id) => document.getElementById(id);
const label = (value) => zk.build(w('label', { value }));

describe('jq', () => {
  it('names, finds and relates elements', () => {
    const host = fixture('<p><b name="u"></b><i name="u-cave"></i></p>');
    const [b, i] = host.firstChild.children;
    expect([jq.nodeName(b), jq.nodeName(null), jq.nodeName(b, 'i', 'B'), jq.nodeName(b, 'i')]).to.eql([
      'b',
      '',
      true,
      false,
    ]);
    expect([jq.$$('u'), jq.$$('u', 'cave'), jq.head()]).to.eql([[b], [i], document.head]);
    expect(
      [
        [host, b],
        [b, b],
        [document, b],
        [null, b],
        [b, host],
        [b, null],
      ].map((pair) => jq.isAncestor(...pair)),
    ).to.eql([true, true, true, true, false, false]);
  });

  it('does arithmetic and styles', () => {
    expect([jq.px(-3), jq.px(), jq.px0(-3), jq.px0(4)]).to.eql(['-3px', '0px', '0px', '4px']);
    expect([9, 10].map((left) => jq.isOverlapped([0, 0], [10, 10], [left, 5], [3, 3]))).to.eql([true, false]);
    expect(jq.parseStyle('width:1px; color: red')).to.eql({ width: '1px', color: 'red' });
    expect(jq.filterTextStyle('width:100px;font-size:10pt;top:0', ['top'])).to.equal('font-size:10pt;top:0');
    expect(jq.filterTextStyle({ width: '100px', fontSize: '10pt' })).to.eql({ 'font-size': '10pt' });
  });

  it('measures the window and its scrollbars', () => {
    fixture('<div id="x" style="width:3000px;height:3000px;overflow:scroll"></div>');
    scrollTo(11, 22);
    expect([jq.innerX(), jq.innerY(), jq.innerWidth(), jq.innerHeight()]).to.eql([
      11,
      22,
      jq(window).width(),
      jq(window).height(),
    ]);
    expect(jq.scrollbarWidth()).to.equal(3000 - byId('x').clientWidth);
  });

  it('gives a size as it was declared', () => {
    fixture('<style>#x{width:50%}</style><div id="x" style="color:red">text</div>');
    const x = byId('x');
    expect(['width', 'height', 'color'].map((name) => jq.css(x, name, 'styleonly'))).to.eql([
      '50%',
      'auto',
      'rgb(255, 0, 0)',
    ]);
    expect([jq.css(x, 'width'), jq(x).width()]).to.eql([`${x.offsetWidth}px`, x.offsetWidth]);
  });

  it('makes frames, stackups and hidden fields', () => {
    const host = fixture(
      '<form><p id="x" style="position:absolute;margin:33px;padding:20px;z-index:4"></p></form>',
    );
    const stackup = jq.newStackup(byId('x'));
    expect([stackup.id, stackup.nextSibling, stackup.style.zIndex]).to.eql(['x$ifrstk', byId('x'), '4']);
    expect(stackup.getBoundingClientRect().toJSON()).to.eql(byId('x').getBoundingClientRect().toJSON());
    expect(jq.newStackup(byId('x'), 'mine', host.firstChild).nextSibling).to.equal(host.lastChild);
    expect(jq.newStackup()).to.include({ id: 'z_ifrstk', isConnected: false });
    jq.newHidden('a"', '<b>', host.lastChild);
    expect([...new FormData(host.lastChild)]).to.eql([['a"', '<b>']]);
    const frames = [jq.newFrame('f'), jq.newFrame('g', '/demo/icon.svg', 'width:50px;border:0')];
    expect(frames.map((frame) => [frame.name, frame.offsetWidth])).to.eql([
      ['f', 0],
      ['g', 50],
    ]);
    host.append(...frames);
    expect(() => jq.newFrame('h', 'javascript:1')).to.throw('refused');
  });

  it('moves the focus out', () => {
    fixture('<input>').firstChild.focus();
    jq.focusOut();
    expect(document.activeElement).to.equal(document.body);
  });

  it('calls zsync after the size and show watches', () => {
    const object = { zsync: sinon.spy() };
    jq.onzsync(object);
    jq.onzsync(object);
    for (const name of ['onSize', 'onShow', 'onHide', 'onScroll']) zWatch.fire(name);
    jq.zsync();
    jq.unzsync(object);
    jq.zsync();
    expect(object.zsync.callCount).to.equal(4);
  });

  it('reads and writes JSON and dates, and runs nothing', () => {
    expect([jq.evalJSON("{a: [1, 'x']}"), jq.evalJSON('')]).to.eql([{ a: [1, 'x'] }, undefined]);
    expect(() => jq.evalJSON('[alert(1)]')).to.throw(
      'jq.evalJSON: expected a value (code is never run) at character 2',
    );
    expect(jq.toJSON({ a: 1, b: 2 }, (key, value) => (key === 'b' ? undefined : value))).to.equal('{"a":1}');
    expect(jq.d2j(jq.j2d('2024.1.5.3.4.5.6'))).to.equal('2024.1.5.3.4.5.6');
  });

  it('has the statics of jQuery 3 that plugins call', () => {
    expect([jq.trim(' a '), jq.trim(null), jq.camelCase('font-size'), jq.parseJSON('[1]')]).to.eql([
      'a',
      '',
      'fontSize',
      [1],
    ]);
    expect([jq.isArray([]), jq.isFunction(jq), jq.isWindow(window), jq.isWindow(null)]).to.eql([
      true,
      true,
      true,
      false,
    ]);
    expect(['1.5', 0, '', '1px', NaN, Infinity, [1]].filter(jq.isNumeric)).to.eql(['1.5', 0]);
    expect([null, undefined, [], /x/, async () => {}, new Map(), 1].map(jq.type).join()).to.equal(
      'null,undefined,array,regexp,function,object,number',
    );
    expect(jq.unique([document.body, document.body])).to.have.length(1);
    expect(jq.now()).to.be.closeTo(Date.now(), 60_000);
  });

  describe('with widgets', () => {
    it('inserts them, bound, and still inserts markup', async () => {
      const host = fixture('<p id="x">-</p>');
      const [first, onClick] = [label('a'), sinon.spy()];
      jq('#x')
        .append(first.listen({ onClick }))
        .prepend([label('b'), label('c')])
        .before(label('d'))
        .after(label('e'))
        .append('<i>f</i>');
      jq('#none').append(label('lost')).remove().empty().show().hide();
      await click(first);
      expect([host.textContent, onClick.callCount, jq('@label').length]).to.eql(['dbc-afe', 1, 5]);
      jq('#x').prepend(first).prepend(first);
      expect(host.textContent).to.equal('dabc-fe');
      expect(() => jq('<p>').append(label('g'))).to.throw('in the page');
    });

    it('puts them on the desktop that is named', () => {
      const { desktop } = mount(w('div'));
      const widget = label('a');
      jq(fixture()).append(widget, desktop);
      expect(widget.desktop).to.equal(desktop);
    });

    it('replaces an element or a widget, and lets go of what was there', () => {
      const host = fixture('<p id="x"></p>');
      const [inner, outer] = [label('inner'), label('outer')];
      expect(jq('#x').append(inner).replaceWith(outer)[0]).to.equal(outer.$n());
      expect([host.textContent, inner.desktop]).to.eql(['outer', undefined]);
      const root = mount(w('div', w('label$old')));
      jq('$old').replaceWith(inner);
      expect([root.getChildren(), root.$n().textContent]).to.eql([[inner], 'inner']);
    });

    const removals = {
      remove: (box) => jq(box).remove(),
      empty: (box) => jq(box.parent).empty(),
      text: (box) => jq(box.parent).text(''),
      replaceWith: (box) => jq(box).replaceWith('<hr>'),
    };
    for (const [name, remove] of Object.entries(removals)) {
      it(`unbinds them on ${name}`, () => {
        const root = mount(w('div', w('div$box', w('label$text'))));
        const { box, text } = root.$f();
        const unbind = sinon.spy(text, 'unbind_');
        remove(box);
        expect([root.nChildren, unbind.callCount, zk.$(text.uuid), root.$f('text')]).to.eql([
          0,
          1,
          undefined,
          undefined,
        ]);
        expect(root.$n().innerHTML).to.equal(name === 'replaceWith' ? '<hr>' : '');
      });
    }

    it('removes the wrapper that a parent drew for the widget', async () => {
      class Items extends zk.Widget {
        redrawChild_(child, out) {
          out.push('<section>');
          child.redraw(out);
          out.push('</section>');
        }
        getChildSlot_(child) {
          return child.$n().parentElement;
        }
      }
      const items = new Items();
      items.insertChildren([label('a'), label('b')]);
      jq(fixture()).append(items);
      jq(items.firstChild).remove();
      await until(() => items.$n().children.length === 1);
      expect([items.nChildren, items.$n().textContent]).to.eql([1, 'b']);
    });

    it('destroys a desktop whose host is emptied, but not for detach or a copy', () => {
      const root = mount(w('div', w('label')));
      const host = jq(root.desktop.firstChild).parent();
      host.clone().remove();
      host.detach().appendTo('body');
      expect(root.nChildren).to.equal(1);
      host.empty();
      expect(zk.Desktop.all).to.eql({});
    });
  });

  describe('alert', () => {
    const box = () => document.querySelector('.z-alert');
    const buttons = () => [...box().querySelectorAll('button')];
    afterEach(() => box()?.remove());

    it('is modal, shows text as text, and gives the focus back', async () => {
      const input = fixture('<input>').firstChild;
      input.focus();
      jq.alert('<b>Hi</b>');
      expect([box().matches(':modal'), box().innerText.split(/\n+/)]).to.eql([
        true,
        ['ZK', 'i', '<b>Hi</b>', 'OK'],
      ]);
      await press('Enter');
      expect([box(), document.activeElement]).to.eql([null, input]);
    });

    it('runs the button that was pressed, and Cancel for Escape', async () => {
      const button = { YES: sinon.spy(), Later: null, CANCEL: sinon.spy() };
      jq.alert('Sure?', { button, icon: 'QUESTION', title: 'Delete' });
      expect([box().ariaLabel, ...buttons().map((each) => each.textContent)]).to.eql([
        'Delete',
        'Yes',
        'Later',
        'Cancel',
      ]);
      await click(buttons()[0]);
      jq.alert('Sure?', { button });
      await press('Escape');
      expect([box(), button.YES.callCount, button.CANCEL.callCount]).to.eql([null, 1, 1]);
    });

    it('takes labels from msgzul and zk.messages, and colours from the theme', () => {
      window.msgzul = { LATER: 'Not now' };
      zk.messages.No = 'Nein';
      document.body.style.setProperty('--z-danger', 'rgb(1, 2, 3)');
      jq.alert('', { button: { later: true, no: true }, icon: 'ERROR' });
      const found = [
        ...buttons().map((each) => each.textContent),
        jq('.z-alert-error').css('background-color'),
      ];
      delete window.msgzul;
      delete zk.messages.No;
      document.body.removeAttribute('style');
      expect(found).to.eql(['Not now', 'Nein', 'rgb(1, 2, 3)']);
    });

    it('leaves the page usable when overlapped, and closes at an outside click as a popup', async () => {
      const button = fixture('<button>Page</button>').firstChild;
      const onClick = (button.onclick = sinon.spy());
      jq.alert('Hi', { mode: 'overlapped', icon: 'NONE' });
      await click(button);
      expect([onClick.callCount, box().querySelector('span')]).to.eql([1, null]);
      await click(buttons()[0]);
      jq.alert('Hi', { mode: 'popup' });
      await click(button);
      await until(() => !box());
    });

    it('goes with its desktop, and refuses a wrong mode or icon', () => {
      const { desktop } = mount(w('div'));
      jq.alert('Hi', { desktop });
      desktop.destroy();
      expect(() => jq.alert('Hi', { mode: 'side' })).to.throw('"mode" must be');
      expect(() => jq.alert('Hi', { icon: 'CAT' })).to.throw('"icon" must be');
      expect(box()).to.equal(null);
    });

    it("sets zk.alerting around the browser's own boxes", async () => {
      const alert = sinon.stub(window, 'alert').callsFake(() => zk.alerting);
      sinon.stub(window, 'confirm').callsFake(() => zk.alerting);
      jq.alert('Hi', { mode: 'os' });
      expect([alert.args, alert.returnValues]).to.eql([[['Hi']], [true]]);
      await until(() => !zk.alerting);
      expect(jq.confirm('Sure?')).to.equal(true);
      await until(() => !zk.alerting);
    });
  });
});
