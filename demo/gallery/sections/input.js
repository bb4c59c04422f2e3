import { w } from '../spec.js';

/** An input under its label. */
function field(label, type, { attrs, ...props } = {}, ...children) {
  const input = w(type, { ...props, attrs: { 'aria-label': label, ...attrs } }, ...children);
  return w('vlayout', { spacing: '0.2rem' }, w('label', { value: label, sclass: 'muted' }), input);
}

const row = (...children) => w('hlayout', { sclass: 'wrap', spacing: '1rem' }, ...children);
const items = (type, labels) => labels.map((label) => w(type, { label }));

/** Shows in the label `out` what each of these widgets would send. */
const showValues =
  (event, ...ids) =>
  (root) => {
    for (const id of ids)
      root
        .$f(id)
        .listen({ [event]: ({ data }) => root.$f('out').setValue(`${event} ${JSON.stringify(data.value)}`) });
  };
const output = (value) => w('label$out', { value, sclass: 'muted' });

export default [
  {
    title: 'Text',
    spec: w(
      'vlayout',
      row(
        field('Name', 'textbox', { placeholder: 'First and last' }),
        field('Password', 'textbox', { type: 'password', value: 'correct horse' }),
        field('Order number', 'textbox', { value: 'A-1042', readonly: true }),
        field('Account', 'textbox', { value: 'Closed', disabled: true }),
      ),
      field('Delivery notes', 'textbox', { rows: 3, width: '100%' }),
    ),
  },
  {
    title: 'Numbers',
    note: 'Read as people type them in their locale. Try 1,5 as the quantity, or thirty digits as the price.',
    spec: w(
      'vlayout',
      row(
        field('Quantity', 'intbox$quantity', { value: 1200, format: '#,##0' }),
        field('Price, in German', 'decimalbox$price', {
          value: '1234.5',
          format: '#,##0.00 €',
          locale: 'de',
        }),
        field('Discount', 'doublebox$discount', { value: 0.125, format: '0.#%' }),
        field('Guests', 'spinner$guests', { value: 2, constraint: 'min 1 max 12' }),
      ),
      output('Change a number to see its value.'),
    ),
    setUp: showValues('onChange', 'quantity', 'price', 'discount', 'guests'),
  },
  {
    title: 'Dates',
    note: 'Type 5 mar 27, 3/5/2027 or 2027-03-05, or press the down arrow.',
    spec: row(
      w(
        'vlayout',
        field('Due date', 'datebox$due', { value: '2027-03-12', showTodayLink: true }),
        field('Departure, in French', 'datebox$departure', {
          value: '2027-07-14T09:30',
          format: 'medium+short',
          locale: 'fr',
        }),
        output('Change a date to see its value.'),
      ),
      w('calendar$day', {
        value: '2027-03-12',
        constraint: 'after 20270308',
        attrs: { 'aria-label': 'Delivery day' },
      }),
    ),
    setUp: showValues('onChange', 'due', 'departure', 'day'),
  },
  {
    title: 'Constraints',
    note: 'Leave a field empty, or break its rule.',
    spec: w(
      'vlayout',
      field('Customer', 'textbox', { constraint: 'no empty' }),
      field('E-mail', 'textbox', {
        type: 'email',
        constraint: '/.+@.+\\.\\w+/: Enter an address such as name@example.com.',
      }),
      field('Date of birth', 'datebox', { constraint: 'no future' }),
    ),
  },
  {
    title: 'Combobox and bandbox',
    spec: row(
      field(
        'City',
        'combobox',
        { autodrop: true, placeholder: 'Type or choose' },
        ...items('comboitem', [
          'Amsterdam',
          'Athens',
          'Berlin',
          'Lisbon',
          'Oslo',
          'Paris',
          'Prague',
          'Zürich',
        ]),
      ),
      field(
        'Shipping',
        'combobox',
        { readonly: true, selectedIndex: 0 },
        w('comboitem', { label: 'Standard', description: 'Three to five days' }),
        w('comboitem', { label: 'Express', description: 'Tomorrow' }),
        w('comboitem', { label: 'Same day', description: 'Not in your area', disabled: true }),
      ),
      field(
        'Toppings',
        'bandbox$toppings',
        { readonly: true, placeholder: 'None' },
        w('bandpopup', w('vlayout$choices', ...items('checkbox', ['Basil', 'Mushrooms', 'Olives']))),
      ),
    ),
    setUp(root) {
      const boxes = root.$f('choices').getChildren();
      const ticked = () => boxes.filter((box) => box.isChecked()).map((box) => box.getLabel());
      for (const box of boxes)
        box.listen({ onCheck: () => root.$f('toppings').setValue(ticked().join(', ')) });
    },
  },
  {
    title: 'Checkboxes and radios',
    spec: w(
      'vlayout',
      { spacing: '0.75rem' },
      w(
        'hlayout',
        { sclass: 'wrap', spacing: '1rem', valign: 'middle' },
        w('checkbox', { label: 'Gift wrap', checked: true }),
        w('checkbox', { label: 'Some lines', mold: 'tristate', indeterminate: true }),
        w('checkbox', { label: 'Insured', disabled: true }),
        w('checkbox', { label: 'Notify me', mold: 'switch', checked: true }),
        w('checkbox', { label: 'Urgent', mold: 'toggle' }),
      ),
      field('Payment', 'radiogroup', { selectedIndex: 1 }, ...items('radio', ['Card', 'Invoice', 'Cash'])),
    ),
  },
  {
    title: 'Selectbox, timebox and rating',
    spec: w(
      'vlayout',
      row(
        w('selectbox$room', {
          fieldLabel: 'Room',
          model: [
            { id: 1, name: 'Atrium', seats: 40 },
            { id: 2, name: 'Library', seats: 8 },
          ],
          template: '{name}, {seats} seats',
          selectedIndex: 0,
        }),
        w('timebox$start', { fieldLabel: 'Start', format: 'short', value: '09:30' }),
        w('datebox$month', {
          fieldLabel: 'Month',
          format: 'MMMM yyyy',
          selectLevel: 'month',
          value: '2027-03-01',
        }),
        w('rating', { fieldLabel: 'Your rating', rating: 3 }),
      ),
      output('Choose a room, a time or a month.'),
    ),
    setUp(root) {
      showValues('onSelect', 'room')(root);
      showValues('onChange', 'start', 'month')(root);
    },
  },
  {
    title: 'Inputgroup',
    spec: row(
      w(
        'inputgroup',
        w('label', { value: '€' }),
        w('decimalbox', { value: '12.50', cols: 6, attrs: { 'aria-label': 'Fee' } }),
        w('label', { value: 'a month' }),
      ),
      w(
        'inputgroup',
        w('textbox', { placeholder: 'Voucher', cols: 10, attrs: { 'aria-label': 'Voucher' } }),
        w('button', { label: 'Redeem' }),
      ),
    ),
  },
  {
    title: 'Slider',
    spec: w(
      'vlayout',
      field('Volume', 'slider$volume', { curpos: 40, slidingtext: '{0}%' }),
      output('Move it to see its value.'),
    ),
    setUp: showValues('onScrolling', 'volume'),
  },
  {
    title: 'File upload',
    note: 'Images and text files of up to 2 MB each. The backend only counts their bytes.',
    spec: w(
      'vlayout',
      w('fileupload', {
        label: 'Attach files',
        iconSclass: 'z-icon-upload',
        upload: 'true,multiple=true,maxsize=2048,accept=image/*|.txt',
        on: { onUpload: 'attach' },
      }),
      output('Nothing is attached yet.'),
    ),
    options: { transport: '/gallery/api' },
  },
];
