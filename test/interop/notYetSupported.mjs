// What a ZK server can send and the widgets do not take yet, as suites/setters.mjs words it. An entry that matches no
// warning fails that suite. What is left out on purpose is in docs/zk-server.md instead.
export const NOT_YET_SUPPORTED = [
  ...['bandbox', 'combobox'].flatMap((tag) => [`${tag}.submitByEnter`, `${tag}.tabbable`, `${tag}.type`]),
  'property "constraint": "between 0800 and 1800" is not a constraint',
];
