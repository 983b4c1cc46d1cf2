// A cell as a screen or a note shows it. Commands and exports give the whole figure instead.
import { MINUS, moneyText, signedMoneyText, wholeMoneyText, withTrueMinus } from '../market/money.ts';
import { BUY_PROTECTION, type Column, SELL_PROTECTION, textOf } from './columns.ts';

export interface ShownCell {
  text: string;
  /** The whole figure, where `text` is short for it. */
  whole?: string;
  tone?: 'gain' | 'loss' | 'buy' | 'sell';
}

const toneOf = (text: string): ShownCell['tone'] =>
  text.startsWith('+') ? 'gain' : text.startsWith(MINUS) ? 'loss' : undefined;

/** `columns` are all those of the table, one of which may hold the row's currency. */
export function shownCell<Row>(column: Column<Row>, row: Row, columns: Column<Row>[] = []): ShownCell {
  const { holds, isSigned, signAs, unit } = column;
  const value = column.value(row);
  if (holds === 'side' && value === BUY_PROTECTION) return { text: 'Buy', whole: value, tone: 'buy' };
  if (holds === 'side' && value === SELL_PROTECTION) return { text: 'Sell', whole: value, tone: 'sell' };
  if (typeof value !== 'number') return { text: withTrueMinus(textOf(column, row)) };
  if (holds === 'money') {
    const currency =
      unit ??
      columns
        .find((other) => other.holds === 'currency')
        ?.value(row)
        ?.toString();
    if (signAs) {
      const size = Math.abs(value);
      const side = signAs === 'words' && size >= 0.5 ? (value > 0 ? 'bought ' : 'sold ') : '';
      return { text: side + moneyText(size, currency), whole: wholeMoneyText(size, currency) };
    }
    const text = (isSigned ? signedMoneyText : moneyText)(value, currency);
    return { text, whole: wholeMoneyText(value, currency), tone: isSigned ? toneOf(text) : undefined };
  }
  const plain = withTrueMinus(textOf(column, row));
  if (!(isSigned || holds === 'move') || !/[1-9]/.test(plain)) return { text: plain };
  const text = value < 0 ? plain : `+${plain}`;
  // A wider spread is no gain, so a move has no colour.
  return { text, tone: isSigned ? toneOf(text) : undefined };
}

/** An amount shows its own currency, so its header does not. */
export const shownUnit = ({ holds, unit }: Pick<Column<never>, 'holds' | 'unit'>): string | undefined =>
  holds === 'money' ? undefined : unit;

/** A column of currencies is left out where the amounts beside it say the same. */
export const isSaidByAmounts = <Row>(column: Column<Row>, columns: Column<Row>[]): boolean =>
  column.holds === 'currency' && columns.some(({ holds, unit }) => holds === 'money' && !unit);

/** A figure that stands alone, with no header to give its unit. */
export function shownFigure<Row>(column: Column<Row>, row: Row, columns: Column<Row>[]): ShownCell {
  const cell = shownCell(column, row, columns);
  const unit = typeof column.value(row) === 'number' && cell.text !== '' && shownUnit(column);
  return { ...cell, text: (cell.text || '–') + (unit === '%' ? unit : unit ? ` ${unit}` : '') };
}
