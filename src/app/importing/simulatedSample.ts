import { SIMULATED_SERIES } from '../../studies/simulatedMarket.ts';
import { runJob } from '../jobs/runner.ts';
import { attempt, notify } from '../store/notices.ts';
import { edit } from '../store/workspace.ts';
import { type Arrival, merge, SAMPLE_MARK } from './merge.ts';

export const SIMULATED_FILES = {
  spreads: 'Simulated CDS spreads',
  prices: 'Simulated share prices',
  truth: 'Simulated true correlation',
};

/** Generated on demand, so that it adds nothing to the first page. */
export function loadSimulatedMarket(): void {
  attempt(async () => {
    const [panels, ...quotes] = await Promise.all([
      runJob('simulatedPanels', {}),
      ...SIMULATED_SERIES.map((series) => runJob('simulatedQuotes', series)),
    ]);
    const arrivals: Arrival[] = [
      { source: `${SAMPLE_MARK}simulated market`, data: { kind: 'quotes', sets: quotes.flat() } },
      { source: SIMULATED_FILES.truth, data: { kind: 'panel', panel: panels.truth } },
      ...(['prices', 'spreads'] as const).map((measure): Arrival => ({
        source: SIMULATED_FILES[measure],
        data: { kind: 'panel', panel: { ...panels[measure], measure } },
      })),
    ];
    edit(
      (workspace) =>
        merge(
          { ...workspace, files: workspace.files.filter(({ name }) => !Object.values(SIMULATED_FILES).includes(name)) },
          arrivals,
        ).workspace,
    );
    notify({ text: 'Loaded a simulated market: two indices, three tenors and 800 days. None of it is real.' });
  });
}
