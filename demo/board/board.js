// The whole front end: mount an empty board, and ask the backend to fill it.
zk.mount('#board', { type: 'vlayout', id: 'board' }, { transport: '/board/api' });

zkbind
  .$('$board')
  .after('add', (id) => jq(`$todo > @hlayout#task${id}`).addClass('fresh'))
  .command('load');
