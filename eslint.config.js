import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** A room may import only from the rooms before it. */
const PURE_ROOMS = [
  'math',
  'market',
  'reading',
  'loss',
  'copulas',
  'tranches',
  'simulation',
  'models',
  'valuation',
  'book',
  'series',
  'events',
  'studies',
  'tables',
  'charts',
  'workspace',
  'analyses',
  'library',
];
const EDGES = ['app', 'cli'];

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const rooms = (names) => ({
  regex: `(^|/)(${names.join('|')})/`,
  message: 'Imports point up the list of folders in docs/architecture.md, never down.',
});
const platform = {
  regex: '^(node:|react|zustand|comlink)',
  message: 'The core is pure: no Node API and no interface.',
};

const pureRoom = (room, position) => ({
  files: [`src/${room}/**`],
  rules: {
    ...forbid(rooms([...PURE_ROOMS.slice(position + 1), ...EDGES, 'workers']), platform),
    'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process', 'performance', 'fetch', 'console'],
    'no-restricted-properties': ['error', { object: 'Date', property: 'now' }, { object: 'Math', property: 'random' }],
  },
});

export default tseslint.config(
  { ignores: ['dist', 'test-results', '**/*.generated.ts'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: 'error' } },
  PURE_ROOMS.map(pureRoom),
  { files: ['workers/**', 'src/index.ts'], rules: forbid(rooms(EDGES)) },
  { files: ['src/cli/**'], rules: forbid(rooms(['app'])) },
  { files: ['src/app/**'], extends: [reactHooks.configs.flat.recommended], rules: forbid(rooms(['cli'])) },
  { files: ['src/app/screens/**'], rules: forbid(rooms(['cli', 'shell'])) },
  {
    files: ['src/app/{store,jobs,importing,components,charts,parts,report}/**'],
    rules: forbid(rooms(['cli', 'shell', 'screens'])),
  },
);
