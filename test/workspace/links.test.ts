import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import basket from '../../src/analyses/basket/analysis.ts';
import { parametersIn } from '../../src/analyses/core/parameters.ts';
import { pinOf } from '../../src/analyses/core/pins.ts';
import { LINKED_SAMPLES } from '../../src/app/importing/linkedSamples.ts';
import { SAMPLES, withSample } from '../../src/app/importing/samples.ts';
import {
  simulatedEconomy,
  simulatedMarket,
  withArrivals,
  simulatedBook,
  yearArrivals,
} from '../../src/app/importing/simulatedSample.ts';
import { simulatedYear } from '../../src/studies/simulatedYear.ts';
import { jointInput } from '../../src/workspace/market.ts';
import { leftOutText } from '../../src/app/store/leftOut.ts';
import { analysisAlone, boardAlone } from '../../src/app/store/pins.ts';
import { selectedSet } from '../../src/workspace/selectors.ts';
import { setLabel } from '../../src/market/quotes.ts';
import { EMPTY_WORKSPACE } from '../../src/workspace/empty.ts';
import { restoreWorkspace, workspaceToJson } from '../../src/workspace/format.ts';
import { packLink, unpackLink } from '../../src/workspace/link.ts';
import {
  checksumOf,
  originsOf,
  USUAL_SEED,
  withoutReferences,
  withReferences,
} from '../../src/workspace/namedSamples.ts';
import { stamped } from '../../src/workspace/stamp.ts';
import { FULL } from '../tiers.ts';

// Test files share modules, and one loaded earlier would hold the real runner.
vi.hoisted(() => vi.resetModules());

// Jobs run in this thread, and each sample is made once.
vi.mock('../../src/app/jobs/runner.ts', async () => {
  const { jobs } = await import('../../workers/jobs.ts');
  const done = new Map();
  const runJob = (name, input) => {
    const key = JSON.stringify([name, { ...input, seed: input.seed ?? 1 }]);
    if (!done.has(key)) done.set(key, jobs[name](input));
    return done.get(key);
  };
  return { runJob };
});

const saved = (workspace) => restoreWorkspace(stamped(workspace)).workspace;
const linked = async (workspace) => withReferences(workspace, await originsOf(workspace, LINKED_SAMPLES));
async function opened(link) {
  const { stored, changed } = await withoutReferences(unpackLink(link), LINKED_SAMPLES);
  return { ...restoreWorkspace(stored), changed };
}

let highYield;
beforeAll(async () => (highYield = saved((await simulatedBook())(EMPTY_WORKSPACE))));

async function withEverySample() {
  let workspace = withArrivals(highYield, [
    ...(await simulatedEconomy()),
    ...(await simulatedMarket()),
    ...yearArrivals(simulatedYear()),
  ]);
  for (const sample of SAMPLES) workspace = await withSample(workspace, sample);
  return saved(workspace);
}

describe('samples in a link', () => {
  test('are what they were when links to them were first made', FULL, async () => {
    const made = await Promise.all(
      LINKED_SAMPLES.map(async ({ name, make }) => [name, checksumOf(await make(USUAL_SEED))]),
    );
    expect(made).toEqual(LINKED_SAMPLES.map(({ name, checksum }) => [name, checksum]));
  });

  test('all go by name, and come back in their order', FULL, async () => {
    const everySample = await withEverySample();
    const stored = await linked(everySample);
    expect([...stored.workspace.quoteSets, ...stored.workspace.files].every(Array.isArray)).toBe(true);
    const link = packLink(stored);
    expect(link.length).toBeLessThan(2500);
    const { workspace, lost, changed } = await opened(link);
    expect([lost, changed]).toEqual([[], []]);
    expect(workspaceToJson(workspace) === workspaceToJson(everySample)).toBe(true);
  });

  test('keep a changed day as data, and a removed one out', async () => {
    const [first, , third, ...rest] = highYield.quoteSets;
    const edited = saved({
      ...highYield,
      quoteSets: [{ ...first, indexUpfront: 0.01 }, { ...third, isLeftOut: true }, ...rest],
    });
    const stored = await linked(edited);
    expect(stored.workspace.quoteSets.filter((set) => !Array.isArray(set))).toHaveLength(2);
    expect(await opened(packLink(stored))).toEqual({ workspace: edited, lost: [], changed: [] });
  });

  test('are named when they come out differently, are unknown, or lack an item', async () => {
    const stored = await linked(highYield);
    const withOne = (change) => packLink({ ...stored, samples: [{ ...stored.samples[0], ...change }] });
    expect((await opened(withOne({ seed: 2 }))).changed).toEqual(['Simulated high yield']);
    await expect(opened(withOne({ name: 'Later' }))).rejects.toThrow(/the sample “Later”/);
    const { lost } = await opened(packLink({ ...stored, workspace: { ...stored.workspace, quoteSets: [[0, 99]] } }));
    expect(lost).toEqual([expect.stringMatching(/^quoteSets.0/)]);
  });

  test.each([1, 2])('are not needed by a stored link of format %d', async (version) => {
    const link = readFileSync(`test/fixtures/link-${version}.txt`, 'utf8').trim();
    expect(await opened(link)).toEqual({ ...restoreWorkspace(unpackLink(link)), changed: [] });
  });
});

describe('what a screen needs', FULL, () => {
  let everySample;
  beforeAll(async () => (everySample = await withEverySample()), 180_000);

  function desk() {
    const quoteSets = everySample.quoteSets
      .filter(({ index }) => index === 'Simulated Europe')
      .map((set) => ({ ...set, source: 'desk.csv' }));
    const fives = quoteSets.filter(({ tenor }) => tenor === '5Y');
    const [pool, ...others] = fives.map(({ date, index, indexSpread }) => ({
      date,
      index,
      names: [{ name: 'A', spreads: { '5Y': indexSpread } }],
    }));
    const files = [...everySample.files, { name: 'pools.csv', data: { kind: 'pool', ...pool, others } }];
    const screens = { 'learn/may-2005': { move: 0.05 }, basket: { correlation: 0.4 } };
    return { fives, whole: { ...everySample, quoteSets, files, screens, selected: setLabel(fives[400]) } };
  }

  test('prices as the whole does, and the rest is named', () => {
    const { whole } = desk();
    const part = saved(analysisAlone(basket, whole, { parameters: parametersIn(basket, whole) }));
    expect(packLink(stamped(whole))).toBeUndefined();
    expect(packLink(stamped(part))).toBeDefined();
    expect(jointInput(part, selectedSet(part))).toEqual(jointInput(whole, selectedSet(whole)));
    expect(Object.keys(part.screens)).toEqual(['basket']);
    expect(part.screens.basket.correlation).toBe(0.4);
    expect(leftOutText(whole, part)).toMatch(/^2,?397 quote sets; Simulated default counts.*; 3 trades/);
  });

  test('for a board is what its pins need', async () => {
    const { whole, fives } = desk();
    const on = (set) => ({ ...whole, selected: setLabel(set) });
    const item = (set, follows) => ({
      id: set.date,
      title: '',
      text: '',
      pin: { ...pinOf(basket, on(set), parametersIn(basket, on(set)), 'headline'), follows },
    });
    const boards = [
      { name: 'Note', items: [item(fives[9], false), item(fives[20], true)] },
      { name: 'Private', items: [] },
    ];
    const part = await boardAlone({ ...whole, boards });
    expect([...new Set(part.quoteSets.map(({ date }) => date))].sort()).toEqual(
      [fives[9].date, fives[799].date].sort(),
    );
    expect(part.boards).toMatchObject([{ name: 'Note', items: [boards[0].items[0], { pin: { follows: true } }] }]);
  });
});
