export * from './zul/basic.js';
export * from './zul/data.js';
export * from './zul/input.js';
export * from './zul/overlay.js';
export * from './zuml/widgets/specWidgets.js';
