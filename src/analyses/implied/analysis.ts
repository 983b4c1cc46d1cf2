import { setLabel } from '../../market/quotes.ts';
import { impliedInput, marketLines } from '../../workspace/market.ts';
import { defineAnalysis, type Draw, type Wants } from '../core/record.ts';
import { requiredSet, type Source } from '../core/source.ts';
import { oddDayRemark, readDayChecks } from '../shared/oddQuotes.ts';
import { sharedJointFit } from '../shared/sharedFit.ts';
import { DATE_PARTS, readDates, runDates, setShown } from './dates.ts';
import { type ImpliedWork, readJointFit, remarksOnFit } from './fits.ts';
import { type Choices, DEAL_OPTIONS, DIAL_OPTIONS, OPTIONS, TRADE_OPTIONS } from './options.ts';
import { PRICE_PARTS, readPrices, runPrices } from './prices.ts';
import { fitTable, readSurface, runSurface, SURFACE_PARTS } from './surface.ts';
import { TRANCHELET_PARTS } from './tranchelets.ts';
import { readView, runView, TRADE_IDS, VIEW_PARTS } from './view.ts';

/** The ids of the parts on each tab of the screen. */
export const IDS = {
  view: Object.keys(VIEW_PARTS),
  surface: [...Object.keys(SURFACE_PARTS), 'fit'],
  prices: Object.keys(PRICE_PARTS),
  tranchelets: Object.keys(TRANCHELET_PARTS),
  dates: Object.keys(DATE_PARTS),
};

/** These are always on the copula of one tenor. The surface is always on the joint one, and a view on either. */
export const ONE_TENOR_IDS = [...IDS.prices, ...IDS.tranchelets, ...IDS.dates];

/** Options, each with the parts that it bears on. */
const BEARINGS: [options: string[], parts: string[]][] = [
  [Object.keys(DIAL_OPTIONS), IDS.view],
  [Object.keys(TRADE_OPTIONS), TRADE_IDS],
  [['scenariosBy'], ['distribution']],
  [['method'], ['view-skew']],
  [['horizon'], ['expected-defaults', 'defaults', 'horizon']],
  [['isOfView'], Object.keys(SURFACE_PARTS)],
  [Object.keys(DEAL_OPTIONS), IDS.prices],
  [['shown'], ['tranchelet-curves']],
  [['dateShown'], ['shift', 'through-time', 'on-date']],
];

function read(source: Source, choices: Choices, wants: Wants) {
  const set = requiredSet(source);
  const oneTenor = impliedInput(source, set);
  const view = wants(...IDS.view) ? readView(source, set, choices, wants) : undefined;
  const jointFit = wants(...IDS.surface) || view?.isJoint ? readJointFit(source, set) : undefined;
  const prices = wants(...IDS.prices) ? readPrices(source, set, choices, wants) : undefined;
  const tenors = [set.tenor, jointFit?.options.tenor, prices?.tenor].flatMap((tenor) => tenor ?? []);
  return {
    set,
    checks: readDayChecks(source, set, tenors),
    market: source.marketOf(set),
    calibration: oneTenor.options,
    oneTenorFit: wants(...ONE_TENOR_IDS) || view?.isJoint === false ? oneTenor : undefined,
    jointFit,
    view,
    surface: wants(...Object.keys(SURFACE_PARTS)) ? readSurface(source, set, choices) : undefined,
    prices,
    tranchelets: wants(...IDS.tranchelets) ? oneTenor : undefined,
    dates: wants(...IDS.dates) ? readDates(source, set) : undefined,
  };
}

function run(inputs: ReturnType<typeof read>, work: ImpliedWork) {
  const oneTenorFit = inputs.oneTenorFit && work.result('impliedBoard', inputs.oneTenorFit);
  const onJoint = work.sharing(sharedJointFit(inputs.set));
  const jointFit = inputs.jointFit && onJoint.result('jointFit', inputs.jointFit);
  const shaped = inputs.view?.isJoint ? jointFit : oneTenorFit;
  const view =
    inputs.view && shaped && runView(inputs.view, shaped, inputs.jointFit, inputs.view.isJoint ? onJoint : work);
  const surface = inputs.surface && runSurface(inputs.surface, onJoint);
  const prices = inputs.prices && runPrices(inputs.prices, work);
  const tranchelets = inputs.tranchelets && work.result('tranchelets', inputs.tranchelets);
  const dates = inputs.dates && oneTenorFit && runDates(inputs.dates, oneTenorFit, work);
  // No figure is shown before it is known how well its copula fits.
  if ((inputs.oneTenorFit && !oneTenorFit) || (inputs.jointFit && !jointFit)) return undefined;
  const remarks = [
    ...oddDayRemark(inputs.set.date, inputs.checks, work),
    ...[oneTenorFit, jointFit].flatMap((fit) =>
      fit ? remarksOnFit(fit, surface ? undefined : view?.board.tenor) : [],
    ),
    ...[view, prices, tranchelets, dates].flatMap((own) => own?.remarks ?? []),
  ];
  return { jointFit, view, surface, prices, tranchelets, dates, remarks };
}

type Result = NonNullable<ReturnType<typeof run>>;

/** Parts that are drawn from one field of the result, once that is there. */
function drawnFrom<Field extends keyof Result>(
  field: Field,
  parts: Record<string, Draw<NonNullable<Result[Field]>, Choices>>,
): Record<string, Draw<Result, Choices>> {
  const entries = Object.entries(parts).map(([id, draw]) => {
    const lifted: Draw<Result, Choices> = ({ [field]: own }, choices) => (own ? draw(own, choices) : undefined);
    return [id, lifted];
  });
  return Object.fromEntries(entries);
}

export default defineAnalysis({
  id: 'implied',
  summary: "fit Hull and White's implied copula, and price with it; recovery is hamilton unless given",
  isDaily: true,
  options: OPTIONS,
  read,
  basis: ({ set, market, calibration }) => ({
    asOf: setLabel(set),
    assumptions: marketLines(set, market, calibration),
    remarks: market.remarks,
  }),
  tasks: () => import('./tasks.ts'),
  run,

  parts: {
    ...drawnFrom('view', VIEW_PARTS),
    ...drawnFrom('surface', SURFACE_PARTS),
    ...drawnFrom('jointFit', { fit: fitTable }),
    ...drawnFrom('prices', PRICE_PARTS),
    ...drawnFrom('tranchelets', TRANCHELET_PARTS),
    ...drawnFrom('dates', DATE_PARTS),
  },

  optionsOf: (part) => BEARINGS.flatMap(([options, parts]) => (parts.includes(part) ? options : [])),

  choices: ({ prices, dates }, _, { dateShown }) => ({
    tranches: prices && { among: [], inUse: prices.tranches },
    atTenor: prices && { among: prices.tenors.map((tenor) => [tenor, tenor]), inUse: prices.tenor },
    dateShown: dates && {
      among: dates.markets.map(({ set }) => [set.date, set.date]),
      inUse: setShown(dates, dateShown).date,
    },
  }),
});
