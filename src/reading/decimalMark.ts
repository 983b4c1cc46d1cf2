// Whether a table's numbers have a decimal point or a decimal comma.
import { doubt } from '../market/remarks.ts';
import { decimalMarkEvidence, parseFigure } from './cells/numbers.ts';
import type { Sheet } from './sheet.ts';
import type { DecimalMark } from './types.ts';

export function settleMark(sheet: Sheet): DecimalMark {
  const { separator } = sheet.table;
  if (!separator) return 'point';
  const own = decimalMarkEvidence(sheet.frame.rows);
  const { twoWay } = own;
  const proven =
    own.proven ?? (twoWay === undefined ? undefined : decimalMarkEvidence(sheet.frame.block.sheet?.rows ?? []).proven);
  if (proven || !twoWay) return proven ?? 'point';
  if (twoWay.includes('.') && separator !== ';') return 'point';
  if (separator === ';' || separator === ',') {
    const mark = separator === ';' && twoWay.includes(',') ? 'comma' : 'point';
    sheet.remark(
      doubt(
        'guessed-decimal-mark',
        `"${twoWay}" is read as ${parseFigure(twoWay.trim(), mark)?.value}. If that is wrong, choose the other decimal mark.`,
      ),
    );
    return mark;
  }
  sheet.need({
    option: 'decimal',
    message: `The comma in "${twoWay}" could mark decimals or thousands. Choose the decimal mark.`,
  });
  return 'comma';
}
