// The figures that a page shows, as plain data: see "The record of pins" in docs/tests.md.

const MOST_VALUES = 10;
const DIGITS = 8;
const SCALES = { '%': 100, bp: 1e4, k: 1e-3, m: 1e-6 };
const DATES = /\d{4}-\d\d-\d\d/g;

/** Runs in the page. Charts and tables tell reports of their data through a WeakMap, and this listens in. */
export function installReader() {
  const { set } = WeakMap.prototype;
  WeakMap.prototype.set = function (key, value) {
    if (key instanceof Element && typeof value === 'function') key.reported = value;
    return set.call(this, key, value);
  };
  window.figuresIn = (panel) => {
    const parts = [...panel.querySelectorAll('.panel .tools > span, .panel .table')].flatMap(
      (holder) => holder.reported?.() ?? [],
    );
    const part = parts.find(({ chart, table }) => chart ?? table);
    return JSON.parse(
      JSON.stringify(part?.chart ? part : { table: part?.figures() }, (_, value) =>
        ArrayBuffer.isView(value) ? Array.from(value) : value,
      ),
    );
  };
  window.headlineIn = (holder) => [...holder.querySelectorAll('.headline')].map((line) => line.textContent).join(' ');
}

/** Drawing is most of the cost of a chart, and its figures do not need it. So Plotly never arrives. */
export const leaveChartsUndrawn = (page) =>
  page.route(/plotly-cartesian/, (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'await new Promise(() => {}); export default {};' }),
  );

/** Resolves once no work has run for so many turns of 40 ms. */
export const idle = (page, quietTurns = 8) =>
  page.evaluate(async (wanted) => {
    const isLoading = () =>
      [...document.querySelectorAll('.empty')].some(({ textContent }) => textContent === 'Loading…');
    const isBusy = () =>
      document.querySelector('.working, [aria-busy=true]') || !document.querySelector('main *') || isLoading();
    for (let turns = 0; turns < wanted; turns = isBusy() ? 0 : turns + 1)
      await new Promise((resolve) => setTimeout(resolve, 40));
  }, quietTurns);

/** A long list is kept as ten evenly spaced items, from its first to its last. */
export const sampled = (list) =>
  list.length <= MOST_VALUES
    ? list
    : Array.from({ length: MOST_VALUES }, (_, i) => list[Math.round((i * (list.length - 1)) / (MOST_VALUES - 1))]);

/** The numbers in a text, as they are printed. */
export const numbersIn = (text) =>
  (text.replace(DATES, ' ').match(/[-−]?\d+(,\d{3})*(\.\d+)?/g) ?? []).map((number) =>
    Number(number.replace('−', '-').replaceAll(',', '')),
  );

const isNumber = (value) => typeof value === 'number' && Number.isFinite(value);

function listOf(name, values, scale = 1) {
  if (!values?.some(isNumber)) return [];
  const kept = sampled(values).map((value) => (isNumber(value) ? Number((value / scale).toPrecision(DIGITS)) : null));
  return [{ name, length: values.length, values: kept }];
}

function tableFigures({ headers, rows }) {
  const columns = headers.map((header, at) => ({ header, cells: rows.map((row) => row[at]) }));
  const lists = columns.flatMap(({ header, cells }) => listOf(header, cells, SCALES[/\((\S+)\)$/.exec(header)?.[1]]));
  // A few tables hold their figures as text.
  const inText = ({ header, cells }) => listOf(header, numbersIn(cells.join(' ')));
  return {
    kind: 'table',
    labels: sampled(columns[0].cells),
    lists: lists.length > 0 ? lists : columns.slice(1).flatMap(inText),
  };
}

function chartFigures({ series = [], heatMap }) {
  const lists = series.flatMap(({ name, x, y, lower, whiskers }) => [
    ...(y.some(isNumber) ? listOf(name, y) : listOf(name, x)),
    ...listOf(`${name}, lower`, lower),
    ...listOf(`${name}, whiskers`, whiskers?.flat()),
  ]);
  const { x = [], y = [] } = heatMap ?? series[0] ?? {};
  const labels = sampled(heatMap || y.some(isNumber) ? x : y).map((label) =>
    isNumber(label) ? Number(label.toPrecision(DIGITS)) : label,
  );
  return { kind: 'chart', labels, lists: [...listOf('cells', heatMap?.z.flat()), ...lists] };
}

/** From what the page's `figuresIn` or `headlineIn` gave. */
export function figuresOf(shown) {
  if (typeof shown === 'string')
    return { kind: 'headline', dates: shown.match(DATES) ?? [], numbers: numbersIn(shown) };
  if (shown.chart) return chartFigures(shown.chart);
  return shown.table ? tableFigures(shown.table) : { kind: 'nothing', lists: [] };
}

/** Of a pin's figures, those that are held: no name, label or order of lists. */
export function heldFigures({ kind, dates, numbers, lists }) {
  return kind === 'headline'
    ? { dates, numbers }
    : { lists: lists.map(({ length, values }) => ({ count: length, values })) };
}

/** Today's figures in the order of the record's, so that a part may be reworded, reordered or added to. */
export function inOrderOf(recorded, now) {
  if (recorded.kind === 'headline') {
    const found = (wanted, shown = []) => wanted.map((own, at) => (shown.includes(own) ? own : (shown[at] ?? null)));
    return { ...recorded, dates: found(recorded.dates, now.dates), numbers: found(recorded.numbers, now.numbers) };
  }
  const isNear = (one, other) => one === other || Math.abs(one - other) <= 1e-6 * Math.abs(one);
  const lists = recorded.lists.flatMap(({ name, length, values }, at) => {
    const shown = now.lists ?? [];
    const isEqual = (list) => list.length === length && values.every((value, i) => isNear(value, list.values[i]));
    const namesakes = shown.filter((list) => list.name === name);
    return shown.find(isEqual) ?? (namesakes.length === 1 ? namesakes[0] : shown[at]) ?? [];
  });
  return { ...recorded, lists };
}
