// Format 2 had one prior for the joint copula. What was made on it keeps it.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withPriorOfItsViews } from '../../src/workspace/migratePrior.ts';

const STORED = JSON.parse(readFileSync('test/fixtures/workspace-2.json', 'utf8')).workspace;
const VIEW = { hazards: [0.01, 0.02], weights: [0.5, 0.5] };
const priorWith = (desk) => withPriorOfItsViews({ ...STORED, desks: [{ kept: [], ...desk }] }).implied.prior;

test('a workspace keeps the even prior only if it holds a view', () => {
  expect(priorWith({ view: VIEW })).toBe('even');
  expect(priorWith({ kept: [{ name: 'Mild', view: VIEW }] })).toBe('even');
  expect(priorWith({})).toBeUndefined();
});

test('a pin keeps it, with the rest of its calibration', () => {
  const items = [{}, { implied: { hamilton: false } }].map((scene) => ({ pin: { route: 'price/deal', scene } }));
  const [usual, own] = withPriorOfItsViews({ ...STORED, boards: [{ items }] }).boards[0].items;
  expect(usual.pin.scene.implied).toMatchObject({ prior: 'even', joint: true });
  expect(own.pin.scene.implied).toEqual({ prior: 'even', hamilton: false });
});
