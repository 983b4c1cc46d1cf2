// Settles decimals, percent or basis points: by the user's choice, a label, the layout, or the size of the numbers.
import { doubt } from '../market/remarks.ts';
import { type Figure, toDecimal } from './cells/numbers.ts';
import { OWN_UNITS_LINE } from './layout/lines.ts';
import type { Sheet } from './sheet.ts';
import { type Quantity, type Unit, type UnitReading, UNITS } from './types.ts';

export interface UnitRule {
  quantity: Quantity;
  /** In a sentence: "Spreads". */
  subject: string;
  /** The unit in the product's own layout. */
  usual: Unit;
  /** The number whose size tells the unit. */
  telltale: 'median' | 'largest';
  /** The sizes at which each unit is believable. Where two are, the user is asked. */
  believable: Partial<Record<Unit, [from: number, below: number]>>;
}

export const UNIT_NAMES = { decimal: 'decimals', percent: 'percent', bp: 'basis points' };

export const NAME_SPREADS: UnitRule = {
  quantity: 'spread',
  subject: 'Spreads',
  usual: 'bp',
  telltale: 'median',
  believable: { decimal: [0, 0.2], percent: [0.1, 6], bp: [3, Infinity] },
};

export const TRANCHE_SPREADS: UnitRule = {
  quantity: 'spread',
  subject: 'Tranche spreads',
  usual: 'bp',
  telltale: 'largest',
  believable: { decimal: [0, 0.5], percent: [0.5, 25], bp: [10, Infinity] },
};

export const UPFRONTS: UnitRule = {
  quantity: 'upfront',
  subject: 'Upfronts',
  usual: 'percent',
  telltale: 'largest',
  believable: { decimal: [0, 1], percent: [1, 100.001], bp: [100.001, 10_001] },
};

/** A book may hold only senior tranches, so its spreads and upfronts may be smaller than the largest of any quote set. */
export const BOOK_SPREADS: UnitRule = {
  ...TRANCHE_SPREADS,
  subject: 'Spreads',
  believable: { decimal: [0, 0.5], percent: [0.5, 10], bp: [0.5, Infinity] },
};
export const BOOK_UPFRONTS: UnitRule = { ...UPFRONTS, believable: { decimal: [0, 1], percent: [0, Infinity] } };

/** A figure with its own unit keeps it; the rest take the unit that the quantity is found to have. */
export type Converter = (figure: Figure) => number;

function telltaleOf(figures: Figure[], { telltale }: UnitRule): number | undefined {
  const sizes = Float64Array.from(figures, ({ value }) => Math.abs(value))
    .filter((size) => size > 0)
    .sort();
  return sizes.at(telltale === 'largest' ? -1 : sizes.length >> 1);
}

function bySize(sheet: Sheet, rule: UnitRule, size: number, isOwnHeader: boolean): Omit<UnitReading, 'quantity'> {
  const { quantity, subject, usual, believable, telltale } = rule;
  const candidates = UNITS.filter(
    (unit) => believable[unit] && size >= believable[unit][0] && size < believable[unit][1],
  );
  if (isOwnHeader && candidates.includes(usual)) return { unit: usual, basis: 'layout' };
  const evidence = `the ${telltale} is ${Number(size.toPrecision(5))}`;
  if (candidates.length === 1)
    sheet.remark(
      doubt(
        'guessed-unit',
        `${subject} have no stated unit and are read as ${UNIT_NAMES[candidates[0]]}, since ${evidence}.`,
        { name: subject },
      ),
    );
  else {
    const choices = (candidates.length > 0 ? candidates : UNITS).map((unit) => UNIT_NAMES[unit]).join(' or ');
    sheet.need({
      option: 'units',
      quantity,
      message: `${subject} could be in ${choices}: ${evidence}. Choose their unit.`,
    });
  }
  return { unit: candidates[0] ?? usual, basis: 'size' };
}

/** `isOwnHeader`: the column is named as in the product's own layout, whose unit then stands if it is believable. */
export function settleUnit(
  sheet: Sheet,
  rule: UnitRule,
  figures: (Figure | undefined)[],
  isOwnHeader = false,
): Converter {
  const { quantity, usual } = rule;
  const present = figures.filter((figure) => figure !== undefined);
  const size = telltaleOf(
    present.filter(({ unit }) => !unit),
    rule,
  );
  const chosen = sheet.options.units?.[quantity];

  let reading: Omit<UnitReading, 'quantity'>;
  if (chosen) reading = { unit: chosen, basis: 'chosen' };
  else if (size === undefined) reading = { unit: present.find(({ unit }) => unit)?.unit ?? usual, basis: 'label' };
  else if (sheet.frame.footers.includes(OWN_UNITS_LINE)) reading = { unit: usual, basis: 'label' };
  else reading = bySize(sheet, rule, size, isOwnHeader);
  if (present.length > 0) sheet.units.push({ quantity, ...reading });
  return ({ value, unit, isUnitFromHeader }) =>
    toDecimal(value, (chosen && isUnitFromHeader ? chosen : unit) ?? reading.unit);
}

export const withUnit = (figure?: Figure, headerUnit?: Unit): Figure | undefined =>
  figure && !figure.unit && headerUnit ? { value: figure.value, unit: headerUnit, isUnitFromHeader: true } : figure;

/** A cell's figure, which takes its header's unit when it has none. */
export const labelledFigure = (sheet: Sheet, row: number, column: number | undefined): Figure | undefined =>
  withUnit(sheet.figure(row, column), sheet.labelUnit(column));

/** Columns of one quantity as decimals, by column and then by row. */
export function decimalColumns(
  sheet: Sheet,
  rule: UnitRule,
  columns: (number | undefined)[],
  isOwnHeader: boolean,
): (number | undefined)[][] {
  const figures = columns.map((column) => {
    const headerUnit = sheet.labelUnit(column);
    return sheet.frame.rows.map((_, row) => withUnit(sheet.figure(row, column), headerUnit));
  });
  const convert = settleUnit(sheet, rule, figures.flat(), isOwnHeader);
  return figures.map((byRow) => byRow.map((figure) => figure && convert(figure)));
}
