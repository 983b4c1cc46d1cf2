// The samples that a link can name.
import { SIMULATED_SERIES } from '../../studies/simulatedMarket.ts';
import { EMPTY_WORKSPACE } from '../../workspace/empty.ts';
import { type Item, itemsOf, type NamedSample } from '../../workspace/namedSamples.ts';
import { runJob } from '../jobs/runner.ts';
import { SIMULATED_FILES, SIMULATED_QUOTES } from '../../workspace/simulatedNames.ts';
import { SAMPLE_MARK } from '../../workspace/sources.ts';
import type { Arrival } from './merge.ts';
import { SAMPLES, withSample } from './samples.ts';
import {
  ECONOMY_FILES,
  highYieldArrivals,
  panelArrivals,
  SIMULATED_HIGH_YIELD,
  simulatedEconomy,
  SIMULATED_YEAR,
  withArrivals,
  yearArrivals,
} from './simulatedSample.ts';

/** Links that people have kept rest on these. To change a sample, give the new one a new name, and keep the old. */
const CHECKSUMS: Record<string, string> = {
  'hull-white-2005-08-30.csv': '5affd801',
  'itraxx-2006-11-01.csv': '5ef6412c',
  'itraxx-2025-03-28.csv': '13b9ca72',
  'Simulated Europe 5Y': '936b88b9',
  'Simulated Europe 7Y': 'cbc60dcf',
  'Simulated Europe 10Y': '61d649c7',
  'Simulated America 5Y': '536089bc',
  'Simulated America 7Y': '80a5dfc6',
  'Simulated America 10Y': 'f50435aa',
  'Simulated panels': 'a35c8d87',
  'Simulated industries': 'f341676c',
  'Simulated high yield': '0ab7b14c',
  'Simulated year': '8e040c13',
};

const loaded = (arrivals: Arrival[]): Item[] => itemsOf(withArrivals(EMPTY_WORKSPACE, arrivals));

const isAmong = (files: Record<string, string>) => (item: Item) =>
  'data' in item && Object.values(files).includes(item.name);
const isFrom = (source: string) => (item: Item) => 'source' in item && item.source === source;

const UNCHECKED: Omit<NamedSample, 'checksum'>[] = [
  ...SAMPLES.map((sample) => ({
    name: sample.file,
    claims: isFrom(SAMPLE_MARK + sample.source),
    make: async () => itemsOf(await withSample(EMPTY_WORKSPACE, sample)),
  })),
  // Each series is a sample of its own, so that they are made side by side, and only where they are needed.
  ...SIMULATED_SERIES.map(({ index, tenor }) => ({
    name: `${index} ${tenor}`,
    claims: (item: Item) =>
      'source' in item && item.source === SIMULATED_QUOTES && item.index === index && item.tenor === tenor,
    make: async (seed: number) =>
      loaded([
        {
          source: SIMULATED_QUOTES,
          data: { kind: 'quotes', sets: await runJob('simulatedQuotes', { index, tenor, seed }) },
        },
      ]),
  })),
  {
    name: 'Simulated panels',
    claims: isAmong(SIMULATED_FILES),
    make: async (seed) => loaded(panelArrivals(await runJob('simulatedPanels', { seed }))),
  },
  {
    name: 'Simulated industries',
    claims: isAmong(ECONOMY_FILES),
    make: async (seed) => loaded(await simulatedEconomy({ seed })),
  },
  {
    name: 'Simulated high yield',
    claims: isFrom(SIMULATED_HIGH_YIELD),
    make: async (seed) => loaded(highYieldArrivals(await runJob('simulatedHighYield', { seed }))),
  },
  {
    name: 'Simulated year',
    claims: (item) => isFrom(SIMULATED_YEAR.quotes)(item) || isAmong(SIMULATED_YEAR)(item),
    make: async (seed) => loaded(yearArrivals(await runJob('simulatedYear', { seed }))),
  },
];

export const LINKED_SAMPLES: NamedSample[] = UNCHECKED.map((sample) => ({
  ...sample,
  checksum: CHECKSUMS[sample.name],
}));
