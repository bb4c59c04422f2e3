import './wholeEngine.js';

export { embed, type EmbedOptions } from './zkau/embed.js';
