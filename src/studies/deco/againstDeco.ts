import type { SetInMarket } from '../../market/days/marketOn.ts';
import { modelLevel, type Strikes, type TrancheQuote } from '../../market/quotes.ts';
import { percentText, toPercent } from '../../market/units.ts';
import type { DatedPanel } from '../../series/clean.ts';
import { baseCorrelations } from '../../tranches/base.ts';
import { marketOrOffer } from '../../tranches/indexLevel.ts';
import { correlationModel, outstandingQuotes } from '../../tranches/model.ts';
import { type AnyModel, requested } from '../../valuation/request.ts';
import { dayByDay, type SkippedDay } from '../premium/days.ts';
import { dynamicSkew, type DynamicSkew } from './dynamicSkew.ts';
import { decoForecaster, lifeOf, type DecoForecast, type Forecaster } from './walkForward.ts';

interface Spreads {
  panel: DatedPanel;
  /** 5Y unless given. */
  spreadTenor?: string;
}

// An index's tranches beside their prices at DECO's forecast.

export interface DecoTranche extends Strikes {
  quote: TrancheQuote;
  /** At the forecast, in the quote's own style. */
  level: number;
  base: number | null;
  /** The base correlation less the forecast. */
  premium: number | null;
}

export interface DecoDay extends DecoForecast {
  date: string;
  tranches: DecoTranche[];
}

function decoDay(forecaster: Forecaster, { set, options }: SetInMarket): DecoDay {
  const market = marketOrOffer(set, options);
  const { forecast } = forecaster(set.date, lifeOf(market));
  const model = correlationModel(market);
  const quotes = outstandingQuotes(model, set);
  const legs = model.legs(forecast.correlation, quotes);
  const tranches = baseCorrelations(model, quotes).map(({ base }, i) => ({
    attach: quotes[i].attach,
    detach: quotes[i].detach,
    quote: quotes[i],
    level: modelLevel(quotes[i], legs[i]),
    base,
    premium: base === null ? null : base - forecast.correlation,
  }));
  return { date: set.date, ...forecast, tranches };
}

export function decoDays(input: Spreads & { markets: SetInMarket[] }): (DecoDay | SkippedDay)[] {
  const forecaster = decoForecaster(input.panel, input.spreadTenor);
  return dayByDay(input.markets, (market) => decoDay(forecaster, market));
}

export function decoSkew({ panel, spreadTenor, set, options }: SetInMarket & Spreads): DynamicSkew {
  const market = marketOrOffer(set, options);
  const { forecast, volatilities } = decoForecaster(panel, spreadTenor)(set.date, lifeOf(market));
  return dynamicSkew(market, set, { deco: forecast, volatilities });
}

/** The least and the greatest premium, with their strikes. */
export function strikesSentence(strikes: { detach: number; premium: number | null }[]): string {
  const solved = strikes.flatMap(({ detach, premium }) =>
    premium === null || Number.isNaN(premium) ? [] : { detach, premium },
  );
  if (solved.length === 0) return 'No tranche has a base correlation to set against it.';
  const sorted = solved.toSorted((a, b) => a.premium - b.premium);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const gap = ({ detach, premium }: typeof least) =>
    `${(100 * Math.abs(premium)).toFixed(1)} points ${premium < 0 ? 'less' : 'more'} at the ${toPercent(detach)}% strike`;
  const both = least.premium < 0 && most.premium > 0 ? ', so the sign of the premium depends on the strike' : '';
  return `Against DECO, base correlations run ${least === most ? gap(least) : `from ${gap(least)} to ${gap(most)}`}${both}.`;
}

export const decoSentence = ({ date, correlation, tranches }: DecoDay): string =>
  `On ${date} the names' own moves forecast a correlation of ${percentText(correlation, 1)} to maturity. ${strikesSentence(tranches)}`;

/** The forecast over the life of a deal, which need not be the index's. */
export function decoForDeal(input: { panel: DatedPanel; date: string; request: AnyModel }): DecoForecast {
  const { valuation, on } = requested({ ...input.request, model: 'gaussian', correlation: 0 });
  const [{ market }] = valuation.sourcesOf(on);
  return decoForecaster(input.panel)(input.date, lifeOf(market)).forecast;
}
