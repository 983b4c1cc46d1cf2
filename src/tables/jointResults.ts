import { levelText } from '../market/quotes.ts';
import type { SurfacePrice } from '../valuation/jointCopula.ts';
import { quoteLabel, type SurfaceFit } from '../tranches/joint/report.ts';
import type { NameMiss } from '../tranches/joint/nameMisses.ts';
import type { QuoteRisk } from '../tranches/joint/quoteRisks.ts';
import { BASIS_POINT, POINT } from '../market/units.ts';
import { percentColumn, yesOrNo, type Column } from './columns.ts';
import { IMPLIED_PRICE_COLUMNS } from './impliedResults.ts';
import { tradeText } from './pricingResults.ts';
import { spreadColumn } from './results.ts';

export const SURFACE_FIT_COLUMNS: Column<SurfaceFit>[] = [
  { header: 'Quote', value: quoteLabel },
  { header: 'Market', digits: 2, value: ({ style, market }) => levelText(style, market) },
  { header: 'Model', digits: 2, value: ({ style, model }) => levelText(style, model) },
  { header: 'Met', value: ({ isMet }) => yesOrNo(isMet) },
];

export const NAME_MISS_COLUMNS: Column<NameMiss>[] = [
  { header: 'Tenor', value: ({ tenor }) => tenor },
  percentColumn('Median miss', ({ median }) => median, 0),
  percentColumn('Worst miss', ({ worst }) => worst, 0),
];

export const SURFACE_PRICE_COLUMNS: Column<SurfacePrice>[] = [
  ...IMPLIED_PRICE_COLUMNS.toSpliced(
    2,
    2,
    spreadColumn('Range from', ({ low }) => low),
    spreadColumn('Range to', ({ high }) => high),
  ),
  { header: 'Delta', digits: 2, value: ({ delta }) => delta },
  { header: 'At a coupon of', unit: 'bp', digits: 0, value: ({ riskCoupon }) => riskCoupon },
];

/** The hedge of a position in the priced tranche at `at`, where `notional` is the protection bought that is outstanding. */
export const quoteHedgeColumns = (at: number, notional: number): Column<QuoteRisk>[] => [
  { header: 'Quote', value: quoteLabel },
  { header: 'Moved by', value: ({ style }) => (style === 'upfront' ? '1 point' : '1 bp') },
  {
    header: 'Par spread moves',
    unit: 'bp',
    digits: 3,
    value: ({ parSpreads, style }) =>
      parSpreads ? parSpreads[at] * (style === 'upfront' ? POINT : BASIS_POINT) : 'quote not fitted',
  },
  {
    header: 'To offset that',
    value: ({ equivalents }) => {
      const bought = equivalents && -notional * equivalents[at];
      return bought === null || Math.abs(bought) < 1e-3 * Math.abs(notional) ? '' : tradeText(bought);
    },
  },
];
