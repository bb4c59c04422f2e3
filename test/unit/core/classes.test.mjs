import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { zk } from '../../../src/index.ts';

describe('zk.$extends', () => {
  const level = (Super, mark) =>
    zk.$extends(Super, {
      name() {
        return mark + this.$supers('name', arguments);
      },
    });
  const Base = zk.$extends(zk.Object, { name: (suffix = '') => `base${suffix}` });

  it('$supers climbs one level at a time, past levels that lack the method', () => {
    const Leaf = level(zk.$extends(level(level(Base, 'a'), 'b'), {}), 'c');
    assert.equal(new Leaf().name('!'), 'cbabase!');
  });

  it('$supers starts again from the top when a superclass calls the method anew', () => {
    const Countdown = zk.$extends(zk.Object, {
      count(n) {
        return n ? this.count(n - 1) : '.';
      },
    });
    const marked = (Super, mark) =>
      zk.$extends(Super, {
        count(n) {
          return mark + n + this.$super('count', n);
        },
      });
    assert.equal(new (marked(marked(Countdown, 'a'), 'b'))().count(1), 'b1a1b0a0.');
  });

  it('$supers takes the calling class, for a call made later', async () => {
    const Later = zk.$extends(Base, {
      async name() {
        await null;
        return this.$supers(Later, 'name', ['?']) + this.$super(Later, 'name', '!');
      },
    });
    assert.equal(await new (zk.$extends(Later, {}))().name(), 'base?base!');
  });

  it('$supers recovers from a throw, and names a method that no superclass has', () => {
    const Odd = zk.$extends(level(Base, 'a'), {
      missing() {
        this.$supers('missing', arguments);
      },
    });
    const odd = new Odd();
    assert.throws(() => odd.missing(), /no superclass has a method "missing"/);
    assert.equal(odd.name(), 'abase');
  });

  it('mixes with ES classes in both directions', () => {
    class Middle extends level(Base, 'a') {
      name() {
        return `es${super.name()}`;
      }
    }
    assert.equal(new (level(Middle, 'c'))().name(), 'cesabase');
  });

  it('runs each $init once, then afterInit, then a widget’s setters', () => {
    const calls = [];
    const First = zk.$extends(zk.Widget, {
      $init() {
        this.$supers('$init', arguments);
        this.afterInit(() => calls.push('after'));
        calls.push('first');
      },
      setItem(item) {
        this.items.push(item);
        calls.push('set');
      },
    });
    const Second = zk.$extends(First, {
      $init() {
        this.$supers('$init', arguments);
        this.items = [];
        calls.push('second');
      },
    });
    assert.deepEqual(new Second({ item: 1 }).items, [1]);
    assert.deepEqual(calls, ['first', 'second', 'set', 'after']);
  });

  it('gives statics, reflection, object ids and cached proxies', () => {
    const Sub = zk.$extends(Base, {}, { answer: 42 });
    const [one, two] = [new Sub(), new Sub()];
    assert.equal(zk.$extends(Sub, {}).answer, 42);
    assert.equal(one.$class, Sub);
    assert.deepEqual([one.$instanceof(zk.Widget, Base), one.$instanceof(zk.Widget)], [true, false]);
    assert.deepEqual(
      [Base.isInstance(one), Base.isAssignableFrom(Sub), Sub.isAssignableFrom(Base)],
      [true, true, false],
    );
    assert.ok(one.$oid && one.$oid === one.$oid && one.$oid !== two.$oid);
    function self() {
      return this;
    }
    assert.equal(one.proxy(self), one.proxy(self));
    assert.equal(two.proxy(self)(), two);
  });

  it('refuses a missing superclass', () => {
    assert.throws(() => zk.$extends(undefined, {}), /superclass is undefined/);
  });
});

describe('$define', () => {
  it('converts, and runs its hook only on a change or when forced', () => {
    const seen = [];
    const Thing = zk.$extends(zk.Object, {
      $define: { plain: null, size: [Number, (given) => seen.push(given)] },
    });
    const thing = new Thing().setPlain(true).setSize('2').setSize(2).setSize(2, { force: true });
    assert.deepEqual([thing.isPlain(), thing.getSize(), thing._size, seen], [true, 2, 2, ['2', 2]]);
  });
});

describe('override and augment', () => {
  const make = () => ({ greet: () => 'hi' });

  it('keep what they replace', () => {
    const [first, second, third, backup] = [make(), make(), make(), {}];
    assert.equal(zk.override(first, backup, { greet: () => `${backup.greet()}!` }), first);
    zk.override(second, 'greet', function () {
      return `${this.$greet()}?`;
    });
    const old = zk.augment(third, { greet: () => `${old.greet()}.` });
    assert.deepEqual([first.greet(), second.greet(), third.greet()], ['hi!', 'hi?', 'hi.']);
    assert.equal(
      zk.override(make, () => {}),
      make,
    );
  });
});

describe('object helpers', () => {
  it('copy, default, set and get', () => {
    const backup = {};
    assert.deepEqual(zk.copy({ a: 1 }, Object.create({ a: 2 }), backup), { a: 2 });
    assert.deepEqual(backup, { a: 1 });
    assert.deepEqual(zk.$default({ a: null }, { a: 1, b: 2 }), { a: null, b: 2 });
    assert.deepEqual(zk.$default(null, { a: 1 }), { a: 1 });
    const target = {
      setA(value) {
        this.doubled = value * 2;
      },
      isB: () => true,
    };
    zk.set(target, 'a', 2);
    zk.set(target, 'c', 3);
    assert.deepEqual([target.doubled, zk.get(target, 'b'), zk.get(target, 'c')], [4, true, 3]);
    assert.deepEqual(
      [zk.parseInt('x'), zk.parseInt('12px'), zk.parseFloat('1.5em'), zk.$void()],
      [0, 12, 1.5, false],
    );
  });

  it('never reach a prototype', () => {
    assert.equal(zk.copy({}, JSON.parse('{"__proto__":{"bad":1}}')).bad, undefined);
    assert.throws(() => zk.$package('a.__proto__.b'), /not a package name/);
  });
});

describe('packages', () => {
  it('afterLoad waits for the script that declares a package to end', async () => {
    const seen = [];
    zk.afterLoad(() => seen.push('at once'));
    zk.afterLoad('zk, shop.cart', () => seen.push(zk.$import('shop.cart.Line')));
    zk.$package('shop.cart').Line = 'line';
    await null;
    assert.deepEqual(seen, ['at once', 'line']);
    assert.ok(zk.isLoaded('shop.cart'));
    assert.throws(() => zk.load('nowhere'), /"nowhere" has no script/);
  });
});

describe('zk.Event', () => {
  it('shows its data where the name is free, and stops only what is named', () => {
    const event = new zk.Event(null, 'onX', { value: 1, name: 'taken' });
    const flags = () => [event.stopped, event.domStopped, event.auStopped];
    assert.deepEqual([event.value, event.name], [1, 'onX']);
    event.stop({ au: true });
    assert.deepEqual(flags(), [false, false, true]);
    event.stop();
    assert.deepEqual(flags(), [true, true, true]);
    event.stop({ revoke: true, dom: true });
    assert.deepEqual(flags(), [true, false, true]);
  });
});
