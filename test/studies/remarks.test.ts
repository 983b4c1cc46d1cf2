import { expect, test } from 'vitest';
import { assumption, doubt, textsOf } from '../../src/market/remarks.ts';
import { condensedRemarks } from '../../src/studies/remarks.ts';

const days = (...lists) =>
  lists.map((remarks, i) => ({ label: `Day ${i + 1}`, subject: { date: `2007-03-0${i + 1}` }, remarks }));

test('what every day says is told once, with no date', () => {
  const said = [assumption('exhausted-tranche', '0–3% is gone.'), assumption('exhausted-tranche', '3–6% is gone.')];
  expect(condensedRemarks(days(said, said))).toEqual(said);
});

test('remarks of one code are counted together however they are worded, under the first day that has one', () => {
  const condensed = condensedRemarks(days([], [doubt('bad-print', 'It jumps.')], [doubt('bad-print', 'It drops.')]));
  expect(condensed).toEqual([doubt('bad-print', 'Day 2: It jumps. (And 1 more like it.)', { date: '2007-03-02' })]);
});

test('another code, file or name keeps a remark apart, however alike its wording', () => {
  const remarks = [
    doubt('pool-size', '1', { file: '1.csv' }),
    doubt('pool-size', '2', { file: '2.csv' }),
    doubt('distant-pool', '3', { file: '2.csv' }),
    doubt('unfitted-cds-quote', '4', { name: 'Name 1' }),
    doubt('unfitted-cds-quote', '5', { name: 'Name 2' }),
  ];
  expect(textsOf(condensedRemarks(days(remarks, [])))).toEqual(remarks.map(({ text }) => `Day 1: ${text}`));
});
