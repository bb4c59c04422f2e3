import { installWholeEngine } from './api/install.js';

export { embed, type EmbedOptions } from './zkau/embed.js';

installWholeEngine();
