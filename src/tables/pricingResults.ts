import { COPULA_FAMILIES, FAMILY_NAMES } from '../copulas/families.ts';
import { quotingRecovery } from '../market/assumptions.ts';
import { levelText, type Strikes } from '../market/quotes.ts';
import { amountText } from '../market/units.ts';
import type { TrancheletCheck } from '../valuation/tranchelets.ts';
import type { RankPrice } from '../valuation/basket.ts';
import type { CopulaFit } from '../tranches/copulaFit.ts';
import { type MappedPoint, MAPPING_TITLES, MAPPINGS } from '../tranches/mapping.ts';
import type { ModelFreeBounds } from '../tranches/modelFree.ts';
import type { CashFlow, DealPrice } from '../valuation/price.ts';
import { type Interpolation, INTERPOLATIONS } from '../models/spec.ts';
import type { AnyModel } from '../valuation/request.ts';
import type { DealRisk, Risks } from '../valuation/dealRisk.ts';
import { type Column, moneyColumn, percentColumn, signedMoneyColumn } from './columns.ts';
import { spreadColumn, trancheColumn } from './results.ts';

export const INTERPOLATION_TITLES: Record<Interpolation, string> = {
  linear: 'Linear',
  spline: 'Cubic spline',
  loss: 'Expected loss',
};

export interface Comparison<Request> {
  /** As released in JSON. */
  name: string;
  title: string;
  /** The title that it shares with the other mappings, for a deal on which they agree. */
  unmapped?: string;
  request: Request;
}

/** One deal's request under every mapping and model. The fitted copulas take a fixed recovery. */
export function comparisonsOf<Request extends AnyModel>(request: Request): Comparison<Request>[] {
  const fixed = { ...request, recovery: quotingRecovery(request.recovery), stochasticRecovery: false };
  const falling = { ...fixed, fixedRecovery: false };
  const named = (name: string, own: Request, title = name) => ({ name, title, request: own });
  return [
    ...MAPPINGS.flatMap((mapping) =>
      INTERPOLATIONS.map((interpolation) => {
        const joined = INTERPOLATION_TITLES[interpolation].toLowerCase();
        const title = `Base correlation, ${MAPPING_TITLES[mapping].toLowerCase()}, ${joined}`;
        const own: Request = { ...request, model: 'skew', mapping, interpolation };
        return { ...named(`Skew, ${mapping}, ${joined}`, own, title), unmapped: `Base correlation, ${joined}` };
      }),
    ),
    named(
      'Skew with stochastic recovery',
      { ...fixed, model: 'skew', stochasticRecovery: true },
      'Base correlation with stochastic recovery',
    ),
    named('Joint implied copula, all tenors', { ...falling, model: 'joint' }),
    named('Implied copula, hamilton recovery', { ...falling, model: 'implied' }, 'Implied copula, one tenor'),
    ...FAMILY_NAMES.map((model) => named(COPULA_FAMILIES[model].title, { ...fixed, model })),
  ];
}

export const CORRELATION_COLUMNS: Column<DealPrice>[] = [
  percentColumn('At attachment', ({ attachCorrelation }) => attachCorrelation),
  percentColumn('At detachment', ({ detachCorrelation }) => detachCorrelation),
];

export const MAPPED_COLUMNS: Column<MappedPoint>[] = [
  percentColumn('Index strike', ({ indexStrike }) => indexStrike),
  percentColumn('Mapped strike', ({ strike }) => strike),
  percentColumn('Base correlation', ({ correlation }) => correlation),
];

export const FIT_COLUMNS: Column<CopulaFit['fits'][number]>[] = [
  trancheColumn,
  { header: 'Quote', digits: 2, value: ({ style, quote }) => levelText(style, quote) },
  { header: 'Model', digits: 2, value: ({ style, model }) => levelText(style, model) },
  { header: 'Miss', digits: 2, value: ({ style, quote, model }) => levelText(style, model - quote) },
];

export const cashFlowColumns = (notional: number): Column<CashFlow>[] => [
  { header: 'Time', unit: 'years', digits: 2, value: ({ time }) => time },
  signedMoneyColumn('Premium', ({ premium }) => -notional * premium),
  signedMoneyColumn('Default payments', ({ defaultPayment }) => notional * defaultPayment),
  percentColumn('Outstanding', ({ outstanding }) => outstanding),
];

export const TRANCHELET_CHECK_COLUMNS: Column<TrancheletCheck>[] = [
  trancheColumn,
  spreadColumn('Par spread', ({ parSpread }) => parSpread),
  percentColumn('Expected loss', ({ expectedLoss }) => expectedLoss, 3),
  { header: 'Arbitrage', value: ({ faults }) => faults.join(', ') },
];

export const BOUND_COLUMNS: Column<ModelFreeBounds['tranches'][number]>[] = [
  trancheColumn,
  spreadColumn('Lower bound', ({ low }) => low),
  spreadColumn('Upper bound', ({ high }) => high),
];

export const RANK_COLUMNS: Column<RankPrice>[] = [
  { header: 'Rank', digits: 0, value: ({ rank }) => rank },
  spreadColumn('Par spread', ({ parSpread }) => parSpread),
  percentColumn('Probability by maturity', ({ probability }) => probability, 3),
  { header: 'Annuity', unit: 'years', digits: 4, value: ({ annuity }) => annuity },
];

/** Each with what its move holds fixed. */
export const RISK_MEASURES: { title: string; part: keyof Risks & keyof DealRisk; holds: string }[] = [
  { title: 'Value', part: 'value', holds: 'Clean of accrued, before any upfront paid.' },
  {
    title: 'Index equivalent',
    part: 'indexEquivalent',
    holds: 'The index position with the same spread risk: positive as if protection were bought, negative as if sold.',
  },
  {
    title: 'Spread 01',
    part: 'spread01',
    holds: 'Index 1 bp wider, all hazards in proportion. The model’s correlation holds.',
  },
  { title: 'Gamma', part: 'gamma', holds: 'The change in spread 01 for 1 bp more.' },
  {
    title: 'Correlation 01',
    part: 'correlation01',
    holds: 'All base correlations one point higher. Spreads and mapped strikes hold.',
  },
  { title: 'Recovery 01', part: 'recovery01', holds: 'Recoveries one point higher. Spreads and correlations hold.' },
  { title: 'Rate 01', part: 'rate01', holds: 'Forward rates 1 bp higher. Spreads and correlations hold.' },
  { title: 'Carry', part: 'carry', holds: "One day's coupon." },
  {
    title: 'Theta',
    part: 'theta',
    holds: 'One day later, with no default, apart from carry. Quotes and correlations hold.',
  },
];

/** How a sentence writes its amounts. */
export type AmountWriter = (amount: number, currency?: string) => string;

/** The whole figure, as commands and exports give it. */
export const inCurrency: AmountWriter = (amount, currency) => `${amountText(amount)}${currency ? ` ${currency}` : ''}`;

export const tradeText = (protection: number, currency?: string, amountOf = inCurrency): string =>
  `${protection > 0 ? 'buy' : 'sell'} ${amountOf(Math.abs(protection), currency)} of protection`;

/** The trades that hedge, in one sentence. `on` names a trade's contract. */
export function hedgeSentence<Leg extends { notional: number; currency?: string }>(
  legs: Leg[],
  on: (leg: Leg) => string,
  amountOf = inCurrency,
): string {
  if (legs.length === 0) return 'No hedge is needed.';
  return `To hedge, ${legs.map((leg) => `${tradeText(leg.notional, leg.currency, amountOf)} on ${on(leg)}`).join(', and ')}.`;
}

export const measureOf = (risks: Risks, part: keyof Risks): number | undefined =>
  typeof risks[part] === 'number' ? risks[part] : undefined;

/** A position, or a book, which has no strikes. */
export type RiskRow = Risks & Partial<Pick<DealRisk, keyof Strikes | 'notional' | 'delta' | 'dealerDelta'>>;

export const POSITION_COLUMNS: Column<RiskRow>[] = [
  {
    header: 'Tranche',
    value: ({ attach, detach }) =>
      attach === undefined || detach === undefined ? 'Book' : trancheColumn.value({ attach, detach }),
  },
  moneyColumn('Protection', ({ notional }) => notional),
  { header: 'Delta', digits: 2, value: ({ delta }) => delta },
  { header: "Dealer's", digits: 2, value: ({ dealerDelta }) => dealerDelta },
  ...RISK_MEASURES.map(({ title, part }) => moneyColumn<RiskRow>(title, (risks) => measureOf(risks, part))),
];

export const NAME_RISK_COLUMNS: Column<Risks['names'][number]>[] = [
  { header: 'Name', value: ({ name }) => name },
  { ...signedMoneyColumn('Spread 01', ({ spread01 }) => spread01), digits: 1 },
  signedMoneyColumn('Jump to default', ({ jumpToDefault }) => jumpToDefault),
];

export const STRIKE_RISK_COLUMNS: Column<Risks['correlationByStrike'][number]>[] = [
  percentColumn('Index strike', ({ strike }) => strike, 1),
  signedMoneyColumn('Correlation 01', ({ change }) => change),
];

export const SETTLEMENT_COLUMNS: Column<DealPrice>[] = [
  percentColumn('Accrued', ({ accrued }) => accrued, 4),
  percentColumn('Cash settlement', ({ cashSettlement }) => cashSettlement, 4),
];
