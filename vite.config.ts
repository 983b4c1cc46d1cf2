import react from '@vitejs/plugin-react';
import type { Plugin, UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';

const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "worker-src 'self' blob:",
].join('; ');

/** Build only: the development server needs an inline script for hot reloading. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    {
      tag: 'meta',
      attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
      injectTo: 'head-prepend',
    },
  ],
};

const offlineCopy = VitePWA({
  manifest: false,
  injectRegister: false,
  workbox: {
    globPatterns: ['**/*.{js,css,html,svg,csv,woff2}'],
    clientsClaim: true,
    inlineWorkboxRuntime: true,
    navigateFallback: null,
  },
});

/** The normal CDF's table is read at twice the speed while it stays a `const`. */
const KEEP_CONSTANTS = { topLevelVar: false };

const workbench: UserConfig = {
  base: './',
  plugins: [react(), contentSecurityPolicy, offlineCopy],
  server: { host: '127.0.0.1' },
  worker: { format: 'es', rolldownOptions: { output: KEEP_CONSTANTS } },
  // Plotly is one large chunk, loaded on demand.
  build: { outDir: 'dist/app', chunkSizeWarningLimit: 1600 },
};

const commandLineAndLibrary: UserConfig = {
  publicDir: false,
  build: {
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', worker: 'workers/node.ts', index: 'src/index.ts' },
      // One flat folder, so that the worker and the workbench are found the same way from every chunk.
      output: { ...KEEP_CONSTANTS, chunkFileNames: '[name]-[hash].js' },
    },
  },
};

export default defineConfig(({ isSsrBuild, mode }) => ({
  ...(isSsrBuild ? commandLineAndLibrary : workbench),
  logLevel: process.argv.includes('build') ? 'warn' : 'info',
  test: {
    include: [mode === 'release' ? 'test/release/*.check.ts' : 'test/**/*.test.ts'],
    maxWorkers: '100%',
    setupFiles: ['test/setup.ts'],
    testTimeout: 60_000,
  },
}));
