import { inMarket } from '../../market/days/marketOn.ts';
import { assumption, doubt, labelled, unsafe } from '../../market/remarks.ts';
import { chunksOf } from '../../math/arrays.ts';
import { demand } from '../../math/errors.ts';
import type { Dynamics } from '../../series/dynamics.ts';
import { trackPaths } from '../../studies/comovement.ts';
import { SETS_A_JOB } from '../../studies/history.ts';
import { marketsText, remarksByDate } from '../../studies/marketsByDate.ts';
import { oddDays, oddDaysRemarks } from '../../studies/oddDays.ts';
import { trackLabel } from '../../studies/tracks.ts';
import { beforePricing } from '../../tranches/fromCorrelations.ts';
import type { Work } from '../core/work.ts';
import type { DynamicsInputs } from './inputs.ts';
import { fitPanel, type PanelToFit } from './panels.ts';
import type * as tasks from './tasks.ts';

type OwnWork = Work<typeof tasks>;

export type FittedPanel = PanelToFit & { fit: Dynamics };

function basesOf({ quoted, method }: DynamicsInputs, work: OwnWork) {
  const solved = quoted.flatMap(({ track, markets }) => {
    const chunks = chunksOf(
      markets.map((market) => inMarket(market, { method })),
      SETS_A_JOB,
    );
    const days = work.stream('baseHistory', chunks, { total: markets.length, noun: `dates of ${trackLabel(track)}` });
    if (!days) return [];
    const { paths, remarks } = trackPaths(track, days.items);
    const sets = markets.map((market) => beforePricing(market).set);
    const odd = days.isComplete ? oddDays(sets, days.items) : [];
    return { paths, remarks: [...remarks, ...oddDaysRemarks(trackLabel(track), odd)] };
  });
  const markets = quoted.flatMap((own) => own.markets);
  const stated =
    markets.length > 0
      ? [assumption('base-correlation-market', `Base correlations: ${marketsText(markets)}; ${method} method.`)]
      : [];
  return {
    paths: solved.flatMap(({ paths }) => paths),
    remarks: [...solved.flatMap(({ remarks }) => remarks), ...remarksByDate(markets)],
    stated,
  };
}

function meansOf(panels: PanelToFit[], work: OwnWork) {
  return panels.flatMap((own) => {
    const { panel, options } = own;
    const calendar = options.kind === 'cds' ? work.outcome('calendar', { panel, options }) : undefined;
    if (calendar?.error !== undefined) return { ...own, error: calendar.error, days: undefined };
    const days = calendar?.result && work.result('meanLevels', { panel, calendar: calendar.result, options });
    return days ? { ...own, error: undefined, days } : [];
  });
}

/** The name asked for, or else the first, with its series day by day. */
function oneNameOf({ panel, options, fit }: FittedPanel, wanted: string | undefined, work: OwnWork) {
  const { name } = fit.names.find((own) => own.name === wanted) ?? fit.names[0];
  const calendar = work.result('calendar', { panel, options });
  if (!calendar) return undefined;
  const series = panel.series.filter((own) => own.name === name);
  const [fitted] = work.result('fitNames', { series, calendar, options, withDetail: true }) ?? [];
  if (!fitted || !('fit' in fitted) || !fitted.detail) return undefined;
  const remarks =
    wanted === undefined || wanted === name
      ? []
      : [doubt('name-not-fitted', `${wanted} is not among the fitted names, so ${name} is shown.`)];
  return { ...fitted, ...fitted.detail, dates: calendar.rows.map((row) => panel.dates[row]), remarks };
}

export function runDynamics(inputs: DynamicsInputs, work: OwnWork) {
  const { panels, wanted, truth } = inputs;
  const needed = panels.filter(({ title }) => wanted.paths || (wanted.names && title === inputs.shown?.title));
  const outcomes = needed.map((panel) => ({ panel, ...fitPanel(panel, work) }));
  const fitted = outcomes.flatMap(({ panel, result }): FittedPanel | [] => (result ? { ...panel, fit: result } : []));
  const levels = wanted.spreads ? meansOf(panels, work) : [];
  const means = levels.flatMap(({ days, ...panel }) => (days ? { ...panel, days } : []));
  const failures = [...outcomes.map(({ panel, error }) => ({ ...panel, error })), ...levels].flatMap(
    ({ file, error }) => (error === undefined ? [] : unsafe('panel-not-fitted', `${file}: ${error}`, { file })),
  );
  const bases = basesOf(inputs, work);

  // One panel's path is shown without waiting for another's, and in spite of another's failure.
  const asked = needed.length + (wanted.spreads ? panels.filter(({ options }) => options.kind === 'cds').length : 0);
  demand(asked === 0 || failures.length < asked, [...new Set(failures.map(({ text }) => text))].join(' '));
  if (asked > 0 && fitted.length + means.length === 0) return undefined;

  const shown = fitted.find(({ title }) => title === inputs.shown?.title);
  return {
    fitted,
    failures,
    means,
    bases,
    truth,
    shown,
    oneName: wanted.oneName && shown ? oneNameOf(shown, inputs.name, work) : undefined,
    remarks: [
      ...failures,
      ...fitted.flatMap(({ title, fit }) => fit.remarks.map((remark) => labelled(title, remark))),
      ...bases.remarks,
      ...bases.stated,
    ],
  };
}

export type DynamicsResult = NonNullable<ReturnType<typeof runDynamics>>;
