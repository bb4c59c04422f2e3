/** The script-tag files besides zk.min.js. The entry of each is src/script/NAME.ts. */
export const ADD_ONS = ['testing', 'zul', 'zuml', 'zkau', 'java'];
