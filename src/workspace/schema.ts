// The stored shape of a workspace. A change that old files do not satisfy needs a new version and a migration.
import { FAMILIES, GRIDS, PRIORS, SMOOTHINGS, TIMINGS } from '../copulas/choices.ts';
import { z } from 'zod';
import { CALENDARS } from '../market/calendars.ts';
import { CONVENTIONS } from '../market/conventions.ts';
import { RECOVERY_RULES } from '../market/recoveryRules.ts';
import { sum } from '../math/arrays.ts';
import { BASE_METHODS } from '../tranches/base.ts';
import { MAPPINGS } from '../tranches/mapping.ts';
import { INTERPOLATIONS } from '../models/spec.ts';
import { boardSchema, type namedData, parameters } from './boardSchema.ts';
import { dataset, date, fraction, optionalNumber, quoteSet, tenor, trade } from './dataSchema.ts';
import { indexFamily } from './families.ts';

const settings = z.object({
  conventions: z.enum(CONVENTIONS),
  rate: z.number(),
  /** A rates file for every index, or null for the flat rate. By currency and date where absent. */
  curve: z.string().nullish(),
  recoveryRule: z.enum(RECOVERY_RULES),
  largePool: z.boolean(),
  flatIndex: z.boolean(),
  method: z.enum(BASE_METHODS),
});

/** The one model that values every trade: the part of a `ModelSpec` that the top bar sets. */
const marking = z.object({
  model: z.string(),
  mapping: z.enum(MAPPINGS),
  interpolation: z.enum(INTERPOLATIONS).optional(),
});

/** An `IndexOverride`. The one whose index is empty serves while no quotes are loaded. */
const override = z.object({
  index: z.string(),
  recovery: fraction.optional(),
  names: z.int().min(1).optional(),
  coupon: optionalNumber,
  currency: z.string().optional(),
  calendar: z.enum(CALENDARS).optional(),
  pool: z.string().nullish(),
  maturities: z.record(z.string(), date).optional(),
});

const implied = z.object({
  /** All tenors at once, in place of the paper's one. */
  joint: z.boolean().optional(),
  hamilton: z.boolean(),
  scenarios: z.int(),
  grid: z.enum(GRIDS),
  family: z.enum(FAMILIES).optional(),
  smoothing: z.enum(SMOOTHINGS).optional(),
  insideBidOffer: z.boolean(),
  equalNames: z.boolean(),
  /** The joint copula's; learned unless given. */
  prior: z.enum(PRIORS).optional(),
});

/** A `TenorView`, and the date of the quotes that it was last shaped on. */
const view = z
  .object({
    tenor,
    date,
    hazards: z.array(z.number().min(0)).min(2),
    weights: z.array(fraction),
    market: z.array(fraction).optional(),
    timing: z.literal(TIMINGS).optional(),
    dated: z.array(z.object({ years: z.number().positive(), logFactors: z.array(z.number()).min(1) })).optional(),
  })
  .refine(
    ({ hazards, weights, market = weights }) =>
      hazards.length === weights.length && hazards.length === market.length && Math.abs(sum(weights) - 1) < 1e-6,
    'not a distribution',
  );

/** A trader's work on one index, whatever the date. Quotes go by their labels, such as `5Y 3–6%`. */
const desk = z.object({
  index: z.string(),
  view: view.optional(),
  kept: z.array(z.object({ name: z.string(), view })),
  /** What of a view stays when the market moves. */
  roll: z.enum(['tilt', 'distribution']),
  locks: z.array(z.string()),
  /** A trade of the user's own making that is not yet booked: protection bought, negative where sold. */
  ticket: z.array(
    // A level that was typed is good on its own date alone.
    z.object({ quote: z.string(), notional: z.number(), at: z.object({ date, level: z.number() }).optional() }),
  ),
});

/** All that decides what a screen makes of the data. A link, a pinned chart and a slide are this, with a route. */
const scene = {
  settings,
  marking,
  implied,
  desks: z.array(desk),
  /** The label of the quote set on screen. */
  selected: z.string().optional(),
  /** What arranges each screen, by a key that begins with its route. A screen checks its entry, and falls back on its defaults. */
  screens: z.record(z.string(), z.json()),
};

/** What every analysis runs under, besides its own parameters. A pin keeps its own copy. */
const context = z.object({
  settings,
  indices: z.array(indexFamily),
  overrides: z.array(override),
  marking,
  implied,
  /** Only those that it read. */
  desks: scene.desks,
  selected: scene.selected,
});

export const CONTEXT_PARTS = context.keyof().options;

export const workspaceSchema = z.object({
  quoteSets: z.array(quoteSet),
  /** Everything loaded that is not quotes, each under a name of its own. */
  files: z.array(z.object({ name: z.string(), data: dataset })),
  indices: z.array(indexFamily),
  overrides: z.array(override),
  trades: z.array(trade),
  /** The keys of the data issues that the user has seen and accepts. */
  acknowledged: z.array(z.string()).optional(),
  ...scene,
  screens: scene.screens.default({}),
  /** By analysis. Each checks its own, and falls back on its defaults. */
  parameters: z.record(z.string(), parameters).default({}),
  boards: z.array(boardSchema(context, z.looseObject(scene).partial())).default([]),
});

export type Workspace = z.infer<typeof workspaceSchema>;
export type StoredSet = Workspace['quoteSets'][number];
export type StoredFile = Workspace['files'][number];
export type Desk = z.infer<typeof desk>;
export type StoredView = z.infer<typeof view>;
export type Settings = Workspace['settings'];
export type StoredBoard = Workspace['boards'][number];
export type BoardItem = StoredBoard['items'][number];
export type Pin = NonNullable<BoardItem['pin']>;
export type ScreenPin = NonNullable<BoardItem['screenPin']>;
export type NamedData = z.infer<typeof namedData>;
