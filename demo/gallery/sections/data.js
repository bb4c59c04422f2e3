import { w } from '../spec.js';

const named = (label) => ({ attrs: { 'aria-label': label } });
const PLANETS = [
  ['Mercury', 'Rocky', 4879, 88],
  ['Venus', 'Rocky', 12104, 225],
  ['Earth', 'Rocky', 12756, 365],
  ['Mars', 'Rocky', 6792, 687],
  ['Jupiter', 'Gas giant', 142984, 4331],
  ['Saturn', 'Gas giant', 120536, 10747],
  ['Uranus', 'Ice giant', 51118, 30589],
  ['Neptune', 'Ice giant', 49528, 59800],
];
const asText = (values) => values.map((value) => value.toLocaleString('en'));
const listitem = (values, props = {}) =>
  w('listitem', props, ...asText(values).map((label) => w('listcell', { label })));
const file = (name, size, props = {}, ...children) =>
  w(
    'treeitem',
    props,
    w(
      'treerow',
      w('treecell', { label: name, iconSclass: children.length ? 'z-icon-folder' : 'z-icon-file' }),
      w('treecell', { label: size }),
    ),
    ...(children.length ? [w('treechildren', ...children)] : []),
  );
const primeFactors = (number) => {
  const factors = [];
  for (let factor = 2; factor * factor <= number; factor++)
    for (; number % factor === 0; number /= factor) factors.push(factor);
  return number > 1 ? [...factors, number] : factors;
};

export default [
  {
    title: 'Grid',
    note: 'Click a header to sort. Drag its edge, or press Shift and an arrow key on it, to resize.',
    spec: w(
      'grid',
      { ...named('Planets'), height: '19rem' },
      w(
        'auxhead',
        w('auxheader', { label: 'Body', colspan: 2 }),
        w('auxheader', { label: 'Measures', colspan: 2, align: 'right' }),
      ),
      w(
        'columns',
        { sizable: true },
        w('column', { label: 'Planet', sort: 'auto', hflex: 2 }),
        w('column', { label: 'Kind', sort: 'auto' }),
        w('column', { label: 'Diameter (km)', sort: 'client(number)', align: 'right', width: '10rem' }),
        w('column', { label: 'Year (days)', sort: 'client(number)', align: 'right', width: '10rem' }),
      ),
      w('rows', ...PLANETS.map((planet) => w('row', ...asText(planet)))),
      w('foot', w('footer', { label: '8 planets', span: 4 })),
    ),
  },
  {
    title: 'Listbox',
    note: 'Check marks, multiple selection and pages.',
    spec: w(
      'listbox',
      { ...named('Planets to visit'), multiple: true, checkmark: true, mold: 'paging', pageSize: 5 },
      w(
        'listhead',
        w('listheader', { label: 'Planet', sort: 'auto' }),
        w('listheader', { label: 'Kind', sort: 'auto' }),
      ),
      ...PLANETS.map((planet, index) =>
        listitem(planet.slice(0, 2), { selected: index === 3, disabled: index === 2 }),
      ),
      w('listfoot', w('listfooter', { label: 'Earth cannot be chosen', span: 2 })),
    ),
  },
  {
    title: 'Plain lists',
    note: 'With no columns, with single check marks, in the select mold, and empty.',
    spec: w(
      'hlayout',
      { sclass: 'wrap' },
      ...[false, true].map((checkmark) =>
        w('listbox', {
          ...named('Planet'),
          checkmark,
          width: '12rem',
          rows: 4,
          model: PLANETS.map(([name]) => name),
          selectedIndex: 1,
        }),
      ),
      w('listbox', { ...named('Moons of Venus'), width: '12rem', emptyMessage: 'Venus has no moons' }),
      w(
        'listbox',
        { ...named('Home planet'), mold: 'select', selectedIndex: 2 },
        ...PLANETS.map(([label]) => w('listitem', { label })),
      ),
    ),
  },
  {
    title: 'A million rows',
    note: 'The model is asked for ranges, and only the rows in view are drawn.',
    spec: w(
      'listbox',
      { ...named('Numbers'), height: '20rem', multiple: true },
      w(
        'listhead',
        w('listheader', { label: 'Number', field: 'id', width: '8rem', align: 'right' }),
        w('listheader', { label: 'Prime factors', field: 'factors' }),
      ),
    ),
    setUp(listbox) {
      const total = 1_000_000;
      const itemOf = (id) => ({ id, factors: primeFactors(id).join(' × ') });
      listbox.setModel(({ start, count }) => ({
        total,
        items: Array.from({ length: count }, (_, offset) => itemOf(start + offset + 1)),
      }));
    },
  },
  {
    title: 'Tree',
    spec: w(
      'tree',
      { ...named('Files'), multiple: true, checkmark: true },
      w(
        'treecols',
        w('treecol', { label: 'Name', sort: 'auto' }),
        w('treecol', { label: 'Size', align: 'right', width: '7rem' }),
      ),
      w(
        'treechildren',
        file(
          'src',
          '',
          {},
          file('widget', '', { open: false }, file('tree.ts', '7 kB'), file('props.ts', '5 kB')),
          file('index.ts', '1 kB', { selected: true }),
        ),
        file('docs', '', { open: false }, file('architecture.md', '3 kB')),
        file('README.md', '4 kB'),
      ),
      w('treefoot', w('treefooter', { label: '5 files' }), w('treefooter', { label: '20 kB' })),
    ),
  },
  {
    title: 'Tree with a model',
    spec: w('tree', {
      ...named('Solar system'),
      rows: 6,
      model: ['Rocky', 'Gas giant', 'Ice giant'].map((kind, index) => ({
        label: kind,
        open: !index,
        children: PLANETS.filter((planet) => planet[1] === kind).map(([name]) => name),
      })),
    }),
  },
  {
    title: 'Paging',
    spec: w(
      'vlayout',
      w('paging', { totalSize: 1234, activePage: 2, detailed: true }),
      w('paging', { mold: 'os', totalSize: 1234, activePage: 2, pageIncrement: 5 }),
    ),
  },
];
