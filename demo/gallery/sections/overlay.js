import { w } from '../spec.js';

const secondary = (name, label, props) => w(name, { label, sclass: 'secondary', ...props });
const item = (label, props) => w('menuitem', { label, ...props });
const menu = (label, ...entries) => w('menu', { label }, w('menupopup', ...entries));
const field = (label, props) =>
  w(
    'vlayout',
    { spacing: '4px' },
    label,
    w('textbox', { hflex: 1, attrs: { 'aria-label': label }, ...props }),
  );

/** A window that is hidden when closed, so that its button can show it again. */
function keepOnClose(window) {
  window.listen({
    onClose(event) {
      event.stop();
      window.hide();
    },
  });
}

function reportChoices(root) {
  root.listen({
    onClick({ target }) {
      if (target.widgetName === 'menuitem') root.$f('chosen').setValue(`You chose ${target.getLabel()}.`);
    },
  });
}

const floating = (id, props, ...children) =>
  w(`window$${id}`, { visible: false, closable: true, border: 'normal', ...props }, ...children);

export default [
  {
    title: 'Window',
    note: 'Embedded in the page, with a caption. Drag its lower edge or corner to size it.',
    spec: w(
      'window',
      { title: 'Shipment 4821', border: 'normal', sizable: true },
      w('caption', secondary('button', 'Track', { sclass: 'secondary small' })),
      'Left the Rotterdam depot at 09:40. Two pallets, due on Thursday.',
    ),
  },
  {
    title: 'Floating windows',
    note: 'Drag a header to move its window, or Tab to the move button there and use the arrow keys.',
    spec: w(
      'hlayout',
      { sclass: 'wrap' },
      w('button$showModal', { label: 'Modal' }),
      secondary('button$showOverlapped', 'Overlapped'),
      secondary('button$showPopup', 'Popup window'),
      floating(
        'modal',
        { mode: 'modal', title: 'Edit customer', width: '26rem' },
        w(
          'vlayout',
          { spacing: '12px' },
          field('Company', { value: 'Northwind Traders' }),
          field('City', { value: 'Lisbon' }),
          w('hlayout', w('button$save', { label: 'Save' }), secondary('button$remove', 'Delete…')),
        ),
      ),
      floating(
        'overlapped',
        {
          mode: 'overlapped',
          title: 'Notes',
          width: '22rem',
          sizable: true,
          maximizable: true,
          minimizable: true,
        },
        'The page stays usable while this is open. Size it from any edge.',
      ),
      floating(
        'popup',
        { mode: 'popup', title: 'Delivery', position: 'parent', top: '44px', width: '18rem' },
        'A click elsewhere, or Escape, hides this window.',
      ),
    ),
    setUp(root) {
      for (const name of ['Modal', 'Overlapped', 'Popup']) {
        const window = root.$f(name.toLowerCase());
        keepOnClose(window);
        root.$f(`show${name}`).listen({ onClick: () => window.show() });
      }
      const modal = root.$f('modal');
      modal
        .$f('save')
        .listen({ onClick: () => zul.showNotification('Customer saved.', { type: 'success' }) });
      modal.$f('remove').listen({
        async onClick() {
          const options = {
            title: 'Delete customer',
            icon: 'exclamation',
            buttons: ['Delete', 'Cancel'],
            focus: 'Cancel',
          };
          if ((await zul.showMessagebox('Delete Northwind Traders and its 12 orders?', options)) === 'Delete')
            modal.hide();
        },
      });
    },
  },
  {
    title: 'Menubar',
    note: 'One stop for Tab. The arrow keys move, and typing a label finds it.',
    spec: w(
      'vlayout',
      w(
        'menubar',
        { attrs: { 'aria-label': 'Orders' } },
        menu(
          'File',
          item('New order', { iconSclass: 'z-icon-plus' }),
          item('Save', { iconSclass: 'z-icon-save' }),
          menu('Export', item('Spreadsheet'), item('PDF'), item('Plain text')),
          w('menuseparator'),
          item('Archive', { disabled: true }),
        ),
        menu(
          'View',
          item('Totals', { autocheck: true, checked: true }),
          item('Cancelled orders', { autocheck: true }),
          w('menuseparator'),
          item('Reset'),
        ),
        w('menuseparator'),
        item('Refresh', { iconSclass: 'z-icon-refresh' }),
      ),
      w('label$chosen', { value: 'Nothing chosen yet.', sclass: 'muted' }),
    ),
    setUp: reportChoices,
  },
  {
    title: 'Popup, tooltip and context menu',
    note: 'Any widget can name a popup in its popup, tooltip or context property.',
    spec: w(
      'vlayout',
      w(
        'hlayout',
        { sclass: 'wrap' },
        secondary('button', 'Filter', { popup: 'filter, after_start, type=toggle' }),
        secondary('button', 'Actions', { popup: 'actions, after_start, type=toggle' }),
        secondary('button', 'Reorder', { tooltip: 'hint, before_center, delay=300' }),
      ),
      w('div', { sclass: 'tile', context: 'actions', tabindex: 0 }, 'Right-click here, or press Shift+F10'),
      w('label$chosen', { value: 'Nothing chosen yet.', sclass: 'muted' }),
      w('popup$filter', w('vlayout', field('Customer'), w('checkbox', { label: 'Only unpaid' }))),
      w('popup$hint', 'Places the last order again.'),
      w(
        'menupopup$actions',
        item('Duplicate'),
        menu('Move to', item('Pending'), item('Shipped')),
        w('menuseparator'),
        item('Delete'),
      ),
    ),
    setUp: reportChoices,
  },
  {
    title: 'Message boxes and notifications',
    note: 'From a script, or from the backend with the ops messagebox and notification.',
    spec: w(
      'hlayout',
      { sclass: 'wrap' },
      w('button$ask', { label: 'Ask' }),
      secondary('button$info', 'Inform'),
      secondary('button$warning', 'Warn'),
      secondary('button$error', 'Fail'),
      secondary('button$here', 'Point'),
    ),
    setUp(root) {
      const onClick = (id, listener) => root.$f(id).listen({ onClick: listener });
      const messages = {
        info: 'Three new orders have come in.',
        warning: 'Only 4 of this item are left in stock.',
        error: 'The invoice could not be sent. Check the address and try again.',
      };
      for (const [type, message] of Object.entries(messages))
        onClick(type, () => zul.showNotification(message, { type }));
      onClick('here', ({ target }) =>
        zul.showNotification('Link copied.', { type: 'success', reference: target }),
      );
      onClick('ask', async () => {
        const button = await zul.showMessagebox('Send the invoice now?', {
          icon: 'question',
          buttons: ['Yes', 'No'],
        });
        if (button === 'Yes') zul.showNotification('Invoice sent.', { type: 'success' });
      });
    },
  },
];
