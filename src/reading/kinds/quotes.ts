import { areSiblings, withIndexCurve } from '../../market/indices/curve.ts';
import { hasLevel } from '../../market/indices/level.ts';
import { identify, indexLabel } from '../../market/indices/names.ts';
import { maturedText, maturityOf } from '../../market/indices/terms.ts';
import {
  aboutSet,
  byDateAndTenor,
  bySeniority,
  checkIndexDay,
  type IndexDay,
  type QuoteSet,
  setLabel,
  trancheLabel,
  type TrancheQuote,
} from '../../market/quotes.ts';
import { assumption, doubt } from '../../market/remarks.ts';
import { slipsIn } from '../../market/slips.ts';
import { counted } from '../../market/units.ts';
import { groupBy } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { Sheet } from '../sheet.ts';
import type { Dataset } from '../types.ts';
import { withoutLabelledRows } from './labelledRows.ts';
import type { Layout } from './layout.ts';
import { correlationQuotes, gridEntries, isCorrelationGrid, withCorrelations } from './quoteCorrelations.ts';
import { askAboutRelatives, keyOfGroup, setKeys } from './quoteKeys.ts';
import { indexLevels, isIndexEntry, takeLevelColumns } from './quoteLevels.ts';
import { type EntrySet, priceOf, quotesOf, type TrancheEntry } from './quotePrices.ts';
import { isLongLayout, isWideLayout, longEntries, type QuoteEntry, wideEntries } from './quoteRows.ts';
import { areInPrices, withoutPrices } from './quoteStyles.ts';

const MOST_SLIPS = 10;
/** As written: in basis points, or as decimals. */
const USUAL_COUPONS = [100, 300, 500, 0.01, 0.05];

const isPriced = (entry: QuoteEntry): boolean =>
  Boolean(entry.correlation ?? priceOf(entry) ?? entry.price ?? entry.spread ?? entry.coupon ?? entry.upfront?.value);

/** With its upfront or its price missing, a tranche's coupon must not pass for its spread. */
function bareCouponTest(sheet: Sheet, entries: QuoteEntry[]): (entry: QuoteEntry) => boolean {
  const couponsBeside = (level: (entry: QuoteEntry) => unknown) =>
    new Set(entries.flatMap((entry) => (level(entry) ? ((entry.coupon ?? entry.spread)?.value ?? []) : [])));
  const upfrontCoupons = couponsBeside(({ upfront }) => upfront?.value);
  const priceCoupons = couponsBeside((entry) => priceOf(entry) ?? entry.price);
  const hasCouponHeader = sheet.headers.some((header) => /coupon|cpn/i.test(header));
  return (entry) => {
    const { lacks, strikes, upfront, price, spread, coupon } = entry;
    const running = (spread ?? coupon)?.value;
    if (!lacks || running === undefined || (upfront ?? price ?? priceOf(entry))) return false;
    const isUsual = USUAL_COUPONS.includes((spread ?? coupon)?.unit === 'percent' ? 100 * running : running);
    const isNamedCoupon = !spread && hasCouponHeader;
    // No first-loss tranche trades at a spread of just a standard coupon.
    if (isUsual && strikes !== 'index' && strikes.attach === 0) return true;
    if (lacks.field === 'upfront')
      return lacks.mark ? isUsual || upfrontCoupons.has(running) : isNamedCoupon && upfrontCoupons.has(running);
    if (isNamedCoupon) return isUsual || priceCoupons.has(running);
    return isUsual && (priceCoupons.has(running) || (!spread && lacks.mark !== ''));
  };
}

function withoutRepeats(sheet: Sheet, label: string, entries: TrancheEntry[], quotes: TrancheQuote[]): TrancheQuote[] {
  return quotes.filter((quote, i) => {
    if (i === 0 || bySeniority(quote, quotes[i - 1]) !== 0) return true;
    const rows = `${sheet.rowName(entries[i - 1].row)} and ${sheet.rowName(entries[i].row)}`;
    demand(
      JSON.stringify(quote) === JSON.stringify(quotes[i - 1]),
      `${sheet.source}, ${rows}: two different quotes for ${trancheLabel(quote)} of ${label}. Keep one.`,
    );
    sheet.remark(assumption('repeated-quotes', 'Rows that repeat a quote exactly are read once.'));
    return false;
  });
}

/** A tenor that has run out is passed over. Where all of a date's have, the series or the date is wrong. */
function unexpired(sheet: Sheet, sets: (QuoteSet & { row: number })[]): QuoteSet[] {
  const maturities = sets.map((set) => maturityOf(set, sheet.options.indices));
  const alive = sets.filter(({ date }, i) => sheet.needs.length > 0 || maturities[i] > date);
  sets.forEach((set, i) => {
    if (sheet.needs.length > 0 || maturities[i] > set.date) return;
    demand(
      alive.some((other) => areSiblings(set, other, sheet.options.indices)),
      `${sheet.place(set.row)}: ${maturedText(set, maturities[i])} Check the series and the date.`,
    );
    sheet.remark(
      doubt(
        'expired-quotes',
        `${indexLabel(set)} ${set.tenor} expired on ${maturities[i]}, and its later quotes are left out.`,
        { index: indexLabel(set), tenor: set.tenor },
      ),
    );
  });
  return alive.map(({ row, ...set }) => {
    if (sheet.needs.length === 0) sheet.atRow(row, () => checkIndexDay(set));
    return set;
  });
}

function readQuotes(sheet: Sheet, entries: QuoteEntry[]): Dataset {
  const levelColumns = takeLevelColumns(sheet);
  const keys = setKeys(sheet);
  askAboutRelatives(sheet, keys);
  const isOnlyCoupon = bareCouponTest(sheet, entries);
  const isTranche = (entry: QuoteEntry): entry is TrancheEntry =>
    !isIndexEntry(entry) && isPriced(entry) && !isOnlyCoupon(entry);
  for (const entry of entries) {
    if (isTranche(entry) || isIndexEntry(entry)) continue;
    if (isPriced(entry) && entry.strikes !== 'index')
      sheet.remark(
        doubt(
          'quote-left-out',
          `${trancheLabel(entry.strikes)} in ${sheet.rowName(entry.row)} is left out: its ${entry.lacks?.field} is missing${entry.lacks?.mark ? ` (${entry.lacks.mark})` : ''}, and only its coupon is there.`,
        ),
      );
    if (!entry.isWide) sheet.leaveOut(entry.row, 'having no quote');
  }

  const groups = [...groupBy(entries, ({ row }) => setLabel(keys[row])).values()].map((group) => {
    const key = keyOfGroup(sheet, keys, group);
    const tranches = group.filter(isTranche).sort((a, b) => bySeniority(a.strikes, b.strikes));
    const { family, parent } = identify(key, sheet.options.indices);
    return { key, group, tranches, family, inPrices: areInPrices(sheet, tranches, family ?? parent) };
  });
  demand(
    groups.some(({ tranches }) => tranches.length > 0),
    `${sheet.source} has no tranche with a quote.`,
  );
  const levels = indexLevels(sheet, groups, levelColumns);
  const days = groups.map(({ key }, i): IndexDay => ({ ...key, ...levels[i] }));
  const quoted = [...groups.keys()].filter((i) => groups[i].tranches.length > 0);
  const indexOnly = days.filter((_, i) => groups[i].tranches.length === 0 && hasLevel(days[i]));
  if (quoted.some((i) => !hasLevel(days[i])))
    sheet.remark(doubt('no-index-level', 'There is no index spread. Supply one, or price the quotes on a pool.'));

  const entrySets = quoted.map((i): EntrySet => {
    const { tranches, family, inPrices } = groups[i];
    const priced = tranches.filter(({ correlation }) => !correlation);
    return { ...days[i], family, inPrices, entries: priced.map((entry) => withoutPrices(sheet, entry, inPrices)) };
  });
  const quotes = quotesOf(sheet, entrySets);
  const read = quoted.map((at, i) => {
    const label = setLabel(days[at]);
    const priced = withoutRepeats(sheet, label, entrySets[i].entries, quotes[i]);
    return {
      ...withIndexCurve(days[at], indexOnly, sheet.options.indices),
      tranches: [...priced, ...correlationQuotes(sheet, label, groups[at].tranches, priced)].sort(bySeniority),
      row: groups[at].group[0].row,
    };
  });
  const sets = unexpired(sheet, read).sort(byDateAndTenor);

  const slips = sheet.needs.length > 0 ? [] : sets.flatMap((set) => slipsIn(set).map((slip) => aboutSet(set, slip)));
  for (const slip of slips.slice(0, MOST_SLIPS)) sheet.remark(slip);
  if (slips.length > MOST_SLIPS)
    sheet.remark(doubt('more-slips', `${counted(slips.length - MOST_SLIPS, 'more quote')} may be slips.`));
  return { kind: 'quotes', sets };
}

export const longQuotes: Layout = {
  kind: 'quotes',
  fits: isLongLayout,
  read: (sheet) => readQuotes(sheet, withCorrelations(sheet, longEntries(withoutLabelledRows(sheet)))),
};

export const correlationGrid: Layout = {
  kind: 'quotes',
  fits: isCorrelationGrid,
  read: (sheet) => readQuotes(sheet, gridEntries(sheet)),
};

export const wideQuotes: Layout = {
  kind: 'quotes',
  fits: isWideLayout,
  read: (sheet) => readQuotes(sheet, wideEntries(withoutLabelledRows(sheet))),
};
