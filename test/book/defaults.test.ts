// A series' one list of defaults, from files, quotes and pools, as every market takes it.
import { describe, expect, test } from 'vitest';
import { dataNamed, dataReadBy } from '../../src/analyses/core/namedData.ts';
import { afterDefaults } from '../../src/index.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { marketOf } from '../../src/workspace/market.ts';
import { dateAt, EUROPE, moved } from './books.ts';

const NONE = { factor: 1, cumulativeLoss: 0 };
const ONE = { factor: 0.992, cumulativeLoss: 0.0072 };
const TWO = { factor: 0.984, cumulativeLoss: 0.012 };
const BLANK = {};

/** Quotes every `step` days. */
const quotes = (states, step = 10) => states.map((state, at) => moved(EUROPE, step * at, 0, state));
const listed = (day, name = 'N3', recovery = 0.1) => ({ index: 'iTraxx S42', date: dateAt(day), name, recovery });
const MEMBERS = Array.from({ length: 125 }, (_, at) => ({ name: `N${at}`, spreads: { '5Y': 0.006 } }));
const MARKED = MEMBERS.with(3, { ...MEMBERS[3], defaulted: true, recovery: 0.1 });
const pool = (day, names) => ({ index: 'iTraxx', date: dateAt(day), names });

function found(sets, options = {}) {
  const { days, series, remarks } = afterDefaults(sets, options);
  const rounded = (value) => Number(value.toFixed(9));
  return {
    states: days.map(({ quotes: { factor = 1, cumulativeLoss = 0 } }) => ({
      factor: rounded(factor),
      cumulativeLoss: rounded(cumulativeLoss),
    })),
    dead: days.map(({ pool: own }) =>
      own?.names
        .filter(({ defaulted }) => defaulted)
        .map(({ name }) => name)
        .join(),
    ),
    events: series.flatMap(({ defaults }) => defaults.map(({ date, names, source }) => [date, names[0]?.name, source])),
    doubts: remarks.filter(({ severity }) => severity !== 'assumption'),
  };
}

describe('from the quotes', () => {
  test('a blank factor keeps the last one, and a loss that comes later is that default’s', () => {
    const { states, events, doubts } = found(quotes([NONE, { factor: 0.992 }, BLANK, ONE, BLANK]));
    expect(states).toEqual([NONE, ONE, ONE, ONE, ONE]);
    expect(events).toEqual([[dateAt(10), undefined, 'quotes']]);
    expect(doubts).toEqual([]);
  });

  test('a named series is never refunded, and both figures are told', () => {
    const { states, doubts } = found(quotes([NONE, ONE, NONE]));
    expect(states).toEqual([NONE, ONE, ONE]);
    expect(doubts[0].text).toMatch(/factor of 1.0000 and a loss of 0.00%.*factor of 0.9920 and a loss of 0.72%/);
  });

  test('with no series named, a loss that falls or a roll begins a new one', () => {
    const unnamed = (states, step) => quotes(states, step).map((set) => ({ ...set, series: undefined }));
    expect(found(unnamed([NONE, ONE, NONE, BLANK])).states).toEqual([NONE, ONE, NONE, NONE]);
    expect(found(unnamed([NONE, ONE, BLANK, BLANK], 70)).states).toEqual([NONE, ONE, ONE, NONE]);
  });
});

describe('from a list', () => {
  test('it sets the factor from its own date, in its own series', () => {
    const sets = [...quotes([BLANK, BLANK, BLANK]), moved(EUROPE, 30, 0, { series: 43 })];
    expect(found(sets, { defaults: [listed(10)] }).states).toEqual([NONE, ONE, ONE, NONE]);
  });

  test('it stands over quotes that contradict it, with both figures', () => {
    const { states, doubts } = found(quotes([NONE, ONE]), { defaults: [listed(5, 'N3', 0.4)] });
    expect(states[1]).toEqual({ factor: 0.992, cumulativeLoss: 0.0048 });
    expect(doubts).toMatchObject([{ code: 'defaults-contradict-quotes', text: expect.stringMatching(/0.72%.*0.48%/) }]);
  });

  test('quotes that show it a little early do not make it two', () => {
    const { states, events } = found(quotes([NONE, ONE, ONE, ONE]), { defaults: [listed(25)] });
    expect(states).toEqual([NONE, NONE, NONE, ONE]);
    expect(events).toHaveLength(1);
  });

  test('a default that it lacks still comes from the quotes, and is asked for', () => {
    const { states, doubts } = found(quotes([NONE, ONE, ONE, TWO]), { defaults: [listed(25, 'N4', 0.4)] });
    expect(states).toEqual([NONE, ONE, ONE, TWO]);
    expect(doubts.map(({ code }) => code)).toEqual(['defaults-not-listed']);
  });

  test('the name leaves the members on its date, and a misspelt one is told', () => {
    const pools = [pool(0, MEMBERS)];
    expect(found(quotes([BLANK, BLANK]), { pools, defaults: [listed(5, 'n3.')] }).dead).toEqual(['', 'N3']);
    const { doubts } = found(quotes([BLANK, BLANK]), { pools, defaults: [listed(5, 'Nobody')] });
    expect(doubts.map(({ code }) => code)).toContain('default-not-in-pool');
  });

  test('the library names the entry at fault', () => {
    expect(() => found(quotes([NONE]), { defaults: [listed(5), listed(9)] })).toThrow(/defaults\[1\].*twice/);
  });
});

describe('from the members', () => {
  test('a later file that drops the name does not undo it', () => {
    const pools = [pool(0, MEMBERS), pool(10, MARKED), pool(20, MEMBERS.toSpliced(3, 1))];
    const { states, dead } = found(quotes([BLANK, BLANK, BLANK]), { pools });
    expect([states, dead]).toEqual([
      [NONE, ONE, ONE],
      ['', 'N3', 'N3'],
    ]);
  });

  test('a file from after it does not move it earlier, over quotes that state a factor', () => {
    const { states, dead } = found(quotes([NONE, ONE, ONE]), { pools: [pool(20, MARKED)] });
    expect([states, dead]).toEqual([
      [NONE, ONE, ONE],
      ['', 'N3', 'N3'],
    ]);
  });

  test('the name that leaves as the factor falls is the one, unless more leave than default', () => {
    const leaving = (count) =>
      found(quotes([NONE, ONE]), { pools: [pool(0, MEMBERS), pool(10, MEMBERS.toSpliced(3, count))] });
    expect(leaving(1).events).toEqual([[dateAt(10), 'N3', 'quotes']]);
    expect(leaving(5).events).toEqual([[dateAt(10), undefined, 'quotes']]);
  });
});

test('a pin of one date holds what its factor and members came from, and little else', () => {
  const quoteSets = quotes([NONE, NONE, NONE, ONE, BLANK, BLANK, BLANK, BLANK]).map((set) => ({
    ...set,
    source: 'file',
  }));
  const files = [
    { name: 'members', data: { kind: 'pool', ...pool(30, MEMBERS.toSpliced(3, 1)), others: [pool(0, MEMBERS)] } },
    { name: 'list', data: { kind: 'defaults', defaults: [listed(65, 'N4', 0.4)] } },
  ];
  const workspace = { ...EMPTY_WORKSPACE, quoteSets, files };
  const pinned = dataNamed(workspace, [dataReadBy(workspace, (source) => source.marketOf(quoteSets[7]))]);
  const [whole, alone] = [workspace, { ...EMPTY_WORKSPACE, ...pinned }].map((own) => marketOf(own, quoteSets[7]));
  expect(whole.set).toMatchObject(TWO);
  expect([alone.set, alone.options]).toEqual([whole.set, whole.options]);
  expect(pinned.quoteSets.length).toBeLessThan(quoteSets.length);
});
