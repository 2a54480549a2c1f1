import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig, normalizePath, type Plugin } from 'vite';
import { offlinePlugin } from './src/ui/offline/pwa-plugin.ts';

const POLICY = [
  "default-src 'self'",
  // Typed densities are compiled to WebAssembly. JavaScript's eval stays forbidden.
  "script-src 'self' 'wasm-unsafe-eval'",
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

/** The browser would fetch the tab's icon just as a new release takes over: see hand-over.ts. */
const inlineTabIcon: Plugin = {
  name: 'inline-tab-icon',
  transformIndexHtml: {
    order: 'pre',
    handler(html) {
      const icon = readFileSync(resolve(import.meta.dirname, 'public/icon.svg'), 'base64');
      return html.replace('href="/icon.svg"', `href="data:image/svg+xml;base64,${icon}"`);
    },
  },
};

/**
 * Builds workers with the page, so that the targets and the formula compiler are downloaded once.
 * Vite would give each worker its own copy.
 */
const workersShareChunks: Plugin = {
  name: 'workers-share-chunks',
  apply: 'build',
  enforce: 'pre',
  transform: {
    filter: { id: /\/src\/ui\//, code: 'new Worker(' },
    handler(code, id) {
      return code.replace(/new URL\('([^']+-worker\.ts)', import\.meta\.url\)/g, (_, path) => {
        const chunk = this.emitFile({ type: 'chunk', id: resolve(dirname(id), path) });
        return `import.meta.ROLLUP_FILE_URL_${chunk}`;
      });
    },
  },
};

/** Most visits never meet a Stan program, so its compiler stays out of the first download. */
const stanOnDemand: Plugin = {
  name: 'stan-on-demand',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^\.\/(compile|model|spec)$/ },
    handler: (_, importer = '') =>
      /\/targets\/stan\/(kind|settings)\.ts$/.test(importer)
        ? normalizePath(resolve(import.meta.dirname, 'src/ui/stan/compiler-on-demand.ts'))
        : null,
  },
};

export default defineConfig({
  base: './',
  plugins: [
    react(),
    contentSecurityPolicy,
    inlineTabIcon,
    workersShareChunks,
    stanOnDemand,
    offlinePlugin(),
  ],
  // three's sources shake down further than its bundles, and this entry omits the classic materials.
  resolve: {
    alias: {
      'three/webgpu': 'three/src/Three.WebGPU.Nodes.js',
      'three/tsl': 'three/src/Three.TSL.js',
    },
  },

  build: {
    outDir: 'dist/page',
    assetsInlineLimit: 0,
    // Workers load each method on demand, and have no document in which to preload its chunks.
    modulePreload: {
      resolveDependencies: (_, needs, { hostType }) => (hostType === 'html' ? needs : []),
    },
    // three is one large chunk, loaded after the first picture.
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { input: ['index.html', 'bench/index.html'] },
  },
});
