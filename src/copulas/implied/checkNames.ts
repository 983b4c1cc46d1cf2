// Every name's CDS under the fitted probabilities.
import { cumulativeRate, type Curve } from '../../market/curve.ts';
import { MAX_HAZARD } from '../../market/hazard.ts';
import { type Legs, parSpread, upfrontOver } from '../../market/legs.ts';
import { unique, type Numbers } from '../../math/arrays.ts';
import { goneAfter } from '../../math/decay.ts';
import { findRoot } from '../../math/roots.ts';
import { cumulativeHazard, type NameCurves, type QuotedName, shapedEnds } from './names.ts';
import { type ShapedCds, shapedContracts } from './shapedCds.ts';
import { mixLegs, recoveryOf, type Setting, type State } from './states.ts';

export interface CdsCheck {
  name: string;
  tenor: string;
  quoted: number;
  model: number;
}

/** The states of one shape. They share a clock, so they can be mixed before any CDS is valued. */
interface Group {
  contracts: ShapedCds[];
  ends: Float64Array;
  members: { state: number; weight: number; loss: number }[];
}

/** Summed over a group's states, by their weights. */
interface Expected {
  defaulted: number;
  lost: number;
}

function groupsOf(curves: NameCurves, states: State[], setting: Setting, weights: Numbers): Group[] {
  const { years } = setting.contract;
  const shapedBy = shapedContracts(curves.contracts, years);
  return unique(states.map(({ shape }) => shape)).map((shape) => ({
    contracts: shapedBy(shape),
    ends: shapedEnds(curves, shape, years),
    members: states.flatMap((state, k) =>
      state.shape === shape ? { state: k, weight: weights[k], loss: 1 - recoveryOf(state, setting) } : [],
    ),
  }));
}

/** A name's legs from one group. `forwards` are the hazards of its quotes beyond the tied ones. */
function legsIn(curves: NameCurves, name: QuotedName, { contracts, ends, members }: Group) {
  const seen = new Map<number, Expected>();
  const tiedBy = (time: number): Expected => {
    const known = seen.get(time);
    if (known) return known;
    let defaulted = 0;
    let lost = 0;
    for (const { state, weight, loss } of members) {
      const chance = weight * goneAfter(cumulativeHazard(curves, name, state, ends, time));
      defaulted += chance;
      lost += chance * loss;
    }
    seen.set(time, { defaulted, lost });
    return { defaulted, lost };
  };
  const all = {
    defaulted: members.reduce((total, { weight }) => total + weight, 0),
    lost: members.reduce((total, { weight, loss }) => total + weight * loss, 0),
  };
  const tiedEnd = ends[name.quotes[name.tied - 1].contract];
  const forwardEnds = name.quotes.slice(name.tied).map(({ contract }) => ends[contract] - tiedEnd);

  return (contract: number, forwards: number[]): Legs => {
    const { times, protections, annuities, riskless } = contracts[contract];
    const forward: Curve = { ends: forwardEnds.slice(0, forwards.length), rates: forwards };
    let protection = 0;
    let annuity = riskless * all.defaulted;
    for (let i = 0; i < times.length; i++) {
      const isBeyond = forwards.length > 0 && times[i] > tiedEnd;
      const { defaulted, lost } = tiedBy(isBeyond ? tiedEnd : times[i]);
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
  return curves.names.flatMap((name) => {
    const parts = groups.map((group) => legsIn(curves, name, group));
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
