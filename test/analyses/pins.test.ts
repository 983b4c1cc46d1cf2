import { describe, expect, test } from 'vitest';
import { itemsLosingData, sectionOf, upgradedPins } from '../../src/analyses/core/boards.ts';
import { dataNamed, dataReadBy, missingFrom } from '../../src/analyses/core/namedData.ts';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import { pinNow, pinOf } from '../../src/analyses/core/pins.ts';
import history from '../../src/analyses/history/analysis.ts';
import premium from '../../src/analyses/premium/analysis.ts';
import skew from '../../src/analyses/skew/analysis.ts';
import { restoreWorkspace } from '../../src/workspace/format.ts';
import { stamped } from '../../src/workspace/stamp.ts';
import { curveFile, dateOf, deskWith, disturbed, NO_STAND_INS, setOn } from './desk.ts';
import { panelFile, PANELS } from './panels.ts';

const sets = [1, 2, 5].map((day) => setOn(day));
const desk = deskWith(sets, sets[2]);
const pinned = (workspace, part = 'correlations', more = {}, analysis = skew) =>
  pinOf(analysis, workspace, { ...parametersIn(analysis, workspace), ...more }, part);
const shown = (pin, workspace, standIns = NO_STAND_INS) => sectionOf({ title: '', text: '', pin }, workspace, standIns);
const withSets = (workspace, ...more) => ({ ...workspace, quoteSets: [...workspace.quoteSets, ...more] });
const codesIn = ({ parts }) => parts[0].remarks.map(({ code }) => code);

describe('following', () => {
  test('is for a pin made on the newest date of the user’s own series', () => {
    const samples = sets.map((set) => ({ ...set, source: 'the sample: a paper' }));
    const made = [desk, deskWith(sets, sets[1]), deskWith(samples, samples[2])];
    expect(made.map((workspace) => pinned(workspace).follows)).toEqual([true, false, false]);
  });

  test('takes the newest date, and keeps the date that a move is from', async () => {
    const { parts } = await shown(pinned(desk, 'headline', { since: dateOf(1) }), withSets(desk, setOn(6)));
    expect(parts).toMatchObject([{ asOf: 'Desk 5Y 2005-09-06', text: expect.stringMatching(/^Since 2005-09-01/) }]);
  });

  test('never leads into a sample', async () => {
    const { parts } = await shown(pinned(desk), withSets(desk, setOn(6, { source: 'the sample: a paper' })));
    expect(parts[0].asOf).toBe('Desk 5Y 2005-09-05');
  });

  test('takes a newer curve in place of one that is removed, and never a flat rate', async () => {
    const next = withSets(desk, setOn(6));
    const { parts } = await shown(pinned(desk), { ...next, files: [curveFile('next.csv', 0.05, dateOf(6))] });
    expect(parts[0].assumptions.join()).toContain('next.csv');
    expect((await shown(pinned(desk), { ...next, files: [] })).problem).toMatch(/gone: curve.csv/);
  });

  test('keeps the panel that it was made on, when another arrives with the newer quotes', () => {
    const panel = (name) => panelFile(name, PANELS.spreads, 'spreads');
    const before = { ...desk, files: [...desk.files, panel('first.csv')] };
    const after = { ...withSets(before, setOn(6)), files: [...before.files, panel('second.csv')] };
    const { context, data } = pinNow(premium, { ...pinned(before, 'headline', {}, premium), follows: true }, after);
    expect(context.selected).toBe('Desk 5Y 2005-09-06');
    expect(data.files.map(({ name }) => name).sort()).toEqual(['curve.csv', 'first.csv']);
  });
});

describe('a pin’s data', () => {
  test('is named when it is gone, and nothing takes its place', async () => {
    const other = { ...desk, files: [curveFile('other.csv', 0.03, dateOf(1))] };
    expect(await shown(pinned(desk), other)).toMatchObject({
      parts: [],
      problem: expect.stringMatching(/gone: curve.csv/),
    });
    const { problem } = await shown(pinned(desk), { ...desk, quoteSets: desk.quoteSets.slice(0, 2) });
    expect(problem).toMatch(/gone: Desk 5Y 2005-09-05/);
  });

  test('may be corrected, and the pin then says so', async () => {
    const corrected = { ...desk, quoteSets: desk.quoteSets.with(2, { ...desk.quoteSets[2], indexSpread: 0.004 }) };
    expect(codesIn(await shown(pinned(desk), desk))).not.toContain('edited-since-pinned');
    expect(codesIn(await shown(pinned(desk), corrected))).toContain('edited-since-pinned');
  });

  test('is asked about before it is removed, and other data is not', async () => {
    const before = { ...desk, boards: [{ name: 'Note', items: [{ id: 'a', pin: pinned(desk) }] }] };
    const losing = (change) => itemsLosingData(before, { ...before, ...change }, NO_STAND_INS);
    expect(await losing({ files: [] })).toMatchObject([{ id: 'a' }]);
    expect(await losing({ quoteSets: desk.quoteSets.slice(1) })).toEqual([]);
  });

  test('is the stand-in sample that it was made on, whatever is loaded since', async () => {
    const pin = { ...pinned(desk, 'days', {}, history), sample: 'market' };
    const section = await shown(pin, disturbed(deskWith([setOn(9)], setOn(9))), { load: async () => desk });
    expect(section.parts[0].table.rows.map(([date]) => date)).toEqual([1, 2, 5].map(dateOf));
    expect(codesIn(section)).toContain('simulated-sample');
  });

  test('is the files, editions and trades that were read, and no more', () => {
    const { data } = curveFile('', 0.02, dateOf(20));
    const curves = { name: 'curves.csv', data: { ...data, others: [{ curve: { ...data.curve }, date: dateOf(1) }] } };
    const whole = { ...disturbed(desk), ...desk, trades: [{ id: 'T1' }] };
    whole.files = [curves, disturbed(desk).files.at(-1)];
    const named = dataReadBy(whole, (source) => [
      source.marketOf(whole.quoteSets[0]),
      source.file('unread.csv'),
      source.trades(),
    ]);
    const { quoteSets, files, trades } = dataNamed({ ...whole, trades: [{ id: 'T1' }, { id: 'T2' }] }, [named]);
    expect([quoteSets, trades]).toEqual([[whole.quoteSets[0]], [{ id: 'T1' }]]);
    expect(files).toEqual([{ name: 'curves.csv', data: { ...data, date: dateOf(1) } }, whole.files[1]]);
    expect(missingFrom({ quoteSets, files: [{ ...curves, data }], trades: [] }, named)).toEqual([
      'curves.csv',
      'unread.csv',
      'the trade T1',
    ]);
  });
});

test('a pin of an unknown analysis, part or choice says so', async () => {
  const pin = pinned(desk);
  const spoiled = [{ analysis: 'later' }, { part: 'later' }, { parameters: { method: 'later' } }];
  const sections = await Promise.all(spoiled.map((change) => shown({ ...pin, ...change }, desk)));
  expect(sections.map(({ problem }) => problem)).toEqual(
    [/no analysis called “later”/, /no such result/, /no longer offered: method/].map((text) =>
      expect.stringMatching(text),
    ),
  );
});

test('format 2 pins and live controls migrate, and one that cannot is kept and marked', async () => {
  const scene = { selected: 'Desk 5Y 2005-09-05', since: dateOf(1), screens: { skew: { tranche: 3 } } };
  const old = { route: 'skew', scene, follows: false, controls: ['Tranche', 'Pool'], keepsGhost: true };
  const items = ['Price against correlation', 'Renamed'].map((part) => ({
    id: part,
    title: '',
    text: '',
    pin: { ...old, part },
  }));
  const screens = { history: { degree: 2, plan: { from: '7Y', interpolation: 'linear' } } };
  const stored = { ...stamped({ ...desk, screens, overlays: ['A'], boards: [{ name: 'Old', items }] }), version: 2 };
  const { workspace, lost } = restoreWorkspace(stored);
  expect(lost).toEqual([]);
  expect(parametersIn(skew, workspace).overlays).toEqual(['A']);
  expect(parametersIn(history, workspace).quadratic).toBe(true);
  expect(workspace.screens.backtest).toEqual({ from: '7Y', interpolation: 'linear', mostDates: null });
  expect([...(await upgradedPins(workspace, NO_STAND_INS)).values()]).toMatchObject([
    { part: 'price', parameters: { tranche: 3, since: dateOf(1) }, controls: ['tranche', 'Pool'], keepsGhost: true },
  ]);
  const { problem } = await sectionOf(workspace.boards[0].items[1], workspace, NO_STAND_INS);
  expect(problem).toMatch(/nothing in place of “Renamed”/);
});
