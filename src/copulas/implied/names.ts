// Names with spreads and term structures of their own: Hull and White (2006), section VI.
import type { Scenarios } from '../../loss/scenarios.ts';
import type { PoolName } from '../../market/buildPool.ts';
import type { Contract, Valuation } from '../../market/conventions.ts';
import { legWeights, upfrontOver } from '../../market/legs.ts';
import { assumption, type Remark, unsafe } from '../../market/remarks.ts';
import { counted, percentText } from '../../market/units.ts';
import { unique, type Numbers } from '../../math/arrays.ts';
import { goneAfter } from '../../math/decay.ts';
import { demand } from '../../math/errors.ts';
import { mean } from '../../math/statistics.ts';
import { correlationOf, type Distribution } from './reshape.ts';
import { shapedContracts } from './shapedCds.ts';
import { indexLegsOf, pairwiseCorrelation, recoveryOf, shapedTime, type Setting, type State } from './states.ts';

interface Cds {
  tenor: string;
  /** Its place among the pool's contracts. */
  contract: number;
  spread: number;
}

export interface QuotedName {
  name: string;
  /** Shortest first. */
  quotes: Cds[];
  /** How many of them are tied to the index. Each has a hazard in every state. */
  tied: number;
  /** Where those start in a state's row. */
  column: number;
}

export interface QuotedNames {
  contracts: Contract[];
  names: QuotedName[];
  /** The length of a state's row. */
  width: number;
}

/** Every name's hazard curve in every state. The curves run on each state's shaped time. */
export interface NameCurves extends QuotedNames {
  /** A row a state. */
  hazards: Float64Array;
  /** How many names had their multiple of the index cut, which takes away some of their correlation. */
  capped: number;
}

/** Keeps the widest names short of the hazard cap, where a CDS's value stops responding. */
const HEADROOM = 0.97;
/** A steep or inverted curve can leave less room than each of its tenors does alone. */
const SHARES = [1, 0.93, 0.85, 0.7, 0.5, 0.3, 0.1];
/** A single name's standard maturity can fall up to two rolls short of the index's. */
const SAME_TENOR_YEARS = 0.55;
/** 400 MB of them. */
const MOST_HAZARDS = 50e6;

export function quotedNames(pool: PoolName[], valuation: Valuation, { contract: index }: Setting): QuotedNames {
  const tenors = unique(pool.flatMap(({ spreads }) => Object.keys(spreads)));
  const contracts = tenors.map((tenor) => valuation.singleName({ tenor }));
  let width = 0;
  const names = pool.map(({ name, spreads }) => {
    const quotes = tenors
      .flatMap((tenor, contract) => (tenor in spreads ? { tenor, contract, spread: spreads[tenor] } : []))
      .sort((a, b) => contracts[a.contract].years - contracts[b.contract].years);
    const anchor = quotes.findIndex(({ contract }) => contracts[contract].years > index.years - SAME_TENOR_YEARS);
    const tied = anchor < 0 ? quotes.length : anchor + 1;
    width += tied;
    return { name, quotes, tied, column: width - tied };
  });
  return { contracts, names, width };
}

export function checkNamesFit({ names, width }: QuotedNames, stateCount: number): void {
  const millions = (count: number) => `${Math.ceil(count / 1e6)} million`;
  demand(
    width * stateCount <= MOST_HAZARDS,
    `Equation 9 on ${counted(names.length, 'name')} can need ${millions(width * stateCount)} hazard rates, one for each CDS up to the tranches' tenor in each of ${counted(stateCount, 'scenario')}, and the limit is ${millions(MOST_HAZARDS)}. ` +
      'Take fewer scenarios or a narrower family, treat the names as equal, price a bespoke pool by scaled hazards, or use the joint copula.',
  );
}

/**
 * Equation 9. In every state, each of a name's CDS up to the tranche's tenor is worth a fixed multiple of the index
 * there. Any probabilities that reprice the index then reprice those CDS too.
 */
export function nameCurves(quoted: QuotedNames, states: State[], setting: Setting, indexSpread: number): NameCurves {
  checkNamesFit(quoted, states.length);
  const { contracts, names, width } = quoted;
  const shapedBy = shapedContracts(contracts, setting.contract.years);
  const shaped = states.map(({ shape }) => shapedBy(shape));
  const losses = Float64Array.from(states, (state) => 1 - recoveryOf(state, setting));
  const indexValues = Float64Array.from(states, (state) => upfrontOver(indexSpread, indexLegsOf(state, setting)));
  const indexPremium = indexSpread * legWeights(setting.contract.schedule).riskless.annuity;
  const hazards = new Float64Array(states.length * width);
  const ends = new Float64Array(contracts.length);
  const rates = new Float64Array(contracts.length);

  /** With these multiples a riskless index makes the name riskless. */
  const multipleOf = ({ contract, spread }: Cds) => (spread * shaped[0][contract].riskless) / indexPremium;

  /** The multiples shrink where the worst states could not be reached. */
  function shrinkOf({ quotes, tied }: QuotedName): number {
    let room = 1;
    for (const cds of quotes.slice(0, tied)) {
      const multiple = multipleOf(cds);
      for (let k = 0; k < states.length; k++) {
        if (indexValues[k] <= 0) continue;
        const { protection, annuity } = shaped[k][cds.contract].widest;
        const most = (HEADROOM * (losses[k] * protection - cds.spread * annuity)) / (multiple * indexValues[k]);
        if (most < room) room = most;
      }
    }
    return Math.max(room, 0);
  }

  /** Writes the name's hazards. If they must be exact, it gives up at the first that is not. */
  function solve({ quotes, tied, column }: QuotedName, scale: number, mustBeExact: boolean): boolean {
    const multiples = quotes.map(multipleOf);
    for (let k = 0; k < states.length; k++) {
      const startsRun = k === 0 || states[k].hazard < states[k - 1].hazard;
      for (let i = 0; i < tied; i++) {
        const { contract, spread } = quotes[i];
        const cds = shaped[k][contract];
        cds.pose(ends, rates, i, spread, losses[k], scale * multiples[i] * indexValues[k]);
        hazards[k * width + column + i] = rates[i] = cds.solve(startsRun ? spread : rates[i]);
        ends[i] = cds.end;
        if (mustBeExact && !cds.isExact) return false;
      }
    }
    return true;
  }

  let capped = 0;
  for (const name of names) {
    const shrink = shrinkOf(name);
    const share = SHARES.find((each) => solve(name, each * shrink, true));
    if (share === undefined) solve(name, shrink, false);
    if (shrink * (share ?? 1) < 1) capped++;
  }
  return { ...quoted, hazards, capped };
}

/** When each contract ends, on a shape's time. */
export const shapedEnds = ({ contracts }: QuotedNames, shape: number, years: number): Float64Array =>
  Float64Array.from(contracts, (contract) => shapedTime(contract.years, shape, years));

/** A name's cumulative hazard in a state, by a shaped time. Its last hazard holds for ever. */
export function cumulativeHazard(
  { hazards, width }: NameCurves,
  { quotes, tied, column }: QuotedName,
  state: number,
  ends: Float64Array,
  time: number,
): number {
  const start = state * width + column;
  let total = 0;
  let from = 0;
  let piece = 0;
  for (; piece < tied - 1; piece++) {
    const end = ends[quotes[piece].contract];
    if (end >= time) break;
    total += hazards[start + piece] * (end - from);
    from = end;
  }
  return total + hazards[start + piece] * (time - from);
}

function writeDefaults(curves: NameCurves, state: number, ends: Float64Array, time: number, into: Float64Array): void {
  const { names } = curves;
  for (let i = 0; i < names.length; i++) into[i] = goneAfter(cumulativeHazard(curves, names[i], state, ends, time));
}

export function ownNameScenarios(
  curves: NameCurves,
  states: State[],
  setting: Setting,
  weights: Numbers = states.map(() => 1),
): Scenarios {
  const { schedule, years } = setting.contract;
  const ends = states.map(({ shape }) => shapedEnds(curves, shape, years));
  return {
    weights,
    recoveries: states.map((state) => recoveryOf(state, setting)),
    defaultProbabilities: (k, date, into) =>
      writeDefaults(curves, k, ends[k], shapedTime(schedule.times[date], states[k].shape, years), into),
  };
}

/** Says what the cap on the multiples has done to the pool's correlation, against that of the states themselves. */
export function correlationRemark(curves: NameCurves, distribution: Distribution): Remark {
  const { names, capped } = curves;
  const { years } = distribution.setting.contract;
  const defaults = new Float64Array(names.length);
  const rates = distribution.states.map(({ shape }, k) => {
    writeDefaults(curves, k, shapedEnds(curves, shape, years), years, defaults);
    return mean(defaults);
  });
  const [own, index] = [pairwiseCorrelation(rates, distribution.weights), correlationOf(distribution)].map(
    (correlation) => (correlation === null ? 'not defined' : percentText(correlation, 1)),
  );
  const cap = `Equation 9 caps how far ${capped} of ${counted(names.length, 'name')} can move with the index, which lowers senior spreads. `;
  const text = `The pool's own pairwise correlation is ${own}, against the index's ${index}.`;
  return capped > 0 ? unsafe('names-capped', cap + text) : assumption('pool-correlation', text);
}
