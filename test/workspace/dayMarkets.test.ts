import { expect, test } from 'vitest';
import { marketOf } from '../../src/workspace/market.ts';
import { curveFile, dateOf, deskWith, setOn } from '../analyses/desk.ts';

test("a day's market is made once, and again when what it rests on changes", () => {
  const workspace = deskWith([setOn(1), setOn(2)], setOn(2));
  const [, set] = workspace.quoteSets;
  const marketWith = (change) => marketOf({ ...workspace, ...change }, set);
  expect(marketWith({ selected: undefined })).toBe(marketOf(workspace, set));
  expect(marketWith({ files: [curveFile('newer.csv', 0.07, dateOf(2))] }).curve.file).toBe('newer.csv');
  expect(marketWith({}).curve.file).toBe('curve.csv');
  expect(marketWith({ overrides: [{ index: set.index, recovery: 0.2 }] }).terms.recovery).toBe(0.2);
  expect(marketWith({ settings: { ...workspace.settings, largePool: true } }).options.largePool).toBe(true);
});
