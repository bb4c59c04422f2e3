import { expect } from 'chai';
import fc from 'fast-check';
import sinon from 'sinon';
import { jq, Widget, zk } from '../../../src/index.ts';
import { allWidgets } from '../../../src/widget/widgetIndex.ts';
import { mount, w } from '../../support/page.js';

const childIds = (widget) =>
  widget
    .getChildren()
    .map(({ id }) => id)
    .join('');
const descendants = (widget) => widget.getChildren().flatMap((child) => [child, ...descendants(child)]);

describe('tree operations', () => {
  it('keeps links, counts and the DOM in step', () => {
    const root = mount(w('div', w('label$a', { value: 'a' }), w('label$c', { value: 'c' })));
    const [a, c] = root.getChildren();
    const b = zk.build(w('label$b', { value: 'b' }));
    expect(root.insertBefore(b, c)).to.equal(true);
    expect([a.nextSibling, c.previousSibling, root.getChildAt(1), b.getChildIndex(), root.nChildren]).to.eql([
      b,
      b,
      b,
      1,
      3,
    ]);
    root.insertChildren([c, zk.build(w('label$d', { value: 'd' }))], a);
    b.replaceWidget(zk.build(w('label$b', { value: 'B' })));
    expect([childIds(root), root.$n().textContent]).to.eql(['cdab', 'cdaB']);
    expect([root.removeChild(b), b.parent, b.desktop, b.$n()]).to.eql([
      false,
      undefined,
      undefined,
      undefined,
    ]);
    root.clear();
    expect([root.firstChild, root.lastChild, root.nChildren, root.$n().innerHTML]).to.eql([
      undefined,
      undefined,
      0,
      '',
    ]);
  });

  it('moves a child among its siblings without drawing it again', () => {
    const root = mount(w('div', w('textbox$a'), w('textbox$b')));
    const element = root.lastChild.$n();
    element.focus();
    root.insertBefore(root.lastChild, root.firstChild);
    expect([root.$n().firstChild, document.activeElement]).to.eql([element, element]);
  });

  it('keeps the focus on a widget that moves to another parent', () => {
    const root = mount(w('div', w('textbox$a', { value: 'text' }), w('div$box')));
    root.$f('a').focus();
    root.$f('box').appendChild(root.$f('a'));
    expect(zk.currentFocus).to.equal(root.$f('a'));
  });

  it('calls the hooks in order, and lets a parent refuse', () => {
    const calls = [];
    class Noisy extends Widget {}
    for (const hook of [
      'beforeChildAdded_',
      'beforeParentChanged_',
      'afterParentChanged_',
      'onChildAdded_',
      'onChildRemoved_',
      'onChildReplaced_',
      'onChildVisible_',
    ]) {
      Noisy.prototype[hook] = function (other) {
        calls.push(`${this.id}.${hook}(${other?.id ?? ''})`);
        return other?.id !== 'bad';
      };
    }
    const [p, q, c, d, bad] = ['p', 'q', 'c', 'd', 'bad'].map((id) => new Noisy({ id }));
    p.appendChild(c);
    calls.length = 0;
    q.appendChild(c);
    expect(calls.splice(0)).to.eql([
      'q.beforeChildAdded_(c)',
      'c.beforeParentChanged_(q)',
      'p.onChildRemoved_(c)',
      'c.afterParentChanged_(p)',
      'q.onChildAdded_(c)',
    ]);
    c.hide().replaceWidget(d);
    expect([calls[0], calls.at(-1)]).to.eql(['q.onChildVisible_(c)', 'q.onChildReplaced_(c)']);
    expect([q.appendChild(bad), childIds(q)]).to.eql([false, 'd']);
  });

  it('refuses a circle, a non-widget, a duplicate id or uuid, and changes nothing', () => {
    const root = mount(
      w('window$w', w('div$a', { uuid: 'taken' }, w('div$b')), w('window$inner', w('div$a'))),
    );
    const html = root.$n().outerHTML;
    const innerA = root.$f('inner/a');
    expect(() => root.$f('b').appendChild(root.$f('a'))).to.throw('cannot hold itself or its own ancestor');
    expect(() => root.appendChild('text')).to.throw('can hold only widgets, not "text"');
    expect(() => root.appendChild(innerA)).to.throw(
      'the id "a" is already used in the ID space of @window$w',
    );
    expect(() => root.$f('b').setId('w')).to.throw('the id "w" is already used');
    expect(() => root.appendChild(zk.build(w('div', { uuid: 'taken' })))).to.throw(
      'the uuid "taken" already belongs to @div$a',
    );
    expect([root.$n().outerHTML, root.$f('inner/a')]).to.eql([html, innerA]);
  });

  it('leaves the tree as it was when a new child cannot be drawn', () => {
    const root = mount(w('div', w('label$a', { value: 'a' })));
    const broken = new Widget({ id: 'x' }).setOverride('redraw', () => expect.fail('no ink'));
    expect(() => root.appendChild(broken)).to.throw('no ink');
    expect(() => root.firstChild.replaceWidget(broken)).to.throw('no ink');
    expect([childIds(root), root.$n().textContent, root.$f('x'), !!root.firstChild.desktop]).to.eql([
      'a',
      'a',
      undefined,
      true,
    ]);
  });

  it('holds the limits for trees that grow step by step', () => {
    sinon.stub(zk.limits, 'treeDepth').value(3);
    sinon.stub(zk.limits, 'widgets').value(4);
    const root = mount(w('div', w('div', w('div$leaf'))));
    expect(() => root.$f('leaf').appendChild(new Widget())).to.throw('"treeDepth" of 3');
    root.appendChild(new Widget());
    expect(() => root.appendChild(new Widget())).to.throw('"widgets" of 4');
    root.lastChild.replaceWidget(new Widget({ id: 'fits' }));
    expect(root.lastChild.id).to.equal('fits');
  });
});

describe('ID spaces', () => {
  it('finds fellows within one space, by path, and globally', () => {
    const root = mount(w('window$w', w('div$a'), w('window$inner', w('div$b'))));
    const inner = root.$f('inner');
    expect([root.$f('b'), inner.$f('a'), root.$f('constructor')]).to.eql([undefined, undefined, undefined]);
    expect([root.$f('inner/b').$o(), inner.$f('inner'), inner.$o(), root.getPage().$f('w')]).to.eql([
      inner,
      inner,
      inner,
      root,
    ]);
    expect([inner.$f('a', true), zk.Desktop._dt.$f('b', true)]).to.eql([root.firstChild, inner.firstChild]);
    expect(Object.keys(root.$f())).to.have.members(['w', 'a', 'inner']);
  });

  it('treats a tree with no owner as one space', () => {
    const loose = zk.build(w('div$top', w('label$a'), w('label$b')));
    expect([loose.firstChild.$f('b'), loose.$o()]).to.eql([loose.lastChild, undefined]);
  });
});

it('random tree operations keep the tree, the DOM and the indexes in agreement', () => {
  const operation = fc.tuple(
    fc.nat(10),
    fc.nat(),
    fc.nat(),
    fc.constantFrom('', 'a', 'b', 'c', 'd'),
    fc.constantFrom('div', 'window'),
  );
  const property = fc.property(fc.array(operation, { maxLength: 40, size: 'max' }), (operations) => {
    const root = mount(w('window'));
    const pool = [root];
    for (const [kind, first, second, id, type] of operations) {
      const [one, other] = [pool[first % pool.length], pool[second % pool.length]];
      const fresh = () => pool[pool.push(zk.build({ type, id })) - 1];
      const actions = [
        () => one.appendChild(fresh()),
        () => root.appendChild(fresh()),
        () => one.insertChildren([fresh(), fresh()], one.getChildAt(second % 3)),
        () => other !== root && one.insertBefore(other, one.getChildAt(second % 3)),
        () => one.lastChild && one.insertBefore(one.lastChild, one.getChildAt(second % 3)),
        () => one !== root && one.detach(),
        () => one !== root && one.replaceWidget(second % 2 || other === root ? fresh() : other),
        () => one.setId(id),
        () => one.rerender(second % 2 ? -1 : zk.Skipper.nonCaptionSkipper),
        () => one !== root && (one.z_rod = !one.z_rod),
        () => first % 4 || one.clear(),
      ];
      try {
        actions[kind]();
      } catch (error) {
        expect(error.message).to.match(/is already used|its own ancestor/);
      }

      const inTree = [root, ...descendants(root)];
      const isDrawn = (widget) => widget === root || (!widget.z_rod && isDrawn(widget.parent));
      const drawn = inTree.filter(isDrawn);
      const uuids = (list) => list.map((item) => item.uuid ?? item.id).join();
      expect(uuids([...root.$n().parentNode.querySelectorAll('.z-div, .z-window')])).to.equal(uuids(drawn));
      expect(uuids(jq('@div').get())).to.equal(uuids(drawn.filter(({ widgetName }) => widgetName === 'div')));
      expect(uuids(jq('$a').get())).to.equal(uuids(drawn.filter((widget) => widget.id === 'a')));
      expect([...allWidgets()].length).to.equal(inTree.length + 1);
      const faults = pool.filter((widget) => {
        const children = widget.getChildren();
        const space = widget.parent?.$o();
        return (
          !!widget.desktop !== drawn.includes(widget) ||
          (widget.desktop && widget.$n().parentNode !== widget.parent.getCaveNode()) ||
          (zk.$(widget.uuid) === widget) !== inTree.includes(widget) ||
          children.length !== widget.nChildren ||
          children.some(
            (child, index) => child.parent !== widget || child.previousSibling !== children[index - 1],
          ) ||
          (widget.id && space && space.$f(widget.id) !== widget) ||
          (widget.$o() === widget &&
            Object.entries(widget.$f()).some(
              ([name, fellow]) => fellow.id !== name || (fellow !== widget && fellow.parent?.$o() !== widget),
            ))
        );
      });
      expect(faults.map(String)).to.eql([]);
    }
    zk.unmount(root);
  });
  fc.assert(
    property.afterEach(() => zk.Desktop._dt?.destroy()),
    { seed: 4, numRuns: 200 },
  );
});
