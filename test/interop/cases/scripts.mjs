// On cases.zul: what scripts and third-party widgets written for ZK do. A case that takes `{ div }` gets a fresh tree.
/* global msgzk, msgzul */
import { differs } from './compare.mjs';

export default [
  // Constructors and classes
  ({ label }) => new zul.wgt.Div({ children: [label('x'), label('y')] }).lastChild,
  ({ div, label, order }) => [div.setChildren([label('x')]) === div, order()],
  () => {
    const seen = [];
    new zul.wgt.Div({ listeners: { onPing: (event) => seen.push(event.data) } }).fire('onPing', 7);
    return seen;
  },
  ({ a }) => {
    const seen = [];
    a.setListener(['onPing', () => seen.push('ping')]);
    a.fire('onPing');
    return seen;
  },
  () =>
    new zul.wgt.Label({
      value: 'a',
      overrides: {
        getValue() {
          return `<${this.$getValue()}>`;
        },
      },
    }).getValue(),
  () => {
    const seen = [];
    const Made = zk.$extends(zk.Widget, {
      $init() {
        this.$supers('$init', arguments);
        seen.push('init');
      },
      afterCreated_() {
        this.$supers('afterCreated_', arguments);
        seen.push('created');
      },
    });
    new Made({ width: '5px' });
    return seen;
  },
  ({ a }) => [
    a.get$Class() === zul.wgt.Label,
    a.$class === zul.wgt.Label,
    zk.isClass(zul.wgt.Label),
    zk.isClass(Date),
    zk.isObject(a),
    zk.isObject({}),
    !!zul.wgt.Label.$oid,
  ],
  ({ div }) => {
    const Tag = zk.$extends(zul.Widget, {
      getZclass() {
        return this._zclass != null ? this._zclass : 'z-tag';
      },
      redraw(out) {
        out.push('<i', this.domAttrs_(), '></i>');
      },
    });
    div.appendChild(new Tag());
    return [div.lastChild.$n().className, div.lastChild.$s('x'), new Tag({ zclass: 'own' }).getZclass()];
  },
  ({ div }) => {
    const Box = zk.$extends(zul.Widget, {
      redraw(out) {
        out.push('<div', this.domAttrs_(), '>');
        for (let child = this.firstChild; child; child = child.nextSibling) child.redraw(out);
        out.push('</div>');
      },
      insertChildHTML_(child, before, desktop) {
        const cell = jq('<p class="cell"></p>').html(child.redrawHTML_());
        if (before) jq(before).parent().before(cell);
        else jq(this).append(cell);
        child.bind(desktop);
      },
      removeChildHTML_(child) {
        const cell = jq(child).parent();
        this.$supers('removeChildHTML_', arguments);
        cell.remove();
      },
    });
    const box = new Box();
    const [x, y, z] = ['x', 'y', 'z'].map((value) => new zul.wgt.Label({ value }));
    div.appendChild(box);
    box.appendChild(x);
    box.appendChild(z);
    box.insertBefore(y, z);
    x.detach();
    return [box.$n().textContent, jq(box).children('.cell').length, !!y.desktop, !!x.desktop];
  },
  ({ div }) => {
    const Tip = zk.$extends(zul.wgt.Label, { domTooltiptext_: () => 'own' });
    div.appendChild(new Tip());
    return div.lastChild.$n().title;
  },
  () => {
    const seen = [];
    const Sized = zk.$extends(zul.wgt.Div, {
      bind_() {
        this.$supers('bind_', arguments);
        zWatch.listen({ onSize: this });
      },
      unbind_() {
        zWatch.unlisten({ onSize: this });
        this.$supers('unbind_', arguments);
      },
      onSize() {
        this.$supers('onSize', arguments);
        seen[0] = 'sized';
      },
    });
    const sized = new Sized();
    zk.$('$side').appendChild(sized);
    zUtl.fireSized(sized);
    sized.detach();
    return seen;
  },

  // Molds
  ({ div }) => {
    zul.wgt.Button.molds.plain = function (out) {
      out.push('<b', this.domAttrs_(), '>', this.getLabel(), '</b>');
    };
    div.appendChild(new zul.wgt.Button({ label: 'Go', mold: 'plain' }));
    div.appendChild(new zul.wgt.Button({ label: 'Stay' }));
    return [
      div.lastChild.previousSibling.$n().localName,
      div.lastChild.$n().localName,
      'plain' in zul.wgt.Label.molds,
    ];
  },
  ({ div }) => {
    const { molds } = zul.wgt.Label;
    const original = molds.default;
    molds.default = function (out) {
      const inner = [];
      original.call(this, inner);
      out.push(inner.join('').replace('>x<', '>[x]<'));
    };
    div.appendChild(new zul.wgt.Label({ value: 'x' }));
    molds.default = original;
    return div.lastChild.$n().textContent;
  },
  ({ div }) => {
    const Own = zk.$extends(
      zul.wgt.Label,
      {},
      {
        molds: {
          default(out) {
            out.push('<u', this.domAttrs_(), '></u>');
          },
        },
      },
    );
    div.appendChild(new Own());
    return div.lastChild.$n().localName;
  },

  // Members of a widget
  () => {
    const Wrap = zk.$extends(zul.wgt.Div, {
      focus_() {
        this.asked = true;
        return true;
      },
    });
    const wrap = new Wrap();
    zk.$('$side').appendChild(wrap);
    const results = [wrap.focus(), wrap.asked];
    wrap.detach();
    return results;
  },
  ({ div, a }) => {
    div.setStyle('height:20px;width:20px;overflow:auto');
    a.setStyle('display:block;height:200px;width:200px');
    div.setScrollTop(30).setScrollLeft(9);
    return [div.getScrollTop(), div.getScrollLeft(), new zul.wgt.Div().getScrollTop()];
  },
  ({ a }) => [a.$n_() === a.$n(), a.setZindex(4).getZIndex(), a.canActivate()],
  ({ a }) => [
    zk.Widget.uuid(`${a.uuid}-cave`) === a.uuid,
    /^_z_\d+$/.test(zk.Widget.nextUuid()),
    zk.Widget.getWidgetByUuid(a.uuid),
  ],
  ({ a }) => [jq.toJSON({ widget: a }).replace(a.uuid, 'U')],
  () => [jq.toJSON(new Date(Date.UTC(2024, 0, 5))), jq.toJSON({ a: undefined, b: [undefined] })],
  ({ a }) => {
    a.unbind();
    const was = !!a.desktop;
    a.bind(a.parent.desktop);
    return [was, !!a.desktop, a.$n().textContent];
  },

  // Fields
  ({ div }) => {
    const Thousands = zk.$extends(zul.inp.Intbox, {
      coerceFromString_(text) {
        return this.$super('coerceFromString_', text.replace('k', '000'));
      },
      coerceToString_(value) {
        return `#${this.$super('coerceToString_', value)}`;
      },
    });
    const box = new Thousands({ value: 5 });
    div.appendChild(box);
    const first = box.getInputNode().value;
    box.getInputNode().value = '2k';
    box.updateChange_();
    return [first, box.getValue(), box.getInputNode().value];
  },
  () => {
    const box = new zul.inp.Intbox();
    return [
      box.coerceFromString_('12'),
      typeof box.coerceFromString_('x').error,
      box.coerceToString_(7),
      box.coerceToString_(null),
    ];
  },
  ({ div }) => {
    const Strict = zk.$extends(zul.inp.Textbox, {
      coerceFromString_: (text) => (text === 'no' ? { error: 'Not that' } : text.toUpperCase()),
    });
    const box = new Strict();
    div.appendChild(box);
    return ['no', 'yes'].map((text) => {
      box.getInputNode().value = text;
      box.updateChange_();
      return box.getErrorMessage() || box.getValue();
    });
  },
  ({ div }) => {
    const box = new zul.inp.Intbox();
    const seen = [];
    box.setConstraint({
      validate(widget, value) {
        seen.push([widget === box, value]);
        return value > 5 ? 'Too many' : undefined;
      },
    });
    div.appendChild(box);
    box.getInputNode().value = '9';
    box.updateChange_();
    return [box.getErrorMessage(), seen.at(-1)];
  },
  ({ div }) => {
    const box = new zul.inp.Textbox();
    const seen = [];
    box.setConstraint({
      validate: (_widget, text) => (text === 'x' ? 'Bad' : null),
      showCustomError: (_widget, message) => void seen.push(message),
    });
    div.appendChild(box);
    for (const text of ['x', 'y']) {
      box.getInputNode().value = text;
      box.updateChange_();
      seen.push(jq('.z-errorbox').length);
    }
    return seen;
  },
  ({ div }) => {
    const Short = zk.$extends(zul.inp.SimpleConstraint, {
      validate(widget, text) {
        return text.length > 3 ? 'Too long' : this.$supers('validate', arguments);
      },
    });
    const box = new zul.inp.Textbox({ value: 'a' });
    box.setConstraint(new Short('no empty: Needed'));
    div.appendChild(box);
    return ['abcd', ' ', 'ab'].map((text) => {
      box.getInputNode().value = text;
      box.updateChange_();
      return box.getErrorMessage() || 'fine';
    });
  },
  ({ div }) => {
    const Even = zk.$extends(zul.inp.Intbox, {
      validate_(value) {
        return value % 2 ? 'Odd' : this.$supers('validate_', arguments);
      },
    });
    const box = new Even();
    div.appendChild(box);
    box.getInputNode().value = '3';
    box.updateChange_();
    return box.getErrorMessage();
  },
  ({ div }) => {
    const box = new zul.inp.Textbox({ value: 'a' });
    div.appendChild(box);
    box._value = 'b';
    return box._value;
  },
  ({ div }) => {
    const old = msgzul.EMPTY_NOT_ALLOWED;
    msgzul.EMPTY_NOT_ALLOWED = 'Fill in';
    const box = new zul.inp.Textbox({ value: 'a', constraint: 'no empty' });
    div.appendChild(box);
    box.getInputNode().value = '';
    box.updateChange_();
    const message = box.getErrorMessage();
    msgzul.EMPTY_NOT_ALLOWED = old;
    return [message, msgzul.CANCEL, typeof msgzk.PLEASE_WAIT];
  },
  ({ div }) => {
    const old = msgzul.INTEGER_REQUIRED;
    msgzul.INTEGER_REQUIRED = '{0} is no integer';
    const box = new zul.inp.Intbox();
    div.appendChild(box);
    box.getInputNode().value = 'abc';
    box.updateChange_();
    const message = box.getErrorMessage();
    msgzul.INTEGER_REQUIRED = old;
    return message;
  },
  async () => {
    const box = new zul.inp.Textbox();
    zk.$('$side').appendChild(box);
    box.setErrorMessage('Wrong');
    await new Promise((resolve) => setTimeout(resolve, 300));
    const errorbox = zk.$('@errorbox');
    const seen = [
      jq('@errorbox').length,
      jq('@errorbox .z-errorbox-content').text(),
      jq('.z-errorbox-pointer').length,
      errorbox.widgetName,
      errorbox.parent === box,
      box.nChildren,
    ];
    errorbox.$n('cls').click();
    seen.push(jq('@errorbox').length, box.getErrorMessage());
    box.detach();
    return seen;
  },

  // Watches, packages and formats
  () => {
    const seen = [];
    const watcher = {
      onPing: (control, ...rest) => seen.push(rest.map((arg) => control.args.includes(arg))),
    };
    zWatch.listen({ onPing: watcher });
    zWatch.fire('onPing', null, { k: 1 }, 'a');
    zWatch.unlistenAll('onPing');
    return seen;
  },
  () =>
    new Promise((resolve) =>
      zk.load('zk.fmt', () =>
        resolve([
          zk.fmt.Text.format('{0} of {1}', 1, 2),
          zk.fmt.Text.format('{1} {0} {0}', 'a', 'b'),
          zk.fmt.Text.format("it's {0}", null),
          zk.fmt.Text.format(''),
        ]),
      ),
    ),
  () => [0, 5, 1023, 1024, 1536, 1048576, 5e6, 5e9, 5e12].map((bytes) => zk.fmt.Text.formatFileSize(bytes)),
  () => [
    zk.fmt.Number.format('#,##0.00', '1234.567', 6),
    zk.fmt.Number.format('0.0', '0.25', 4),
    zk.fmt.Number.format('#,###', 1234567),
    zk.fmt.Number.format('', 12),
  ],
  () =>
    new Promise((resolve) => {
      zk.load('zkbind');
      zk.afterLoad('zkbind', () => resolve(typeof zkbind.$));
    }),
  () =>
    new Promise((resolve) => zk.load('zul.lang,zul.wgt,zul.inp,zul', () => resolve(zk.isLoaded('zul.lang')))),
  () => [zk.GROUPING, zk.DECIMAL, zk.MINUS, zk.PERCENT, zk.SDOW, zk.FDOW[0], zk.SMON[0], zk.FMON[11]],
  () => {
    const object = { a: 1 };
    return [zk.cut(object, 'a'), object];
  },
  () => [
    typeof zk.agent,
    !!zk.webkit,
    !!zk.gecko,
    !!zk.ios,
    !!zk.android,
    !!zk.ie,
    !!jq.browser.msie,
    !!jq.browser.webkit,
    zk.animating(),
  ],
  () => {
    zk.addDataHandler('data-known', () => {});
    return [zk.hasDataHandler('data-known'), !!zk.hasDataHandler('data-other'), typeof zkdh];
  },
  () => [
    typeof zul.LabelImageWidget,
    typeof zul.inp.FormatWidget,
    typeof zul.ContainerWidget,
    zk.$('$save').$instanceof(zul.LabelImageWidget),
  ],
  () => {
    const out = new zk.Buffer();
    out.push('a', 1);
    out.push('b');
    return out.join('');
  },

  // jQuery
  () => jq('$first, $second').sort((a, b) => b.textContent.localeCompare(a.textContent)),
  () => {
    const all = jq('$first');
    all.push(jq('$second')[0]);
    all.splice(0, 1);
    return all;
  },
  () => {
    function Sub(selector) {
      jq.fn.init.call(this, selector);
    }
    Sub.prototype = Object.create(jq.fn);
    const sub = new Sub('.primary');
    return [sub instanceof Sub, sub.length];
  },
  ({ a }) => {
    const seen = [];
    a.domListen_(a.$n(), 'onPing', (event) => seen.push([event.name, event.target, event.domEvent.type]));
    jq(a).trigger('ping');
    return seen;
  },
  ({ div, a }) => {
    const seen = [];
    for (const name of ['onClick', 'onDoubleClick', 'onMouseDown', 'onMouseOver'])
      div.listen({ [name]: () => seen.push(name) });
    // ZK passes over a click that names no button. jqzk takes it as the main one's.
    for (const type of ['click', 'dblclick', 'mousedown', 'mouseover'])
      jq(a).trigger(jq.Event(type, { which: 1 }));
    return seen;
  },
  ({ div }) => {
    const box = new zul.inp.Textbox();
    const seen = [];
    box.listen({ onChange: (event) => seen.push(event.data.value), onBlur: () => seen.push('blur') });
    div.appendChild(box);
    jq(box).val('a').trigger('change').trigger('blur');
    return seen;
  },
  ({ a }) => {
    let seen;
    jq(a).on('mousedown', (event) => {
      const wrapped = jq.Event.zk(event);
      event.stop();
      seen = [
        wrapped instanceof zk.Event,
        wrapped.name,
        wrapped.target,
        wrapped.data,
        event.isDefaultPrevented(),
        event.isPropagationStopped(),
        event.mouseData(),
        event.metaData(),
      ];
    });
    a.$n().dispatchEvent(
      new MouseEvent('mousedown', {
        clientX: 4,
        clientY: 5,
        shiftKey: true,
        bubbles: true,
        cancelable: true,
      }),
    );
    return seen;
  },
  ({ a, b }) => {
    const seen = [];
    jq(a).on('keydown dblclick ping', (event) =>
      seen.push(
        jq.Event.zk(event, b).name,
        jq.Event.zk(event, b).target,
        event.type === 'keydown' && event.keyData(),
      ),
    );
    a.$n().dispatchEvent(new KeyboardEvent('keydown', { key: 'a', keyCode: 65 }));
    jq.Event.fire(a.$n(), 'dblclick');
    jq(a).trigger('ping');
    return seen;
  },
  ({ div, a, order }) => {
    const children = jq(div).children();
    jq(div).empty().append(children);
    return [order(), zk.$(children[0]), !!a.desktop];
  },
  ({ a }) => {
    const node = a.$n();
    jq(node).data('k', 1);
    a.detach();
    return jq.hasData(node);
  },
  differs(
    '`styleonly`',
    () => jq.css(jq('<p style="height:3em"></p>').appendTo('#stage')[0], 'height', 'styleonly'),
    48,
    '3em',
  ),
  differs(
    '`styleonly`',
    () => {
      const style = jq('<style>#stage .tall{height:3em} .tall{height:9em}</style>').appendTo('#stage');
      return jq.css(jq('<p class="tall"></p>').insertAfter(style)[0], 'height', 'styleonly');
    },
    48,
    '3em',
  ),
  () => [
    zk(document).isVisible(),
    zk(window).isVisible(),
    zk(document).isRealVisible(),
    !!zk('#nothing').isVisible(),
  ],
  () => [!!zk.Draggable.ignoreMouseUp(), zk.Draggable.ignoreClick(), zk.Draggable.ignoreStop(document.body)],
];
