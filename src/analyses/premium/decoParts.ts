// The parts that set the tranches against DECO's forecast.
import { trancheColour } from '../../charts/palette.ts';
import type { ChartSpec, Series } from '../../charts/spec.ts';
import { timeChart } from '../../charts/timeChart.ts';
import { percentText, toPercent, withCommas } from '../../market/units.ts';
import { ascending } from '../../math/arrays.ts';
import { type DecoDay, decoSentence } from '../../studies/deco/againstDeco.ts';
import type { DynamicSkew } from '../../studies/deco/dynamicSkew.ts';
import { isYoung } from '../../studies/deco/walkForward.ts';
import { DECO_DAY_COLUMNS, DECO_TRANCHE_COLUMNS, DYNAMIC_SKEW_COLUMNS } from '../../tables/decoResults.ts';
import { chart, type Content, headline, table } from '../core/parts.ts';
import type { Draw } from '../core/record.ts';
import { CORRELATION } from './dayCharts.ts';
import type { PremiumChoices } from './options.ts';
import type { PremiumResult } from './result.ts';

type Part = Draw<PremiumResult, PremiumChoices>;

const STRIKE = { title: 'Strike', unit: '%', includesZero: true };
const PREMIUM = { title: 'Base correlation less DECO', unit: '%', includesZero: true };

function strikeBars(day: DecoDay): ChartSpec {
  const solved = day.tranches.filter(({ premium }) => premium !== null);
  const series: Series = {
    name: 'Premium',
    x: solved.map(({ detach }) => `${toPercent(detach)}%`),
    y: solved.map(({ premium }) => premium),
    colour: 'green',
    colours: solved.map(trancheColour),
    style: 'bars',
  };
  return { x: { title: 'Strike', type: 'category' }, y: PREMIUM, series: [series] };
}

function throughTime(days: DecoDay[], measure: PremiumChoices['decoShows']): ChartSpec {
  const solved = days.flatMap(({ tranches }) => tranches.filter(({ base }) => base !== null));
  const lines = ascending(solved.map(({ detach }) => detach)).map((strike) => ({
    name: `${toPercent(strike)}%`,
    colour: trancheColour(solved.filter(({ detach }) => detach === strike)[0]),
    y: days.map(({ tranches }) => tranches.find(({ detach }) => detach === strike)?.[measure]),
  }));
  const deco: Omit<Series, 'x'>[] = [
    { name: 'DECO to maturity', colour: 'ink', y: days.map(({ correlation }) => correlation) },
    { name: 'DECO next day', colour: 'muted', variant: 1, y: days.map(({ current }) => current) },
  ];
  const dates = days.map(({ date }) => date);
  const spec =
    measure === 'base' ? timeChart(dates, CORRELATION, [...lines, ...deco]) : timeChart(dates, PREMIUM, lines);
  const lastYoung = days.findLast(isYoung);
  if (!lastYoung) return spec;
  const label = 'Unreliable: DECO has under a year of spreads';
  return { ...spec, marks: [{ from: dates[0], to: lastYoung.date, colour: 'muted', label, isLabelLow: true }] };
}

function skewChart({ tranches }: DynamicSkew, day: DecoDay): ChartSpec {
  const shown = tranches.filter(({ base, marketBase }) => (base ?? marketBase) !== null);
  const x = shown.map(({ detach }) => detach);
  const series: Series[] = [
    { name: 'Market', x, y: shown.map(({ marketBase }) => marketBase), colour: 'orange', style: 'dotted-line' },
    {
      name: 'Simulated dynamics',
      x,
      y: shown.map(({ base }) => base),
      whiskers: shown.map(({ base, baseError }) => {
        const [centre, width] = [base ?? NaN, 2 * (baseError ?? NaN)];
        return [centre - width, centre + width];
      }),
      colour: 'blue',
      style: 'dotted-line',
    },
    { name: 'DECO forecast', x, y: x.map(() => day.correlation), colour: 'ink', variant: 1 },
  ];
  return { x: STRIKE, y: CORRELATION, series };
}

/** A part about the one date. */
const ofDay =
  (draw: (day: DecoDay, skew?: DynamicSkew) => Content | undefined): Part =>
  ({ deco, index }) => {
    if (!deco?.day) return undefined;
    const content = draw(deco.day, deco.skew);
    return content && { ...content, asOf: `${index} ${deco.day.date}` };
  };

export const AGAINST_DECO_PARTS: Record<string, Part> = {
  'deco-headline': ofDay((day) => headline(decoSentence(day))),

  'deco-strikes': ofDay((day) => chart('The premium by strike', strikeBars(day), { height: 260 })),

  'deco-prices': ofDay((day) =>
    table('Priced at DECO', DECO_TRANCHE_COLUMNS, day.tranches, {
      caption: `From ${day.names} names' spreads to ${day.spreadsDate}. DECO is ${percentText(day.current, 1)} for the next day, and its mean to maturity is ${percentText(day.correlation, 1)}.`,
    }),
  ),

  'deco-history': ({ deco }, { decoShows }) =>
    deco &&
    deco.days.length > 1 &&
    chart('By strike through time', throughTime(deco.days, decoShows), {
      isWide: true,
      height: 280,
    }),

  'dynamic-skew': ofDay(
    (day, skew) =>
      skew &&
      chart('The skew from dynamics alone', skewChart(skew, day), {
        height: 280,
        caption:
          'Whiskers are two standard errors of the simulation, and leave out the error in the fitted parameters. A point without them is unreliable.',
      }),
  ),

  'dynamic-prices': ofDay(
    (_, skew) =>
      skew &&
      table('Priced by simulated dynamics', DYNAMIC_SKEW_COLUMNS, skew.tranches, {
        caption: `${withCommas(skew.paths)} paths of daily GARCH and DECO, with thresholds that reprice each CDS. Their mean correlation is ${percentText(skew.meanCorrelation, 1)}.`,
        remarks: skew.remarks,
      }),
  ),

  'deco-fits': ({ deco }) =>
    deco && deco.days.length > 0 && table('The fits', DECO_DAY_COLUMNS, deco.days, { isWide: true }),
};
