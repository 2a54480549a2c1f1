import { VitePWA } from 'vite-plugin-pwa';

/** Writes sw.js, which keeps a whole release in the browser's cache. register.ts starts it. */
export const offlinePlugin = () =>
  VitePWA({
    injectRegister: false,
    manifest: false,
    workbox: {
      // Every browser with service workers reads woff2, so KaTeX's other font formats stay out.
      globPatterns: ['**/*.{html,js,css,svg,png,webp,woff2}'],
      navigateFallback: null,
      // Course sites add their own query parameters to a link.
      ignoreURLParametersMatching: [/./],
      inlineWorkboxRuntime: true,
      // The first visit then works offline without a reload. A new release waits its turn.
      clientsClaim: true,
      skipWaiting: false,
    },
  });
