import { expect, test } from 'vitest';
import { ranked } from '../../src/app/remarks/remedies.ts';
import { doubt, unsafe } from '../../src/market/remarks.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { badgeText, issuesBeyond, issuesIn, withAcknowledged } from '../../src/workspace/issues.ts';
import { workspaceSchema } from '../../src/workspace/schema.ts';

const on = (code, date, index = 'CDX IG S45') => doubt(code, `${code} on ${date}`, { index, tenor: '5Y', date });

function acknowledging(remark) {
  const [{ key }] = issuesIn(EMPTY_WORKSPACE, [remark]);
  return workspaceSchema.parse({ ...EMPTY_WORKSPACE, ...withAcknowledged(EMPTY_WORKSPACE, key, true) });
}

const states = (workspace, remarks) => issuesIn(workspace, remarks).map(({ isAcknowledged }) => isAcknowledged);

test('an issue of an index is one on all its dates, and acknowledged for that index alone', () => {
  const remarks = [on('series-not-begun', '2024-12-02'), on('series-not-begun', '2024-12-03')];
  const other = on('series-not-begun', '2024-12-03', 'iTraxx Europe');
  expect(states(acknowledging(remarks[0]), [...remarks, other, unsafe('fit', 'No fit.')])).toEqual([true, false]);
});

test("to acknowledge one day's slip hides no later one", () => {
  const slips = [on('too-wide-for-index', '2024-12-02'), on('too-wide-for-index', '2024-12-03')];
  expect(states(acknowledging(slips[0]), slips)).toEqual([true, false]);
});

test('the issue that can move prices most comes first, unless it is acknowledged', () => {
  const remarks = ['unheard-of', 'faulty-pool-file', 'equity-may-be-upfront'].map((code) => on(code, '2024-12-03'));
  const order = (workspace) => ranked(issuesIn(workspace, remarks)).map((issue) => remarks.indexOf(issue.remarks[0]));
  expect(order(EMPTY_WORKSPACE)).toEqual([2, 1, 0]);
  expect(order(acknowledging(remarks[2]))).toEqual([1, 0, 2]);
});

test("what a screen finds never changes the count of the loaded quotes' issues", () => {
  const [known, own] = [on('pool-size', '2024-12-02'), on('long-gaps', '2024-12-03')];
  const face = (workspace, ofQuotes, raised) => {
    const loaded = issuesIn(workspace, ofQuotes);
    return badgeText(loaded, issuesBeyond(workspace, loaded, raised));
  };
  expect(face(EMPTY_WORKSPACE, [known], [on('pool-size', '2024-12-03')])).toBe('1 data issue');
  expect(face(EMPTY_WORKSPACE, [known], [known, own])).toBe('1 data issue + 1 here');
  expect(face(acknowledging(known), [known], [own])).toBe('1 data issue here');
  expect(face(acknowledging(known), [known], [known])).toBe('1 acknowledged');
});
