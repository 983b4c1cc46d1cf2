// A user's program, written against 0.1 with the fixes that docs/reference/upgrading.md gives. It is never edited to suit a change.
import {
  type Assumptions,
  type BasketPrices,
  type BasketRequest,
  type CdoSquaredRequest,
  type CdsPrice,
  type CdsRequest,
  type Cohort,
  correlationPremium,
  type Dataset,
  dealRisk,
  type DealRisk,
  defaultCorrelations,
  type Dynamics,
  type DynamicsOptions,
  type EstimatorOptions,
  type EventCorrelations,
  fitGarch,
  type Garch,
  impliedCopula,
  type ImpliedCopula,
  type ImpliedOptions,
  impliedSkew,
  InputError,
  type InputFile,
  panelDynamics,
  type PoolInput,
  type PoolName,
  type Premium,
  type PremiumDay,
  type PremiumOptions,
  priceBasket,
  priceCds,
  type PriceRequest,
  type Prices,
  priceTranches,
  type QuoteSet,
  type Rates,
  readFile,
  type Reading,
  type ReadOptions,
  type Recovery,
  type RiskRequest,
  simulateCdoSquared,
  simulateTranches,
  type Simulation,
  type SimulationRequest,
  type Skew,
  type SkewOptions,
  type SkewTranche,
  type Strikes,
  type TranchePrice,
  type TrancheQuote,
} from 'tranchelab';

function show(label: string, ...figures: number[]): void {
  if (figures.length === 0 || !figures.every(Number.isFinite)) throw new Error(`${label}: ${figures.join()}`);
  console.log(label, ...figures);
}

async function read(text: string, options: ReadOptions = {}): Promise<Dataset> {
  const file: InputFile = { name: 'file.csv', bytes: new TextEncoder().encode(text) };
  const [reading]: Reading[] = await readFile(file, options);
  if (!reading.data) throw new Error(reading.error ?? reading.needs.map(({ message }) => message).join());
  return reading.data;
}

function sizeOf(data: Dataset): number {
  switch (data.kind) {
    case 'quotes':
      return data.sets.length;
    case 'pool':
      return data.names.length;
    case 'panel':
      return data.panel.series.length;
    case 'cohorts':
      return data.cohorts.length;
    case 'firms':
      return data.firms.length;
    case 'matrix':
      return data.matrix.rows.length;
    case 'membership':
      return data.children.length;
    case 'rates':
      return 'quotes' in data.curve ? data.curve.quotes.length : data.curve.factors.length;
    default:
      return 0;
  }
}

const recovery: Recovery = 0.4;
const rates: Rates = {
  quotes: [
    { tenor: '1Y', rate: 0.03, type: 'deposit' },
    { tenor: '5Y', rate: 0.035, type: 'swap' },
  ],
};
const assumptions: Assumptions = { conventions: 'market', rates, recovery };
const date = '2007-03-28';
const mezzanine: Strikes = { attach: 0.03, detach: 0.06 };
const names: PoolName[] = [1, 2, 3, 4, 5].map((i) => ({
  name: `Name ${i}`,
  spreads: { '5Y': 0.004 * i },
  recovery: 0.4,
}));
const pool: PoolInput = { names };

const sheet = await read('attach,detach,upfront,spread\n0,3,24,500\n3,6,0,81\n6,9,0,26.5\n', {
  kind: 'quotes',
  date,
  index: 'Desk',
  tenor: '5Y',
  indexSpread: 0.0036,
  units: { spread: 'bp' },
});
if (sheet.kind !== 'quotes') throw new Error('No quotes.');
const quotes: QuoteSet = sheet.sets[0];
const equity: TrancheQuote = quotes.tranches[0];
show('read', sizeOf(sheet), equity.upfront, equity.spread);

const cdsRequest: CdsRequest = { ...assumptions, date, tenor: '5Y', spread: 0.02, coupon: 0.01 };
const cds: CdsPrice = priceCds(cdsRequest);
show('cds', cds.upfront, cds.accrued, cds.hazard, cds.cashSettlement);

const skewOptions: SkewOptions = { ...assumptions, method: 'par', largePool: true };
const skew: Skew = impliedSkew(quotes, skewOptions);
const solved: SkewTranche[] = skew.tranches.filter(({ status }) => status === 'solved');
show('skew', ...solved.flatMap(({ base, compound }) => [base ?? NaN, ...compound]));

const impliedOptions: ImpliedOptions = {
  rates: 0.04,
  scenarios: 30,
  grid: 'log',
  tranches: [{ attach: 0.04, detach: 0.08 }],
};
const implied: ImpliedCopula = impliedCopula(quotes, impliedOptions);
show('implied', implied.tranches[0].parSpread, implied.scenarios[0].probability, implied.fits[0].model);

const priceRequest: PriceRequest = {
  ...assumptions,
  quotes,
  tranches: [mezzanine],
  model: 'skew',
  mapping: 'lp',
  interpolation: 'linear',
};
const prices: Prices = priceTranches(priceRequest);
const price: TranchePrice = prices.tranches[0];
show('price', price.parSpread, price.expectedLoss, prices.poolSpread, prices.tranches[0].cashFlows[0].premium);

const basketRequest: BasketRequest = {
  ...assumptions,
  date,
  tenor: '5Y',
  pool,
  correlation: 0.3,
  degrees: { factor: 5, own: 5 },
  ranks: 2,
};
const basket: BasketPrices = priceBasket(basketRequest);
show('basket', ...basket.ranks.map(({ parSpread }) => parSpread));

const riskRequest: RiskRequest = {
  ...assumptions,
  ...mezzanine,
  date,
  tenor: '5Y',
  pool,
  correlation: 0.3,
  notional: 1e7,
};
const risk: DealRisk = dealRisk(riskRequest);
show('risk', risk.value, risk.delta, risk.spread01, risk.gamma, risk.theta, risk.names[0].jumpToDefault);

const simulationRequest: SimulationRequest = {
  date,
  tenor: '5Y',
  pool,
  tranches: [mezzanine],
  structure: { correlation: 0.3 },
  seed: 1,
};
const squaredRequest: CdoSquaredRequest = {
  quotes,
  calibration: { rates: 0.04, scenarios: 30 },
  children: { count: 2, names: 20, overlap: 0.5 },
  childTranches: [mezzanine],
  tranches: [{ attach: 0, detach: 0.5 }],
};
const simulations: Simulation[] = [
  await simulateTranches({ ...simulationRequest, paths: 2048 }),
  await simulateCdoSquared({ ...squaredRequest, paths: 2048 }),
];
show(
  'simulate',
  ...simulations.flatMap(({ paths, tranches }) => [paths, tranches[0].parSpread, tranches[0].standardError]),
);

// Simulated spreads with one common factor.
let state = 1;
const shock = (): number => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
const dates = Array.from({ length: 200 }, (_, day) => new Date(Date.UTC(2007, 2, day - 171)))
  .filter((day) => day.getUTCDay() % 6 !== 0)
  .map((day) => day.toISOString().slice(0, 10));
const common = dates.map(shock);
const series = names.map(({ name }) => {
  let level = 0.004;
  return { name, values: Float64Array.from(common, (move) => (level *= 1 + 0.03 * move + 0.05 * shock())) };
});

const garch: Garch = fitGarch(common, { hasMean: true });
const dynamicsOptions: DynamicsOptions = { kind: 'prices', likelihood: 'gaussian', window: 20, horizon: 5 };
const dynamics: Dynamics = panelDynamics({ dates, series }, dynamicsOptions);
show('dynamics', garch.omega, dynamics.alpha, dynamics.path[0].correlation, dynamics.forecast[0].correlation);

const premiumOptions: PremiumOptions = { rates: 0.04, window: 60, estimator: 'probit', paths: 2048 };
const premium: Premium = correlationPremium({ dates, series }, [quotes], premiumOptions);
const day: PremiumDay = premium.days[0];
show('premium', premium.means.premium, day.physical, day.riskNeutral, ...day.predicted.baseline.spreads);

const counts = await read(
  `year,group,obligors,defaults\n${[2, 9, 4, 15, 1, 6].map((count, i) => `${2000 + i},B,200,${count}`).join('\n')}`,
);
if (counts.kind !== 'cohorts') throw new Error('No cohorts.');
const cohorts: Cohort[] = counts.cohorts.filter((row) => 'obligors' in row);
const estimatorOptions: EstimatorOptions = { estimator: 'jpd', weights: 'size' };
const events: EventCorrelations = defaultCorrelations(cohorts, estimatorOptions);
show('events', events.groups[0].obligors, events.groups[0].assetCorrelation ?? NaN);

try {
  priceTranches({ ...priceRequest, tranches: [{ attach: 0.07, detach: 0.03 }] });
} catch (error) {
  if (error instanceof InputError) show('refused', error.message.length);
}
