import { expect, test } from 'vitest';
import { evaluate, inThisThread } from '../../src/analyses/core/evaluate.ts';
import { checkedValues } from '../../src/analyses/core/options.ts';
import { sourceIn } from '../../src/analyses/core/source.ts';
import simulate from '../../src/analyses/simulate/analysis.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { deskWith, setOn } from './desk.ts';

const today = setOn(6);
const source = sourceIn(deskWith([today], today));
const run = (given, runner?) => evaluate(simulate, source, checkedValues(simulate.options, given), { runner });

test('a run to a target error gives the same parts on any number of workers, and others from another seed', async () => {
  const stop = { paths: 1e9, targetError: 0.0012 };
  const alone = await run(stop);
  expect(alone.result.worstError).toBeLessThanOrEqual(stop.targetError);
  expect(alone.result.reached.history.length).toBeGreaterThan(1);
  expect((await run(stop, { ...inThisThread(simulate), atOnce: 4 })).parts()).toEqual(alone.parts());
  expect((await run({ ...stop, seed: 2 })).result.rows).not.toEqual(alone.result.rows);
});

test('it says so when the paths run out first, or the view is not there', async () => {
  const codesOf = async (given) => (await run({ paths: 2048, ...given })).parts()[0].remarks.map(({ code }) => code);
  expect(await codesOf({ targetError: 1e-9 })).toContain('target-error-missed');
  expect(await codesOf({ model: 'view', view: 'Gone' })).toContain('no-such-view');
});

test("upfronts are over the index's own coupon, unless another is chosen", async () => {
  const set = { ...today, index: 'CDX IG', date: '2024-11-19', maturity: undefined };
  const desk = sourceIn({ ...EMPTY_WORKSPACE, quoteSets: [set] });
  const couponOf = async (given) => {
    const { result } = await evaluate(simulate, desk, checkedValues(simulate.options, { paths: 128, ...given }));
    return result.rows[0].coupon;
  };
  expect([await couponOf({}), await couponOf({ coupon: 0.05 })]).toEqual([0.01, 0.05]);
});
