import { build } from 'esbuild';
import { themePlugin } from '../../tools/themePlugin.mjs';

/** Serves the theme as the build ships it. With `?plain`, it is served as it is written. */
export const serveTheme = {
  name: 'serve-theme',
  async serve({ path, query }) {
    if (path !== '/src/zul/theme.css' || 'plain' in query) return undefined;
    const options = { entryPoints: [`.${path}`], bundle: true, write: false, plugins: [themePlugin] };
    return (await build(options)).outputFiles[0].text;
  },
};
