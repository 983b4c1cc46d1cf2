// A user's program, written against 0.2. It is never edited to suit a change.
import * as lab from 'tranchelab';

function show(label: string, ...figures: (number | null | undefined)[]): void {
  if (figures.length === 0 || !figures.every(Number.isFinite)) throw new Error(`${label}: ${figures.join()}`);
  console.log(label, ...figures);
}

// The unions that docs/reference/library.md calls closed. A record of one needs every member, and takes no other.
const styles: Record<lab.QuoteStyle, number> = { spread: 1e4, upfront: 100 };
const quotings: Record<lab.Quoting, number> = { price: 100, spread: 1e4 };
const units: Record<lab.Unit, number> = { bp: 1e4, decimal: 1, percent: 100 };
const orders: Record<lab.DateOrder, number> = { dmy: 0, mdy: 1 };
const marks: Record<lab.DecimalMark, string> = { comma: ',', point: '.' };
const skewStatuses: Record<lab.SkewTranche['status'], number> = { solved: 1, 'not-needed': 0, 'no-solution': -1 };
const groupStatuses: Record<lab.GroupEstimate['status'], number> = {
  estimated: 1,
  'on-bound': 0,
  'not-identified': -1,
};

// The others may grow, and must keep these members.
const choices: [
  lab.Model[],
  lab.Mapping[],
  lab.Interpolation[],
  lab.Conventions[],
  lab.Calendar[],
  lab.BaseMethod[],
  lab.Family[],
  lab.Grid[],
  lab.Smoothing[],
  lab.Sampling[],
  lab.RateType[],
  lab.Kind[],
  lab.Estimator[],
  lab.EventEstimator[],
  lab.PanelKind[],
  lab.Likelihood[],
] = [
  ['skew', 'implied', 'joint', 'gaussian', 't', 'mixture', 'random-loading'],
  ['dd', 'dp', 'lp', 'pm'],
  ['linear', 'spline', 'loss'],
  ['market', 'textbook'],
  ['none', 'new-york', 'tokyo'],
  ['par', 'loss'],
  ['flat', 'timed', 'free'],
  ['paper', 'log'],
  ['direct', 'corners'],
  ['stratified', 'antithetic', 'plain'],
  ['zero', 'deposit', 'swap', 'swap-semiannual', 'ois', 'ois-365'],
  ['quotes', 'pool', 'panel', 'cohorts', 'rates', 'matrix', 'membership', 'firms', 'trades'],
  ['probit', 'merton', 'first-passage'],
  ['jpd', 'asymptotic', 'binomial'],
  ['cds', 'prices', 'returns', 'residuals'],
  ['robust', 'gaussian'],
];
show('unions', choices.length, quotings.price, orders.dmy, marks.point.length);

async function read(text: string, options?: lab.ReadOptions): Promise<lab.Dataset> {
  const file: lab.InputFile = { name: 'file.csv', bytes: new TextEncoder().encode(text).buffer };
  const [reading]: lab.Reading[] = await lab.readFile(file, options);
  const needs: lab.Need[] = reading.needs;
  const columns: lab.ColumnReading[] = reading.columns;
  const scales = reading.units.map(({ unit }: lab.UnitReading) => units[unit]);
  if (!reading.data) throw new Error(reading.error ?? needs.map(({ message }) => message).join());
  show('read', columns.length, ...scales);
  return reading.data;
}

// Invented quotes, on an index of ten names.
const date = '2007-03-28';
const family: lab.IndexFamily = {
  name: 'Desk',
  names: 10,
  recovery: 0.4,
  coupon: 0.01,
  currency: 'EUR',
  quotedAs: 'spread',
};
const curve: lab.RateCurveData = {
  factors: [
    { date: '2008-03-28', factor: 0.97 },
    { date: '2012-03-28', factor: 0.85 },
  ],
};
const market = { rates: curve, calendar: 'none', indices: [family] } satisfies lab.SkewOptions;
const threeYears: lab.IndexPoint = { tenor: '3Y', indexSpread: 0.012 };
const quotes: lab.QuoteSet = {
  date,
  index: 'Desk',
  tenor: '1Y',
  indexSpread: 0.01,
  factor: 1,
  cumulativeLoss: 0,
  tranches: [
    { attach: 0, detach: 0.1, upfront: 0.005, spread: 0.05, bid: 0.004, offer: 0.006 },
    { attach: 0.1, detach: 0.3, upfront: 0, spread: 0.007, coupon: 0.01 },
  ],
};
const tranches: lab.Strikes[] = [{ attach: 0.05, detach: 0.2 }];
const equalNames: lab.EqualNames = { count: 8, spread: 0.015 };

const booked = await read(
  'id,trade_date,index,tenor,attach,detach,notional,coupon\nT1,2007-03-28,iTraxx,5Y,0,3,-1e7,500\n',
);
const trades: lab.Trade[] = booked.kind === 'trades' ? booked.trades : [];
show('trades', ...trades.map(({ notional }) => notional));

const cds: lab.CdsPrice = lab.priceCds({
  date,
  tenor: '5Y',
  upfront: 0.02,
  coupon: 0.01,
  rates: curve,
  calendar: 'new-york',
});
show('cds', cds.parSpread, cds.annuity, cds.protection);

const skew: lab.Skew = lab.impliedSkew({ ...quotes, indexCurve: [threeYears], live: { indexSpread: 0.0101 } }, market);
const terms: lab.IndexTerms | undefined = skew.terms;
const atBid: lab.SideCorrelations | undefined = skew.tranches[0].atBid;
const live: lab.LiveQuote[] = skew.live ?? [];
show(
  'skew',
  skewStatuses[skew.tranches[0].status],
  skew.tranches[0].base,
  terms?.survivors,
  atBid?.base,
  live[0].delta,
);

const calibration: lab.CalibrationOptions = { ...market, scenarios: 20, grid: 'log', smoothing: 'direct' };
const bespoke: lab.Bespoke = { pool: equalNames, diversification: 1.1 };
const implied: lab.ImpliedCopula = lab.impliedCopula(quotes, { ...calibration, tranches, bespoke });
const impliedPrice: lab.ImpliedPrice = implied.tranches[0];
const scenario: lab.ImpliedScenario = implied.scenarios[0];
show(
  'implied',
  impliedPrice.parSpread,
  scenario.hazard,
  ...implied.fits.map(({ model, style }: lab.QuoteFit) => model * styles[style]),
);

const jointOptions: lab.JointOptions = { ...market, insideBidOffer: true };
const view: lab.TenorView = { tenor: '1Y', hazards: [0.005, 0.05], weights: [0.8, 0.2] };
const second: lab.SecondIndex = { quotes: [quotes], options: jointOptions, share: 0.4, correlation: 0.5 };
const deal: lab.JointDeal = { tenor: '1Y', pool: equalNames };
const surfaceOptions: lab.SurfaceOptions = { ...jointOptions, tranches, deal, coupon: 'par', sensitivities: true };
const joint: lab.JointCopula = lab.jointCopula([quotes], surfaceOptions);
const report: lab.SurfaceReport = joint;
const surfacePrice: lab.SurfacePrice = joint.tranches[0];
const indexRisk: lab.IndexRisk = surfacePrice;
const quoteRisks: lab.QuoteRisk[] = joint.sensitivities ?? [];
show(
  'joint',
  surfacePrice.parSpread,
  indexRisk.delta,
  indexRisk.spread01,
  quoteRisks[0].detach,
  ...report.fits.map(({ market }: lab.SurfaceFit) => market),
);

const requests: lab.PriceRequest[] = [
  { ...market, quotes, tranches, pool: equalNames, mapping: 'pm', interpolation: 'spline', coupon: 'par' },
  { ...market, quotes, tranches, model: 'gaussian' },
  { ...market, quotes, tranches, model: 'joint', start: '6M', second, view },
];
const [mapped, fitted, forward]: lab.Prices[] = requests.map((request) => lab.priceTranches(request));
const point: lab.MappedPoint | undefined = mapped.mappedSkew?.[0];
const fit: lab.CopulaFit | undefined = fitted.fit;
const dealPrice: lab.DealPrice = mapped.tranches[0];
const flow: lab.CashFlow = dealPrice.cashFlows[0];
show(
  'price',
  point?.indexStrike,
  fit?.relativeError,
  dealPrice.cashSettlement,
  flow.outstanding,
  forward.tranches[0].parSpread,
);

const degrees: lab.Degrees = { factor: 5, own: Infinity };
const ranks: lab.RankPrice[] = lab.priceBasket({
  date,
  tenor: '1Y',
  pool: equalNames,
  correlation: 0.3,
  degrees,
  ranks: 2,
}).ranks;
show('basket', ...ranks.map(({ probability }) => probability));

const riskRequest: lab.RiskRequest = { ...market, ...tranches[0], quotes, coupon: 0.01, notional: -1e7, mapping: 'lp' };
const risk: lab.DealRisk = lab.dealRisk(riskRequest);
const risks: lab.Risks = risk;
const moneys: number[] = [
  risks.value,
  risks.spread01,
  risks.indexEquivalent,
  risks.gamma,
  risks.correlation01,
  risks.rate01,
  risks.theta,
  risks.carry,
];
show(
  'risk',
  ...moneys,
  risk.delta,
  risk.recovery01,
  risks.correlationByStrike[0].change,
  risks.profit[0][0],
  risks.hedgedProfit[0][0],
  risks.names[0].spread01,
);

const run: lab.RunOptions = { paths: 2048, coupon: 0.01 };
const matrix: lab.NamedMatrix = {
  names: ['A', 'B'],
  rows: [
    [1, 0.3],
    [0.3, 1],
  ],
};
const structure: lab.Structure = { matrix, factors: 1 };
const impliedSource: lab.ImpliedSource = { quotes, calibration, view: view satisfies lab.View };
const jointSource: lab.JointSource = { quotes: [quotes], options: jointOptions };
const children: lab.Membership[] = [{ name: 'A', members: ['a', 'b'], attach: 0, detach: 0.5 }];
const simulations: lab.Simulation[] = [
  await lab.simulateTranches({ ...run, tranches, date, tenor: '1Y', pool: { count: 2, spread: 0.02 }, structure }),
  await lab.simulateTranches({ ...run, tranches, implied: impliedSource }),
  await lab.simulateTranches({ ...run, tranches, joint: jointSource }),
  await lab.simulateCdoSquared({ ...run, tranches, quotes, calibration, children }),
];
const simulated: lab.SimulatedPrice[] = simulations.map((simulation) => simulation.tranches[0]);
const tail: lab.TailRisk = simulations[0].tail[0];
show('simulate', tail.valueAtRisk, ...simulated.map(({ errors }) => errors.upfront));

// Simulated spreads with one common factor.
const noise = (i: number): number => ((1e4 * Math.sin(i * i)) % 1) / 40;
const dates = Array.from({ length: 140 }, (_, i) =>
  new Date(Date.UTC(2006, 8, 11 + i + 2 * Math.floor(i / 5))).toISOString().slice(0, 10),
);
const series = [1, 2, 3, 4].map((i): lab.NamedSeries => {
  let level = 0.01;
  return {
    name: `Name ${i}`,
    values: Float64Array.from(dates, (_, day) => (level *= 1 + noise(day) + noise(day + 200 * i))),
  };
});
const panel: lab.DatedPanel = { dates, series };

const returns: lab.Numbers = dates.map((_, day) => noise(day));
const garch: lab.Garch & { notes: string[] } = lab.fitGarch(returns, { hasMean: false } satisfies lab.GarchOptions);
const dynamics: lab.Dynamics = lab.panelDynamics(panel, {
  kind: 'cds',
  rates: 0.03,
  logDifferences: true,
  stationary: true,
});
const nameFit: lab.NameFit = dynamics.names[0];
const diagnostics: lab.Diagnostics = nameFit.diagnostics.residuals;
const forecast: lab.DatedCorrelation = dynamics.forecast[0];
show('dynamics', garch.beta, nameFit.arma?.aicc, nameFit.leftOut.stale, diagnostics.kurtosis, forecast.correlation);

const variants: lab.Variant[] = ['baseline', 'equal-both'];
const premium: lab.Premium = lab.correlationPremium(panel, [{ ...quotes, date: dates[139] }], {
  rates: 0.03,
  window: 60,
  names: 10,
  paths: 2048,
  variants,
  physical: 'window',
  scaleToIndex: true,
});
const day: lab.PremiumDay = premium.days[0];
const riskNeutral: lab.CorrelationFit = day.fits.riskNeutral;
const prediction: lab.Prediction = day.predicted.baseline;
const strikes: [lab.StrikePremium[], lab.StrikeMean[]] = [day.byStrike, premium.byStrike];
const rest: [lab.VariantRow[], lab.SkippedDay[], lab.PremiumRegression[]] = [
  premium.variants,
  premium.skipped,
  premium.regressions,
];
show('premium', riskNeutral.correlation, prediction.spreads[0], ...[...strikes, ...rest].map(({ length }) => length));

const cohorts = [0.01, 0.045, 0.02, 0.075, 0.005].map((rate, i): lab.CohortRate => ({
  year: 2000 + i,
  group: 'B',
  rate,
}));
const events: lab.EventCorrelations = lab.defaultCorrelations(cohorts, { estimator: 'asymptotic' });
const group: lab.GroupEstimate = events.groups[0];
const assetCorrelations: lab.GroupMatrix = events.assetCorrelations;
show('events', groupStatuses[group.status], group.probability, assetCorrelations[0][0]);

try {
  lab.priceCds({ date, tenor: '5Y', spread: 0.01, coupon: 0.01, recovery: 40 });
} catch (error) {
  if (error instanceof lab.InputError) show('refused', error.message.length);
}
