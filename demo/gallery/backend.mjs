// Answers the gallery's upload example. It keeps no file.
import { CommandError, createBackend, toNodeListener } from 'jqzk/server';

export default () => {
  const backend = createBackend({
    commands: {
      attach(_args, ui) {
        const empty = ui.files.find(({ size }) => !size);
        if (empty) throw new CommandError(`${empty.name} is empty.`);
        const received = ui.files.map(({ name, size }) => `${name} (${size} bytes)`);
        ui.set('$out', { value: `The backend got ${received.join(', ')}.` });
      },
    },
  });
  return Object.assign(toNodeListener(backend), { close: () => backend.close() });
};
