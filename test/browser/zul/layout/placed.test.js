import { expect } from 'chai';
import { loadTheme, mount, w } from '../../../support/page.js';

/** Left, top, width and height, from the corner of `parent`. */
function boxOf(widget, parent = widget.parent) {
  const [own, around] = [widget, parent].map((each) => each.$n().getBoundingClientRect());
  return [own.left - around.left, own.top - around.top, own.width, own.height];
}
const SIZE = { width: '400px', height: '200px' };

describe('Placed layouts', () => {
  before(loadTheme);

  it('an absolutelayout fills its parent, and its children stand at x and y', () => {
    const child = w('absolutechildren', { x: 30, y: 40, width: 10, height: 20 });
    const layout = mount(w('div', SIZE, w('absolutelayout', child))).firstChild;
    expect(boxOf(layout)).to.eql([0, 0, 400, 200]);
    expect(boxOf(layout.firstChild)).to.eql([30, 40, 10, 20]);
    expect(boxOf(layout.firstChild.setX(-5).setY('7'))).to.eql([-5, 7, 10, 20]);
    expect(layout.appendChild(mount(w('div')))).to.equal(false);
  });

  it('anchored children follow the size of their layout', () => {
    const anchors = ['50% 25%', ' 25%  -180 ', '-100px 10%'];
    const layout = mount(
      w('anchorlayout', SIZE, ...anchors.map((anchor) => w('anchorchildren', { anchor }))),
    );
    const boxes = () => layout.getChildren().map((child) => boxOf(child));
    expect(boxes()).to.eql([
      [0, 0, 200, 50],
      [200, 0, 100, 20],
      [0, 50, 300, 20],
    ]);
    layout.setWidth(600).setHeight(300);
    expect(boxes()).to.eql([
      [0, 0, 300, 75],
      [300, 0, 150, 120],
      [0, 120, 500, 30],
    ]);
  });

  it('an anchor that is no size is refused', () => {
    const child = mount(w('anchorlayout', w('anchorchildren'))).firstChild;
    for (const anchor of ['half', '1 2 3', '50%;color:red', '-50%'])
      expect(() => child.setAnchor(anchor)).to.throw('expected a width and a height');
  });

  it("the children of a nodom share their grandparent's room", () => {
    const inner = w('nodom$inner', w('div$b', { vflex: 2 }));
    const root = mount(w('div', SIZE, w('nodom', w('div$a', { vflex: 1 }), inner), w('div', { height: 50 })));
    expect(['a', 'b'].map((id) => boxOf(root.$f(id), root))).to.eql([
      [0, 0, 400, 50],
      [0, 50, 400, 100],
    ]);
    root.$f('inner').hide();
    expect(root.$f('a').$n().offsetHeight).to.equal(150);
    root.firstChild.detach();
    expect(root.$n().className).to.equal('z-div');
  });

  it('a field that fills the width of a column keeps its height', () => {
    const root = mount(w('vlayout', w('textbox', { hflex: 1 }), w('textbox')));
    expect(root.firstChild.$n().offsetHeight).to.equal(root.lastChild.$n().offsetHeight);
  });

  it("has ZK's names for parts", () => {
    const buttons = { title: 'T', maximizable: true, minimizable: true };
    const tabbox = mount(w('tabbox', w('tabs', w('tab', { closable: true }))));
    const west = mount(w('borderlayout', w('west', { title: 'T', collapsible: true }))).west;
    const expected = [
      [mount(w('window', buttons)), { max: '.z-window-icon.z-window-maximize', min: '.z-window-minimize' }],
      [
        mount(w('panel', buttons)),
        { max: '.z-panel-icon.z-panel-maximize', body: '.z-panel-body', head: '.z-header' },
      ],
      [
        mount(w('groupbox', { title: 'T' })),
        { header: '.z-groupbox-header', 'title-cnt': '.z-groupbox-title' },
      ],
      [mount(w('hbox', w('div'), w('splitter'), w('div'))).getChildAt(1), { btn: '.z-splitter-button' }],
      [tabbox.firstChild, { cave: '.z-tabs-content' }],
      [tabbox.firstChild.firstChild, { btn: '.z-tab-button', cls: '.z-tab-icon' }],
      [west, { btn: '.z-borderlayout-icon', splitbtn: '.z-west-splitter-button' }],
    ];
    for (const [widget, parts] of expected)
      for (const [part, selector] of Object.entries(parts))
        expect(widget.$n(part)?.matches(selector), `${part} of ${widget}`).to.equal(true);
  });
});
