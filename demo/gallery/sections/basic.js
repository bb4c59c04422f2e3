import { w } from '../spec.js';

export default [
  {
    title: 'Button',
    spec: w('hlayout', { valign: 'middle' }, w('button$save', { label: 'Save' }), w('label$out')),
    setUp(root) {
      root.$f('save').listen({ onClick: () => root.$f('out').setValue('Saved') });
    },
  },
];
