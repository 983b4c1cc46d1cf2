// The correlations that a panel of the names' spreads or prices shows on one day.
import { dayOf } from '../../market/dates.ts';
import { assumption, isUnsafe, labelled } from '../../market/remarks.ts';
import type { DatedCorrelation } from '../../series/dynamics.ts';
import { fitPanel, type FitWork, type PanelToFit } from '../dynamics/panels.ts';
import { type Estimate, type Estimates, failures } from './estimate.ts';

/** A path that ends this long before the quotes says nothing of their date. */
const STALEST_DAYS = 31;

export function fromNames(panel: PanelToFit, date: string, work: FitWork): Estimates {
  const { title, file } = panel;
  const outcome = fitPanel(panel, work);
  const fit = outcome?.result;
  if (!fit) return { estimates: [], remarks: failures(file, outcome), isComplete: outcome !== undefined };

  const onTheDate = (name: string, path: DatedCorrelation[]): Estimate[] => {
    const day = path.findLast((own) => own.date <= date && dayOf(date) - dayOf(own.date) <= STALEST_DAYS);
    if (!day) return [];
    const source = `${file}, ${day.date}`;
    return [{ title: `${name}, ${title}`, origin: 'names', correlation: day.correlation, source, route: 'dynamics' }];
  };
  const deco = onTheDate('DECO', fit.path);
  const outside = assumption(
    'panel-outside-date',
    `${file} runs from ${fit.path[0].date} to ${fit.path.at(-1)?.date}, so it says nothing of ${date}.`,
    { file },
  );
  return {
    estimates: [...deco, ...onTheDate('Rolling window', fit.rolling)],
    remarks: deco.length > 0 ? fit.remarks.filter(isUnsafe).map((remark) => labelled(file, remark)) : [outside],
    isComplete: true,
  };
}
