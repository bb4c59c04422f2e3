import { expect } from 'chai';
import sinon from 'sinon';
import { jq, prop, Widget, withProps, zk, zUtl, zWatch } from '../../../src/index.ts';
import { captureLog, click, fixture, mount, nextTask, press, type, until, w } from '../../support/page.js';

describe('writing a widget', () => {
  it('as an ES class with declared properties', async () => {
    class Badge extends withProps(Widget, { count: 0, tone: prop.oneOf('calm', 'loud') }) {
      redraw(out) {
        out.push(
          `<b${this.domAttrs_()}><i${this.partAttrs_('count')}>${this.getCount()}</i>${this.getTone()}</b>`,
        );
      }
      countChanged_(count) {
        this.$n('count').textContent = count;
      }
    }
    Widget.register('shop.Badge', Badge);
    const badge = mount(w('badge', { count: '2' }));
    const element = badge.$n();
    expect([
      badge.setCount(3).$n(),
      element.textContent,
      element.className,
      badge.$n('count').className,
    ]).to.eql([element, '3calm', 'z-badge', 'z-badge-count']);
    badge.set('tone', 'LOUD').setCount(null);
    await null;
    expect([jq('@badge').text(), badge.get('tone'), badge.className, badge.widgetName]).to.eql([
      '0loud',
      'loud',
      'shop.Badge',
      'badge',
    ]);
    expect(Widget.newInstance('badge', { count: 5 }).getCount()).to.equal(5);
    expect(() => badge.setTone('odd')).to.throw('property "tone": expected one of calm, loud, not "odd"');
  });

  it('with zk.$extends, in a package, with molds', async () => {
    const calls = [];
    const old = zk.$package('old.school');
    old.Note = zk.$extends(
      zk.Widget,
      {
        $define: { text: null },
        bind_(desktop, skipper, after) {
          this.$supers(old.Note, 'bind_', arguments);
          calls.push(`bind ${this.$n().localName}`);
          after.push(() => calls.push('after'));
        },
        unbind_() {
          calls.push(`unbind ${this.$n().localName}`);
          this.$supers('unbind_', arguments);
        },
      },
      {
        molds: {
          default(out) {
            out.push('<p', this.domAttrs_(), '>', zUtl.encodeXML(this.getText()), '</p>');
          },
          loud(out) {
            out.push('<h1', this.domAttrs_(), '></h1>');
          },
        },
      },
    );
    const note = mount(w('old.school.Note', { text: '<hi>' }));
    expect(jq('@note').text()).to.equal('<hi>');
    note.setMold('loud');
    await null;
    expect(calls).to.eql(['bind p', 'after', 'unbind p', 'bind h1', 'after']);
    expect(() => note.setMold('odd').rerender(-1)).to.throw('has no mold "odd"');
    expect(note.$n().localName).to.equal('h1');
  });

  it('that wraps each child', () => {
    class List extends Widget {
      redrawChild_(child, out) {
        out.push(`<li id="${child.uuid}-slot">`);
        child.redraw(out);
        out.push('</li>');
      }
      getChildSlot_(child) {
        return child.$n('slot');
      }
    }
    const list = new List().replaceHTML(fixture('<p></p>').firstChild);
    const [a, b, c] = [...'abc'].map((value) => zk.build(w('label', { value })));
    list.insertChildren([a, b]);
    list.insertBefore(c, b);
    list.insertBefore(b, a);
    a.detach();
    expect([...list.$n().children].map((item) => item.localName + item.textContent)).to.eql(['lib', 'lic']);
    list.detach();
    expect(zk.Desktop.all).to.eql({});
  });

  it('whose bind_ throws still gets its children bound', () => {
    const log = captureLog();
    Widget.register(
      'test.Faulty',
      class extends Widget {
        bind_() {
          throw new Error('oops');
        }
      },
    );
    expect(mount(w('faulty$f', w('label'))).firstChild.$n().localName).to.equal('span');
    expect(log).to.eql(['bind_ of @faulty$f: oops']);
  });

  it('setOverride changes one widget, and can be undone', () => {
    const [one, two] = mount(w('div', w('label'), w('label'))).getChildren();
    one.setOverride('setValue', function (value) {
      return this.$setValue(value.toUpperCase());
    });
    expect([one.set('value', 'a').getValue(), two.setValue('a').getValue()]).to.eql(['A', 'a']);
    expect(one.setOverride('setValue', null).setValue('b').getValue()).to.equal('b');
  });
});

describe('common properties', () => {
  it('update the element in place, and keep what scripts added', () => {
    const div = mount(
      w('div', {
        sclass: 'a b',
        style: 'color: red; margin: 1px',
        width: 10,
        attrs: { class: 'extra', style: 'opacity:0.5' },
      }),
    );
    const element = div.$n();
    jq(div).addClass('mine').css('padding', 2);
    div
      .setSclass('b c')
      .setStyle('margin: 3px !important; font-family: "a;b"')
      .setWidth(null)
      .setHeight('2em')
      .setLeft(1)
      .setZIndex(4)
      .setTooltiptext('tip')
      .setTabindex(0);
    expect([...element.classList]).to.have.members(['b', 'c', 'z-div', 'extra', 'mine']);
    const { color, margin, padding, width, height, left, zIndex, opacity, fontFamily } = element.style;
    expect([color, margin, padding, width, height, left, zIndex, opacity, fontFamily]).to.eql([
      '',
      '3px',
      '2px',
      '',
      '2em',
      '1px',
      '4',
      '0.5',
      '"a;b"',
    ]);
    expect([div.$n(), element.title, element.tabIndex, element.hasAttribute('data-z-style')]).to.eql([
      element,
      'tip',
      0,
      false,
    ]);
  });

  it('leave out of domAttrs_ what is named', () => {
    const widget = new Widget({ sclass: 's', width: '1px', tooltiptext: 't', style: 'color:red;margin:0' });
    expect(widget.domAttrs_({ id: 1, style: 1, zclass: 1, tooltiptext: 1 })).to.equal(
      ' style="width:1px;" class="s"',
    );
    expect(widget.domTextStyleAttr_()).to.equal(' style="color:red"');
  });

  it('put aria-* and tabindex on the element that takes the focus', () => {
    const box = mount(w('checkbox', { tabindex: 3, attrs: { 'aria-label': 'Done', 'data-x': 1 } }));
    expect([
      box.$n('real').ariaLabel,
      box.$n('real').tabIndex,
      box.$n().ariaLabel,
      box.$n().dataset.x,
    ]).to.eql(['Done', 3, null, '1']);
    box.setDomExtraAttrs({ 'aria-label': 'Finished' });
    expect([box.$n('real').ariaLabel, box.$n().dataset.x]).to.eql(['Finished', undefined]);
  });

  it('tell of hiding before and of showing after', () => {
    const root = mount(w('div', w('button', { label: 'x' })));
    const seen = [];
    const note = (what) => () => seen.push(`${what} ${root.$n().style.display}`);
    root.listen({ onHide: note('hide'), onShow: note('show') });
    zWatch.listen({
      onHide: [root.firstChild, note('watch hide')],
      onShow: [root.firstChild, note('watch show')],
    });
    root.hide();
    expect([root.$n().style.display, root.firstChild.isRealVisible(), root.focus()]).to.eql([
      'none',
      false,
      false,
    ]);
    root.show();
    expect([seen, root.focus(), zk.currentFocus]).to.eql([
      ['hide ', 'watch hide ', 'show ', 'watch show '],
      true,
      root.firstChild,
    ]);
  });

  it('raise a floating widget above the others', () => {
    const [one, two] = [new Widget(), new Widget()];
    const first = one.setTopmost();
    expect([first >= 1800, one.setTopmost(), two.setTopmost(), one.setTopmost()]).to.eql([
      true,
      first,
      first + 1,
      first + 2,
    ]);
  });
});

describe('rerender', () => {
  it('is merged, and covered by that of an ancestor', async () => {
    const root = mount(w('div', w('label')));
    const redraw = sinon.spy(root.firstChild, 'redraw');
    root.firstChild.rerender().rerender();
    root.rerender();
    expect(redraw.callCount).to.equal(0);
    await nextTask();
    expect(redraw.callCount).to.equal(1);
    root.rerender(5).rerender(5);
    await until(() => redraw.callCount === 2);
  });

  it('keeps the focus, the caret and what is being typed, and fires nothing', async () => {
    const root = mount(w('window', w('textbox$t')));
    const heard = sinon.spy();
    await click(root.$f('t'));
    await type('held');
    await press('ArrowLeft');
    root.$f('t').listen({ onChange: heard, onBlur: heard });
    const old = root.$f('t').$n();
    root.rerender(-1);
    await type('l');
    expect([root.$f('t').$n() === old, root.$f('t').getValue(), heard.callCount]).to.eql([false, 'helld', 0]);
    await press('Tab');
    expect(heard.firstCall.args[0].data.value).to.equal('helld');
  });

  it('keeps the page in a frame, fetches nothing, and gives the frame its new attributes', async function () {
    if (!document.body.moveBefore) this.skip();
    const root = mount(w('div', w('label'), w('iframe$f', { src: '/package.json?kept' }), w('label')));
    const frame = root.$f('f');
    await until(() => frame.$n().contentWindow.location.search === '?kept');
    const page = frame.$n().contentDocument;
    const drawn = sinon.spy(frame, 'domAttrs_');
    frame._sclass = 'wide';
    frame.rerender(-1);
    root.rerender(-1);
    await nextTask();
    expect(drawn.returnValues.join()).not.to.include('src=');
    expect(frame.$n().contentDocument).to.equal(page);
    expect([frame.$n().matches('.wide[src]'), root.$n().children[1] === frame.$n()]).to.eql([true, true]);
    expect(document.querySelectorAll('iframe')).to.have.length(1);
  });

  it('with a Skipper carries the children over, bound', () => {
    const root = mount(w('div', w('textbox'), w('label')));
    const [elements, restored] = [[...root.$n().children], sinon.spy()];
    const [old, unbind] = [root.$n(), sinon.spy(root.firstChild, 'unbind_')];
    zWatch.listen({ onRestore: [root.firstChild, restored] });
    root.firstChild.focus();
    root.rerender(zk.Skipper.nonCaptionSkipper);
    expect([...root.$n().children]).to.have.ordered.members(elements);
    expect([root.$n() === old, unbind.called, restored.callCount, document.activeElement]).to.eql([
      false,
      false,
      1,
      elements[0],
    ]);
  });

  it('fires the bind events', async () => {
    const root = mount(w('div'));
    const seen = [];
    for (const name of ['onBind', 'onUnbind', 'onBindNow', 'onUnbindNow'])
      root.listen({ [name]: () => seen.push(name) });
    root.rerender(-1);
    await until(() => seen.length === 3);
    root.detach();
    await until(() => seen.length === 5);
    expect(seen).to.eql(['onUnbindNow', 'onBindNow', 'onBind', 'onUnbindNow', 'onUnbind']);
  });
});

describe('render on demand', () => {
  it('keeps a tree findable but undrawn until it is forced', () => {
    const root = mount(
      w(
        'div',
        w('label', { value: 'a' }),
        w('div', { z_rod: true }, w('label$b', { value: 'b' })),
        w('label', { value: 'c' }),
      ),
    );
    const b = zk.$('$b');
    expect([b.desktop, b.$n(), jq('$b').length, root.$n().textContent]).to.eql([
      undefined,
      undefined,
      0,
      'ac',
    ]);
    b.setValue('B').forcerender();
    expect([b.desktop, root.$n().textContent]).to.eql([root.desktop, 'aBc']);
  });

  it('draws a placeholder for renderdefer', async () => {
    const root = mount(
      w('div', w('label', { value: 'late', renderdefer: 5 }), w('label$never', { renderdefer: 5 })),
    );
    root.lastChild.detach();
    expect(root.$n().firstChild.className).to.equal('z-renderdefer');
    await until(() => root.firstChild.desktop);
    expect([root.$n().children.length, root.$n().textContent]).to.eql([1, 'late']);
  });
});

describe('hflex and vflex', () => {
  const sizes = (parent, side) =>
    parent.getChildren().map((child) => Math.round(child.$n().getBoundingClientRect()[side]));

  it('share the width among inline children, and follow changes', () => {
    const root = mount(
      w(
        'div',
        { width: 400 },
        w('label', { hflex: 1 }),
        w('label', { hflex: '2' }),
        w('button', { width: 100 }),
      ),
    );
    expect(sizes(root, 'width')).to.eql([100, 200, 100]);
    root.firstChild.setHflex(4);
    expect(sizes(root, 'width')).to.eql([200, 100, 100]);
    root.firstChild.detach();
    expect(sizes(root, 'width')).to.eql([300, 100]);
    root.firstChild.setHflex(false);
    expect(root.$n().className).to.equal('z-div');
  });

  it('share the height among blocks, fill the cross axis, and survive a redraw', () => {
    const root = mount(
      w(
        'div',
        { width: 200, height: 300 },
        w('div', { height: 60, hflex: 'min' }),
        w('label', { vflex: true, hflex: 1 }),
        w('div', { vflex: 3 }),
      ),
    );
    root.lastChild.rerender(-1);
    expect([sizes(root, 'height'), sizes(root, 'width')]).to.eql([
      [60, 60, 180],
      [0, 200, 200],
    ]);
  });

  it('let a root fill its host', () => {
    const host = fixture();
    host.style.height = '123px';
    expect(zk.mount(host, w('div', { vflex: 1 })).$n().offsetHeight).to.equal(123);
  });
});
