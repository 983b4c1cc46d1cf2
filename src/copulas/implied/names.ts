// Names with spreads and term structures of their own: Hull and White (2006), section VI.
import type { Scenarios } from '../../loss/scenarios.ts';
import { type PoolName, survivors } from '../../market/buildPool.ts';
import type { Contract, Valuation } from '../../market/conventions.ts';
import { cdsLegs, MAX_HAZARD } from '../../market/hazard.ts';
import { legWeights, parSpread, upfrontOver } from '../../market/legs.ts';
import type { Market } from '../../market/market.ts';
import { assumption, type Remark, unsafe } from '../../market/remarks.ts';
import { counted, percentText } from '../../market/units.ts';
import { extent, type Numbers, numbersOf, unique } from '../../math/arrays.ts';
import { goneAfter } from '../../math/decay.ts';
import { demand } from '../../math/errors.ts';
import { memoised } from '../../math/memo.ts';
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
  /** By name, how many of a row's hazards are its own. */
  counts: Int32Array;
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

/**
 * A bespoke pool's surviving names. Equation 9 meets only quotes, and far outside them a name would stray from its own curve,
 * and the tranches from their whole pool. So such a name is given its curve's spread at the tenor nearest the deal's.
 */
export function namesQuotedTo({ names = [], pool, valuation }: Market, { years }: Contract): PoolName[] {
  const yearsTo = memoised((tenor: string) => valuation.singleName({ tenor }).years);
  const tenor = `${Math.max(Math.round(years), 1)}Y`;
  const contract = valuation.singleName({ tenor });
  return survivors(names).map((name, i) => {
    const { low, high } = extent(Object.keys(name.spreads).map(yearsTo));
    if (years > low - SAME_TENOR_YEARS && years < high + SAME_TENOR_YEARS) return name;
    const { hazard, recovery } = pool.credits[i];
    return { ...name, spreads: { [tenor]: parSpread(cdsLegs(contract, hazard, recovery)), ...name.spreads } };
  });
}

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

const MOST_LEADING = 4;

/** For each state, Lagrange's weights that carry a curve on to its hazard from the few before it in its run. */
function leadsOf(states: State[]): Float64Array[] {
  let before: number[] = [];
  return states.map(({ hazard }) => {
    const known = hazard > before[0] ? before : [];
    before = [hazard, ...known].slice(0, MOST_LEADING);
    return numbersOf(known, (own) =>
      known.reduce((weight, other) => (other === own ? weight : (weight * (hazard - other)) / (own - other)), 1),
    );
  });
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

  const leads = leadsOf(states);

  /** From the same CDS's hazards in the states before, or else from its spread. */
  function guessAt(state: number, at: number, spread: number): number {
    const lead = leads[state];
    let guess = 0;
    for (let back = 0; back < lead.length; back++) guess += lead[back] * hazards[at - (back + 1) * width];
    return guess > 0 && guess < MAX_HAZARD ? guess : spread;
  }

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
      for (let i = 0; i < tied; i++) {
        const { contract, spread } = quotes[i];
        const cds = shaped[k][contract];
        cds.pose(ends, rates, i, spread, losses[k], scale * multiples[i] * indexValues[k]);
        const at = k * width + column + i;
        hazards[at] = rates[i] = cds.solve(guessAt(k, at, spread));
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
  return { contracts, names, width, hazards, counts: new Int32Array(names.map(({ tied }) => tied)), capped };
}

/** When each contract ends, on a shape's time. */
export const shapedEnds = ({ contracts }: QuotedNames, shape: number, years: number): Float64Array =>
  Float64Array.from(contracts, (contract) => shapedTime(contract.years, shape, years));

/** By name, the span that each of its tied hazards has run for by a shaped time. Its last one holds for ever. */
export function spansBy({ names, width }: QuotedNames, ends: Float64Array, time: number): Float64Array {
  const spans = new Float64Array(width);
  for (const { quotes, tied, column } of names)
    for (let piece = 0, from = 0; piece < tied; piece++) {
      const to = piece < tied - 1 ? Math.min(ends[quotes[piece].contract], time) : time;
      spans[column + piece] = to - from;
      from = to;
    }
  return spans;
}

/** Each name's chance of default in a state, once its hazards have run for those spans. */
export function writeDefaults(
  { hazards, counts }: NameCurves,
  state: number,
  spans: Float64Array,
  into: Float64Array,
): void {
  const row = state * spans.length;
  for (let name = 0, column = 0; name < counts.length; name++) {
    let cumulative = 0;
    for (const end = column + counts[name]; column < end; column++) cumulative += hazards[row + column] * spans[column];
    into[name] = goneAfter(cumulative);
  }
}

export function ownNameScenarios(
  curves: NameCurves,
  states: State[],
  setting: Setting,
  weights: Numbers = states.map(() => 1),
): Scenarios {
  const { schedule, years } = setting.contract;
  const spansOn = (own: number) =>
    schedule.times.map((time) => spansBy(curves, shapedEnds(curves, own, years), shapedTime(time, own, years)));
  // States come in runs of one shape, so only the latest shape's spans are kept.
  let shape = NaN;
  let spans: Float64Array[] = [];
  return {
    weights,
    recoveries: states.map((state) => recoveryOf(state, setting)),
    defaultProbabilities: (k, date, into) => {
      if (states[k].shape !== shape) spans = spansOn((shape = states[k].shape));
      writeDefaults(curves, k, spans[date], into);
    },
  };
}

/** Says what the cap on the multiples has done to the pool's correlation, against that of the states themselves. */
export function correlationRemark(curves: NameCurves, distribution: Distribution): Remark {
  const { names, capped } = curves;
  const { years } = distribution.setting.contract;
  const defaults = new Float64Array(names.length);
  const spansOn = memoised((shape: number) => spansBy(curves, shapedEnds(curves, shape, years), years));
  const rates = distribution.states.map(({ shape }, k) => {
    writeDefaults(curves, k, spansOn(shape), defaults);
    return mean(defaults);
  });
  const [own, index] = [pairwiseCorrelation(rates, distribution.weights), correlationOf(distribution)].map(
    (correlation) => (correlation === null ? 'not defined' : percentText(correlation, 1)),
  );
  const cap = `Equation 9 caps how far ${capped} of ${counted(names.length, 'name')} can move with the index, which lowers senior spreads. `;
  const text = `The pool's own pairwise correlation is ${own}, against the index's ${index}.`;
  return capped > 0 ? unsafe('names-capped', cap + text) : assumption('pool-correlation', text);
}
