// What a user does on each page of the reference server, and what the application must have heard by the end.
import assert from 'node:assert/strict';

const style = async (user, what, name) =>
  (await user.find(what)).evaluate((element, name) => getComputedStyle(element)[name], name);
const file = (name, content) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) });

async function upload(user, button, ...files) {
  const chooser = user.page.waitForEvent('filechooser');
  // ZK lays a file input over the button.
  await user.click(button, { force: true });
  await (await chooser).setFiles(files);
}

async function scrollToEnd(user, id) {
  await (await user.find(id)).hover();
  await user.page.mouse.wheel(0, 100_000);
}

const documentFlow = async (user) => {
  await user.sees('Heading', 'Before', 'waiting');
  await user.click('$press');
  await user.sees('pressed');
  await user.click('$tell');
  await user.sees('Told');
  await user.click('OK');
};

export const flows = {
  'extras.zul': {
    async act(user) {
      await user.sees('Site', 'Placed', 'Anchored', 'Bare', 'Second column');
      await (await user.find('$fruit')).selectOption({ label: 'Pear' });
      await user.settle();
      await user.click('$stars .z-rating-icon:nth-child(4)');
      await user.click('$later');
      assert.equal(await user.reads('$time'), '09:30');
      await (await user.field('$time')).click({ position: { x: 8, y: 8 } });
      for (const key of ['Home', 'ArrowUp', 'Tab']) await user.press(key);
      await user.type('$site', 'shop');
      await user.click('$send', { position: { x: 12, y: 12 } });
      await user.click('$send .z-combobutton-button');
      await user.click('Draft');
      await user.click('$map', { position: { x: 10, y: 10 } });
      await user.click('$play');
      await user.sees('played');
      const widths = () =>
        [...document.querySelectorAll('img[src*=".png"]')].map((image) => image.naturalWidth);
      assert.deepEqual(await user.page.evaluate(widths), [40, 40]);
    },
    compares: /Selectbox|Rating|Timebox|Textbox|Label/,
    journal: [
      'fruit.onSelect 1',
      'stars.onChange 4',
      'time.onChange 10:30',
      'site.onChange shop',
      'send.onClick',
      'draft.onClick',
      'map.onClick corner',
    ],
  },
  'basic.zul': {
    async act(user) {
      await user.sees('Tom & <Jerry> é 😀', 'Inner', 'bold text');
      assert.equal(await style(user, 'Tom & <Jerry> é 😀', 'color'), 'rgb(200, 0, 0)');
      await user.page.frameLocator('iframe').getByText('Framed text').waitFor();
      await user.click('$picture');
      await user.click('$go', { modifiers: ['Shift'] });
      await user.sees('Gone', /^new$/);
      await user.click('$off');
      await user.click('$off');
      await user.click('$link');
      await user.click('$area', { clickCount: 2 });
      await user.click('$area', { button: 'right' });
      await user.click('$wind');
      await user.sees('rang');
    },
    journal: [
      'picture.onClick',
      'go.onClick shift',
      'off.onClick',
      'off.onClick',
      'link.onClick',
      'area.onDoubleClick',
      'area.onRightClick',
      'timer.onTimer',
    ],
  },
  'layout.zul': {
    async act(user) {
      await user.sees('Left', 'Cell', 'Bottom', 'Group body', 'Panel body');
      const [cell, plain, top, bottom] = await Promise.all(
        ['Cell', 'Plain', 'Top', 'Bottom'].map(async (text) => (await user.find(text)).boundingBox()),
      );
      assert.ok(plain.x > cell.x && bottom.y > top.y && bottom.x === top.x);
      await user.click('Group');
      await user.misses('Group body', 'Closed body');
      await user.click('$open');
      await user.sees('Closed body');
      await user.click('$bold');
      await user.click('$panel .z-panel-expand');
      await user.misses('Panel body');
      await user.click('$panel .z-panel-close');
      await user.misses('Panel');
    },
    journal: ['group.onOpen false', 'open.onClick', 'bold.onCheck true', 'panel.onOpen false'],
  },
  'regions.zul': {
    async act(user) {
      await user.sees('North body', 'West body', 'South body');
      await user.click('$toggle');
      await user.sees('East body');
      await user.drag('$root .z-west-splitter', [60, 0], [0.5, 0.2]);
      await user.click('$west .z-borderlayout-icon');
      await user.misses('West body');
    },
    journal: ['west.onSize', 'west.onOpen false'],
  },
  'tabs.zul': {
    async act(user) {
      await user.click('Three');
      await user.sees('Made on demand');
      await user.click('Two');
      await user.sees('Second panel');
      await user.click('$two .z-tab-button');
      await user.misses('Two', 'Second panel');
      await user.click('$add');
      await user.sees('Added panel');
      await user.click('$first');
      await user.sees('First panel');
      await user.misses('Added panel');
      await user.click('Added');
    },
    journal: [
      'three.onSelect [three]',
      'two.onSelect [two]',
      'three.onSelect [three]',
      'Added.onSelect [Added]',
    ],
  },
  'windows.zul': {
    async act(user) {
      await user.click('$edit');
      await user.type('$name', 'Ada', 'Enter');
      await user.sees('Saved Ada');
      await user.click('$edit');
      await user.sees('Your name');
      await user.type('$name', 'Bob', 'Escape');
      await user.misses('Your name');
      await user.click('$highlight');
      await user.click('$lit .z-window-close');
      await user.misses('Highlighted body');
      await user.click('$pop');
      await user.sees('Popup body');
      await user.click('Embedded body');
      await user.misses('Popup body');
      await user.click('$embedded .z-window-close');
      await user.drag('$floating .z-window-header', [40, 30]);
      await user.drag('$floating', [30, 0], [0.995, 0.5]);
      await user.click('$floating .z-window-maximize');
    },
    journal: [
      'dialog.onCancel 27 name',
      'lit.onClose',
      'popped.onOpen false',
      'floating.onMove',
      'floating.onSize',
      'floating.onMaximize true',
    ],
  },
  'menus.zul': {
    async act(user) {
      for (const path of [['File', 'New'], ['File', 'Wrap'], ['File', 'Recent', 'Notes'], ['Help']]) {
        for (const label of path) await user.click(label);
      }
      await user.click('$target', { button: 'right' });
      await user.click('Copy');
      await (await user.find('$hinted')).hover();
      await user.sees('A hint');
      for (const opener of ['$more', '$byServer']) {
        await user.click(opener);
        await user.click('$shut');
        await user.misses('The details');
      }
    },
    journal: [
      'new.onClick',
      'wrap.onCheck true',
      'notes.onClick',
      'help.onClick',
      'actions.onOpen true',
      'for target',
      'copy.onClick',
      'actions.onOpen false',
      'for null',
    ],
  },
  'messages.zul': {
    async act(user) {
      await user.click('$ask');
      await user.sees('Delete it?');
      await user.click('No');
      await user.misses('Delete it?');
      await user.click('$notify');
      await user.sees('Saved well');
      await user.click('$alert');
      await user.sees('Mind the gap');
      await user.click('OK');
      await user.click('$fail');
      await user.sees('It broke');
      await user.click('OK');
      await user.click('$work');
      await user.misses('Working');
      await user.click('$block');
      await user.sees('Loading part');
      await user.click('$unblock');
      await user.misses('Loading part');
      await user.click('$toast');
      await user.sees('Sent well');
    },
    journal: ['answer onNo', 'work.onLater payload'],
  },
  'form.zul': {
    async act(user) {
      assert.equal(await user.reads('$name'), 'Ann');
      await user.type('$name', '');
      await user.sees('Give a name');
      await user.type('$name', 'Zoë & "Co"');
      await user.misses('Give a name');
      await user.type('$email', 'nowhere');
      await user.sees('Not an address');
      await user.type('$email', 'zoe@example.org');
      await user.type('$password', 'p+q=r%');
      await user.type('$remarks', 'one\ntwo');
      await user.type('$user', 'root');
      await user.sees('That name is taken');
      await user.click('$submit');
      await user.click('$reset');
      await user.misses('That name is taken');
      await user.page.keyboard.type('-');
      assert.equal(await user.reads('$name'), 'R-et');
      await user.press('Enter');
      await user.press('Escape');
      await user.press('Control+s');
      const changing = user.page.waitForResponse((reply) => /onChanging/.test(reply.request().postData()));
      await user.type('$search', 'q', null);
      await changing;
      await user.press('Tab');
    },
    journal: [
      'name.onChange Zoë & "Co"',
      'Zoë & "Co"|p+q=r%|one\ntwo',
      'name.onChange R-et',
      'form.onOK 13 name',
      'form.onCancel 27 name',
      'form.onCtrlKey 83 ctrl name',
      'search.onChanging q',
    ],
  },
  'values.zul': {
    async act(user) {
      const shown = () =>
        Promise.all(
          ['$serial', '$ratio', '$price', '$exact', '$day', '$meeting'].map((id) => user.reads(id)),
        );
      assert.deepEqual(await shown(), [
        '9007199254740993',
        '0.50',
        '1,234.50',
        '12345678901234567890.123456789',
        '',
        '2023-11-15 07:13',
      ]);
      await user.click('$fill');
      assert.deepEqual((await shown()).slice(1, 5), [
        '',
        '0.10',
        '12345678901234567890.123456789',
        '2024-02-29',
      ]);
      await user.type('$age', '-1');
      await user.sees('Too young');
      await user.type('$age', '42');
      await user.type('$serial', '9007199254740995');
      await user.type('$ratio', '2.25');
      await user.type('$price', '9,876.54');
      await user.type('$exact', '0.1234567890123456789012');
      await user.type('$count', '4', 'ArrowUp');
      await user.type('$weight', '3', 'ArrowDown');
      await user.type('$day', '2019-05-05');
      await user.sees('Too early');
      await user.type('$day', '2024-03-31');
      await user.type('$meeting', '2024-07-01 08:30');
      await user.type('$local', 'Jan 5, 2024');
      const { width, height } = await (await user.find('$volume')).boundingBox();
      await user.click('$volume', { position: { x: width - 2, y: height / 2 } });
    },
    journal: ['age.onChange 42', 'day.onChange 2024-03-31', 'volume.onScroll 50'],
  },
  'choices.zul': {
    async act(user) {
      for (const label of ['Agree', 'Large', 'Huge']) await user.click(label);
      await user.click('$preset');
      assert.equal(await user.reads('$fruit'), 'Apple');
      for (const label of ['Agree', 'Large', 'Quiet']) await user.click(label);
      await user.click('$fruit .z-combobox-button');
      await user.click('Banana');
      await user.type('$fruit', 'Cherry');
      await user.click('$city .z-combobox-button');
      await user.click('Oslo');
      await user.click('$band .z-bandbox-button');
      await user.click('$pick');
      await user.misses(/^Pick$/);
      assert.equal(await user.reads('$band'), 'Picked');
      await user.page.locator('select').selectOption({ label: 'Green' });
    },
    journal: [
      'agree.onCheck true',
      'large.onCheck true',
      'huge.onCheck true',
      'agree.onCheck true',
      'large.onCheck true',
      'fruit.onChange Banana',
      'fruit.onSelect [Banana]',
      'fruit.onChange Cherry',
      'fruit.onSelect []',
      'city [Oslo]',
      'band.onOpen true',
      'colour.onSelect [Green]',
    ],
  },
  'files.zul': {
    async act(user) {
      const uploaded = user.page.waitForResponse((reply) =>
        /multipart/.test(reply.request().headers()['content-type']),
      );
      await upload(user, '$attach', file('a é.txt', 'first'), file('b.txt', 'second'));
      await uploaded;
      const download = user.page.waitForEvent('download');
      await user.click('$download');
      assert.equal((await download).suggestedFilename(), 'table.csv');
      await upload(user, '$small', file('big.txt', 'x'.repeat(5000)));
      await user.sees(/exceeds|larger/);
    },
    journal: ['attach.onUpload [a é.txt text/plain first, b.txt text/plain second]'],
  },
  'grid.zul': {
    async act(user) {
      await user.sees('Fruit stock', 'Total', 'Part 0004');
      await user.type('$pears', '4');
      await user.click('Fruit');
      assert.match(await user.words('$rows'), /Apple.*Pear/);
      await user.click('Fruit');
      assert.match(await user.words('$rows'), /Pear.*Apple/);
      assert.equal(await user.reads('$pears'), '4');
      await user.drag('$fruit', [40, 0], [0.99, 0.5]);
      await user.click('$paged .z-paging-next');
      await user.sees('Part 0005');
      await user.misses('Part 0004');
      await user.click('Stock');
      await user.sees('Part 0006');
      await user.misses('Part 0005');
      await user.click('$clear');
      await user.sees('No parts');
    },
    journal: ['Columns.onColSize fruit', 'paged.onPaging 1'],
  },
  'stock.zul': {
    async act(user) {
      await user.click('Part 0002');
      await user.type('$name', 'Renamed');
      await user.sees('Renamed');
      await user.click('$remove');
      await user.misses('Renamed');
      await user.click('$add');
      assert.equal(await user.reads('$name'), 'New part');
      await user.click('$list .z-paging-next');
      await user.click('Part 0007');
      await user.press('ArrowDown');
      await user.click('Stock');
      await user.type('$filter', '001');
      await user.click('Part 0011');
    },
    journal: ['selected Part 0002', 'selected Part 0007', 'selected Part 0008', 'selected Part 0011'],
  },
  'lists.zul': {
    async act(user) {
      await user.click('Olives');
      await user.click('Basil');
      await user.click('$none');
      await user.click('Capers');
      await user.click('Topping');
      assert.match(await user.words('$toppings'), /Basil 2 Capers 3 Olives 1 Prices in euro/);
      await user.click('$first');
      await user.click('Olives');
      await user.click('$pager .z-paging-last');
      await user.click('$pager .z-paging-previous');
      await user.click('$animals .z-tree-icon');
      await user.click('Wren');
    },
    journal: [
      'toppings.onSelect [Basil, Olives]',
      'toppings.onSelect [Olives]',
      'toppings.onSelect [Capers]',
      'toppings.onSelect [Basil, Olives]',
      'pager.onPaging 9',
      'pager.onPaging 8',
      'animals.onSelect [Wren]',
    ],
  },
  'selection.zul': {
    async act(user) {
      await user.click('Part 0001');
      await user.click('$list .z-paging-next');
      await user.click('Part 0004');
      await user.click('$list .z-paging-previous');
      await user.click('Part 0001');
      await user.click('$pick');
      await user.click('Part 0000');
      for (let clicks = 0; clicks < 2; clicks++)
        await user.click('$list .z-listheader-checkable, .z-mesh-checkall');
      await user.click('$all');
      await user.click('Elm');
      await user.click('$tree .z-paging-next');
      await user.click('Ash');
      assert.equal(
        await (await user.find('$tree')).locator('.z-treeitem, .z-treerow').filter({ visible: true }).count(),
        1,
      );
      await user.click('$pager .z-paging-next');
      await user.sees('Second row');
      await user.misses('First row');
    },
    journal: [
      '[1]',
      '[1, 4]',
      '[4]',
      '[2]',
      '[0, 1, 2, 3, 4, 5]',
      '[]',
      'tree.onSelect [Oak]',
      'tree.onSelect [Oak]',
    ],
  },
  'rules.zul': {
    async act(user) {
      await user.type('$custom', 'x');
      await user.sees('Anything but x');
      await user.type('$custom', 'y');
      await user.misses('Anything but x');
      await user.type('$pattern', 'b');
      await user.sees('Start with a');
      await user.type('$pattern', 'ab');
      assert.equal(await user.reads('$german'), '1.234,5');
      await user.type('$german', '2.000,5');
      for (let clicks = 0; clicks < 3; clicks++) await user.click('Maybe');
      await user.click('15');
    },
    journal: ['INDETERMINATE', 'CHECKED', 'UNCHECKED', '2024-02-15T00:00:00Z'],
  },
  'long.zul': {
    async act(user) {
      await scrollToEnd(user, '$list');
      await user.click('Part 0499');
      await scrollToEnd(user, '$grid');
      await user.sees('Row of Part 0499');
    },
    // How many rows are loaded depends on their height.
    compares: /Listbox|Selected=true/,
    journal: ['selected Part 0499'],
  },
  'folders.zul': {
    async act(user) {
      await user.click('$tree .z-tree-icon');
      await user.click('index.ts');
      await user.click('$add');
      // ZK's client asks for the new row on a timer, and may redraw the tree under a later click.
      await user.sees('new.txt');
      await user.settle();
      // Not the new item: once ZK's client has asked for it to be rendered, on a timer, it selects as null.
      await user.click('README.md');
      await user.click('core');
      await user.page.locator('.z-treerow', { hasText: 'core' }).locator('.z-tree-icon').click();
      await user.settle();
      await user.click('errors.ts');
      await user.click('$remove');
      await user.misses('errors.ts');
      assert.equal(await user.words('$tree'), 'Name src core index.ts new.txt docs README.md');
    },
    journal: ['selected index.ts', 'selected README.md', 'selected core', 'selected errors.ts'],
  },
  'history.zul': {
    async act(user) {
      const go = async (step, text) => {
        await user.page.evaluate((step) => history.go(step), step);
        await user.sees(text);
      };
      await user.click('$first');
      await user.click('$second');
      assert.equal(new URL(user.page.url()).hash, '#second%20%C3%A9');
      assert.equal(await user.page.title(), 'Second');
      await go(-1, 'at first');
      await go(1, 'at second é');
      await user.click('$push');
      assert.equal(new URL(user.page.url()).search, '?step=1');
      // ZK's client notices only later that the bookmark has gone, and misses it if another is set before.
      await user.sees(/^at $/);
      await user.click('$first');
      await go(-1, /^at $/);
    },
    journal: [
      'desktop.onBookmarkChange first',
      'desktop.onBookmarkChange second é',
      'desktop.onBookmarkChange',
      'desktop.onHistoryPopState {"step":1}',
      'desktop.onBookmarkChange',
    ],
  },
  'commands.zul': {
    async act(user) {
      await user.page.evaluate(() => {
        const binder = zkbind.$('$total');
        window.heard = [];
        binder.after('echo', (value) => window.heard.push(value));
        binder.after('totalChanged', (value) => window.heard.push(value));
        binder.command('add', { amount: 4 });
      });
      await user.sees('4');
      await user.click('$addOne');
      await user.page.evaluate(() => {
        const binder = zkbind.$('$root');
        binder.command('echo', { text: '<é>' });
        binder.command('echo', { text: 'two', more: { list: [1, null] } });
        binder.command('unlisted');
        binder.globalCommand('announce', { news: 'hi' });
      });
      await user.settle();
      assert.deepEqual(await user.page.evaluate(() => window.heard), [
        4,
        5,
        '<é>',
        { text: 'two', more: { list: [1, null] } },
      ]);
    },
    journal: ['total 4', 'total 5', 'echo <é> null', 'echo two {"list":[1,null]}', 'announce hi'],
  },
  'native.zul': {
    async act(user) {
      await user.sees('Sum 2', 'Cell', 'Item');
      assert.equal(await style(user, '$para', 'color'), 'rgb(0, 0, 200)');
      assert.equal(await (await user.find('$root')).getAttribute('data-role'), 'frame');
      await user.click('Old <words>');
      await user.click('$root td .z-button');
      await user.sees('New words');
      await user.page.locator('p.seen[title=Seen]').waitFor();
      assert.equal(await user.page.locator('ul > li').count(), 2);
      await user.type('$field', 'typed');
      await user.click('$tick');
      assert.equal(await style(user, 'Sum 2', 'color'), 'rgb(100, 0, 0)');
      assert.equal(await style(user, '$mixed .linked', 'color'), 'rgb(0, 100, 0)');
      await user.click('$shuffle');
      assert.match(await user.words('$mixed'), /^Linked amid words ?then ?last$/);
      await user.click('$empty');
      assert.match(await user.words('$mixed'), /^then ?last$/);
    },
    journal: ['para.onClick', 'field.onChange typed', 'tick.onCheck true'],
  },
  'document.zhtml': { act: documentFlow, journal: ['press.onClick'] },
  'shell.zul': { act: documentFlow, journal: ['press.onClick'] },
  'changes.zul': {
    async act(user) {
      await user.sees('Macro badge', 'Instant badge', 'Deferred badge');
      const steps = {
        append: 'ABCD',
        prepend: 'ZABCD',
        move: 'ZBCDA',
        remove: 'ZCDA',
        redraw: 'ZCDA',
        redrawPage: 'ZCDA',
      };
      for (const [button, letters] of Object.entries(steps)) {
        await user.click(`$${button}`);
        assert.equal(await user.words('$box'), letters);
      }
      await user.click('$a');
      await user.click('$listen');
      await user.click('$a');
      await user.find('$box .heard').then((label) => label.waitFor());
      await user.click('$swap');
      await user.sees('Swapped badge');
      await user.drag('$card', [0, 45]);
      assert.match(await user.words('$bin'), /Bin ?Card/);
    },
    journal: ['desktop.onClientInfo 1280x800 America/New_York', 'heard', 'bin.onDrop card'],
  },
  'push.zul': {
    async act(user) {
      await user.click('$start');
      await user.sees('finished');
    },
    journal: ['finished'],
  },
  'scripts.zul': {
    scripts: true,
    async act(user) {
      await user.click('$listener');
      await user.sees(/CLICKED ONCLICK/);
      await user.click('$evaluate');
      assert.deepEqual(await user.page.evaluate(() => [window.inlineRan, window.evaluated]), [true, 42]);
      assert.deepEqual(await user.page.evaluate(() => window.order), ['head', 'deferred']);
      assert.equal(await (await user.find('$marked')).getAttribute('title'), 'From a handler');
      await user.click('$later');
      await user.click('$listener');
      await user.sees('Replaced');
    },
    journal: [],
  },
};
