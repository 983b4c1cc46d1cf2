// Which files the events come from, and what each study takes.
import type { CohortOptions, EquityData } from '../../events/equity/cohorts.ts';
import { type EstimatorOptions, estimatorOptionsOf } from '../../events/estimate.ts';
import type { HybridRequest } from '../../events/hybridModels.ts';
import { assumptionsText } from '../../market/assumptions.ts';
import { areRates } from '../../market/records.ts';
import { filesOf, panelsOf } from '../../workspace/selectors.ts';
import type { ValuesOf } from '../core/options.ts';
import type { Wants } from '../core/record.ts';
import type { Source } from '../core/source.ts';
import {
  type COHORT_OPTIONS,
  type ESTIMATOR_OPTIONS,
  type EventParameters,
  type FILE_OPTIONS,
  HYBRID_OPTIONS,
  idsOf,
  NO_FILE,
} from './options.ts';
import { COUNT_PARTS, PARTS_BY_TAB } from './tabs.ts';

type Files = Pick<Source, 'files' | 'file'>;

type PriceChoices = ValuesOf<typeof FILE_OPTIONS & typeof COHORT_OPTIONS & typeof ESTIMATOR_OPTIONS>;

export interface Prices {
  file: string;
  firmsFile?: string;
  lowsFile?: string;
  study: { data: EquityData; barrier: number; options: CohortOptions & EstimatorOptions };
}

const priceFiles = (source: Files) => panelsOf(source, 'prices', undefined);

/** A panel of one name serves if it is asked for. */
const pricesNamed = (source: Files, wanted?: string) =>
  filesOf(source, 'panel').find(({ name, data }) => name === wanted && (data.panel.measure ?? 'prices') === 'prices');

/** The chosen prices, or else the newest; with the chosen list of firms, or else the newest that shares a name with them. */
export function takePrices(source: Files, parameters: PriceChoices): Prices | undefined {
  const { firms, barrier, horizon, frequency, subset, vanished, excludeNames } = parameters;
  const lows = pricesNamed(source, parameters.lows);
  const file =
    pricesNamed(source, parameters.source) ??
    priceFiles(source).findLast((own) => own.data.panel.measure && own !== lows);
  if (!file) return undefined;
  const names = new Set(file.data.panel.series.map(({ name }) => name));
  const lists = firms === NO_FILE ? [] : filesOf(source, 'firms');
  const list =
    lists.find(({ name }) => name === firms) ??
    lists.findLast(({ data }) => data.firms.some(({ name }) => names.has(name)));
  for (const taken of [file, list, lows]) if (taken) source.file(taken.name);
  return {
    file: file.name,
    firmsFile: list?.name,
    lowsFile: lows?.name,
    study: {
      data: { prices: file.data.panel, lows: lows?.data.panel, firms: list?.data.firms },
      barrier,
      options: { ...estimatorOptionsOf(parameters), horizon, frequency, subset, vanished, excludeNames },
    },
  };
}

/** The file of counts of that name, or else the newest. */
export function takeCohorts(source: Files, wanted?: string) {
  const files = filesOf(source, 'cohorts');
  const file = files.find(({ name }) => name === wanted) ?? files.at(-1);
  if (!file) return undefined;
  source.file(file.name);
  return { file: file.name, cohorts: file.data.cohorts, isOfRates: areRates(file.data.cohorts) };
}

/** With no data the figures are Jobst and de Servigny's, so the date is a roll date of their paper's year. */
const DATE_WITHOUT_DATA = '2005-03-21';

function hybridOf(source: Source, parameters: EventParameters, prices?: Prices) {
  const { assumptions, curveName } = source.panelAssumptions();
  const { conventions, rates, recovery, calendar } = assumptions;
  const lastDate = prices?.study.data.prices.dates.at(-1) ?? DATE_WITHOUT_DATA;
  const date = parameters.date ?? source.setOnTop()?.date ?? (conventions === 'textbook' ? undefined : lastDate);
  const market = { conventions, rates, recovery, calendar, date };
  const pool = Object.fromEntries(idsOf(HYBRID_OPTIONS).map((id) => [id, parameters[id]]));
  const request = { ...pool, seed: parameters.seed, estimates: prices?.study, market } as HybridRequest;
  return { request, assumptions: assumptionsText(market, curveName) };
}

export function readEvents(source: Source, parameters: EventParameters, wants: Wants) {
  const wanted = Object.values(PARTS_BY_TAB)
    .flat()
    .filter((id) => wants(id));
  const takesCounts = wants(...COUNT_PARTS);
  const listed =
    takesCounts && !pricesNamed(source, parameters.source) ? takeCohorts(source, parameters.source) : undefined;
  const needsPrices = !listed || wanted.some((id) => !COUNT_PARTS.includes(id));
  const prices = needsPrices ? takePrices(source, parameters) : undefined;
  const { draws, seed, barriers, horizons, qualityBy } = parameters;
  const estimator = listed?.isOfRates ? 'asymptotic' : parameters.estimator;
  const namesOf = (files: { name: string }[]) => files.map(({ name }) => name);
  return {
    wanted,
    listed,
    prices,
    estimating: { ...estimatorOptionsOf(parameters), estimator },
    drawing: { draws, seed },
    sweeping: { barriers, horizons, qualityBy },
    hybrid: wants(...PARTS_BY_TAB.hybrid) ? hybridOf(source, parameters, prices) : undefined,
    offered: {
      cohorts: takesCounts ? namesOf(filesOf(source, 'cohorts')) : [],
      prices: namesOf(priceFiles(source)),
      firms: namesOf(filesOf(source, 'firms')),
    },
  };
}

export type EventInputs = ReturnType<typeof readEvents>;
