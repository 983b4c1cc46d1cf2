// Simulated blotters, with the quotes that their trades were made near.
import type { QuoteSet } from '../../src/market/quotes.ts';
import { isWholePool, type Trade } from '../../src/market/trade.ts';
import { toBp, toPercent } from '../../src/market/units.ts';
import type { Draw } from './draw.ts';
import { type Cell, type Column, figure, fromColumns, label, round, type Table, weekdays } from './table.ts';

interface Family {
  /** With # for the series. */
  spellings: string[];
  /** That which matures in December 2029. */
  series: number;
  currency: string;
  coupon: number;
  strikes: number[];
  /** The range of each tranche's upfront, and of the index's spread or price. */
  upfronts: [number, number][];
  level: [number, number];
  isPriced?: boolean;
}

const FAMILIES: Family[] = [
  {
    spellings: ['CDX.NA.IG.#', 'CDX IG S#', 'CDX IG CDSI S#', 'CDX-NAIGS#V1', 'IG#'],
    series: 43,
    currency: 'USD',
    coupon: 0.01,
    strikes: [0, 3, 7, 15],
    upfronts: [
      [22, 45],
      [1.5, 9],
      [-2.5, 1],
    ],
    level: [45, 130],
  },
  {
    spellings: ['iTraxx Europe Series #', 'ITRX EUR CDSI S#', 'iTraxx Main S#', 'ITRAXX-EUROPES#V1'],
    series: 42,
    currency: 'EUR',
    coupon: 0.01,
    strikes: [0, 3, 6, 12],
    upfronts: [
      [22, 45],
      [2, 11],
      [-2, 1.8],
    ],
    level: [50, 130],
  },
  {
    spellings: ['CDX.NA.HY.#', 'CDX HY S#', 'HY#'],
    series: 43,
    currency: 'USD',
    coupon: 0.05,
    strikes: [0, 15, 25, 35],
    upfronts: [
      [35, 65],
      [-5, 12],
      [-16, -7],
    ],
    level: [97, 109],
    isPriced: true,
  },
];
const MATURITY = '2029-12-20';

function marketOf(draw: Draw, family: Family, date: string): QuoteSet {
  const { spellings, series, strikes, coupon, isPriced } = family;
  const level = round(draw.between(...family.level), 2);
  return {
    date,
    index: spellings[0].replace('#', String(series)),
    tenor: '5Y',
    ...(isPriced ? { indexUpfront: 1 - level / 100 } : { indexSpread: level / 1e4 }),
    tranches: family.upfronts.map((range, at) => ({
      attach: strikes[at] / 100,
      detach: strikes[at + 1] / 100,
      upfront: round(draw.between(...range) / 100, 4) || 1e-4,
      spread: coupon,
    })),
  };
}

function tradeNear(draw: Draw, set: QuoteSet, { coupon }: Family, id: string, mayBeIndex: boolean): Trade {
  const notional = draw.pick([1, -1]) * draw.pick([2.5, 5, 10, 15, 25, 50, 100]) * 1e6;
  const terms = { id, date: set.date, index: set.index, maturity: MATURITY, notional, coupon };
  const near = (upfront: number) => round(upfront + (0.001 + 0.02 * Math.abs(upfront)) * draw.between(-1, 1), 4);
  if (!mayBeIndex || draw.chance(0.7)) {
    const { attach, detach, upfront } = draw.pick(set.tranches);
    return { ...terms, attach, detach, upfront: near(upfront) };
  }
  const level = set.indexSpread
    ? { spread: round(set.indexSpread * draw.between(0.98, 1.02), 6) }
    : { upfront: near(set.indexUpfront ?? 0) };
  return { ...terms, attach: 0, detach: 1, ...level };
}

/** A column, given what each row holds. */
type Written = [label: string, cellOf: (trade: Trade) => Cell, unit?: string];

function contractColumns(draw: Draw, family: Family): Written[] {
  const name = draw.pick(family.spellings).replace('#', String(family.series));
  const range = ({ attach, detach }: Trade) => `${toPercent(attach)}-${toPercent(detach)}%`;
  const strikes = draw.oneOf('strikes', ['in the name', 'label', 'two columns', 'two columns']);
  const term = draw.oneOf('term', ['in the name', 'date', 'date', 'month', 'tenor']);
  const instrument = (trade: Trade) =>
    [name, term === 'in the name' && '5Y', strikes === 'in the name' && !isWholePool(trade) && range(trade)]
      .filter(Boolean)
      .join(' ');
  const columns: Written[] = [
    [label(draw, 'Index', 'Instrument', 'Underlying', 'Security', 'Reference Entity'), instrument],
  ];
  if (term === 'tenor') columns.push([label(draw, 'Tenor', 'Term'), () => '5Y']);
  else if (term !== 'in the name')
    columns.push([
      label(draw, 'Maturity', 'Maturity Date', 'End Date', 'Termination Date'),
      () => (term === 'month' ? 'Dec-29' : { date: MATURITY }),
    ]);
  if (strikes === 'label')
    columns.push([label(draw, 'Tranche', 'Strikes'), (trade) => (isWholePool(trade) ? 'Index' : range(trade))]);
  if (strikes === 'two columns')
    columns.push(
      [label(draw, 'Attach', 'Attachment Point', 'Lower'), ({ attach }) => figure(toPercent(attach), 0), '%'],
      [label(draw, 'Detach', 'Exhaustion Point', 'Upper'), ({ detach }) => figure(toPercent(detach), 0), '%'],
    );
  return columns;
}

const SIDE_WORDS = [
  ['Buy', 'Sell'],
  ['B', 'S'],
  ['BOT', 'SLD'],
  ['Buy Protection', 'Sell Protection'],
  ['Short Risk', 'Long Risk'],
  ['Buyer', 'Seller'],
];
const amount = (value: number, digits = 0): Cell => ({ ...figure(value, digits), isAmount: true });

function sizeColumns(draw: Draw, { currency }: Family, caption: Cell[][]): Written[] {
  const isSigned = draw.has('signed notionals', 0.25);
  const sizeOf = ({ notional }: Trade) => (isSigned ? notional : Math.abs(notional));
  const header = label(draw, 'Notional', 'Original Notional', 'Size', 'Quantity', 'Nominal');
  const form = draw.oneOf('notionals', ['whole', 'whole', 'suffix', 'millions in header', 'millions in title']);
  if (form === 'millions in title') caption.push([`Positions, in ${currency} millions`]);
  const size: Written =
    form === 'whole'
      ? [header, (trade) => amount(sizeOf(trade))]
      : form === 'suffix'
        ? [header, (trade) => `${currency} ${sizeOf(trade) / 1e3}k`]
        : [form === 'millions in header' ? `${header} (mm)` : header, (trade) => figure(sizeOf(trade) / 1e6, 1)];
  const [buy, sell] = draw.pick(SIDE_WORDS);
  const side: Written = [
    label(draw, 'Side', 'Buy/Sell', 'Action', 'Position', 'Direction'),
    ({ notional }) => (notional > 0 ? buy : sell),
  ];
  return isSigned ? [size] : [side, size];
}

const LEVEL_FORMS = ['points', 'points', 'points as cash', 'price', 'as quoted', 'cash received', 'cash paid'] as const;

function levelColumns(draw: Draw, { isPriced }: Family, trades: Trade[]): Written[] {
  // With no quotes, nothing could tell points signed as cash from plain ones where all come out positive.
  const form = draw.oneOf(
    'levels',
    LEVEL_FORMS.filter((own) => own !== 'points as cash' || draw.features.has('quotes loaded')),
  );
  const points = (upfront: number) => figure(round(100 * upfront, 2));
  const price = (upfront: number) => points(1 - upfront);
  const spreadOf = ({ spread }: Trade) => (spread === undefined ? '' : figure(toBp(spread)));
  const couponUnit = draw.oneOf('coupons', ['bp', 'bp', 'percent']);
  const coupon: Written = [
    label(draw, 'Coupon', 'Fixed Rate', 'Running'),
    ({ coupon: own = 0 }) => (couponUnit === 'bp' ? figure(toBp(own), 0) : figure(toPercent(own))),
    couponUnit === 'bp' ? 'bp' : '%',
  ];
  if (form === 'as quoted')
    return [
      coupon,
      [
        label(draw, 'Level', 'Traded Level', 'Price'),
        (trade) => (trade.upfront === undefined ? spreadOf(trade) : (isPriced ? price : points)(trade.upfront)),
      ],
    ];
  const cash = (sign: number) => (upfront: number, notional: number) => amount(round(sign * upfront * notional, 2), 2);
  const [header, cellOf, unit] = {
    points: [label(draw, 'Upfront', 'Points Upfront', 'UF'), points, '%'],
    'points as cash': [
      label(draw, 'Upfront'),
      (upfront: number, notional: number) => points(-Math.sign(notional) * upfront),
      '%',
    ],
    price: [label(draw, 'Price', 'Trade Price'), price],
    'cash received': [label(draw, 'Upfront Amount', 'Upfront Fee'), cash(-1)],
    'cash paid': [label(draw, 'Upfront Amount', 'Initial Payment'), cash(1)],
  }[form] as [string, (upfront: number, notional: number) => Cell, string?];
  const level: Written = [
    header,
    ({ upfront, notional }) => (upfront === undefined ? '' : cellOf(upfront, notional)),
    unit,
  ];
  const spreads: Written[] = trades.some(({ spread }) => spread)
    ? [[label(draw, 'Spread', 'Traded Spread'), spreadOf, 'bp']]
    : [];
  return [coupon, level, ...spreads];
}

export function tradesTable(draw: Draw): Table {
  const family = draw.pick(FAMILIES);
  const quotes = weekdays(draw, draw.whole(1, 3), 2025, 2025).map((date) => marketOf(draw, family, date));
  const hasQuotes = draw.has('quotes loaded', 0.8);
  const hasIndex = draw.has('index trades', 0.5);
  const all = Array.from({ length: draw.whole(2, 9) }, (_, at) =>
    tradeNear(draw, draw.pick(quotes), family, `T${101 + at}`, hasIndex),
  );
  const cancelled = draw.has('cancelled rows', 0.3) ? draw.pick(all) : undefined;
  const caption: Cell[][] = [];
  const written: Written[] = [
    ...(draw.chance(0.85)
      ? [[label(draw, 'Trade ID', 'Deal No', 'Ticket', 'Ref'), ({ id }) => id] satisfies Written]
      : []),
    [label(draw, 'Trade Date', 'Date', 'Execution Date'), ({ date }) => ({ date })],
    ...contractColumns(draw, family),
    ...sizeColumns(draw, family, caption),
    ...levelColumns(draw, family, all),
  ];
  const [live, dead] = draw.pick([
    ['Live', 'Cancelled'],
    ['Confirmed', 'VOID'],
    ['', 'CXL'],
  ]);
  if (cancelled) written.push([label(draw, 'Status', 'State'), (trade) => (trade === cancelled ? dead : live)]);
  if (draw.chance(0.4))
    written.splice(2, 0, [label(draw, 'Counterparty', 'Book'), () => draw.pick(['Bank One', 'Bank Two'])]);
  if (draw.chance(0.2)) written.push(['CS01', () => amount(draw.whole(-9000, 9000))]);
  const columns = written.map(([header, cellOf, unit]): Column => ({ label: header, unit, cells: all.map(cellOf) }));
  const { header, body } = fromColumns(draw, columns);
  if (draw.has('subtotals', 0.15))
    body.splice(
      draw.whole(1, body.length),
      0,
      columns.map((_, at) => (at === 0 ? 'Subtotal' : at === columns.length - 3 ? amount(35e6) : '')),
    );
  return {
    header,
    body,
    caption,
    data: { kind: 'trades', trades: all.filter((trade) => trade !== cancelled) },
    loaded: hasQuotes ? { quotes } : undefined,
  };
}
