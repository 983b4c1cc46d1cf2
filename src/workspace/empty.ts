// A workspace with no data, and the value that a damaged part falls back to.
import { DEFAULT_CONVENTIONS, DEFAULT_RATE } from '../market/assumptions.ts';
import type { Workspace } from './schema.ts';
import { DEFAULT_MODEL } from '../models/spec.ts';

export const EMPTY_WORKSPACE: Workspace = {
  quoteSets: [],
  files: [],
  settings: {
    conventions: DEFAULT_CONVENTIONS,
    rate: DEFAULT_RATE,
    recoveryRule: 'fixed',
    largePool: false,
    method: 'par',
    flatIndex: false,
  },
  marking: { model: DEFAULT_MODEL, mapping: 'lp' },
  indices: [],
  overrides: [],
  implied: { joint: true, hamilton: true, scenarios: 100, grid: 'paper', insideBidOffer: false, equalNames: true },
  desks: [],
  trades: [],
  parameters: {},
  screens: {},
  boards: [],
};
