import { FakeBackend } from '../../../src/testing.ts';
import { mount } from '../../support/page.js';

/** Mounts a spec. `replace(spec)` has a backend reply with a `replace` of the root, and waits for that. */
export function mountReplaceable(first) {
  let next;
  const transport = new FakeBackend({ commands: { draw: (args, ui) => ui.replace('$root', next) } });
  const root = mount({ ...first, id: 'root' }, { transport });
  const replace = (spec) => {
    next = { ...spec, id: 'root' };
    return root.$binder().call('draw');
  };
  return { root, replace };
}
