import type { ChartSpec } from '../../charts/spec.ts';

/** Only heat maps need Plotly's larger build, which takes over twice as long to start. */
export async function loadPlotly(spec?: ChartSpec) {
  const build = spec?.heatMap ? import('plotly.js-cartesian-dist-min') : import('plotly.js-basic-dist-min');
  return (await build).default;
}
