import { MAX_CORRELATION } from '../copulas/gaussian.ts';
import { thresholdsOf } from '../copulas/thresholds.ts';
import { calibrate, type CalibrationOptions } from '../copulas/implied/calibrate.ts';
import { equalised, equalNameScenarios } from '../copulas/implied/states.ts';
import { stateWeights, type View } from '../copulas/implied/view.ts';
import { fitJoint, type JointOptions } from '../copulas/joint/fit.ts';
import type { TenorView } from '../copulas/joint/view.ts';
import type { Degrees } from '../copulas/studentT.ts';
import { LossEngine } from '../loss/engine.ts';
import type { Scenarios } from '../loss/scenarios.ts';
import { survivors } from '../market/buildPool.ts';
import { parSpread } from '../market/legs.ts';
import { buildMarket, type Market, type MarketRequest } from '../market/market.ts';
import { type Credit, nameCount, type Pool } from '../market/pool.ts';
import { checkStrikes, type QuoteSet, type Strikes } from '../market/quotes.ts';
import type { NamedMatrix } from '../market/records.ts';
import { assumption, type Remark } from '../market/remarks.ts';
import { normalised, tabulate } from '../math/arrays.ts';
import { demand } from '../math/errors.ts';
import { fitRemark } from '../tranches/fitRemark.ts';
import { fitReport } from '../tranches/implied/report.ts';
import { surfaceReport } from '../tranches/joint/report.ts';
import { jointTarget, legsOn } from '../tranches/joint/target.ts';
import { copulaModel } from '../tranches/model.ts';
import { packRows } from './kernel/kernel.ts';
import { hasSimd } from './kernel/simd.ts';
import { pathSource } from './pathSampler.ts';
import type { Plan, Sampling, ScenarioSource } from './plan.ts';
import { shapeTable, sumThresholds } from './shapes.ts';
import { correlationsOf, type Loadings, loadingsOf, type Member, type Structure } from './structure.ts';
import { samplePaths } from './tally.ts';

/** The implied copula of a quote set, or a view on its hazard rates. */
export interface ImpliedSource {
  quotes: QuoteSet;
  calibration?: CalibrationOptions;
  view?: View;
}

/** The joint copula of an index's quotes at every tenor, or a view of it, simulated to one tenor. */
export interface JointSource {
  quotes: QuoteSet[];
  options?: JointOptions;
  tenor?: string;
  view?: TenorView;
}

/** Either a `structure` for the request's own pool, or `implied` or `joint`, which bring their own market. */
export interface SimulationRequest extends MarketRequest {
  tranches: Strikes[];
  structure?: Structure;
  /** Student-t factors and noise. A full matrix has no factors, so it needs `factors` too. */
  degrees?: Degrees;
  implied?: ImpliedSource;
  joint?: JointSource;
  /** 1 unless given. */
  seed?: number;
  sampling?: Sampling;
  kernel?: 'simd' | 'plain';
}

export interface Prepared {
  plan: Plan;
  /** Each tranche's par spread by the recursion, where the model has one. */
  exact?: number[];
  /** The correlations in use, for up to 250 names. */
  matrix?: NamedMatrix;
  times: number[];
  samplePaths: number[][];
  remarks: Remark[];
}

const SHOWN_NAMES = 250;
const SAMPLE_PATHS = 24;
const NEGLIGIBLE_WEIGHT = 1e-9;

/** Scenarios of equal names, as a simulation takes them. */
export function scenarioSource(scenarios: Scenarios, names: number, dates: number, ownRecovery = 0): ScenarioSource {
  const probability = new Float64Array(1);
  const kept = tabulate(scenarios.weights.length, (k) => k).filter((k) => scenarios.weights[k] > NEGLIGIBLE_WEIGHT);
  const weights = normalised(kept.map((k) => scenarios.weights[k]));
  const cumulativeHazard = (k: number, date: number) => {
    scenarios.defaultProbabilities(k, date, probability);
    return -Math.log1p(-probability[0]);
  };
  return {
    kind: 'scenarios',
    names,
    stride: 1,
    scenarios: kept.map((k, i) => ({
      weight: weights[i],
      recovery: scenarios.recoveries?.[k] ?? ownRecovery,
      cumulativeHazards: Float64Array.from({ length: dates }, (_, date) => cumulativeHazard(k, date)),
    })),
  };
}

export function impliedScenarios({ quotes, calibration: options, view }: ImpliedSource) {
  const calibration = calibrate(quotes, { ...options, equalNames: true });
  const report = fitReport(quotes, calibration);
  const scenarios = equalNameScenarios(
    calibration.states,
    calibration.setting,
    view ? stateWeights(calibration, view) : calibration.weights,
  );
  return { scenarios, market: calibration.market, remarks: [fitRemark(report), ...report.remarks] };
}

function planOf(
  { tranches, seed = 1 }: Pick<SimulationRequest, 'tranches' | 'seed'>,
  engine: LossEngine,
  source: Plan['source'],
): Plan {
  const placed = tranches.map(({ attach, detach }) => {
    engine.checkOutstanding({ attach, detach });
    return { attach, detach, current: { attach: engine.currentStrike(attach), detach: engine.currentStrike(detach) } };
  });
  return { source, schedule: engine.schedule, tranches: placed, seed };
}

export const withSamples = (plan: Plan) => ({
  plan,
  times: plan.schedule.times,
  samplePaths: samplePaths(plan, SAMPLE_PATHS),
});

function fromImplied(request: SimulationRequest, implied: ImpliedSource): Prepared {
  const {
    scenarios,
    market: { pool, contract },
    remarks,
  } = impliedScenarios({ ...implied, calibration: { ...implied.calibration, largePool: false } });
  const engine = new LossEngine(equalised(pool), contract.schedule);
  return {
    ...withSamples(planOf(request, engine, scenarioSource(scenarios, nameCount(pool), contract.schedule.times.length))),
    remarks,
    exact: engine.trancheLegs(scenarios, request.tranches).map(parSpread),
  };
}

function fromJoint(request: SimulationRequest, { quotes, options, tenor, view }: JointSource): Prepared {
  const fit = fitJoint(quotes, { ...options, largePool: false });
  const target = jointTarget(fit, { tenor, view });
  const report = surfaceReport(fit);
  return {
    ...withSamples(planOf(request, target.engine, pathSource(target.chain, target.table))),
    remarks: [fitRemark(report, tenor ?? fit.anchor.tenor), ...report.remarks, ...target.remarks],
    exact: request.tranches.map((tranche) => parSpread(legsOn(target, tranche))),
  };
}

/** The credit of each name. */
const creditsOf = ({ credits }: Pool): number[] =>
  credits.flatMap(({ count }, credit) => tabulate(count, () => credit));

/** A plan for a market whose names have these loadings, in order. */
export function latentPlan(
  request: Omit<SimulationRequest, keyof MarketRequest>,
  loadings: Loadings[],
  { pool, contract: { schedule } }: Market,
): Plan {
  const { degrees, sampling = 'stratified', kernel = 'simd' } = request;
  const credits = creditsOf(pool);
  const probits = thresholdsOf(pool, schedule.times);
  const scales = new Map<string, (probit: number) => number>();
  const rows = loadings.map((row, name) => {
    const sizes = [row.market, ...row.loadings].filter((loading) => loading !== 0);
    const scale = degrees && (scales.get(sizes.join()) ?? sumThresholds(sizes, row.own, degrees));
    if (scale) scales.set(sizes.join(), scale);
    return {
      ...row,
      thresholds: probits.map((byCredit) => scale?.(byCredit[credits[name]]) ?? byCredit[credits[name]]),
    };
  });
  const byName = (amountOf: (credit: Credit) => number) =>
    Float64Array.from(credits, (credit) => amountOf(pool.credits[credit]));
  const shapes = degrees && { factorShape: shapeTable(degrees.factor), ownShape: shapeTable(degrees.own) };
  return planOf(request, new LossEngine(pool, schedule), {
    kind: 'latent',
    rows: packRows(rows),
    losses: byName(({ weight, recovery }) => weight * (1 - recovery)),
    recoveries: byName(({ weight, recovery }) => weight * recovery),
    sampling,
    useSimd: kernel === 'simd',
    ...shapes,
  });
}

function fromStructure(request: SimulationRequest, structure: Structure, market: Market): Prepared {
  const { degrees, kernel = 'simd', pool: input = {}, tranches } = request;
  demand(
    market.recoveryModel === 'fixed',
    `A simulated correlation structure needs a fixed recovery, not ${market.recoveryModel} recovery.`,
  );
  demand(!degrees || !('matrix' in structure) || structure.factors, 'Student-t needs factors. Fit some to the matrix.');
  const remarks = [
    ...market.remarks,
    ...(kernel === 'simd' && !hasSimd()
      ? [assumption('plain-kernel', 'This engine has no WebAssembly SIMD, so the slower plain kernel runs.')]
      : []),
  ];
  const members: Member[] = 'names' in input ? survivors(input.names) : creditsOf(market.pool).map(() => ({}));
  const loadings = loadingsOf(structure, members, remarks);
  const fileNames = 'matrix' in structure ? structure.matrix.names : [];
  return {
    ...withSamples(latentPlan(request, loadings, market)),
    exact:
      'correlation' in structure && structure.correlation <= MAX_CORRELATION
        ? copulaModel(market, degrees).legs(structure.correlation, tranches).map(parSpread)
        : undefined,
    matrix:
      members.length <= SHOWN_NAMES
        ? {
            names: members.map(({ name }, i) => name ?? fileNames[i] ?? `Name ${i + 1}`),
            rows: correlationsOf(loadings),
          }
        : undefined,
    remarks,
  };
}

export function prepareSimulation(request: SimulationRequest): Prepared {
  const { tranches, structure, implied, joint } = request;
  tranches.forEach(checkStrikes);
  if (joint && !implied && !structure) return fromJoint(request, joint);
  if (implied && !joint && !structure) return fromImplied(request, implied);
  demand(structure && !implied && !joint, 'A simulation needs either a correlation structure or quotes.');
  return fromStructure(request, structure, buildMarket({ ...request, largePool: false }));
}
