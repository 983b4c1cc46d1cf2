// A stress as its user states it: in fields, in words and as it is kept.
import { z } from 'zod';
import { counted, fromBp, fromPercent, toBp, toPercent } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { parseNameList } from '../../reading/cells/dateRanges.ts';
import type { DefaultCount, NameDefault, Widening } from '../../valuation/nameMoves.ts';
import type { IndexStress } from '../../valuation/stress.ts';
import { date } from '../../workspace/dataSchema.ts';
import { isViewChoice, viewTitle } from '../../workspace/desks.ts';

/** The moves apply together. */
export interface Stress extends IndexStress {
  /** Each name's distance from its pool's mean log spread grows in this proportion, and the pool's value is held. */
  dispersion?: number;
  /** A `name` may also be a sector's. */
  widen?: Widening[];
  defaults?: NameDefault[];
  /** So many of the widest names default, and as many of each pool of equal names. */
  widest?: DefaultCount;
  /** The date whose move is repeated. */
  pastDay?: string;
  /** A view that the market comes to hold, in words, such as `3-7% is worth 180 bp`. */
  view?: string;
}

export interface KeptStress {
  name: string;
  stress: Stress;
}

const between = (low: number, high: number, range: string) =>
  z.number().min(low, `It must lie between ${range}`).max(high, `It must lie between ${range}`);

const points = between(-1, 1, '-100 and 100 points');
const recovery = z
  .number()
  .min(0, 'A recovery cannot be negative')
  .max(1, 'A recovery cannot be above 100%')
  .optional();

export const MOVE_SCHEMAS = {
  spreads: between(-0.99, 100, '-99% and 10,000%'),
  slope: between(-1, 1, '-10,000 and 10,000 bp'),
  correlations: points,
  skew: points,
  dispersion: between(-1, 5, '-100% and 500%'),
  days: between(0, 3650, '0 and 3,650 days').int('It must be a whole number of days'),
  widen: z.array(
    z.strictObject({
      name: z.string().min(1),
      by: z.number().optional(),
      proportion: z.number().min(-1, 'A spread cannot tighten by more than 100%').optional(),
    }),
  ),
  defaults: z.array(z.strictObject({ name: z.string().min(1), recovery })),
  widest: z.strictObject({ count: z.int().min(1, 'At least one name must default').max(10_000), recovery }),
  pastDay: date,
  view: z.string().min(1),
};

export const stressSchema: z.ZodType<Stress> = z.strictObject(MOVE_SCHEMAS).partial();

function checked<Value>(schema: z.ZodType<Value>, value: Value): Value {
  const fault = schema.safeParse(value).error?.issues[0].message;
  demand(fault === undefined, `${fault}.`);
  return value;
}

/** `NAME=FIGURE`, where a name may hold an equals sign of its own. */
function partsOf(entry: string): { name: string; figure?: number; unit?: string } {
  const at = entry.lastIndexOf('=');
  if (at < 0) return { name: entry };
  const [, figure, unit] = /^\s*([-+]?\d+(?:\.\d+)?(?:e\d+)?)\s*(%|bps?)?$/i.exec(entry.slice(at + 1)) ?? [];
  const name = entry.slice(0, at).trim();
  demand(figure !== undefined && name !== '', `"${entry}" needs a name before its equals sign, and a number after it.`);
  return { name, figure: Number(figure), unit };
}

/** `Acme=100; Autos=50%`: in bp, or in proportion. */
export function wideningsIn(text: string): Widening[] {
  const widenings = parseNameList(text).map((entry) => {
    const { name, figure, unit } = partsOf(entry);
    demand(figure !== undefined, `Say how far "${name}" widens: ${name}=100 in bp, or ${name}=50% in proportion.`);
    return unit === '%' ? { name, proportion: fromPercent(figure) } : { name, by: fromBp(figure) };
  });
  return checked(MOVE_SCHEMAS.widen, widenings);
}

/** `Acme; Zenith=25`, with any recovery in percent. A whole number in place of a name is so many of the widest. */
export function defaultsIn(text: string): Pick<Stress, 'defaults' | 'widest'> {
  const entries = parseNameList(text).map((entry) => {
    const { name, figure, unit = '%' } = partsOf(entry);
    demand(unit === '%', `In "${entry}", give the recovery in percent.`);
    return { name, ...(figure !== undefined && { recovery: fromPercent(figure) }) };
  });
  const [counts, named] = [true, false].map((isCount) => entries.filter(({ name }) => /^\d+$/.test(name) === isCount));
  demand(counts.length <= 1, 'Give one number of the widest names.');
  const widest = counts
    .map(({ name, ...rest }) => checked(MOVE_SCHEMAS.widest, { count: Number(name), ...rest }))
    .at(0);
  return { defaults: checked(MOVE_SCHEMAS.defaults, named), widest };
}

export const wideningsText = (widenings: Widening[] = []): string =>
  widenings
    .flatMap(({ name, by, proportion }) => [
      ...(proportion ? [`${name}=${toPercent(proportion)}%`] : []),
      ...(by || !proportion ? [`${name}=${toBp(by ?? 0)}`] : []),
    ])
    .join('; ');

export function defaultsText({ defaults = [], widest }: Stress): string {
  const all = [...(widest ? [{ ...widest, name: String(widest.count) }] : []), ...defaults];
  return all.map(({ name, recovery: own }) => (own === undefined ? name : `${name}=${toPercent(own)}`)).join('; ');
}

const way = (move: number, up: string, down: string): string => (move > 0 ? up : down);
const inPercent = (move: number): string => `${toPercent(Math.abs(move))}%`;
const inPoints = (move: number): string => counted(toPercent(Math.abs(move)), 'point');
const inBp = (move: number): string => `${toBp(Math.abs(move))} bp`;
const atRecovery = (own?: number): string => (own === undefined ? '' : ` at ${toPercent(own)}%`);

const wideningTitle = ({ name, by = 0, proportion = 0 }: Widening): string =>
  `${name} ${[proportion && inPercent(proportion), (by || !proportion) && inBp(by)].filter(Boolean).join(' and ')} ${way(by + proportion, 'wider', 'tighter')}`;

function widestTitle({ count, recovery: own }: DefaultCount, areNamed: boolean): string {
  const which = areNamed ? (count === 1 ? 'The widest name' : `${count} widest names`) : counted(count, 'name');
  return `${which} ${count === 1 ? 'defaults' : 'default'}${atRecovery(own)}`;
}

/** Each of a stress's moves alone, with its title. `areNamed` says whether any pool has names to tell apart. */
export function movesIn(stress: Stress, areNamed: boolean): KeptStress[] {
  const { spreads, slope, correlations, skew, dispersion, widen = [], defaults = [], widest, days } = stress;
  const { pastDay, view } = stress;
  const defaultTitles = defaults.map(({ name, recovery: own }) => name + atRecovery(own));
  const each: [title: string | false | 0 | undefined, alone: Stress][] = [
    [spreads && `Spreads ${way(spreads, 'widen', 'tighten')} ${inPercent(spreads)}`, { spreads }],
    [slope && `The curve ${way(slope, 'steepens', 'flattens')} ${inBp(slope)}`, { slope }],
    [correlations && `Correlations ${way(correlations, 'rise', 'fall')} ${inPoints(correlations)}`, { correlations }],
    [skew && `The skew ${way(skew, 'steepens', 'flattens')} ${inPoints(skew)}`, { skew }],
    [dispersion && `Dispersion ${way(dispersion, 'rises', 'falls')} ${inPercent(dispersion)}`, { dispersion }],
    [widen.length > 0 && widen.map(wideningTitle).join(', '), { widen }],
    [
      defaults.length > 0 && `${defaultTitles.join(', ')} ${defaults.length > 1 ? 'default' : 'defaults'}`,
      { defaults },
    ],
    [widest && widestTitle(widest, areNamed), { widest }],
    [days && `${counted(days, 'day')} ${days === 1 ? 'passes' : 'pass'}`, { days }],
    [pastDay && `As on ${pastDay}`, { pastDay }],
    [view && (isViewChoice(view) ? viewTitle(view) : `View: ${view}`), { view }],
  ];
  return each.flatMap(([name, alone]) => (name ? { name, stress: alone } : []));
}

export const stressText = (stress: Stress, areNamed: boolean): string =>
  movesIn(stress, areNamed)
    .map(({ name }) => name)
    .join('; ');
