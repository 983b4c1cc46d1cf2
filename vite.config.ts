import react from '@vitejs/plugin-react';
import { readdirSync, readFileSync } from 'node:fs';
import type { Plugin, UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';
import { readFile } from './src/reading/read.ts';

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

const SAMPLES_MODULE = 'virtual:read-samples';

async function readSample(name: string) {
  const [{ data, error }] = await readFile({ name, bytes: readFileSync(`public/samples/${name}`) });
  if (!data) throw new Error(`The sample ${name} could not be read. ${error ?? ''}`);
  return [name, data] as const;
}

/** The samples are read here, so that a first visit need not load the reader. */
const readSamples: Plugin = {
  name: 'read-samples',
  resolveId: (id) => (id === SAMPLES_MODULE ? `\0${id}` : undefined),
  async load(id) {
    if (id !== `\0${SAMPLES_MODULE}`) return;
    const datasets = Object.fromEntries(await Promise.all(readdirSync('public/samples').map(readSample)));
    return `export const datasets = ${JSON.stringify(datasets)};`;
  },
};

const offlineCopy = VitePWA({
  manifest: false,
  injectRegister: false,
  workbox: {
    globPatterns: ['**/*.{js,css,html,svg,csv,woff2}'],
    clientsClaim: true,
    // No file depends on a query, and mail programs add their own to links.
    ignoreURLParametersMatching: [/./],
    inlineWorkboxRuntime: true,
    navigateFallback: null,
  },
});

/** The normal CDF's table is read at twice the speed while it stays a `const`. */
const KEEP_CONSTANTS = { topLevelVar: false };

/** Importing from a pure room does nothing, so a script that takes a constant from one need not carry all that it imports. */
const PURE = /\/src\/(math|market|reading|loss|copulas|tranches|simulation|book|series|events|studies|tables|charts)\//;
const treeshake = { moduleSideEffects: [{ test: PURE, sideEffects: false }] };

/** What nearly every screen needs goes in one script for the page and one for its workers, which compresses better than thirty small ones. */
const CARDS = {
  groups: [{ name: 'cards', test: /\/src\/app\/(parts\/|components\/(QuoteEditor|NeedsQuotes|HowComputed|LeaveOut))/ }],
};
const PRICING = { groups: [{ name: 'pricing', test: /\/src\/tranches\/skewDetail/ }] };

const workbench: UserConfig = {
  base: './',
  plugins: [react(), contentSecurityPolicy, readSamples, offlineCopy],
  server: { host: '127.0.0.1' },
  worker: { format: 'es', rolldownOptions: { treeshake, output: { ...KEEP_CONSTANTS, codeSplitting: PRICING } } },
  // Plotly is one large chunk, loaded on demand.
  build: {
    outDir: 'dist/app',
    chunkSizeWarningLimit: 1600,
    rolldownOptions: { treeshake, output: { codeSplitting: CARDS } },
  },
};

/** Node takes as long to open a file as to read 20 kB of one, so what nearly every command needs goes together. */
const COMMON = {
  groups: [{ name: 'market', test: /\/src\/(market\/|math\/(arrays|errors|memo|roots|statistics)\.)/ }],
};

const commandLineAndLibrary: UserConfig = {
  publicDir: false,
  // Node takes longer to find these packages' many small files than a small command takes to run.
  ssr: {
    noExternal: [
      'zod',
      'ml-matrix',
      /^ml-array/,
      'is-any-array',
      /^@stdlib/,
      'commander',
      'papaparse',
      'fflate',
      'comlink',
      'dequal',
    ],
  },
  build: {
    outDir: 'dist/node',
    target: 'node20',
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', worker: 'workers/node.ts', index: 'src/index.ts' },
      treeshake,
      // One flat folder, so that the worker and the workbench are found the same way from every chunk.
      output: {
        ...KEEP_CONSTANTS,
        chunkFileNames: '[name]-[hash].js',
        comments: { jsdoc: false },
        codeSplitting: COMMON,
      },
    },
  },
};

/** Suites that `npm test` leaves out, by mode. */
const OTHER_SUITES: Record<string, string> = {
  release: 'test/release/*.check.ts',
  browsers: 'test/otherBrowsers/*.check.ts',
};

export default defineConfig(({ isSsrBuild, mode }) => ({
  ...(isSsrBuild ? commandLineAndLibrary : workbench),
  logLevel: process.argv.includes('build') ? 'warn' : 'info',
  test: {
    include: [OTHER_SUITES[mode] ?? 'test/**/*.test.ts'],
    tags: [{ name: 'full', description: 'Left out of `npm test`.', timeout: 300_000 }],
    tagsFilter: mode in OTHER_SUITES ? undefined : [mode === 'full' ? 'full' : '!full'],
    maxWorkers: '100%',
    // The core is pure, so files can share its modules, and need not each load and warm them.
    isolate: false,
    setupFiles: ['test/setup.ts'],
    testTimeout: 60_000,
  },
}));
