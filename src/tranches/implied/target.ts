// What is priced: the index's own pool and maturity, or a bespoke pool, or a maturity in between.
import { calibrate, type Calibration, type CalibrationOptions } from '../../copulas/implied/calibrate.ts';
import { checkNames } from '../../copulas/implied/checkNames.ts';
import {
  correlationRemark,
  nameCurves,
  namesQuotedTo,
  ownNameScenarios,
  quotedNames,
  type NameCurves,
} from '../../copulas/implied/names.ts';
import {
  between,
  correlationOf,
  type Distribution,
  redispersed,
  scaledToSpread,
} from '../../copulas/implied/reshape.ts';
import { equalNameScenarios, indexLegsOf, mixLegs } from '../../copulas/implied/states.ts';
import { LossEngine } from '../../loss/engine.ts';
import type { Scenarios } from '../../loss/scenarios.ts';
import { equalPool, type PoolInput } from '../../market/buildPool.ts';
import { withIndexCurve } from '../../market/indices/curve.ts';
import { parSpread, type Schedule } from '../../market/legs.ts';
import { buildMarket, type Market } from '../../market/market.ts';
import { nameCount, poolMean, poolSpread } from '../../market/pool.ts';
import { aboutSet, type QuoteSet, type Strikes, trancheLabel } from '../../market/quotes.ts';
import { assumption, type Remark } from '../../market/remarks.ts';
import { byTenor, tenorYears } from '../../market/tenor.ts';
import { bpText, percentText } from '../../market/units.ts';
import { demand, unlessRefused } from '../../math/errors.ts';
import { fitRemark } from '../fitRemark.ts';
import { cdsRemarks, fitReport } from './report.ts';
import type { Term } from '../../market/conventions.ts';

export interface Bespoke {
  /** Named credits, or equal names: as many as the index's and at its spread unless given. */
  pool?: PoolInput;
  /** Prices named credits as equal names at their mean spread, by scaled hazards, instead of name by name. */
  scaled?: boolean;
  /** The pool's mean pairwise equity correlation over the index's. */
  diversification?: number;
  /** A tenor between the quote set's and that of one of `otherTenors`. */
  tenor?: string;
  /** Quote sets of the same index and date. */
  otherTenors?: QuoteSet[];
}

export interface Target {
  engine: LossEngine;
  scenarios: Scenarios;
  scenariosOn(schedule: Schedule): Scenarios;
  /** For a bespoke pool priced name by name: the same pool as equal names, by scaled hazards. */
  scaled?(): Target;
  /** The same pool and maturity, for a Gaussian copula. */
  market: Market;
  distribution: Distribution;
  /** Whether its scenarios are the calibration's own, moved by nothing that depends on their probabilities. */
  hasBounds: boolean;
  remarks: Remark[];
}

export const spreadOf = ({ states, weights, setting }: Distribution): number =>
  parSpread(
    mixLegs(
      states.map((state) => indexLegsOf(state, setting)),
      weights,
    ),
  );

function withEqualNames(market: Market): Market {
  const { pool, contract, indexSpread } = market;
  if (pool.credits.length === 1) return market;
  const { credits } = equalPool(
    { count: nameCount(pool), spread: indexSpread },
    contract,
    poolMean(pool, ({ recovery }) => recovery),
  );
  return { ...market, pool: { ...pool, credits } };
}

function atTenor(
  set: QuoteSet,
  options: CalibrationOptions,
  own: Calibration,
  tenor: string,
  others: QuoteSet[],
  remarks: Remark[],
): Distribution {
  const years = tenorYears(tenor);
  const sets = [set, ...others.filter((other) => other.tenor !== set.tenor)].sort(byTenor);
  const ends = [
    sets.findLast((other) => tenorYears(other.tenor) <= years),
    sets.find((other) => tenorYears(other.tenor) >= years),
  ];
  const [shorter, longer] = ends.map((end) => {
    demand(
      end,
      `${tenor} must lie between two quoted tenors of ${set.index} on ${set.date}, which has ${sets.map((other) => other.tenor).join(' and ')}.`,
    );
    const calibration =
      end === set ? own : calibrate(withIndexCurve(end, sets, options.indices), { ...options, equalNames: true });
    const report = fitReport(end, calibration);
    if (!report.exact && end !== set) remarks.push(aboutSet(end, fitRemark(report)));
    return calibration;
  });
  if (ends[0] === ends[1]) return shorter;
  remarks.push(
    assumption(
      'interpolated-tenor',
      `${tenor} is interpolated by quantile between ${ends.map((end) => end?.tenor).join(' and ')}.`,
      { tenor },
    ),
  );
  return between(shorter, longer, { ...own.setting, contract: own.market.valuation.index({ tenor }) });
}

function scenariosOf(
  { states, setting, weights }: Distribution,
  names?: NameCurves,
): Pick<Target, 'scenarios' | 'scenariosOn'> {
  const scenariosOn = (schedule: Schedule) => {
    const dated = { ...setting, contract: { ...setting.contract, schedule } };
    return names ? ownNameScenarios(names, states, dated, weights) : equalNameScenarios(states, dated, weights);
  };
  return { scenarios: scenariosOn(setting.contract.schedule), scenariosOn };
}

/** The paper's other way to price a bespoke pool, which keeps the index's correlation. */
export function scaledPriceRemarks({ scaled }: Target, tranches: Strikes[]): Remark[] {
  const other = scaled && unlessRefused(scaled);
  if (!other) return [];
  const spreads = other.engine
    .trancheLegs(other.scenarios, tranches)
    .map((legs, i) => `${trancheLabel(tranches[i])} at ${bpText(parSpread(legs))}`);
  return [assumption('scaled-price', `As equal names by scaled hazards, the pool prices ${spreads.join(', ')}.`)];
}

export function targetOf(
  set: QuoteSet,
  options: CalibrationOptions,
  calibration: Calibration,
  bespoke: Bespoke = {},
): Target {
  const { tenor = set.tenor, otherTenors = [] } = bespoke;
  const remarks: Remark[] = [];
  const distribution =
    tenor === set.tenor ? calibration : atTenor(set, options, calibration, tenor, otherTenors, remarks);
  const target = targetOn(set, options, calibration, { distribution, tenor }, bespoke);
  return { ...target, remarks: [...remarks, ...target.remarks] };
}

/** The index's distribution at a term, carried to a pool. */
export function targetOn(
  set: QuoteSet,
  options: CalibrationOptions,
  calibration: Calibration,
  term: Term & { distribution: Distribution },
  bespoke: Pick<Bespoke, 'pool' | 'scaled' | 'diversification'>,
): Target {
  const { pool: input, diversification = 1 } = bespoke;
  const isOwnTenor = term.distribution === calibration;
  if (!input && diversification === 1 && isOwnTenor) {
    const { engine, market } = calibration;
    return {
      engine,
      ...scenariosOf(calibration, calibration.names),
      market: calibration.names ? market : withEqualNames(market),
      distribution: calibration,
      hasBounds: true,
      remarks: [],
    };
  }

  const remarks: Remark[] = [];
  let { distribution } = term;
  const { setting } = distribution;
  const indexSpread = spreadOf(distribution);
  const { pool: own, terms } = calibration.market;
  const named = input && 'names' in input ? input.names : undefined;
  const equal = input && !('names' in input) ? input : {};
  const isResized = !named && (equal.spread ?? equal.hazard) === undefined;
  const pool = named
    ? { names: named }
    : {
        ...equal,
        count: input ? (equal.count ?? nameCount(own)) : Math.round(nameCount(own) / (terms?.factor ?? 1)),
        ...(isResized && { spread: indexSpread }),
      };
  // At another tenor it is still the index's pool, with its past defaults.
  const indexDay = { ...set, indexSpread: undefined, indexUpfront: undefined, indexCoupon: terms?.coupon };
  let market = buildMarket({
    ...options,
    indexDay,
    isBespoke: input !== undefined,
    recovery: setting.rule,
    stochasticRecovery: false,
    date: set.date,
    tenor: term.tenor,
    maturity: setting.contract.maturity ?? term.maturity,
    pool,
  });
  const ownSpread = isResized ? indexSpread : poolSpread(market.pool, setting.contract);
  const isByName = named && !bespoke.scaled;

  if (!isByName && !isResized) {
    const scaled = scaledToSpread(distribution, ownSpread);
    remarks.push(
      assumption(
        'scaled-hazards',
        `The index's hazard rates are scaled by ${scaled.factor.toFixed(3)} to the pool's mean spread of ${bpText(ownSpread)}.`,
      ),
    );
    distribution = scaled;
    market = withEqualNames(market);
  }
  if (diversification !== 1) {
    const before = correlationOf(distribution) ?? NaN;
    distribution = redispersed(distribution, isByName ? indexSpread : ownSpread, diversification);
    remarks.push(
      assumption(
        'dispersed-hazards',
        `Hazard rates are dispersed to move the pairwise correlation from ${percentText(before, 1)} to ${percentText(before * diversification, 1)}.`,
      ),
    );
  }

  const { states, weights } = distribution;
  const names = isByName
    ? nameCurves(
        quotedNames(namesQuotedTo(market, setting.contract), market.valuation, setting),
        states,
        setting,
        indexSpread,
      )
    : undefined;
  if (names)
    remarks.push(...cdsRemarks(checkNames(names, states, setting, weights)), correlationRemark(names, distribution));
  return {
    engine: new LossEngine(market.pool, setting.contract.schedule),
    ...scenariosOf(distribution, names),
    scaled: names && (() => targetOn(set, options, calibration, term, { ...bespoke, scaled: true })),
    market,
    distribution,
    hasBounds: isOwnTenor && diversification === 1 && (isResized || Boolean(isByName && calibration.holdsIndex)),
    remarks,
  };
}
