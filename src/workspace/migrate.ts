// Brings a stored workspace up to today's format. Each step reads only what it changes; the schema then checks the whole.
import { z } from 'zod';
import { DEFAULT_RECOVERY, INDEX_NAMES } from '../market/assumptions.ts';
import { byDate } from '../market/days/editions.ts';
import { identify } from '../market/indices/names.ts';
import { unique } from '../math/arrays.ts';
import { dateWithin } from '../reading/cells/dates.ts';
import { currencyWithin } from '../reading/cells/headers.ts';
import { fraction } from './dataSchema.ts';
import { deal } from './deal.ts';
import { EMPTY_WORKSPACE } from './empty.ts';
import { desksByIndex, formatOneDeal, formatOneDesk, formatOneSet, tradesOf } from './migrateDesk.ts';
import { withStatedMaturitiesKept } from './migrateMaturities.ts';
import { withParametersAndScreenPins } from './migrateParameters.ts';
import { withPriorOfItsViews } from './migratePrior.ts';
import { salvaged } from './salvage.ts';
import { USUAL_DEAL, withMarkingModel } from './migrateMarking.ts';

const formatOne = z.looseObject({
  desks: z.array(formatOneDesk),
  selected: z.string().optional(),
  quoteSets: z.array(formatOneSet),
  book: z.array(formatOneDeal),
  files: z.array(z.looseObject({ name: z.string(), data: z.looseObject({ kind: z.string() }) })),
  settings: z.looseObject({
    curve: z.string().optional(),
    recovery: z.union([fraction, z.literal('hamilton')]),
    names: z.int().min(1),
    stochasticRecovery: z.boolean(),
  }),
});

const FORMAT_ONE_FALLBACK = {
  desks: [],
  book: [],
  quoteSets: [],
  files: [],
  settings: { ...EMPTY_WORKSPACE.settings, recovery: DEFAULT_RECOVERY, names: INDEX_NAMES, stochasticRecovery: false },
};

/** Format 1 had one recovery, pool size and curve for every index, and linked pools to quote sets by hand. */
function fromFormatOne(stored: unknown, lost: string[]): unknown {
  const {
    quoteSets,
    files,
    desks,
    book,
    settings: old,
    ...rest
  } = salvaged(formatOne, stored, FORMAT_ONE_FALLBACK, lost);
  const { recovery, names, stochasticRecovery, curve, ...settings } = old;
  const own = {
    ...(typeof recovery === 'number' && recovery !== DEFAULT_RECOVERY && { recovery }),
    ...(names !== INDEX_NAMES && { names }),
  };
  const indices = quoteSets.length > 0 ? unique(quoteSets.map((set) => identify(set).key)) : [''];
  const curves = files.filter(({ data }) => data.kind === 'rates').map(({ name }) => name);
  // History took each curve from the date in its name, as every screen now does.
  const dated = curves.filter((name) => dateWithin(name));
  const isByDate = curve !== undefined && dated.length > 1 && dated.length === curves.length;

  const placed = ({ name, data }: (typeof files)[number]) => {
    if (data.kind === 'rates') return { ...data, date: dateWithin(name), currency: currencyWithin(name) };
    const [first] = quoteSets.filter(({ pool }) => pool === name).sort(byDate);
    return data.kind === 'pool' && first
      ? { ...data, index: identify(first).key, date: dateWithin(name) ?? first.date }
      : data;
  };
  return {
    ...rest,
    quoteSets,
    files: files.map((file) => ({ ...file, data: placed(file) })),
    settings: {
      ...settings,
      curve: isByDate ? undefined : (curve ?? (curves.length > 0 ? null : undefined)),
      recoveryRule: recovery === 'hamilton' ? recovery : stochasticRecovery ? 'stochastic' : 'fixed',
      flatIndex: false,
    },
    desks: desksByIndex(desks, rest.selected),
    trades: tradesOf(book, desks, quoteSets, rest.selected),
    indices: [],
    overrides: Object.keys(own).length > 0 ? indices.map((index) => ({ index, ...own })) : [],
  };
}

/** The deal is checked before it becomes parameters, which fall back without a word. */
function fromFormatTwo(stored: unknown, lost: string[]): unknown {
  const withDeal = z.looseObject({ deal: deal.optional() });
  const marked = withMarkingModel(withStatedMaturitiesKept(withPriorOfItsViews(stored)));
  return withParametersAndScreenPins(salvaged(withDeal, marked, { deal: USUAL_DEAL }, lost));
}

/** From each format to the next, starting at 1. */
const STEPS = [fromFormatOne, fromFormatTwo];

export const migrated = (workspace: unknown, version: number, lost: string[]): unknown =>
  STEPS.slice(version - 1).reduce((older, step) => step(older, lost), workspace);
