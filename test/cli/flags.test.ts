import { expect, test } from 'vitest';
import { SAMPLE, tranchelab } from './run.ts';

const CDS = 'cds --date 2009-05-21 --maturity 2014-06-20 --spread 250 --coupon 100';

test.each([
  [`${CDS} --xlsx --json`, /--xlsx <\w+>' needs a value, and --json is a flag/],
  [`${CDS} --spread=300`, /--spread <bp>' is given twice, as '250' and '300'/],
  [`inspect ${SAMPLE} --unit spread=bp --unit spread=percent`, /one value for spread, which is already bp/],
])('"%s" is bad usage', async (words, message) => {
  expect(await tranchelab(words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test.each([`${CDS} --rate -0.5 --spread 250`, `inspect ${SAMPLE} --unit spread=bp --unit strike=percent`])(
  '"%s" runs',
  async (words) => {
    expect((await tranchelab(words)).status).toBe(0);
  },
);
