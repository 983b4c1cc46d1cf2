import type { Scenarios } from '../loss/scenarios.ts';
import type { Market } from '../market/market.ts';
import { dot, normalised, tabulate } from '../math/arrays.ts';
import { normalDensity } from '../math/normal.ts';
import { fastNormalCdfs } from '../math/normalTable.ts';
import { gaussLegendre } from '../math/quadrature.ts';
import { latentScenarios } from './factorCopula.ts';
import { turningWidth } from './factorGrid.ts';

export interface Loadings {
  /** The squared loading when the factor is below the threshold, and above it. */
  crisis: number;
  calm: number;
  threshold: number;
}

const PANEL = gaussLegendre(6);
const [LOWEST, HIGHEST] = [-6, 5.2];
const LEAST_OWN_VARIANCE = 0.01;

/** Random factor loadings (Andersen and Sidenius, 2004). The loading jumps at the threshold, so each side has its own panels. */
export function randomLoadingScenarios(market: Market, { crisis, calm, threshold }: Loadings): Scenarios {
  const side = (from: number, to: number, squared: number) => {
    const turn =
      turningWidth(market.pool) * Math.sqrt(Math.max(1 - Math.max(calm, crisis / 2), LEAST_OWN_VARIANCE) / squared);
    const panels = Math.ceil((to - from) / Math.min(5 * turn, 1.5));
    const width = (to - from) / panels;
    return tabulate(panels, (panel) => PANEL.nodes.map((node) => from + width * (panel + node))).flatMap((nodes) =>
      nodes.map((node, i) => ({
        mass: width * PANEL.weights[i] * normalDensity(node),
        common: Math.sqrt(squared) * node,
      })),
    );
  };
  const points = [...side(LOWEST, threshold, crisis), ...side(threshold, HIGHEST, calm)];
  const weights = normalised(points.map(({ mass }) => mass));
  const common = points.map((point) => point.common);
  const variance =
    dot(
      weights,
      common.map((value) => value * value),
    ) -
    dot(weights, common) ** 2;
  const noise = Math.sqrt(Math.max(1 - variance, LEAST_OWN_VARIANCE));
  return latentScenarios(market, {
    weights,
    common,
    ownCdfs: (levels, shift, into) => fastNormalCdfs(levels, shift, noise, into),
  });
}
