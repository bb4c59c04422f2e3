import jqzk from 'jqzk/vite';
import { defineConfig } from 'vite';

const backend = { target: `http://127.0.0.1:${process.env.PORT ?? 3000}` };

export default defineConfig({
  plugins: [jqzk()],
  server: { proxy: { '/api': backend, '/session': backend, '/files': backend } },
});
