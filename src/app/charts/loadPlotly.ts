export const loadPlotly = async () => (await import('plotly.js-cartesian-dist-min')).default;
