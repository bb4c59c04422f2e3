import { w } from '../spec.js';

const tile = (value, props) => w('div', { sclass: 'tile', ...props }, value);
const pane = (value, props) => w('div', { sclass: 'padded', ...props }, value);
const tool = (label, icon, props) => w('toolbarbutton', { label, iconSclass: `z-icon-${icon}`, ...props });
const tabs = (...labels) => [
  w('tabs', ...labels.map((label) => w('tab', { label }))),
  w('tabpanels', ...labels.map((label) => w('tabpanel', `All about ${label.toLowerCase()}.`))),
];

export default [
  {
    title: 'Hlayout and vlayout',
    note: 'hflex and vflex share out the free room.',
    spec: w(
      'vlayout',
      w('hlayout', tile('Fixed'), tile('hflex 1', { hflex: 1 }), tile('hflex 2', { hflex: 2 })),
      w(
        'hlayout',
        { valign: 'middle', spacing: '24px' },
        tile('Tall', { height: '60px' }),
        tile('In the middle'),
      ),
    ),
  },
  {
    title: 'Anchorlayout and absolutelayout',
    spec: w(
      'anchorlayout',
      { height: '110px' },
      w('anchorchildren', { anchor: '35% 100%', sclass: 'tile' }, '35% by 100%'),
      w(
        'anchorchildren',
        { anchor: '65% 100%' },
        w('absolutelayout', w('absolutechildren', { x: 24, y: 40, sclass: 'tile' }, 'At 24, 40')),
      ),
    ),
  },
  {
    title: 'Hbox, vbox and cell',
    spec: w(
      'vbox',
      { align: 'stretch' },
      w('hbox', { pack: 'center' }, tile('pack'), tile('center')),
      w('hbox', { pack: 'end' }, tile('pack'), tile('end')),
      w(
        'hbox',
        { height: '72px' },
        w('cell', { width: '30%', sclass: 'tile' }, 'A cell of 30%'),
        w('cell', { hflex: 1, align: 'center', valign: 'middle', sclass: 'tile' }, 'Centred both ways'),
      ),
    ),
  },
  {
    title: 'Splitter',
    note: 'Drag a bar, or focus it and press the arrows. Enter collapses.',
    spec: w(
      'hbox',
      { height: '200px', sclass: 'outlined' },
      pane('Folders', { width: '30%' }),
      w('splitter', { collapse: 'before' }),
      w('vbox', pane('Messages', { height: '90px' }), w('splitter'), pane('Preview')),
    ),
  },
  {
    title: 'Borderlayout',
    note: 'A click on the title of a collapsed region slides it out.',
    spec: w(
      'borderlayout',
      { height: '360px' },
      w('north', pane('North')),
      w(
        'west',
        { title: 'Navigation', size: '28%', minsize: 90, splittable: true, collapsible: true },
        pane('West'),
      ),
      w('center', { title: 'Document', autoscroll: true }, pane('The center takes the room that is left.')),
      w(
        'east',
        { title: 'Details', size: '180px', splittable: true, collapsible: true, open: false },
        pane('East'),
      ),
      w('south', { size: '72px', splittable: true, collapsible: true }, pane('South')),
    ),
  },
  {
    title: 'Groupbox and caption',
    spec: w(
      'vlayout',
      { spacing: '12px' },
      w('groupbox', { title: 'Shipping' }, 'Two to four working days.'),
      w(
        'groupbox',
        { mold: '3d' },
        w('caption', { label: 'Contacts', iconSclass: 'z-icon-user' }, tool('Add', 'plus')),
        'A caption can hold controls.',
      ),
      w('groupbox', { title: 'Advanced', open: false }, 'Nothing to change here.'),
    ),
  },
  {
    title: 'Panel',
    spec: w(
      'vlayout',
      { spacing: '12px' },
      w(
        'panel',
        { title: 'Invoice 1042', border: 'normal', collapsible: true, maximizable: true, closable: true },
        w('toolbar', tool('Edit', 'pencil'), tool('Download', 'download')),
        w('panelchildren', 'Three items, due in 14 days.'),
        w(
          'toolbar',
          { mold: 'panel', align: 'end' },
          w('button', { label: 'Later', sclass: 'secondary' }),
          w('button', { label: 'Pay' }),
        ),
      ),
      w(
        'div',
        { height: '170px', sclass: 'tile', style: 'position: relative' },
        w(
          'panel',
          {
            title: 'Notes',
            border: 'normal',
            floatable: true,
            movable: true,
            sizable: true,
            left: '20px',
            top: '20px',
            width: '230px',
          },
          w('panelchildren', 'Drag the header or the corner.'),
        ),
      ),
    ),
  },
  {
    title: 'Toolbar',
    note: 'Its buttons are one stop for Tab, and the arrows move among them.',
    spec: w(
      'toolbar',
      { sclass: 'outlined', attrs: { 'aria-label': 'Document' } },
      tool('New', 'file'),
      tool('Open', 'folder'),
      tool('Save', 'save', { disabled: true }),
      w('space', { bar: true }),
      tool('Filter', 'filter', { mode: 'toggle', checked: true }),
      tool('', 'refresh', { tooltiptext: 'Refresh' }),
    ),
  },
  {
    title: 'Tabbox',
    note: 'The arrows change the tab, and Delete closes one.',
    spec: w(
      'tabbox',
      w(
        'tabs',
        w('tab', { label: 'Overview', iconSclass: 'z-icon-home' }),
        w('tab', { label: 'Order 1042', closable: true }),
        w('tab', { label: 'Archive', disabled: true }),
      ),
      w('toolbar', tool('New', 'plus')),
      w('tabpanels', w('tabpanel', 'Twelve orders are open.'), w('tabpanel', 'Three items.'), w('tabpanel')),
    ),
    setUp(tabbox) {
      let number = 1042;
      tabbox.getToolbar().firstChild.listen({
        onClick() {
          const label = `Order ${++number}`;
          tabbox.getTabpanels().appendChild(zk.build(w('tabpanel', `${label} is empty.`)));
          tabbox.getTabs().appendChild(zk.build(w('tab', { label, closable: true, selected: true })));
        },
      });
    },
  },
  {
    title: 'Vertical tabs and accordion',
    spec: w(
      'div',
      { sclass: 'columns' },
      w('tabbox', { orient: 'left', sclass: 'outlined' }, ...tabs('Profile', 'Security', 'Billing')),
      w('tabbox', { mold: 'accordion', selectedIndex: 1 }, ...tabs('Delivery', 'Returns', 'Warranty')),
    ),
  },
];
