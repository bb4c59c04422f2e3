import { expect } from 'chai';
import fc from 'fast-check';
import sinon from 'sinon';
import { jq, zAu, zk } from '../../../src/index.ts';
import { captureLog, click, mount, press, type, w } from '../../support/page.js';
import { useRig } from '../../support/remote/rig.js';

const rig = useRig();
beforeEach(() => captureLog());

const set = (target, props) => ({ op: 'set', target, props });
const replace = (widget, target = '$root') => ({ op: 'replace', target, widget });
const errors = () => rig.errors.splice(0).map(({ message }) => message);
const ids = (parent) => [...parent.getCaveNode().children].map((element) => zk.$(element).id);

/** `apply` has the backend answer with these updates. `later` does so once the function that it gives is called. */
function open(spec, transport = rig.url) {
  const root = mount(spec, { transport });
  const binder = root.$binder();
  const apply = (...updates) => binder.call('apply', { updates });
  const later = async (...updates) => {
    const wait = `gate${(await rig.messages()).length}`;
    const done = binder.call('apply', { updates, wait });
    while (!(await rig.messages()).some(({ data }) => data.wait === wait));
    return () => rig.release(wait).then(() => done);
  };
  return { root, binder, apply, later };
}

describe('update ops', () => {
  it('set, insert and remove, by uuid or selector, within their own desktop', async () => {
    const other = mount(w('div', w('label$a', { value: 'other' })));
    const { root, apply } = open(w('div$root', w('label$a'), w('label$b', { uuid: 'b-1' })));
    await apply(
      { op: 'append', target: '$root', widgets: [w('button$e'), w('button$f')] },
      { op: 'insertBefore', target: '$a', widgets: [w('label$c')] },
      { op: 'insertAfter', target: 'b-1', widgets: [w('label$d')] },
      set('@label', { value: '<i>' }),
      { op: 'remove', target: '$e' },
    );
    expect(ids(root)).to.deep.equal(['c', 'a', 'b', 'd', 'f']);
    expect([root.$n().textContent, other.$n().textContent]).to.deep.equal(['<i><i><i><i>', 'other']);
    await apply(set(other.uuid, { visible: false }));
    expect(errors()[0]).to.include('no widget of this desktop');
  });

  it('report each one that fails, leave the page as it was, and apply the rest', async () => {
    const { root, apply } = open(w('window$root', w('label$a', { value: 'A' }), w('textbox$t')));
    const before = root.$n().outerHTML;
    const bad = [
      [{ op: 'sett' }, 'updates[0] ("sett"): there is no such op; did you mean "set"?'],
      [set('$none', {}), 'no widget of this desktop matches "$none"'],
      [set('$a[', {}), '$a['],
      [{ op: 'set', props: {} }, '"target" must be'],
      [set('$a', { value: 'B', tabindex: 'x' }), 'property "tabindex"'],
      [set('$a', { value: 'B', onClick: 'alert(1)' }), 'never run'],
      [set('$a', JSON.parse('{"__proto__":{"x":1}}')), 'refused'],
      [{ op: 'append', target: '$root', widgets: [w('label'), w('lable')] }, 'not a registered widget'],
      [{ op: 'append', target: '$root', widgets: [w('label'), w('label$a')] }, 'already used'],
      [{ op: 'append', target: '$t', widgets: [w('label')] }, 'does not take'],
      [
        replace(
          w('window$root', { title: 'New' }, w('label$a', { value: 'B' }), w('label', { tabindex: 'x' })),
        ),
        'children[1]',
      ],
      [replace(w('label$t'), '$a'), 'already used'],
      [{ op: 'invoke', target: '$a', method: 'detach' }, 'no invokable method "detach"'],
      [{ op: 'redirect', url: ' javascript:alert(1)' }, 'refused'],
      [{ op: 'download', url: 'javascript:alert(1)' }, 'refused'],
      [{ op: 'redirect' }, '"url" must be text'],
    ];
    await apply(...bad.map(([update]) => update), { op: 'title', title: 'Still applied' });
    const messages = errors();
    expect(messages).to.have.length(bad.length);
    bad.forEach(([, text], index) => expect(messages[index]).to.include(text));
    expect([root.$n().outerHTML, document.title]).to.deep.equal([before, 'Still applied']);
  });

  it('notify, focus, invoke, log, alert, download and busy', async () => {
    class Player extends zk.Widget {
      static invokable = ['play'];
      play = sinon.spy();
    }
    zk.Widget.register('test.Player', Player);
    const { root, binder, apply } = open(w('div$root', w('textbox$t'), w('player$p')));
    const [heard, alert] = [sinon.spy(), sinon.stub(zAu.cmd0, 'alert')];
    const link = sinon.stub(HTMLAnchorElement.prototype, 'click');
    binder.after('saved', heard);
    await apply(
      { op: 'notify', target: '$t', name: 'saved', data: { n: 1 } },
      set('$t', { multiline: true }),
      { op: 'focus', target: '$t' },
      { op: 'invoke', target: '$p', method: 'play', args: [1, { $u: '$t' }] },
      { op: 'log', message: 'Logged' },
      { op: 'alert', message: 'Hello' },
      { op: 'download', url: '/report.csv', filename: 'r.csv' },
      { op: 'busy', message: 'Saving' },
      { op: 'busy', target: '$p', message: 'Buffering' },
    );
    expect(errors()).to.deep.equal([]);
    expect([heard.args, alert.args[0][0]]).to.deep.equal([[[{ n: 1 }]], 'Hello']);
    expect(root.$f('p').play.calledWithExactly(1, sinon.match.same(root.$f('t')))).to.equal(true);
    expect(document.activeElement.localName).to.equal('textarea');
    expect(link.thisValues[0]).to.include({ pathname: '/report.csv', download: 'r.csv' });
    expect([jq('#zk_log').val(), jq('#zk_showBusy').text(), root.$f('p').$n().inert]).to.deep.equal([
      'Logged\n',
      'Saving',
      true,
    ]);
    expect(root.$n().textContent).to.equal('Buffering');
    jq('#zk_logbox').remove();
    await apply({ op: 'clearBusy' }, { op: 'clearBusy', target: '$p' });
    expect([jq('#zk_showBusy').length, root.$f('p').$n().inert]).to.deep.equal([0, false]);
    expect(root.$n().textContent).to.equal('');
    await apply({ op: 'busy' });
    zk.unmount(root);
    expect(jq('#zk_showBusy').length).to.equal(0);
  });

  it("take the application's own, until it is removed", async () => {
    const { root, apply } = open(w('div$root', w('label$a')));
    const remove = zAu.addUpdateOp('shout', ({ target, text }, { find, setProp }) =>
      setProp(find(target)[0], 'value', `${text}!`),
    );
    await apply({ op: 'shout', target: '$a', text: 'Hi' });
    remove();
    await apply({ op: 'shout' });
    expect([root.$n().textContent, errors()]).to.deep.equal([
      'Hi!',
      ['updates[0] ("shout"): there is no such op'],
    ]);
  });
});

describe('replace', () => {
  it('keeps widgets by uuid, id or position, and resets what the spec leaves out', async () => {
    const { root, apply } = open(
      w(
        'div$root',
        w('label$a', { sclass: 'old' }),
        w('button', { label: '1' }),
        w('div$left', w('label', { uuid: 'u' })),
        w('div$right'),
        w('label$b'),
      ),
    );
    const [a, button, , , b] = root.getChildren();
    const [moved, element] = [zk.$('u'), a.$n()];
    await apply(
      set('$a', { tooltiptext: 'set since' }),
      replace(
        w(
          'div$root',
          w('button$b'),
          w('div$right', w('div', w('label', { uuid: 'u', value: 'U' }))),
          w('button', { label: '2', on: { onClick: 'go' } }),
          w('label$a', { value: 'A', attrs: { 'data-x': '1' } }),
        ),
      ),
    );
    expect(errors()).to.deep.equal([]);
    expect(ids(root)).to.deep.equal(['b', 'right', undefined, 'a']);
    expect([
      root.$f('a') === a,
      a.$n() === element,
      root.getChildAt(2) === button,
      zk.$('u') === moved,
      !b.desktop,
    ]).to.not.include(false);
    expect([a.getSclass(), a.getTooltiptext(), element.dataset.x, root.$n().textContent]).to.deep.equal([
      '',
      '',
      '1',
      'U2A',
    ]);
    expect(button.getEventRoutes()).to.deep.equal({ onClick: 'go' });
  });

  it('swaps a root of another type, which takes over the Binder', async () => {
    const { root, binder, apply } = open(w('div$root', w('label$a')));
    const { desktop } = root;
    await apply(replace(w('window$root', w('label$a', { value: 'A' }))));
    expect(zk.$('$a').$binder() === binder).to.equal(true);
    expect(await binder.call('echo', { n: 1 })).to.deep.equal({ n: 1 });
    zk.unmount(root);
    expect([errors(), desktop.desktop]).to.deep.equal([[], undefined]);
  });

  it('selects among children that it adds', async () => {
    const tabs = (selectedIndex, ...labels) =>
      w(
        'tabbox$root',
        { selectedIndex },
        w('tabs', ...labels.map((label) => w('tab', { label }))),
        w('tabpanels', ...labels.map(() => w('tabpanel'))),
      );
    const { root, apply } = open(tabs(0, 'A'));
    await apply(replace(tabs(2, 'A', 'B', 'C')));
    expect([errors(), root.getSelectedTab().getLabel()]).to.deep.equal([[], 'C']);
  });

  it('gives the same page as mounting the spec, for any two trees', async () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc.record({
        type: fc.constantFrom('div', 'vlayout', 'window', 'label'),
        key: fc.constantFrom('', '', 'id', 'uuid'),
        n: fc.nat(5),
        sclass: fc.constantFrom(undefined, 'x', 'y'),
        children: fc.oneof(
          { maxDepth: 3 },
          fc.constant([]),
          fc.array(tie('tree'), { maxLength: 5 }),
          fc.array(tie('tree'), { minLength: 2, maxLength: 4 }),
        ),
      }),
    }));
    const toSpec = ({ type, key, n, sclass, children }, used = new Set()) => ({
      type,
      ...(key && !used.has(key + n) && used.add(key + n) && { [key]: key + n }),
      props: sclass ? { sclass } : {},
      children: type === 'label' ? [] : children.map((child) => toSpec(child, used)),
    });
    const outline = (widget) => ({
      id: widget.id,
      isFound: !widget.id || widget.$f(widget.id) === widget,
      html: widget
        .$n()
        .outerHTML.replace(
          / (id|aria-labelledby)="(?!uuid)[^"]*"| class="([^"]*)"/g,
          (_, __, names) => names?.split(' ').sort() ?? '',
        ),
      children: widget.getChildren().map(outline),
    });
    const property = fc.asyncProperty(tree, tree, async (from, to) => {
      const [first, second] = [from, to].map((one) => ({ type: 'div', id: 'root', children: [toSpec(one)] }));
      const fresh = mount(second);
      const expected = outline(fresh);
      zk.unmount(fresh);
      const { root, apply } = open(first, ({ messages }) => messages[0].data);
      try {
        await apply(replace(second));
        expect(errors()).to.deep.equal([]);
        expect(outline(root)).to.deep.equal(expected);
      } finally {
        zk.unmount(root);
      }
    });
    await fc.assert(property, { seed: 7, numRuns: 300 });
  });

  it('keeps focus, caret, scroll and an unsent draft, also where it moves or redraws', async () => {
    const page = (order, sclass, parent = 'one') => {
      const field = w('textbox$t', { value: 'ab', sclass });
      const parts = {
        one: w('div$one', ...(parent === 'one' ? [field] : [])),
        two: w('div$two', ...(parent === 'two' ? [field] : [])),
        list: w(
          'div$list',
          { style: 'height:50px;overflow:auto', zclass: sclass },
          w('div', { height: '500px' }),
        ),
      };
      return w('div$root', ...order.map((name) => parts[name]));
    };
    const { root, apply } = open(page(['one', 'two', 'list'], 'a'));
    const field = root.$f('t');
    await click(field);
    await press('End');
    await type('cd');
    await press('ArrowLeft');
    root.$f('list').$n().scrollTop = 120;
    for (const spec of [page(['list', 'two', 'one'], 'a'), page(['one', 'list', 'two'], 'b', 'two')]) {
      await apply(replace(spec));
      expect(document.activeElement)
        .to.equal(field.getInputNode())
        .and.include({ value: 'abcd', selectionStart: 3 });
      expect(root.$f('list').$n().scrollTop).to.equal(120);
    }
  });
});

describe('typed text', () => {
  const page = (props) =>
    w(
      'div$root',
      w('textbox$t', { on: { onChange: true }, ...props }),
      w('checkbox$c', { label: 'C', checked: false }),
    );

  it('is not overwritten by the reply to an earlier request', async () => {
    const { root, later } = open(page());
    await click(root.$f('t'));
    await type('milk');
    const answer = await later(
      set('$t', { value: '', placeholder: 'Next' }),
      replace(page({ value: 'x', placeholder: 'Next' })),
    );
    await type(' and eggs');
    await click(root.$f('c').getInputNode());
    await answer();
    expect(root.$f('t').getInputNode()).to.include({ value: 'milk and eggs', placeholder: 'Next' });
    expect(root.$f('c').isChecked()).to.equal(true);
  });

  it('includes a picked radio button, which a later reply may take back', async () => {
    const group = w(
      'radiogroup$root',
      { selectedIndex: 0 },
      ...['A', 'B'].map((label, index) => w('radio', { label, checked: !index, on: { onCheck: false } })),
    );
    const { root, later, apply } = open(group);
    const answer = await later(replace(group));
    await click(root.lastChild.getInputNode());
    await answer();
    expect(root.getSelectedIndex()).to.equal(1);
    await apply(replace(group));
    expect(root.getSelectedIndex()).to.equal(0);
  });

  it('is kept when it was typed while the command still waited to leave', async () => {
    const { root, binder, later } = open(page());
    await click(root.$f('t'));
    const answer = await later();
    const cleared = binder.call('apply', { updates: [set('$t', { value: '' })] });
    await type('b');
    await Promise.all([answer(), cleared]);
    expect(root.$f('t').getValue()).to.equal('b');
  });

  it('can be cleared or changed while focused, if nothing was typed since', async () => {
    const { root, apply } = open(page({ value: '' }));
    const field = root.$f('t');
    await click(field);
    const steps = [
      ['', set('$t', { value: '' }), ''],
      ['Enter', replace(page({ value: '' })), ''],
      ['', replace(page({ value: 'MILK' })), 'MILK'],
    ];
    for (const [key, update, expected] of steps) {
      await type('milk');
      if (key) await press(key);
      await apply(update);
      expect(document.activeElement.value).to.equal(expected);
    }
  });

  it('counts as sent when a command has carried it', async () => {
    const spec = page({ value: '', on: {} });
    const { root, binder } = open(spec);
    await click(root.$f('t'));
    await type('milk ');
    await binder.call('apply', { title: 'milk', updates: [replace(spec)] });
    expect(root.$f('t').getValue()).to.equal('');
  });

  it('is not overwritten by a push that the backend made without knowing it', async () => {
    const { root, apply } = open(page());
    await apply();
    await click(root.$f('t'));
    await type('milk');
    await rig.push(root.desktop.id, [set('$t', { value: 'pushed', placeholder: 'Seen' })]);
    await apply();
    expect(root.$f('t').getInputNode()).to.include({ value: 'milk', placeholder: 'Seen' });
  });
});
