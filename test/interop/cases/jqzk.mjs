// On the stage of inPage.js.
import { differs, measuresText, THROWS } from './compare.mjs';

const READINGS = `offsetWidth offsetHeight offsetLeft offsetTop contentWidth contentHeight marginWidth marginHeight
  borderWidth borderHeight paddingWidth paddingHeight padBorderWidth padBorderHeight offsetWidthDoubleValue
  offsetHeightDoubleValue offsetLeftDoubleValue offsetTopDoubleValue clientWidthDoubleValue clientHeightDoubleValue
  revisedOffset cmOffset viewportOffset scrollOffset dimension isVisible isRealVisible isInput hasVScroll hasHScroll hasVParent`;

const PLACES = `before_start before_center before_end after_start after_center after_end start_before start_center
  start_after end_before end_center end_after top_left top_center top_right middle_left middle_center middle_right
  bottom_left bottom_center bottom_right overlap overlap_end overlap_before overlap_after`;

const words = (text) => text.split(/\s+/);

export default [
  ...words(READINGS).map((method) => `() => zk('box').${method}()`),
  ...words(PLACES).map((where) => `() => zk('float').position(jq('#anchor')[0], '${where}').revisedOffset()`),
  () => zk('float').position(jq('#anchor')[0]).revisedOffset(),
  () => zk('float').position({ left: 300, top: 200, width: 10, height: 10 }, 'after_end').revisedOffset(),
  () => zk('anchor').position(jq('#float')[0], 'before_start').revisedOffset(),
  () => zk('anchor').position(jq('#float')[0], 'before_start', { overflow: true }).revisedOffset(),
  () => zk('float').position(jq('#anchor')[0], 'overlap', { dodgeRef: true }).revisedOffset(),
  () => zk('float').center().revisedOffset(),
  () => zk('float').center('left top').revisedOffset(),
  differs('`center`', () => zk('float').center('right bottom').revisedOffset(), [1239, 779], [1240, 780]),
  () => (scrollTo(50, 70), zk('box').revisedOffset()),
  () => (scrollTo(50, 70), zk('box').viewportOffset()),
  () => (scrollTo(50, 70), zk('box').scrollOffset()),
  () => (scrollTo(50, 70), [jq.innerX(), jq.innerY()]),
  () => (jq('#scroller').scrollTop(40), zk('far').revisedOffset()),
  () => (jq('#scroller').scrollTop(40), zk('far').cmOffset()),
  () => (jq('#scroller').scrollTop(40), zk('far').scrollOffset()),
  () => zk('box').revisedOffset([10, 20]),
  () => zk('box').dimension(true),
  () => zk('gone').dimension(),
  () => zk('float').toStyleOffset(300, 200),
  () => zk('box').toStyleOffset(300, 200),
  () => [zk('box').revisedWidth(200), zk('box').revisedHeight(200)],
  () => [zk('box').revisedWidth(200, true), zk('box').revisedHeight(200, true)],
  () => zk('box').revisedWidth(5),
  () => [zk('box').contentWidth(true), zk('box').contentHeight(true)],
  () => zk('box').sumStyles('lr', jq.paddings),
  () => zk('box').sumStyles('tb', jq.margins),
  () => zk('box').sumStyles('l', jq.borders),
  () => zk('rest').vflexHeight(),
  measuresText(() => zk('box').textSize('abc')),
  measuresText(() => zk('box').textWidth('abcdef')),
  () => zk('td').cellIndex(),
  () => zk('tr').ncols(),
  () => zk('tr').ncols(true),
  () => [zk('gone').isVisible(), zk('inGone').isVisible(), zk('inGone').isRealVisible()],
  () => [zk('unseen').isVisible(), zk('unseen').isVisible(true)],
  () => (zk('unseen').cleanVisibility(), zk('unseen').isVisible(true)),
  () => [zk('piece').isOverlapped(jq('#grip')[0]), zk('box').isOverlapped(jq('#anchor')[0])],
  differs(
    '`hasVScroll`, `hasHScroll`',
    () => [zk('scroller').hasVScroll(), zk('scroller').hasHScroll()],
    [false, false],
    [true, false],
  ),
  () => [zk('far').isScrollIntoView(), zk('line').isScrollIntoView()],
  () => zk('far').isRealScrollIntoView(),
  async () => (
    zk('far').scrollIntoView(),
    await new Promise((done) => setTimeout(done, 50)),
    jq('#scroller').scrollTop()
  ),
  () => (zk('rest').absolutize(), [jq('#rest').css('position'), zk('rest').revisedOffset()]),
  () => (zk('rest').absolutize().relativize(), [jq('#rest').css('position'), zk('rest').revisedOffset()]),
  () => {
    const moved = zk('line').makeVParent();
    const during = [moved.hasVParent(), moved.jq[0].parentNode === document.body, moved.vparentNode()];
    return [during, moved.undoVParent().hasVParent(), moved.jq[0].parentNode, moved.jq.next()];
  },
  () => zk('input').isInput(),
  () => zk('input').setSelectionRange(1, 3).getSelectionRange(),
  () => zk('input').setSelectionRange(2).getSelectionRange(),
  () => zk('input').setSelectionRange(-1, 99).getSelectionRange(),
  () => [zk('input').focus(), document.activeElement],
  () => zk('float').setStyles({ width: '55px' }).offsetWidth(),
  () => zk('float').clearStyles().jq[0].style.width,
  () => zk('piece').detachChildren(),
  () => jq('#box').zk.jq,
  () => [jq.px(3), jq.px(-3), jq.px0(-3), jq.px()],
  () => [jq.nodeName(jq('#input')[0]), jq.nodeName(jq('#input')[0], 'div', 'input')],
  () => [jq.isAncestor(jq('#stage')[0], jq('#grip')[0]), jq.isAncestor(jq('#grip')[0], jq('#stage')[0])],
  () => [jq.innerWidth(), jq.innerHeight()],
  () => [
    jq.isOverlapped([0, 0], [10, 10], [5, 5], [10, 10]),
    jq.isOverlapped([0, 0], [10, 10], [20, 5], [10, 10]),
  ],
  () => jq.parseStyle('color: red; width:1px'),
  () => jq.filterTextStyle({ color: 'red', width: '1px', 'font-size': '2px' }),
  () => jq.d2j(new Date(Date.UTC(2024, 0, 5, 3, 4, 5, 6))),
  () => jq.j2d('2024.1.5.3.4.5.6').getTime(),
  differs('`jq.j2d`', () => jq.j2d('2024.1.5.3.4.5.6') instanceof Date, false, true),
  () => jq.evalJSON('{"a": [1, null]}'),
  () => jq.evalJSON("{a: 'b'}"),
  differs('`jq.evalJSON`', () => jq.evalJSON('1 + 1'), 2, THROWS),
  () => jq.toJSON({ a: [1, 'é'], b: null }),
  () => zUtl.encodeXML('<a href="x">&</a>'),
  differs('`zUtl.encodeXML`', () => zUtl.encodeXML("'"), '&#x27;', '&#39;'),
  differs('`zUtl.encodeXML`', () => zUtl.encodeXML('a\nb', { multiline: true }), 'a<br/>\nb', 'a<br/>b'),
  () => zUtl.decodeXML('&lt;&amp;&gt;&quot;'),
  differs(
    '`zUtl.parseMap`',
    () => zUtl.parseMap("a=1,b='x,y'", ',', "'"),
    { a: "1,b='x,y'" },
    { a: '1', b: 'x,y' },
  ),
  () => zUtl.parseMap('a=1,b=2'),
  () => zUtl.stringToInts('1, 2,3'),
  () => zUtl.getWeekOfYear(2021, 0, 3, 1, 4),
  () => [zk.parseInt('12px'), zk.parseInt('px'), zk.parseFloat('1.5em'), zk.$void()],
];
