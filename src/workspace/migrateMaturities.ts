// In format 2 tranches rolled twice a year, and a maturity that the user stated was filed under that of the index's roll.
import { z } from 'zod';
import { indexMaturity } from '../market/coupons.ts';
import { dayOf, isoDate } from '../market/dates.ts';
import { maturityKey } from '../market/days/marketOn.ts';
import { identify } from '../market/indices/names.ts';
import { tenorMonths } from '../market/tenor.ts';
import { date, quoteSet } from './dataSchema.ts';
import { indexFamily } from './families.ts';

const withOverrides = z.looseObject({
  quoteSets: z.array(z.unknown()),
  indices: z.array(indexFamily).default([]),
  overrides: z.array(z.looseObject({ index: z.string(), maturities: z.record(z.string(), date).optional() })),
});

/** Quotes that the yearly roll would part from their stated maturity take it as their own. */
export function withStatedMaturitiesKept(stored: unknown): unknown {
  const workspace = withOverrides.safeParse(stored).data;
  if (!workspace?.overrides.some(({ maturities }) => maturities)) return stored;
  const { indices, overrides } = workspace;
  const quoteSets = workspace.quoteSets.map((given) => {
    const set = quoteSet.safeParse(given).data;
    if (!set || set.maturity) return given;
    const { key, family, series } = identify(set, indices);
    const filedUnder = `${set.tenor} ${isoDate(indexMaturity(dayOf(set.date), tenorMonths(set.tenor), family?.rollDay))}`;
    if (series !== undefined || filedUnder === maturityKey(set, indices)) return given;
    const maturity = overrides.find((override) => identify(override, indices).key === key)?.maturities?.[filedUnder];
    return maturity ? { ...set, maturity } : given;
  });
  return { ...Object(stored), quoteSets };
}
