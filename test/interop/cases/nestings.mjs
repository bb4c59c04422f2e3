// Seeded random nestings of layout widgets, grids and fields, as ZUML.
import fc from 'fast-check';

/** Widths that fit, or clearly do not, at each depth. What only just fits would depend on the theme. */
const WIDTHS = [['600px', '80%', '100%'], ['200px', '30%'], ['60px']];
const HEIGHTS = [['400px', '100%'], ['120px'], ['40px']];
const DEEPEST = 2;

/** Gives `count` nestings, each with one root. Every widget that is to be compared has an ID. */
export function nestings(seed, count) {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: count * 400 });
  let lastId = 0;
  const chance = (percent) => numbers.pop() % 100 < percent;
  const pick = (...choices) => choices[numbers.pop() % choices.length];
  const maybe = (percent, ...choices) => (chance(percent) ? pick(...choices) : undefined);

  function tag(name, attributes, ...children) {
    const given = Object.entries(attributes).filter(([, value]) => value);
    const written = given.map(([key, value]) => ` ${key}="${value}"`).join('');
    return children.length ? `<${name}${written}>${children.join('')}</${name}>` : `<${name}${written}/>`;
  }
  const widget = (name, attributes, ...children) =>
    tag(name, { id: `w${++lastId}`, ...attributes }, ...children);

  /**
   * ZK refuses a width together with `hflex`. A share needs a parent that has a size. On the axes of `slots`, ZK takes
   * a percentage of the child's own content, which leaves a sliver that no page would keep.
   */
  function size({ depth, hasHeight, hasWidth, slots = '' }, isContainer) {
    const widths = WIDTHS[depth].filter(
      (width) => width.endsWith('px') || (hasWidth && !slots.includes('x')),
    );
    const heights = HEIGHTS[depth].filter(
      (height) => height.endsWith('px') || (hasHeight && !slots.includes('y')),
    );
    const width = maybe(30, ...widths);
    const height = isContainer ? maybe(30, ...heights) : undefined;
    const hflex = width ? undefined : maybe(30, ...(hasWidth ? ['1', '1', '2'] : []), isContainer && 'min');
    const vflex = !height && isContainer && hasHeight ? maybe(35, '1', '1', '2', 'min') : undefined;
    return { width, height, hflex, vflex };
  }

  /** The themes differ in the natural width of fields that have buttons. */
  const sized = (own) => (own.width || own.hflex ? own : { width: '150px' });

  const CONTROLS = [
    () => widget('label', { value: 'Some text' }),
    () => widget('label', { value: 'Name' }),
    (place) => widget('button', { label: 'Go', ...size(place) }),
    (place) => widget('textbox', size(place)),
    (place) => widget(pick('combobox', 'datebox'), sized(size(place))),
    () => widget('checkbox', { label: 'Yes' }),
  ];
  const BLOCKS = [
    () => widget('radiogroup', {}, tag('radio', { label: 'A' }), tag('radio', { label: 'B' })),
    (place) =>
      widget('div', { ...size(place, true), style: 'background:#8884' }, widget('label', { value: 'Block' })),
    () => widget('toolbar', { align: maybe(30, 'end') }, widget('toolbarbutton', { label: 'Cut' })),
    () => tag('separator', {}),
  ];

  const some = (place) => Array.from({ length: pick(1, 2, 2, 3) }, () => any(place));
  /** With `hflex="min"`, ZK makes these frames as wide as their widest child, or as the page. */
  const notFitted = (own) => (own.hflex === 'min' ? { ...own, hflex: '' } : own);
  /** Among blocks, ZK gives a box with `hflex` only the width that its siblings leave, as if they stood in a row. */
  const boxSize = (own, { depth, slots }) =>
    depth && !slots && Number(own.hflex) ? { ...own, hflex: '' } : own;
  const title = () => maybe(50, 'Title');
  const spacing = () => maybe(25, '0', '50px');
  const caption = ({ isAligned }) =>
    tag('caption', { label: title() }, (isAligned ? tag : widget)('label', { value: 'Tips' }));
  const columns = () =>
    tag('columns', {}, tag('column', { label: 'A', width: maybe(50, '40%') }), tag('column', { label: 'B' }));

  const CONTAINERS = [
    (own, inside) => widget('div', own, ...some(inside)),
    (own, inside) => {
      const valign = maybe(30, 'middle', 'bottom');
      return widget(
        'hlayout',
        { ...own, spacing: spacing(), valign },
        ...some({ ...inside, slots: 'xy', isInHlayout: true }),
      );
    },
    (own, inside) => widget('vlayout', { ...own, spacing: spacing() }, ...some({ ...inside, slots: 'y' })),
    (given, inside, place) => {
      const own = boxSize(given, place);
      const name = pick('hbox', 'vbox');
      const align = maybe(40, 'center', 'end', 'stretch');
      const pack = maybe(40, 'center', 'end');
      const hasWidth = inside.hasWidth && !!(own.width || own.hflex);
      const slots = name === 'hbox' || /center|end/.test(align) ? 'xy' : 'y';
      return widget(
        name,
        { ...own, spacing: spacing(), align, pack },
        ...some({ ...inside, hasWidth, slots, isAligned: slots === 'xy' }),
      );
    },
    (given, inside, place) => {
      const own = boxSize(given, place);
      const name = pick('hbox', 'vbox');
      const canFlex = name === 'hbox' ? own.width : own.height?.endsWith('px');
      const flexName = canFlex && maybe(50, `${name[0]}flex`);
      const text = () => widget('label', { value: 'Pane' });
      const pane = () => (flexName ? widget('div', { [flexName]: pick('1', '2') }, text()) : text());
      return widget(name, own, pane(), widget('splitter', {}), pane());
    },
    (own, inside) => widget('window', { ...own, title: title(), border: 'normal' }, ...some(inside)),
    (own, inside) =>
      widget('groupbox', { ...notFitted(own), mold: maybe(50, '3d') }, caption(inside), ...some(inside)),
    (own, inside) =>
      widget(
        'panel',
        { ...notFitted(own), title: title(), border: 'normal' },
        widget('panelchildren', {}, ...some(inside)),
      ),
    (own, inside) => {
      const tabs = tag('tabs', {}, tag('tab', { label: 'One' }));
      return widget(
        'tabbox',
        notFitted(own),
        tabs,
        tag('tabpanels', {}, widget('tabpanel', {}, ...some(inside))),
      );
    },
    (own, inside, place) => {
      const align = maybe(40, 'center', 'right');
      // A field that is wider than its cell is cut off in ZK, and shrinks here.
      const cell = () =>
        inside.depth > 1 ? CONTROLS[0]() : any({ ...inside, hasHeight: false, isAligned: !!align });
      const row = tag('row', { align }, cell(), cell());
      // In an hlayout, ZK lets a grid with no width push the other children out of sight.
      const width = place.isInHlayout && !Number(own.hflex) ? { width: '200px', hflex: '' } : {};
      return widget('grid', { ...notFitted(own), ...width }, columns(), tag('rows', {}, row));
    },
    (own, inside) => {
      if (!inside.hasHeight || !inside.hasWidth) return widget('vlayout', own, ...some(inside));
      const side = widget(
        pick('north', 'south', 'west', 'east'),
        { size: '30%' },
        widget('label', { value: 'Side' }),
      );
      return widget('borderlayout', own, side, widget('center', {}, any(inside)));
    },
  ];

  function any(place) {
    // ZK measures the content for `hflex="min"`, and takes some blocks for as wide as the page.
    if (place.fitsContent) return pick(...CONTROLS)(place);
    if (place.depth === DEEPEST || (place.depth && chance(55))) return pick(...CONTROLS, ...BLOCKS)(place);
    const own = size(place, true);
    return pick(...CONTAINERS)(
      own,
      {
        depth: place.depth + 1,
        hasHeight: !!own.height || Number(own.vflex) > 0,
        hasWidth:
          !!own.width ||
          (own.hflex !== 'min' && place.hasWidth && (!!own.hflex || !place.slots?.includes('x'))),
        fitsContent: own.hflex === 'min',
        isAligned: place.isAligned,
      },
      place,
    );
  }

  return Array.from({ length: count }, () => any({ depth: 0, hasHeight: true, hasWidth: true }));
}
