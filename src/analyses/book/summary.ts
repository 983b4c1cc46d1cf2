// The book as its command and the library give it.
import type { BookReport } from '../../book/report.ts';
import type { Recovery } from '../../market/assumptions.ts';
import { demand } from '../../math/errors.ts';
import { DEFAULT_MODEL, type ModelSpec } from '../../models/spec.ts';
import { marketsText, remarksByDate, sourcesByDate } from '../../studies/marketsByDate.ts';
import { modelText, recoveryOf } from '../../tables/modelText.ts';
import type { Source } from '../core/source.ts';
import type { BookInputs } from './inputs.ts';
import type { BookResult } from './result.ts';

/** The parts whose work gives the whole report. */
export const REPORTED = ['trades', 'risk'];

/** A source under a stated model. The implied copulas hold recoveries fixed where one is stated. */
export const markedBy = (
  source: Source,
  {
    model = DEFAULT_MODEL,
    mapping = 'lp',
    interpolation,
    prior,
    recovery,
  }: Omit<ModelSpec, 'view'> & { recovery?: Recovery },
): Source => ({
  ...source,
  marking: { model, mapping, interpolation },
  implied: { ...source.implied, prior, hamilton: typeof recovery !== 'number' },
});

export interface BookSummary extends BookReport {
  /** The model and the markets, in a line. */
  assumptions: string;
}

/** The model and the markets in a line, and the remarks on their data. */
export function groundsOf({ markets, model }: Pick<BookInputs, 'markets' | 'model'>) {
  const hasFiles = markets.some(({ pool, curve }) => pool ?? curve);
  return {
    assumptions: `${modelText(model)}. ${marketsText(markets, recoveryOf(model))}`,
    remarks: [...(hasFiles ? sourcesByDate(markets) : []), ...remarksByDate(markets)],
  };
}

export function bookSummary(inputs: BookInputs, { report }: BookResult): BookSummary {
  demand(report, 'The book was not valued.');
  const { assumptions, remarks } = groundsOf(inputs);
  const onLaterMarks = inputs.basis.remarks.filter(({ code }) => code === 'later-marks');
  return { ...report, assumptions, remarks: [...remarks, ...onLaterMarks, ...report.remarks] };
}
