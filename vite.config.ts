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

/**
 * Left alone, the bundler makes hundreds of small scripts, and fetching them costs more than running them. Each layer
 * here is one script. It takes the modules that match, and whatever they import that no earlier layer took.
 */
const inLayers = (layers: Record<string, RegExp>) => ({
  treeshake,
  checks: { ineffectiveDynamicImport: false },
  output: {
    ...KEEP_CONSTANTS,
    codeSplitting: {
      groups: Object.entries(layers).map(([name, test], i, all) => ({ name, test, priority: all.length - i })),
    },
  },
});

const DESK = 'analyses/(price|risk|basket|implied|book|stress|names|cash|shortfall)';

const PAGE = inLayers({
  first: /src\/app\/(parts\/|shell\/App|store\/startUp|screens\/skew\/SkewScreen|components\/(Tabs|LeaveOut)\.)/,
  data: /src\/(analyses\/(core|data)\/|app\/store\/pins)/,
  desk: new RegExp(`src/${DESK}/(?!released|tasks)`),
  studies: /src\/analyses\/\w+\/(?!released|tasks)/,
  rare: /src\/analyses\//,
});

const WORKER = inLayers({
  first: /(src\/analyses\/skew\/tasks|workers\/jobs\/(task|skew))\.ts/,
  market: /src\/market\//,
  desk: new RegExp(`src/(${DESK}|book/views)/`),
  studies: /src\/(analyses|studies|events)\/|workers\/jobs\/dynamics/,
});

/**
 * Vitest turns each use of an imported name into a call of a getter, which costs the core's tests a tenth of their
 * time. This reads each name once, as its module loads, so the core's imports must form no cycle.
 */
const importsAsConstants: Plugin = {
  name: 'imports-as-constants',
  enforce: 'post',
  apply: () => Boolean(process.env.VITEST),
  transform: {
    filter: { id: PURE },
    handler: (code) => ({
      code: code.replace(
        /^import (\{[^}]+\}) from ("\..+");/gm,
        (_, names: string, path: string, at: number) =>
          `import * as module${at} from ${path}; const ${names.replaceAll(' as ', ': ')} = module${at};`,
      ),
      map: null,
    }),
  },
};

const workbench: UserConfig = {
  base: './',
  plugins: [react(), contentSecurityPolicy, readSamples, offlineCopy, importsAsConstants],
  server: { host: '127.0.0.1' },
  worker: { format: 'es', rolldownOptions: WORKER },
  // Plotly is one large chunk, loaded on demand.
  build: {
    outDir: 'dist/app',
    chunkSizeWarningLimit: 1600,
    rolldownOptions: PAGE,
  },
};

/** Node takes as long to open a file as to read 20 kB of one, so what nearly every command needs goes together. */
const COMMON = {
  groups: [{ name: 'market', test: /\/src\/(market\/|math\/(arrays|errors|memo|roots|statistics)\.)/ }],
};

const commandLineAndLibrary: UserConfig = {
  publicDir: false,
  // Node takes longer to find these packages' many small files than a small command takes to run.
  // Being bundled, most are only development dependencies.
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
