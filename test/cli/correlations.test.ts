import { expect, test } from 'vitest';
import { expectNear } from '../helpers.ts';
import { tranchelab } from './run.ts';

const fileOf = (index, rows) =>
  [
    'date,index,tenor,detach,base_correlation,index_spread',
    ...rows.map((row) => `2025-02-10,${index},5Y,${row},48`),
  ].join('\n');
const BASES = fileOf('CDX IG43', ['3,47', '7,57', '15,69']);

test("Krekel's prices need 4 to 7 points more at a fixed recovery, and reach the joint copula", async () => {
  const [set] = (await tranchelab('skew - --rate 4 --recovery krekel --by-recovery --json', BASES)).json().sets;
  const [fixed, krekel] = set.byRecovery.map(({ bases }) => bases.map(({ base }) => base));
  expectNear(krekel, [0.47, 0.57, 0.69], { abs: 1e-5 });
  expectNear(
    fixed.map((base, at) => base - krekel[at]),
    [0.055, 0.055, 0.055],
    { abs: 0.02 },
  );
  expect((await tranchelab('implied - --joint --rate 4 --recovery krekel', BASES)).status).toBe(0);
});

test('an unknown relative of an index stops a command until it is answered', async () => {
  const relative = fileOf('CDX.NA.IG.HVOL.43', ['3,47']);
  const asked = await tranchelab('skew - --rate 4', relative);
  expect([asked.status, asked.stderr]).toEqual([1, expect.stringContaining('(--indices FILE, or --accept index)')]);
  expect((await tranchelab('skew - --rate 4 --names 30 --json', relative)).json().sets[0].terms.names).toBe(30);
});

test('a CDS takes a price, which is 100 less its upfront', async () => {
  const cds = async (quote) =>
    (await tranchelab(`cds --date 2025-11-19 --tenor 5Y --coupon 500 --json ${quote}`)).json();
  const [byPrice, byUpfront] = [await cds('--price 107.1'), await cds('--upfront -7.1')];
  expectNear([byPrice.parSpread, byPrice.upfront, byUpfront.price], [byUpfront.parSpread, -0.071, 1.071], {
    abs: 1e-9,
  });
});
