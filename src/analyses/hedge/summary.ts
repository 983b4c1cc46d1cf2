// A finished test of hedges, as the command and the library give it.
import { assumption, doubt, labelled, type Remark, textsOf } from '../../market/remarks.ts';
import { demand } from '../../math/errors.ts';
import { type HedgeStudy, pairLabel } from '../../studies/hedge/scores.ts';
import { condensedRemarks } from '../../studies/remarks.ts';
import { trackLabel } from '../../studies/tracks.ts';
import type { Evaluated } from '../core/evaluate.ts';
import type hedge from './analysis.ts';

export interface HedgeSummary {
  /** One for each index and tenor that has two dates or more. */
  studies: HedgeStudy[];
  remarks: Remark[];
}

const remarksOf = ({ leftOut, remarks }: HedgeStudy): Remark[] => [
  ...condensedRemarks(
    leftOut.map(({ model, tranche, reason, ...pair }) => ({
      label: pairLabel(pair),
      remarks: [
        doubt('pair-left-out', `Left out${model ? ` for ${model} on ${tranche}` : ''}. ${reason}`, {
          date: pair.to,
          name: model,
        }),
      ],
    })),
    true,
  ),
  ...remarks,
];

export function hedgeSummary({ inputs, result: { steps, studies, oddDates } }: Evaluated<typeof hedge>): HedgeSummary {
  demand(
    steps.some(({ tranches }) => tranches.length > 0),
    `No pair of dates can be tested. ${pairLabel(steps[0])}: ${steps[0].leftOut ?? textsOf(steps[0].remarks).join(' ')}`,
  );
  const untested = inputs.tracks.filter(({ sets }) => sets.length === 1);
  return {
    studies,
    remarks: [
      ...oddDates,
      ...untested.map((track) =>
        assumption('track-of-one-date', `${trackLabel(track)} has one date, and is left out.`),
      ),
      ...studies.flatMap((study) =>
        remarksOf(study).map((remark) => (studies.length > 1 ? labelled(study.track, remark) : remark)),
      ),
    ],
  };
}
