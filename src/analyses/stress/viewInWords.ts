import type { LiveBook } from '../../book/live.ts';
import { parseView } from '../../book/views/phrases.ts';
import { statedView } from '../../book/views/statedView.ts';
import type { TenorView } from '../../copulas/joint/view.ts';
import { termsOf } from '../../market/indices/terms.ts';
import { preferring } from '../../math/arrays.ts';
import { impliedRecovery } from '../../models/hazardScale.ts';

/** The view nearest the book's market that agrees with the words. A price that names no tenor is of the 5Y. */
export function viewInWords({ book: { day, model }, text }: { book: LiveBook; text: string }): TenorView {
  const [{ set, options }] = preferring(day.tenors, (own) => own.set.tenor === '5Y');
  const recovery = impliedRecovery(model, options.recovery, termsOf(set, options).recovery);
  return statedView({
    sets: day.tenors.map((own) => own.set),
    options: { ...options, recovery, insideBidOffer: model.insideBidOffer },
    tenors: day.tenors,
    statements: parseView(text, set),
    tenor: set.tenor,
    locks: [],
  }).view;
}
