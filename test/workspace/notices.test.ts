import { expect, onTestFinished, test, vi } from 'vitest';
import { notify, useNotices } from '../../src/app/store/notices.ts';

test('a notice that repeats an earlier one is shown for its whole time', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const shownAfter = (ms) => {
    vi.advanceTimersByTime(ms);
    return useNotices.getState().notices.filter(({ text }) => text === 'Booked T1.').length;
  };
  notify({ text: 'Booked T1.' });
  expect(shownAfter(6000)).toBe(1);
  notify({ text: 'Booked T1.' });
  expect([shownAfter(6000), shownAfter(2000)]).toEqual([1, 0]);
});
