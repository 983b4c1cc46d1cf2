// Simulated histories: independent names, or the fields of one name.
import type { Dataset, Measure } from '../../src/reading/types.ts';
import type { Draw } from './draw.ts';
import {
  type Cell,
  dateLabel,
  figure,
  figureOrMissing,
  fromColumns,
  label,
  MISSING,
  namesOf,
  round,
  stacked,
  type Table,
  transpose,
  weekdays,
} from './table.ts';

/** Date; open, high, low, close, volume; bid, ask, mid. */
const LANGUAGES = {
  English: ['Date', 'Open', 'High', 'Low', 'Close', 'Volume', 'Bid', 'Ask', 'Mid'],
  German: ['Datum', 'Eröffnung', 'Hoch', 'Tief', 'Schluss', 'Volumen', 'Geld', 'Brief', 'Mitte'],
  French: ['Date', 'Ouverture', 'Plus haut', 'Plus bas', 'Clôture', 'Volume', 'Achat', 'Vente', 'Milieu'],
  Spanish: ['Fecha', 'Apertura', 'Máximo', 'Mínimo', 'Cierre', 'Volumen', 'Compra', 'Venta', 'Medio'],
  Italian: ['Data', 'Apertura', 'Massimo', 'Minimo', 'Chiusura', 'Volume', 'Denaro', 'Lettera', 'Medio'],
  Dutch: ['Datum', 'Open', 'Hoog', 'Laag', 'Slot', 'Volume', 'Bied', 'Laat', 'Midden'],
};
const FINNISH = ['Päivä', 'Avaus', 'Ylin', 'Alin', 'Päätös', 'Vaihto', 'Osto', 'Myynti', 'Keski'];

function walk(draw: Draw, count: number): number[] {
  let level = draw.between(25, 320);
  return Array.from({ length: count }, () => round((level *= Math.exp(0.02 * draw.normal())), 2));
}

/** Open, high, low, close and volume about each close. */
const barsOf = (draw: Draw, closes: number[]): Cell[][] =>
  closes.map((close) => {
    if (Number.isNaN(close)) return Array<Cell>(5).fill(MISSING);
    const open = close * (1 + 0.008 * draw.normal());
    const high = Math.max(open, close) * draw.between(1, 1.01);
    const low = Math.min(open, close) * draw.between(0.99, 1);
    return [
      ...[open, high, low, close].map((value) => figure(round(value, 2))),
      { ...figure(draw.whole(2e4, 9e6), 0), isAmount: true },
    ];
  });

function panelData(dates: string[], names: string[], levels: number[][], measure: Measure): Dataset {
  const unit = measure === 'spreads' ? 1e4 : 1;
  const series = names.map((name, at) => ({ name, values: Float64Array.from(levels[at], (level) => level / unit) }));
  return { kind: 'panel', panel: { dates, measure, series } };
}

const ordered = (draw: Draw, rows: Cell[][]): Cell[][] => (draw.has('newest first', 0.25) ? rows.toReversed() : rows);

export function oneNameTable(draw: Draw): Table {
  const known = Object.keys(LANGUAGES) as (keyof typeof LANGUAGES)[];
  const words = (draw.has('unknown language', 0.04) ? FINNISH : LANGUAGES[draw.oneOf('language', known)]).map((word) =>
    label(draw, word),
  );
  const dates = weekdays(draw, draw.whole(20, 60));
  const closes = walk(draw, dates.length);
  const hasBars = draw.oneOf('one name', ['bars', 'bid and ask']) === 'bars';
  const fields = hasBars ? words.slice(1, 6) : words.slice(6);
  const rows = hasBars
    ? barsOf(draw, closes)
    : closes.map((mid) => {
        const half = draw.whole(5, 60) / 100;
        return [mid - half, mid + half, mid].map((value) => figure(round(value, 2)));
      });
  const width = hasBars ? draw.pick([4, 5, 5]) : 3;
  return {
    header: [[words[0], ...fields.slice(0, width)]],
    body: ordered(
      draw,
      rows.map((row, at) => [{ date: dates[at] }, ...row.slice(0, width)]),
    ),
    data: panelData(dates, ['only'], [closes], hasBars ? 'prices' : 'spreads'),
    caption: hasBars ? [] : [[`${namesOf(draw, 1)[0]} CDS spread (bp)`]],
  };
}

export function panelTable(draw: Draw): Table {
  const shape = draw.oneOf('panel', ['wide', 'wide', 'long', 'transposed', 'names over fields', 'fields over names']);
  const measure = shape === 'fields over names' ? 'prices' : draw.oneOf('measure', ['spreads', 'prices']);
  const run = draw.has('long run of missing values', 0.15) ? draw.whole(20, 70) : 0;
  const dates = weekdays(draw, run + draw.whole(20, 50));
  const names = namesOf(draw, draw.whole(2, 7));
  const levels = names.map(() => walk(draw, dates.length));
  const isStacked = shape.includes('over');
  if (!isStacked && draw.has('missing values', 0.4)) {
    for (const series of levels.slice(1)) series[draw.whole(0, dates.length - 1)] = NaN;
  }
  // Some names, or all, are listed late or leave early.
  for (const series of run > 0 ? draw.some(levels, draw.whole(1, names.length)) : [])
    if (draw.chance(0.7)) series.fill(NaN, 0, run);
    else series.fill(NaN, -run);
  const data = panelData(dates, names, levels, measure);
  const dated = (cellsOn: (day: number) => Cell[]) =>
    ordered(
      draw,
      dates.map((date, day) => [{ date }, ...cellsOn(day)]),
    );

  if (shape === 'long') {
    const rows = dates.flatMap((date, day) => names.map((name, at) => ({ date, name, level: levels[at][day] })));
    if (draw.chance(0.5)) rows.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name));
    const cells = rows.map(({ level }) => figureOrMissing(level));
    return {
      data,
      ...fromColumns(draw, [
        { label: dateLabel(draw), cells: rows.map(({ date }) => ({ date })) },
        { label: label(draw, 'Name', 'Ticker', 'Entity', 'Company'), cells: rows.map(({ name }) => name) },
        measure === 'spreads'
          ? { label: label(draw, 'Spread', 'CDS Spread', 'Par Spread'), unit: 'bp', cells }
          : { label: label(draw, 'Price', 'Close', 'Adj Close'), cells },
      ]),
    };
  }
  if (shape === 'fields over names') {
    const fields = LANGUAGES.English.slice(1, 6);
    const bars = levels.map((closes) => barsOf(draw, closes));
    const order = draw.pick([
      [0, 1, 2, 3, 4],
      [3, 1, 2, 0, 4],
    ]);
    const [upper, lower] = stacked(
      draw,
      order.map((field) => fields[field]),
      names,
    );
    const header = draw.has('three header rows', 0.6)
      ? [
          ['Price', ...upper],
          ['Ticker', ...lower],
          ['Date', ...lower.map(() => '')],
        ]
      : [
          ['', ...upper],
          ['Date', ...lower],
        ];
    return { data, header, body: dated((day) => order.flatMap((field) => bars.map((rows) => rows[day][field]))) };
  }
  const caption = isStacked || draw.chance(0.5) ? [[measure === 'spreads' ? 'CDS spreads (bp)' : 'Share prices']] : [];
  if (shape === 'names over fields') {
    const shifts = draw.pick([[0], [0, -0.25, 0.25]]);
    const fields = draw
      .pick([
        ['PX_LAST', 'PX_BID', 'PX_ASK'],
        ['Mid', 'Bid', 'Ask'],
      ])
      .slice(0, shifts.length);
    const cellsOf = (level: number) => shifts.map((shift) => figureOrMissing(round(level + shift, 2)));
    if (draw.has('a date column a name', 0.4)) {
      const block = ['Date', ...fields, ''];
      const header = [
        names.flatMap((name) => block.map((_, at) => (at === 0 ? name : ''))),
        names.flatMap(() => block),
      ];
      return {
        data,
        caption,
        header,
        body: dates.map((date, day) => levels.flatMap((series) => [{ date }, ...cellsOf(series[day]), ''])),
      };
    }
    const [upper, lower] = stacked(draw, names, fields);
    return {
      data,
      caption,
      header: [
        ['', ...upper],
        [draw.pick(['Date', 'Dates']), ...lower],
      ],
      body: dated((day) => levels.flatMap((series) => cellsOf(series[day]))),
    };
  }
  const body = dated((day) => levels.map((series) => figureOrMissing(series[day])));
  if (shape === 'wide') {
    const units = measure === 'spreads' && draw.has('units: own row', 0.2) ? [['', ...names.map(() => 'bp')]] : [];
    return { data, caption, header: [[dateLabel(draw), ...names], ...units], body };
  }
  const [top, ...rest] = transpose([[label(draw, 'Name', 'Ticker', ''), ...names], ...body]);
  return { data, caption, header: [top], body: rest };
}
