import { fromBp, fromPercent } from '../../market/units.ts';
import type { DecimalMark, Unit } from '../types.ts';

/** A number as written, with the unit that its cell carried. */
export interface Figure {
  value: number;
  unit?: Unit;
  /** The user may overrule a header's unit, but not a cell's own. */
  isUnitFromHeader?: boolean;
}

/** Excel's errors in English, German, French, Spanish, Italian, Dutch, Portuguese, the Nordic languages, Polish and Russian. */
const EXCEL_ERRORS = [
  'value|ref|div/0|num|null|name|spill|calc|field|blocked|connect|busy|unknown|getting_data|error',
  'nv|wert|bezug|zahl|überlauf|kalk',
  'valeur|nom|nombre|nul|propagation|epars',
  'n/d|valor|nulo|desbordamiento|valore|rif|nome|nullo|espansione|núm|despejar',
  'n/b|waarde|verw|deel/0|getal|naam|leeg|overloop',
  'saknas|värdefel|referens|division/0|ogiltigt|namn|i/t|værdi|verdi|reference|navn|puuttuu|arvo',
  'arg|adr|dziel/0|liczba|nazwa|н/д|знач|ссылка|дел/0|число|имя',
].join('|');
const MISSING = new RegExp(
  String.raw`^(|[-–—.?]+|#{3,}|#?n[/.]?a\.?( .*)?|-?nan|<na>|<null>|\(null\)|\\n|null|none|nil|n[./]?d\.?|k\.a\.|missing|#[¡¿]?(${EXCEL_ERRORS})[!?]?|#n/a\b.*|#invalid .*|\$\$er:.*|err:\d{3})$`,
  'i',
);
/** No figure is longer, and the patterns need a bound to stay quick. */
const LONGEST_FIGURE = 64;
const LONGEST_MARK = 200;
const OPENS_AS_WORD = /^[a-z]|^$/i;
const PLAIN = /^-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/;
const DECORATED =
  /^(\()?([-+−–])?\s*[$€£¥]?\s*([-−])?([\d.,][\d.,\s'’]*?)([eE][-+]?\d+)?\s*[$€£¥]?\s*(%|bps?|pts?)?(-)?(\))?$/i;
/** As accountants write a negative amount: $(812,500). */
const SIGN_BEFORE_BRACKET = /^[$€£¥] ?\(/;
const GROUPED = {
  point: /^(\d{1,3}([,\s'’]\d{2,3})*[,\s'’]\d{3}|\d*)(\.\d*)?$/,
  comma: /^(\d{1,3}([.\s'’]\d{3})+|\d*)(,\d*)?$/,
};

/** Empty, or a vendor's mark for a missing value. NaT goes by its case, since NAT is a ticker. */
export const isMissing = (text: string): boolean =>
  text.length <= LONGEST_MARK && (MISSING.test(text) || text === 'NaT');

/** Up to this length, digits are a whole number that a double holds exactly. */
const LONGEST_EXACT = 15;
const ZERO_CODE = 48;

/** Digits with at most one mark, as nearly every cell of a large file is, or else NaN. One division rounds as `Number` does. */
function shortDecimal(text: string, mark: DecimalMark): number {
  if (text.length > LONGEST_EXACT) return NaN;
  const markCode = (mark === 'point' ? '.' : ',').charCodeAt(0);
  let whole = 0;
  let scale = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO_CODE && code <= ZERO_CODE + 9) {
      whole = 10 * whole + (code - ZERO_CODE);
      scale *= 10;
    } else if (code === markCode && scale === 0 && at > 0) scale = 1;
    else return NaN;
  }
  return text === '' ? NaN : whole / (scale || 1);
}

export function parseFigure(text: string, mark: DecimalMark): Figure | undefined {
  const short = shortDecimal(text, mark);
  if (!Number.isNaN(short)) return { value: short };
  if (text.length > LONGEST_FIGURE || OPENS_AS_WORD.test(text)) return undefined;
  if (mark === 'point' && PLAIN.test(text)) {
    const value = Number(text);
    return Number.isFinite(value) ? { value } : undefined;
  }
  const match = DECORATED.exec(text.replace(/\s{2,}/g, ' ').replace(SIGN_BEFORE_BRACKET, '('));
  if (!match) return undefined;
  const [, open, sign, innerSign, digits, exponent = '', suffix, trailingSign, close] = match;
  if (!open !== !close || !/\d/.test(digits) || !GROUPED[mark].test(digits) || /^0\d*[\s'’]/.test(digits))
    return undefined;
  if (digits.startsWith(mark === 'point' ? '0,' : '0.')) return undefined;
  const plain = mark === 'point' ? digits.replace(/[^\d.]/g, '') : digits.replace(/[^\d,]/g, '').replace(',', '.');
  const size = Number(plain + exponent);
  if (!Number.isFinite(size)) return undefined;
  const isNegative = Boolean(open || innerSign || trailingSign || (sign && sign !== '+'));
  return { value: isNegative ? -size : size, unit: suffix ? (/^b/i.test(suffix) ? 'bp' : 'percent') : undefined };
}

export const looksNumeric = (text: string): boolean =>
  Boolean(parseFigure(text, 'point') ?? parseFigure(text, 'comma'));

/** A cell's number before the file's decimal mark is settled, or NaN. It is for telling what a column is, and never data. */
export const roughValue = (text: string): number =>
  (parseFigure(text, 'point') ?? parseFigure(text, 'comma'))?.value ?? NaN;

export function toDecimal(value: number, unit: Unit): number {
  if (unit === 'decimal') return value;
  // A short figure is a whole number of millionths. One division then gives what tidying would, far sooner.
  const millionths = Math.round(value * 1e6);
  if (value !== 0 && Math.abs(millionths) < 1e15 && millionths / 1e6 === value)
    return millionths / (unit === 'percent' ? 1e8 : 1e10);
  return unit === 'percent' ? fromPercent(value) : fromBp(value);
}

export interface MarkEvidence {
  /** The mark that most cells prove. */
  proven?: DecimalMark;
  /** A cell such as 1,234, which reads both ways. */
  twoWay?: string;
}

const ENOUGH_PROOFS = 200;

export function decimalMarkEvidence(rows: string[][]): MarkEvidence {
  const proofs = { point: 0, comma: 0 };
  let twoWay: string | undefined;
  for (const row of rows) {
    for (const text of row.flatMap((cell) => (/[.,]/.test(cell) ? cell.split('/') : []))) {
      const [asPoint, asComma] = [parseFigure(text.trim(), 'point'), parseFigure(text.trim(), 'comma')];
      if (asPoint && asComma) twoWay ??= asPoint.value === asComma.value ? undefined : text;
      else if (asPoint ?? asComma) proofs[asPoint ? 'point' : 'comma']++;
    }
    if (proofs.point + proofs.comma > ENOUGH_PROOFS) break;
  }
  if (proofs.point + proofs.comma === 0) return { twoWay };
  return { proven: proofs.comma > proofs.point ? 'comma' : 'point' };
}
