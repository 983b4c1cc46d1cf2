import { tidy } from '../../market/units.ts';
import { demand } from '../../math/errors.ts';
import { parseFigure } from '../../reading/cells/numbers.ts';
import { unitScale } from '../../tables/columns.ts';

/** Beyond this, whole numbers are no longer exact. */
const LARGEST = Number.MAX_SAFE_INTEGER;

/** The decimal that text stands for, typed in a unit. Throws where that is not clear. */
export function typedFigure(text: string, unit?: string): number {
  const [asPoint, asComma] = [parseFigure(text, 'point'), parseFigure(text, 'comma')];
  const figure = asPoint ?? asComma;
  demand(figure, text === '' ? 'A number is needed.' : `"${text}" is not a number.`);
  demand(!text.includes(',') || !asPoint || !asComma, `"${text}" reads two ways. Leave out the comma, or use a point.`);
  demand(!figure.unit || (figure.unit === 'bp' ? 'bp' : '%') === unit, `Type it in ${unit ?? 'plain digits'}.`);
  const typed = tidy(figure.value / unitScale(unit));
  demand(Math.abs(typed) <= LARGEST, 'That is too large.');
  return typed;
}
