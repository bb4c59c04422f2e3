// Runs in both clients' pages, before the cases: what a case has at hand, and how its result is written down.
const revive = (source) => new Function(`return ${source}`)();

window.inPage = {
  /** A result as JSON, with a word for what JSON lacks. */
  show(value) {
    const { show } = window.inPage;
    if (value === undefined) return '(undefined)';
    if (value instanceof zk.Widget) return `${value.widgetName}$${value.id ?? ''}`;
    if (value instanceof Element) return zk.$(value)?.$n() === value ? show(zk.$(value)) : `#${value.id}`;
    if (value instanceof Date) return value.toISOString();
    if (value?.jquery || Array.isArray(value)) return [...value].map(show);
    if (typeof value === 'number') return Math.round(value * 100) / 100 + 0;
    if (value && typeof value === 'object')
      return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, show(inner)]));
    return value;
  },

  /** Draws plain elements of known sizes, afresh. */
  resetStage() {
    document.getElementById('stage')?.remove();
    const plain = 'box-sizing:content-box;font:16px/20px monospace;';
    const at = (left, top) => `${plain}position:absolute;left:${left}px;top:${top}px;`;
    document.body.insertAdjacentHTML(
      'beforeend',
      `<div id="stage" style="${at(0, 0)}width:3000px;height:3000px;background:white;z-index:5">
        <div id="box" style="${at(200, 150)}width:100px;height:60px;margin:1px 2px 3px 4px;border:solid;border-width:5px 6px 7px 8px;padding:9px 10px 11px 12px"></div>
        <div id="anchor" style="${at(500, 300)}width:120px;height:80px"></div>
        <div id="float" style="${at(20, 30)}width:40px;height:20px"></div>
        <div id="piece" style="${at(100, 400)}width:100px;height:100px"><div id="grip" style="height:20px"></div></div>
        <div id="scroller" style="${at(800, 100)}width:100px;height:100px;overflow:auto">
          <div style="height:300px"></div><div id="far" style="height:20px"></div>
        </div>
        <div id="flow" style="${at(800, 400)}width:200px;height:100px"><div id="line" style="height:30px"></div><div id="rest" style="height:10px"></div></div>
        <div id="gone" style="${at(10, 10)}width:30px;height:40px;display:none"><div id="inGone"></div></div>
        <div id="unseen" style="visibility:hidden"></div>
        <input id="input" value="abcdef" style="${at(800, 600)}">
        <table style="${at(1000, 600)}"><tr id="tr"><td colspan="2"></td><td id="td"></td><td style="display:none"></td></tr></table>
        <div id="spot" style="${at(0, 600)}"></div>
      </div>`,
    );
    scrollTo(0, 0);
  },

  /** A drawn div with the labels a, b and c, made on the client. */
  makeTree() {
    const label = (id) => new zul.wgt.Label({ id, value: id });
    const [div, a, b, c] = [new zul.wgt.Div({ id: 'div' }), ...['a', 'b', 'c'].map(label)];
    for (const child of [a, b, c]) div.appendChild(child);
    zk.$('$root').appendChild(div);
    /** The children in the tree, and the text in the DOM. */
    const order = (parent = div) => {
      const ids = [];
      for (let child = parent.firstChild; child; child = child.nextSibling) ids.push(child.id);
      return [ids.join(''), parent.$n()?.textContent, parent.nChildren];
    };
    return { div, a, b, c, label, order };
  },

  /** Runs a case, given as the text of a function. */
  async run(source) {
    const { show, resetStage, makeTree } = window.inPage;
    resetStage();
    const tree = source.startsWith('({') ? makeTree() : undefined;
    try {
      return show(await revive(source)(tree));
    } catch {
      return '(throws)';
    } finally {
      tree?.div.detach();
    }
  },

  makeDraggable(source) {
    const seen = [];
    window.inPage.resetStage();
    const draggable = new zk.Draggable(null, jq('#piece')[0], revive(source)(seen));
    window.inPage.readDrag = async () => {
      await new Promise((resolve) =>
        jq('#piece')
          .promise()
          .done(() => zk.afterAnimate(resolve, -1)),
      );
      const result = window.inPage.show([zk('piece').revisedOffset(), ...seen]);
      draggable.destroy();
      return result;
    };
  },
};
