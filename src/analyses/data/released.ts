import type { ReleasedPins } from '../core/screenPins.ts';

export default {
  routes: ['data'],
  titles: [
    ['Quote sets', 'quote-sets'],
    ['Known indices', 'indices'],
    // Any other title is a file's name.
    [/^.+$/s, 'file'],
  ],
  labels: {},
  parametersOf: ({ part, scene }) => ({ ...Object(scene.screens?.[`data/file/${part}`]), file: part }),
} satisfies ReleasedPins;
