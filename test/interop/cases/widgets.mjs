// On cases.zul. Each case gets a fresh tree from inPage.js.
import { differs, THROWS } from './compare.mjs';

export default [
  ({ order }) => order(),
  ({ div }) => [div.firstChild, div.lastChild, div.parent],
  ({ a, b }) => [a.previousSibling, b.previousSibling, b.nextSibling, a.firstChild],
  ({ div }) => [div.getChildAt(1), div.getChildAt(3), div.getChildAt(-1)],
  ({ a, c }) => [a.getChildIndex(), c.getChildIndex()],
  ({ div, label, order }) => [div.appendChild(label('d')), order()],
  ({ div, a, order }) => [div.appendChild(a), order()],
  ({ div, c, order }) => [div.appendChild(c), order()],
  ({ div, label, b, order }) => [div.insertBefore(label('d'), b), order()],
  ({ div, label, a, order }) => [div.insertBefore(label('d'), a), order()],
  ({ div, label, order }) => [div.insertBefore(label('d'), null), order()],
  ({ div, a, c, order }) => [div.insertBefore(c, a), order()],
  ({ div, b, order }) => [div.insertBefore(b, b), order()],
  ({ div, label, order }) => [div.insertBefore(label('d'), zk.$('$name')), order()],
  ({ div, label, order }) => (div.appendChild(label('d'), true), order()),
  ({ div, b, order }) => [div.removeChild(b), order(), b.parent, b.desktop, b.$n()],
  ({ div, label, order }) => [div.removeChild(label('d')), order()],
  ({ a, order }) => (a.detach(), a.detach(), order()),
  ({ div, order }) => (div.clear(), [order(), div.firstChild]),
  ({ b, label, order }) => (b.replaceWidget(label('d')), [order(), b.parent]),
  ({ div, b, order }) => {
    const inner = new zul.wgt.Div({ id: 'i' });
    div.appendChild(inner);
    inner.appendChild(b);
    return [order(), order(inner), b.bindLevel - div.bindLevel];
  },
  ({ label }) => [label('d').desktop, label('d').$n(), label('d').inServer, zk.$('$name').inServer],
  ({ a }) => [a.$n().id === a.uuid, /^_z_\d+$/.test(a.uuid), a.className, a.widgetName],
  ({ a }) => [a.desktop === zk.Desktop.$(a), a.getPage() === zk.$('$root').parent],
  ({ a }) => [a.$f('c'), a.$f('outer'), a.$f('name')],
  ({ a }) => [a.$f('outer/name'), a.$f('outer/inner/deep')],
  ({ a }) => a.$f('deep', true),
  () => [zk.$('$deep').$o(), zk.$('$inner').$o(), zk.$('$bar').$o()],
  () => [zk.$('$deep').$f('save').getLabel(), zk.$('$name').$f('save').getLabel()],
  () => [zk.$('$deep').$f('inner'), zk.$('$name').$f('inner')],
  () => Object.keys(zk.$('$deep').$f()).sort(),
  ({ a, b }) => (a.setId('z'), [b.$f('z'), b.$f('a'), zk.$('$z')]),
  ({ a, b }) => (a.detach(), [b.$f('a'), zk.$('$a')]),
  differs('Duplicate IDs', ({ a }) => (a.setId('b'), a.id), 'b', THROWS),
  ({ div, a }) => [
    zUtl.isAncestor(div, a),
    zUtl.isAncestor(a, div),
    zUtl.isAncestor(a, a),
    zUtl.isAncestor(null, a),
  ],
  ({ a }) => [a.$s(), a.$s('part'), a.getZclass()],
  ({ a }) => (a.setSclass('one two'), [...a.$n().classList].sort()),
  ({ a }) => (a.setStyle('color: red'), a.$n().style.color),
  ({ div }) => (div.setWidth('50px').setHeight('2em'), [div.$n().style.width, div.$n().style.height]),
  ({ a }) => (a.setTooltiptext('"Tip"'), a.$n().title),
  ({ a }) => (a.setValue('<b>&'), a.$n().textContent),
  ({ a }) => [a.set('value', 'x') === a, a.get('value'), a.set('free', 1).free],
  ({ a }) => (a.hide(), [a.isVisible(), a.$n().style.display, a.show().$n().style.display]),
  ({ div, a }) => (div.hide(), [a.isVisible(), a.isRealVisible()]),
  ({ a }) => {
    const old = a.$n();
    a.rerender(-1);
    return [a.$n() === old, a.$n().textContent];
  },
  ({ a }) => {
    const old = a.$n();
    a.rerender();
    return a.$n() === old;
  },
  ({ a }) => {
    const heard = [];
    a.listen({ onX: () => heard.push('low') }, -1).listen({ onX: () => heard.push('first') });
    a.listen({ onX: () => heard.push('high') }, 1).listen({ onX: () => heard.push('second') });
    a.fire('onX');
    return heard;
  },
  ({ a }) => {
    const heard = [];
    a.listen({ onX: (event) => (heard.push(1), event.stop()) }).listen({ onX: () => heard.push(2) });
    return [a.fire('onX').stopped, heard];
  },
  ({ a }) => {
    const listeners = { onX: () => {} };
    return [!!a.isListen('onX'), a.listen(listeners).isListen('onX'), a.unlisten(listeners).isListen('onX')];
  },
  ({ a }) => {
    let seen;
    a.listen({
      onX(event) {
        seen = [this, event.target, event.name, event.data, event.size];
      },
    });
    a.fire('onX', { size: 2 });
    return seen;
  },
  ({ div, a }) => {
    const heard = [];
    div.listen({ onX: () => heard.push('parent') });
    a.fire('onX');
    return heard;
  },
  ({ div, a }) => {
    const heard = [];
    for (const widget of [div, a])
      widget.listen({ onClick: (event) => heard.push([event.currentTarget, event.target]) });
    a.$n().click();
    return heard;
  },
  ({ a }) => {
    const heard = [];
    for (const word of ['old', 'new']) a.setListener('onX', () => heard.push(word));
    a.fire('onX');
    return heard;
  },
  differs(
    'Listeners as text',
    ({ a }) => {
      let heard;
      a.setListener('onX', 'event.data.done()');
      a.fire('onX', { done: () => (heard = true) });
      return heard;
    },
    true,
    THROWS,
  ),
  ({ a }) => {
    a.setOverride('getValue', function () {
      return `${this.$getValue()}!`;
    });
    return a.getValue();
  },
  ({ a }) => {
    const event = new zk.Event(a, 'onX');
    event.stop({ au: true });
    return [event.stopped, event.domStopped, event.auStopped];
  },
  ({ div, a }) => {
    const heard = [];
    const listeners = (widget) => ({ onPing: [widget, () => heard.push(widget)] });
    const all = [a, div, zk.$('$name')].map(listeners);
    all.forEach((one) => zWatch.listen(one));
    zWatch.fireDown('onPing', div);
    all.forEach((one) => zWatch.unlisten(one));
    return heard;
  },
  ({ div }) => {
    const calls = [];
    const Traced = zk.$extends(zk.Widget, {
      redraw(out) {
        out.push(`<p${this.domAttrs_()}></p>`);
      },
      bind_() {
        this.$supers(Traced, 'bind_', arguments);
        calls.push(['bind', !!this.$n()]);
      },
      unbind_() {
        calls.push(['unbind', !!this.$n()]);
        this.$supers(Traced, 'unbind_', arguments);
      },
    });
    const widget = new Traced();
    div.appendChild(widget);
    widget.rerender(-1);
    widget.detach();
    return calls;
  },
  ({ div, label }) => {
    const calls = [];
    for (const hook of ['onChildAdded_', 'onChildRemoved_']) div[hook] = (child) => calls.push([hook, child]);
    div.appendChild(label('d'));
    div.firstChild.detach();
    return calls;
  },
  ({ div, label, order }) => ((div.beforeChildAdded_ = () => false), [div.appendChild(label('d')), order()]),
  () => {
    const A = zk.$extends(zk.Object, { name: () => 'a' });
    const B = zk.$extends(A, {
      name() {
        return `b${this.$supers('name', [])}`;
      },
    });
    const C = zk.$extends(B, {
      name() {
        return `c${this.$supers('name', [])}`;
      },
    });
    return [new C().name(), new C().$instanceof(A), B.isInstance(new A()), A.isAssignableFrom(C)];
  },
  () => {
    const changes = [];
    const Sized = zk.$extends(zk.Object, { $define: { size: (size) => changes.push(size) } });
    const sized = new Sized();
    sized.setSize(1).setSize(1).setSize(2);
    return [changes, sized.getSize(), sized._size];
  },
  () => {
    const [target, backup] = [{ a: 1, b: 2 }, {}];
    return [zk.override(target, backup, { a: 3 }), backup];
  },
  () => [zk.copy({ a: 1 }, { b: 2 }), zk.$default({ a: 1 }, { a: 2, b: 3 })],
  () => [
    zk.Widget.getClass('label') === zul.wgt.Label,
    zk.Widget.newInstance('label', { value: 'v' }).getValue(),
  ],
  ({ label }) => {
    const placed = label('d');
    placed.replaceHTML('#spot');
    const seen = [jq('#spot').length, placed.$n().parentNode, placed.$n().textContent];
    placed.detach();
    return seen;
  },
];
