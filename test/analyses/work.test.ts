import { expect, test } from 'vitest';
import { Run } from '../../src/analyses/core/work.ts';
import { InputError } from '../../src/math/errors.ts';

const TASKS = {
  double: (list) => list.map((value) => 2 * value),
  refuse() {
    throw new InputError('No.');
  },
};

function counting() {
  const started = [];
  const start = async ({ task, input }) => {
    started.push(task);
    return TASKS[task](input);
  };
  return { started, start };
}

const streamed = (work) => work.stream('double', [[1, 2], [3], [4]], { total: 4, noun: 'numbers' })?.items;

test('a stream gives partial results that say how much they rest on, and does each task once', async () => {
  const runner = counting();
  const told = [];
  await new Run('toy', streamed).finish(runner, ({ result, shares, isWorking }) =>
    told.push([result, shares, isWorking]),
  );
  expect(told).toEqual([
    [[2, 4], ['2 of 4 numbers'], true],
    [[2, 4, 6], ['3 of 4 numbers'], true],
    [[2, 4, 6, 8], [], false],
  ]);
  expect(runner.started).toHaveLength(3);
});

test('what is known is there before anything starts', () => {
  const { progress } = new Run('toy', streamed, ({ input }) => ({ result: TASKS.double(input) }));
  expect(progress).toMatchObject({ result: [2, 4, 6, 8], isWorking: false });
});

test('a task may wait for another, and a refusal fails the run unless its outcome is asked for', async () => {
  const chained = (work) => {
    const first = work.result('double', [1]);
    return first && [work.result('double', first), work.outcome('refuse', 0)];
  };
  expect(await new Run('toy', chained).finish(counting())).toMatchObject({
    result: [[4], { error: 'No.' }],
    fault: undefined,
  });
  const { fault } = await new Run('toy', (work) => work.result('refuse', 0)).finish(counting());
  expect(fault).toEqual(new InputError('No.'));
});

async function* doubling(limit, { start }) {
  for (let value = 1; value < limit;) {
    [value] = await start('double', [value]);
    yield { value, share: value < limit ? `${value} of ${limit}` : undefined };
  }
}
const followed = (limit) => (work) => work.follow('doubling', limit, doubling)?.value;

test('a course tells each stage, and asks for no more than it needs', async () => {
  const runner = counting();
  const told = [];
  await new Run('toy', followed(8)).finish(runner, ({ result, shares, isWorking }) =>
    told.push([result, shares, isWorking]),
  );
  expect(told).toEqual([
    [2, ['2 of 8'], true],
    [4, ['4 of 8'], true],
    [8, [], false],
  ]);
  expect(runner.started).toHaveLength(3);
});

test('a course that fails keeps its last stage, and one that is superseded stops', async () => {
  const failing = { start: async ({ input }) => (input[0] < 4 ? TASKS.double(input) : TASKS.refuse()) };
  expect(await new Run('toy', followed(64)).finish(failing)).toEqual({
    result: 4,
    shares: ['4 of 64'],
    fault: new InputError('No.'),
    isWorking: false,
  });

  const runner = counting();
  const superseded = new AbortController();
  void new Run('toy', followed(64)).finish(runner, () => superseded.abort(), superseded.signal);
  await new Promise((resolve) => setTimeout(resolve));
  expect(runner.started).toHaveLength(2);
});
