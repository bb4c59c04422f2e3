import './api/install.js';

export { embed, type EmbedOptions } from './zkau/embed.js';
