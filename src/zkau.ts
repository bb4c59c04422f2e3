export { embed, type EmbedOptions } from './zkau/embed.js';
