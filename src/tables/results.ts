// The columns that the screens and the commands share.
import { isByCorrelation, isUnpriced } from '../market/correlationQuotes.ts';
import { levelText, type Strikes, styleOf, trancheLabel, type TrancheQuote } from '../market/quotes.ts';
import { assumption, type Remark, unsafe } from '../market/remarks.ts';
import { bpText, fixed, percentText, toBp, toPrice } from '../market/units.ts';
import type { SkewTranche } from '../tranches/skew.ts';
import type { TranchePrice } from '../tranches/tranchePrice.ts';
import type { Column } from './columns.ts';

export const trancheColumn: Column<Strikes> = { header: 'Tranche', value: trancheLabel };

export const spreadColumn = <Row>(header: string, value: Column<Row>['value']): Column<Row> => ({
  header,
  unit: 'bp',
  digits: 2,
  value,
});

export const QUOTE_COLUMNS: Column<TrancheQuote>[] = [
  trancheColumn,
  {
    header: 'Upfront',
    unit: '%',
    digits: 3,
    value: (quote) => (styleOf(quote) === 'upfront' ? quote.upfront : undefined),
  },
  spreadColumn('Running', ({ spread }) => spread),
];

/** With the base correlations that the prices come from, where there are any. */
export const quoteColumns = (tranches: TrancheQuote[]): Column<TrancheQuote>[] =>
  tranches.some(isByCorrelation)
    ? [
        trancheColumn,
        { header: 'Base correlation', unit: '%', digits: 2, value: ({ baseCorrelation }) => baseCorrelation },
        ...QUOTE_COLUMNS.slice(1).map((column) => ({
          ...column,
          value: (quote: TrancheQuote) => (isUnpriced(quote) ? undefined : column.value(quote)),
        })),
      ]
    : QUOTE_COLUMNS;

export function quoteText(quote: TrancheQuote, inPrices = false): string {
  if (isUnpriced(quote)) return `base correlation ${percentText(quote.baseCorrelation ?? NaN)}`;
  if (styleOf(quote) === 'spread') return bpText(quote.spread);
  return inPrices
    ? `${fixed(toPrice(quote.upfront), 3)} at ${toBp(quote.spread)} bp`
    : `${percentText(quote.upfront)} + ${toBp(quote.spread)} bp`;
}

const STATUS_TEXT = { solved: undefined, 'no-solution': 'none', 'not-needed': 'not needed' };

export function skewColumns(tranches: SkewTranche[]): Column<SkewTranche>[] {
  const percent = { unit: '%', digits: 2 };
  const roots = tranches.reduce((most, { compound }) => Math.max(most, compound.length), 1);
  const sides: Column<SkewTranche>[] = [
    { header: 'Base at offer', ...percent, value: ({ atOffer }) => atOffer?.base },
    { header: 'Base at bid', ...percent, value: ({ atBid }) => atBid?.base },
  ];
  return [
    trancheColumn,
    { header: 'Base', ...percent, value: ({ base, status }) => base ?? STATUS_TEXT[status] },
    ...(tranches.some(({ atBid }) => atBid) ? sides : []),
    ...Array.from({ length: roots }, (_, root): Column<SkewTranche> => ({
      header: ['Compound', 'Second compound', 'Third compound'][root] ?? 'Further compound',
      ...percent,
      value: ({ compound }) => compound[root] ?? (root === 0 ? 'none' : undefined),
    })),
  ];
}

export const skewRemarks = (tranches: SkewTranche[]): Remark[] =>
  tranches.flatMap((tranche) => {
    const [low, high] = [tranche.compoundReach.low, tranche.compoundReach.high].map((level) =>
      levelText(styleOf(tranche.quote), level),
    );
    const noRoot =
      tranche.compound.length === 0 &&
      tranche.status !== 'no-solution' &&
      `No compound correlation: a flat one gives ${low} to ${high}.`;
    const causes = [tranche.reason, noRoot].filter(Boolean);
    if (causes.length === 0) return [];
    const text = `${trancheLabel(tranche)}: ${causes.join(' ')}`;
    if (tranche.status === 'no-solution') return unsafe('no-base-correlation', text);
    return assumption(tranche.reason ? 'base-correlation-not-identified' : 'no-compound-correlation', text);
  });

export const PRICE_COLUMNS: Column<TranchePrice>[] = [
  trancheColumn,
  { header: 'Par spread', unit: 'bp', digits: 2, value: ({ parSpread }) => parSpread },
  { header: 'Upfront', unit: '%', digits: 3, value: ({ upfront }) => upfront },
  { header: 'Coupon', unit: 'bp', digits: 0, value: ({ coupon }) => coupon },
  { header: 'Annuity', unit: 'years', digits: 4, value: ({ annuity }) => annuity },
  { header: 'Protection', unit: '%', digits: 3, value: ({ protection }) => protection },
  { header: 'Expected loss', unit: '%', digits: 3, value: ({ expectedLoss }) => expectedLoss },
];
