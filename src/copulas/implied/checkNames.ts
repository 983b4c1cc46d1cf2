// Every name's CDS under the fitted probabilities.
import { cumulativeRate, type Curve } from '../../market/curve.ts';
import { MAX_HAZARD } from '../../market/hazard.ts';
import { type Legs, parSpread, upfrontOver } from '../../market/legs.ts';
import { addScaled, type Numbers, sum, unique } from '../../math/arrays.ts';
import { goneAfter } from '../../math/decay.ts';
import { memoised } from '../../math/memo.ts';
import { findRoot } from '../../math/roots.ts';
import { type NameCurves, type QuotedName, shapedEnds, spansBy, writeDefaults } from './names.ts';
import { type ShapedCds, shapedContracts } from './shapedCds.ts';
import { mixLegs, recoveryOf, type Setting, type State } from './states.ts';

export interface CdsCheck {
  name: string;
  tenor: string;
  quoted: number;
  model: number;
}

/** By name, summed over a group's states by their weights. */
type Expected = Record<'defaulted' | 'lost', Float64Array>;

/** The states of one shape. They share a clock, so they can be mixed before any CDS is valued. */
interface Group {
  contracts: ShapedCds[];
  ends: Float64Array;
  /** By a shaped time, on the tied hazards alone. */
  tiedBy(time: number): Expected;
  /** The same for a name that is sure to have defaulted. */
  all: Record<keyof Expected, number>;
}

function groupsOf(curves: NameCurves, states: State[], setting: Setting, weights: Numbers): Group[] {
  const { years } = setting.contract;
  const shapedBy = shapedContracts(curves.contracts, years);
  const byName = () => new Float64Array(curves.names.length);
  const chances = byName();
  return unique(states.map(({ shape }) => shape)).map((shape) => {
    const ends = shapedEnds(curves, shape, years);
    const members = states.flatMap((state, k) =>
      state.shape === shape ? { state: k, weight: weights[k], loss: 1 - recoveryOf(state, setting) } : [],
    );
    const tiedBy = (time: number): Expected => {
      const spans = spansBy(curves, ends, time);
      const expected = { defaulted: byName(), lost: byName() };
      for (const { state, weight, loss } of members) {
        writeDefaults(curves, state, spans, chances);
        addScaled(expected.defaulted, weight, chances);
        addScaled(expected.lost, weight * loss, chances);
      }
      return expected;
    };
    const all = {
      defaulted: sum(members.map(({ weight }) => weight)),
      lost: sum(members.map(({ weight, loss }) => weight * loss)),
    };
    return { contracts: shapedBy(shape), ends, tiedBy: memoised(tiedBy), all };
  });
}

/** The legs from one group of the name at a place in the pool. `forwards` are the hazards of its quotes beyond the tied ones. */
function legsIn(name: QuotedName, place: number, { contracts, ends, tiedBy, all }: Group) {
  const tiedEnd = ends[name.quotes[name.tied - 1].contract];
  const atTiedEnd = tiedBy(tiedEnd);
  const forwardEnds = name.quotes.slice(name.tied).map(({ contract }) => ends[contract] - tiedEnd);

  return (contract: number, forwards: number[]): Legs => {
    const { times, protections, annuities, riskless } = contracts[contract];
    const forward: Curve = { ends: forwardEnds.slice(0, forwards.length), rates: forwards };
    let protection = 0;
    let annuity = riskless * all.defaulted;
    for (let i = 0; i < times.length; i++) {
      const isBeyond = forwards.length > 0 && times[i] > tiedEnd;
      const expected = isBeyond ? atTiedEnd : tiedBy(times[i]);
      const defaulted = expected.defaulted[place];
      const lost = expected.lost[place];
      const later = isBeyond ? goneAfter(cumulativeRate(forward, times[i] - tiedEnd)) : 0;
      protection += protections[i] * (lost + later * (all.lost - lost));
      annuity += annuities[i] * (defaulted + later * (all.defaulted - defaulted));
    }
    return { protection, annuity };
  };
}

/** Every CDS under the model. Those beyond the tranche's tenor get one forward hazard for all states, which reprices them. */
export function checkNames(curves: NameCurves, states: State[], setting: Setting, weights: Numbers): CdsCheck[] {
  const groups = groupsOf(curves, states, setting, weights);
  const ones = groups.map(() => 1);
  return curves.names.flatMap((name, place) => {
    const parts = groups.map((group) => legsIn(name, place, group));
    const forwards: number[] = [];
    return name.quotes.map(({ tenor, contract, spread }, i) => {
      const legsOf = (hazards: number[]) =>
        mixLegs(
          parts.map((part) => part(contract, hazards)),
          ones,
        );
      if (i >= name.tied) {
        const misfit = (hazard: number) => upfrontOver(spread, legsOf([...forwards, hazard]));
        forwards.push(
          findRoot(misfit, { low: 0, high: MAX_HAZARD, guess: 2 * spread, rises: true, tolerance: 1e-10 }).x,
        );
      }
      return { name: name.name, tenor, quoted: spread, model: parSpread(legsOf(forwards)) };
    });
  });
}
