import { andMoreLikeIt, distinctRemarks, labelled, type Remark, type RemarkSubject } from '../market/remarks.ts';
import { groupBy } from '../math/arrays.ts';

/** One of many days, pairs or trials, with what was said of it. */
interface Source {
  label: string;
  subject?: RemarkSubject;
  remarks: Remark[];
}

const kindOf = ({ code, severity, subject: { file, name, trade } = {} }: Remark): string =>
  JSON.stringify([code, severity, file, name, trade]);

/** Remarks of one code, on one file, name or trade, are told once, so that a long history does not bury the rare ones. */
export function condensedRemarks(sources: Source[], isAlwaysLabelled = false): Remark[] {
  const all = sources.flatMap((source) => distinctRemarks(source.remarks).map((remark) => ({ source, remark })));
  return [...groupBy(all, ({ remark }) => kindOf(remark)).values()].flatMap((alike) => {
    const remarks = alike.map(({ remark }) => remark);
    const distinct = distinctRemarks(remarks);
    const isSaidOfAll = alike.length === distinct.length * sources.length;
    if (isSaidOfAll && !isAlwaysLabelled) return distinct;
    const { label, subject } = alike[0].source;
    return labelled(label, andMoreLikeIt(remarks), subject);
  });
}
