import { engine } from './engine.js';
import { afterPaint, expect, listOf } from './timing.js';

const box = (uuid, props) => ({ type: 'div', uuid, props: { width: '24px', height: '24px', ...props } });

export async function prepare() {
  const targets = listOf(1000, (index) => box(`t${index}`, { droppable: 'true' }));
  const board = {
    type: 'div',
    props: { style: 'display:flex;flex-wrap:wrap', width: '1200px' },
    children: targets,
  };
  await engine.prepareMount({ type: 'div', children: [box('card', { draggable: 'true' }), board] })();
  await afterPaint();
}

export function centerOf(uuid) {
  const { x, y, width, height } = document.getElementById(uuid).getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

export function checkOver(uuid) {
  expect(
    'the marked target',
    [...document.querySelectorAll('.z-drag-over')].map(({ id }) => id).join(),
    uuid,
  );
}
