import { FAMILIES } from '../choices.ts';
import { LossEngine, type TrancheLegs } from '../../loss/engine.ts';
import type { Scenarios } from '../../loss/scenarios.ts';
import { survivors } from '../../market/buildPool.ts';
import { type Market, marketOfQuotes, type PoolAssumptions } from '../../market/market.ts';
import { bySeniority, hasBidAndOffer, type QuoteSet, type TrancheQuote } from '../../market/quotes.ts';
import { demand } from '../../math/errors.ts';
import { MOST_CORNER_SCENARIOS } from './corners.ts';
import { fitWeights, type Aim, type Fit, type Instrument, type Smoothing } from './fit.ts';
import { type Family, familyHazards, familyStates, type Grid, hazardGrid, roughness } from './grid.ts';
import { checkNamesFit, nameCurves, ownNameScenarios, quotedNames, type NameCurves } from './names.ts';
import {
  equalised,
  equalNameLegs,
  equalNameScenarios,
  indexLegsOf,
  type Setting,
  type State,
  WHOLE_POOL,
} from './states.ts';

export interface CalibrationOptions extends PoolAssumptions {
  /** The number of hazard rates; 100 unless given. */
  scenarios?: number;
  grid?: Grid;
  /** The narrowest that fits unless given. */
  family?: Family;
  /** `direct` unless given. `corners` applies to the flat family, on up to 200 scenarios. */
  smoothing?: Smoothing;
  /** Takes the smoothest fit anywhere between bid and offer, instead of at the mids. */
  insideBidOffer?: boolean;
  /** Treats a pool of named credits as that many equal names at the index spread. */
  equalNames?: boolean;
}

/** A family of states on a pool, before any probabilities. */
export interface Candidate {
  family: Family;
  /** The states are runs of these. */
  hazards: number[];
  states: State[];
  engine: LossEngine;
  scenarios: Scenarios;
  names?: NameCurves;
  tranches: (Instrument & { legs: TrancheLegs[] })[];
  index: Instrument;
}

export interface Calibration extends Candidate, Fit {
  market: Market;
  setting: Setting;
  aim: Aim;
  /** False where the tranches were fitted alone, and the index left with a basis. */
  holdsIndex: boolean;
  /** The smoothing asked for, which the fit may not have been able to use. */
  wantedSmoothing: Smoothing;
}

const DEFAULT_SCENARIOS = 100;
const SCENARIO_RANGE = [5, 2000];

export function checkScenarioCount(count: number): void {
  demand(
    Number.isInteger(count) && count >= SCENARIO_RANGE[0] && count <= SCENARIO_RANGE[1],
    `The number of scenarios must be from ${SCENARIO_RANGE.join(' to ')}, not ${count}.`,
  );
}

export const coversPool = (quotes: TrancheQuote[], engine: LossEngine): boolean =>
  engine.currentStrike(
    quotes.reduce(
      (reached, { attach, detach }) =>
        engine.currentStrike(attach) <= engine.currentStrike(reached) ? Math.max(reached, detach) : reached,
      0,
    ),
  ) === 1;

/** Fits the implied copula, widening the paper's family only as far as the quotes demand. `onGrid` fixes the hazards. */
export function calibrate(set: QuoteSet, options: CalibrationOptions, onGrid?: number[]): Calibration {
  const {
    recovery: rule = 'hamilton',
    scenarios: count = DEFAULT_SCENARIOS,
    grid = 'paper',
    smoothing = 'direct',
  } = options;
  checkScenarioCount(count);
  demand(
    smoothing === 'direct' || count <= MOST_CORNER_SCENARIOS,
    `Smoothing over corner solutions takes at most ${MOST_CORNER_SCENARIOS} scenarios, not ${count}.`,
  );
  const market = marketOfQuotes(set, { ...options, recovery: rule, stochasticRecovery: false });
  const { contract, valuation, indexSpread } = market;
  demand(indexSpread, 'The implied copula needs an index spread above zero.');
  const setting = { contract, rule };
  const own =
    market.names && !options.equalNames ? quotedNames(survivors(market.names), valuation, setting) : undefined;
  const engine = new LossEngine(own ? market.pool : equalised(market.pool), contract.schedule);
  const quotes = set.tranches.filter((quote) => engine.isOutstanding(quote)).sort(bySeniority);
  const indexQuote = { ...WHOLE_POOL, upfront: 0, spread: indexSpread };
  const baseHazards =
    onGrid ?? hazardGrid(grid, count, [...quotes, indexQuote], equalNameLegs(equalised(market.pool), setting));

  const built = new Map<Family, Candidate>();
  const candidateOf = (family: Family): Candidate => {
    const hazards = familyHazards(family, baseHazards);
    const states = familyStates(family, hazards);
    const names = own && nameCurves(own, states, setting, indexSpread);
    const scenarios = names ? ownNameScenarios(names, states, setting) : equalNameScenarios(states, setting);
    const tranches = engine.legsByScenario(scenarios, quotes).map((legs, i) => ({ quote: quotes[i], legs }));
    return {
      family,
      hazards,
      states,
      engine,
      scenarios,
      names,
      tranches,
      index: { quote: indexQuote, legs: states.map((state) => indexLegsOf(state, setting)) },
    };
  };
  const fitted = (family: Family, aim: Aim, holdsIndex: boolean): Calibration => {
    const candidate = built.get(family) ?? candidateOf(family);
    built.set(family, candidate);
    const { tranches, index, hazards, states } = candidate;
    return {
      ...candidate,
      ...fitWeights(
        holdsIndex ? [...tranches, index] : tranches,
        roughness(hazards, states.length),
        aim,
        family === 'flat' ? smoothing : 'direct',
      ),
      wantedSmoothing: smoothing,
      market,
      setting,
      aim,
      holdsIndex,
    };
  };

  const families = options.family ? [options.family] : FAMILIES;
  const widest = families[families.length - 1];
  // Before any work, though a narrower family may turn out to fit.
  if (own) checkNamesFit(own, familyStates(widest, familyHazards(widest, baseHazards)).length);
  const hasBands = quotes.some(hasBidAndOffer);
  const aims: Aim[] = !hasBands ? ['mid'] : options.insideBidOffer ? ['band'] : ['mid', 'near'];
  // Tranches that cover the pool all but fix the index, so a basis to its quote is reported, and is no reason to widen.
  const indexChoices = coversPool(quotes, engine) ? [true, false] : [true];
  for (const aim of aims) {
    for (const family of families) {
      for (const holdsIndex of indexChoices) {
        const calibration = fitted(family, aim, holdsIndex);
        if (calibration.isMet) return calibration;
      }
    }
  }
  return fitted(widest, aims[aims.length - 1], indexChoices[indexChoices.length - 1]);
}
