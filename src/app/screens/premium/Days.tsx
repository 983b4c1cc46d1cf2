import type { ReactNode } from 'react';
import { inMarket } from '../../../market/days/marketOn.ts';
import { textsOf } from '../../../market/remarks.ts';
import { thinned } from '../../../math/arrays.ts';
import { premiumMethodRemarks, premiumFitRemarks } from '../../../studies/premium/comparison.ts';
import { inJobs, type PremiumDay } from '../../../studies/premium/days.ts';
import type { Variant } from '../../../studies/premium/predict.ts';
import { Arrival } from '../../components/Arrival.tsx';
import { Fold } from '../../components/Fold.tsx';
import { NeedsQuotes } from '../../components/NeedsQuotes.tsx';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { useChunks } from '../../jobs/useChunks.ts';
import { arrived, useJob } from '../../jobs/useJob.ts';
import type { Study } from './study.ts';

interface Props {
  study: Study;
  variants?: Variant[];
  mostDates?: number;
  children(days: PremiumDay[], isComplete: boolean): ReactNode;
}

/** Prices the study's days over the workers, and frames what has arrived with its remarks. */
export function Days({ study: { panel, markets, options }, variants, mostDates, children }: Props) {
  const planning = useJob(
    'premiumPlan',
    markets.length > 0 ? { panel, dates: markets.map(({ set }) => set.date), options } : undefined,
  );
  const plan = arrived([planning]).at(0);
  const usable = new Set(plan?.usable);
  const chosen = thinned(
    markets.filter(({ set }) => usable.has(set.date)),
    mostDates,
  );
  const chunks = useChunks(
    'premiumDays',
    inJobs(chosen).map((own) => ({
      panel,
      markets: own.map((market) => inMarket(market, {})),
      options: { ...options, variants },
    })),
  );
  if (markets.length === 0) return <NeedsQuotes />;
  if (!plan) return <Results of={{ ...planning, result: undefined }} />;

  const days = chunks.items.filter((day) => 'premium' in day);
  const failed = chunks.items.filter((day) => 'reason' in day);
  const skipped = [...plan.skipped, ...failed];
  const [ofFit, ofMethod] = [
    premiumFitRemarks(days, failed),
    [...plan.remarks, ...premiumMethodRemarks(days, skipped, options)],
  ];
  return (
    <MoreFooters lines={textsOf([...ofFit, ...ofMethod])}>
      <Arrival of={chunks} total={chosen.length} noun="days">
        <Notes notes={textsOf(ofFit)} isWarning />
        {days.length > 0 && children(days, chunks.isComplete)}
        <Notes notes={textsOf(ofMethod)} shown={8} />
        {skipped.length > 0 && (
          <Fold title="Dates left out">
            <TablePanel
              title="Why each date was left out"
              columns={[
                { header: 'Date', value: ({ date }) => date },
                { header: 'Why', value: ({ reason }) => reason },
              ]}
              rows={skipped}
            />
          </Fold>
        )}
      </Arrival>
    </MoreFooters>
  );
}
