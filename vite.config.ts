import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { offlinePlugin } from './src/ui/offline/pwa-plugin.ts';

const POLICY = [
  "default-src 'self'",
  "img-src 'self' blob: data:",
  "media-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** A meta tag, so that it holds on any static host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace(
      '<meta charset="utf-8" />',
      (charset) =>
        `${charset}\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    ),
};

export default defineConfig({
  base: './',
  plugins: [react(), contentSecurityPolicy, offlinePlugin()],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/page',
    assetsInlineLimit: 0,
    // three is one large chunk, loaded after the first picture.
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { input: ['index.html', 'bench/index.html'] },
  },
});
