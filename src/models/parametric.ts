// Copulas with a few parameters, fitted to the quotes by least squares. Hull and White (2006), section II, surveys them.
import { COPULA_FAMILIES, type FamilyName } from '../copulas/families.ts';
import { assumption, unsafe } from '../market/remarks.ts';
import { percentText } from '../market/units.ts';
import { Memo } from '../math/memo.ts';
import { fitCopula } from '../tranches/copulaFit.ts';
import type { FittedModel, Model, TenorQuotes } from './model.ts';
import { scenarioModel, type ScenariosOf } from './scenarioModel.ts';

/** Parameters are of order 1. */
const NUDGE = 0.01;
/** In proportion to the quotes. */
const EXACT = 1e-4;

/** A fit takes seconds, and a price, its risk and its hedge each ask for it. */
const fits = new Memo<ReturnType<typeof fitCopula>>(24);

/** A family's parameters for one tenor, with what every such fit reports. */
export function fittedParameters(family: FamilyName, { set, options, index }: TenorQuotes) {
  const { x, ...parameters } = fits.get(JSON.stringify([family, set, options]), () => fitCopula(family, index, set));
  const { summary, relativeError, converged } = parameters;
  const text = `The fit has ${summary}, and misses the quotes by ${percentText(relativeError, 1)} of their size, as a root mean square.`;
  const report: Pick<FittedModel, 'parameters' | 'meetsQuotes' | 'remarks'> = {
    parameters,
    meetsQuotes: relativeError < EXACT,
    remarks: [
      converged
        ? assumption('parametric-fit', text)
        : unsafe('fit-not-converged', `${text} The search did not converge.`),
    ],
  };
  return { x, report };
}

export function parametricCopula(family: FamilyName): Model {
  const { title, upper, scenarios } = COPULA_FAMILIES[family];
  const at =
    (parameters: number[]): ScenariosOf =>
    (market) =>
      scenarios(market, parameters);
  return {
    name: family,
    title,
    options: [],
    fit(_, quotes) {
      const { x, report } = fittedParameters(family, quotes);
      const nudged = x.map((value, i) => at(x.with(i, value + NUDGE <= upper[i] ? value + NUDGE : value - NUDGE)));
      return {
        ...report,
        on: ({ market }) => scenarioModel(market, at(x), nudged),
        reshapings: x.map(() => ({})),
        setsRecovery: false,
      };
    },
  };
}
