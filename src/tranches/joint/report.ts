import { asQuoted, quotedStyle } from '../../copulas/implied/view.ts';
import type { FittedQuote, JointFit } from '../../copulas/joint/fit.ts';
import { constrained } from '../../copulas/joint/constraints.ts';
import { isStrained } from '../../copulas/joint/give.ts';
import type { IndexTerms } from '../../market/indices/terms.ts';
import {
  levelOf,
  levelText,
  trancheLabel,
  type QuoteStyle,
  type SetIdentity,
  type Strikes,
} from '../../market/quotes.ts';
import { assumption, type Remark, unsafe } from '../../market/remarks.ts';
import { bpText, counted, fixed, percentText, someOf } from '../../market/units.ts';
import { extent, groupBy, unique } from '../../math/arrays.ts';
import { roundingRemarks } from '../model.ts';
import { memberMisses, type NameMiss } from './nameMisses.ts';

// What a joint fit says about itself.

/** Levels are as the market says them: the index's is a quoted spread. */
export interface SurfaceFit extends Strikes {
  tenor: string;
  style: QuoteStyle;
  market: number;
  model: number;
  /** At the mid, or inside bid and offer where the fit was asked or had to settle for that. */
  isMet: boolean;
}

export interface SurfaceReport extends Omit<SetIdentity, 'tenor'> {
  terms?: IndexTerms;
  /** Every tranche and index quote is repriced: at the mids, or inside bid and offer if that was asked for. */
  exact: boolean;
  /** Every tranche is, though the index may have a basis. */
  meetsTranches: boolean;
  summary: string;
  /** The quoted tranches, by tenor and then seniority; and the index by tenor. */
  fits: SurfaceFit[];
  indexFits: SurfaceFit[];
  /** Where members keep their own spreads: how far the model is from those, at each tenor. */
  nameMisses?: NameMiss[];
  remarks: Remark[];
}

export const quoteLabel = (quote: Strikes & { tenor: string }): string =>
  `${quote.tenor} ${quote.attach === 0 && quote.detach === 1 ? 'Index' : trancheLabel(quote)}`;

function fitOf(entry: FittedQuote): SurfaceFit {
  const { tenor, quote, level, isMet } = entry;
  const [market, model] = [levelOf(quote), level].map((own) => asQuoted(entry, own));
  return { tenor, attach: quote.attach, detach: quote.detach, style: quotedStyle(entry), market, model, isMet };
}

const missText = (fit: SurfaceFit): string =>
  `${quoteLabel(fit)} at ${levelText(fit.style, fit.model)} against ${levelText(fit.style, fit.market)}`;

/** One short sentence, which a screen can show alone. */
function missesInBrief(missed: SurfaceFit[], count: number): string {
  const tenors = unique(missed.map(({ tenor }) => tenor));
  const worst = [...groupBy(missed, ({ style }) => style)].map(([style, own]) =>
    levelText(style, extent(own.map(({ market, model }) => Math.abs(model - market))).high),
  );
  const by = `${missed.length > 1 ? 'up to ' : ''}${worst.join(' and ')}`;
  return `No exact fit: it misses ${missed.length} of ${counted(count, 'tranche quote')}, at ${tenors.join(', ')}, by ${by}.`;
}

export function summaryOf({ quotes, tilt, aim }: JointFit): string {
  const tranches = quotes.filter(({ isIndex }) => !isIndex);
  const missed = tranches.filter(({ isMet }) => !isMet).map(fitOf);
  const bases = quotes.filter(({ isMet, isIndex }) => !isMet && isIndex).map(fitOf);
  const basis =
    bases.length === 0
      ? ''
      : ` The tranches leave no room for the index's own quote: they put it ${bases.map(({ tenor, market, model }) => `${bpText(Math.abs(model - market))} ${model > market ? 'wider' : 'tighter'} at ${tenor}`).join(', ')}.`;
  if (missed.length > 0) {
    const rivals = constrained(quotes)
      .filter(({ isMet }, i) => isMet && isStrained(tilt.multipliers[i]))
      .map((entry) => quoteLabel(fitOf(entry)));
    const conflict = rivals.length > 0 ? `, in conflict with ${someOf(rivals)}` : '';
    const cause = tilt.converged ? conflict : ', and its search did not converge';
    return `${missesInBrief(missed, tranches.length)} The closest fit has ${someOf(missed.map(missText))}${cause}.${basis}`;
  }
  const how = { mid: 'exactly', band: 'inside bid and offer', near: 'inside bid and offer, though not at the mids,' }[
    aim
  ];
  const tenors = unique(quotes.map(({ tenor }) => tenor)).join(', ');
  return `${counted(quotes.length - bases.length, 'quote')} at ${tenors} ${quotes.length - bases.length === 1 ? 'is' : 'are'} fitted ${how} by one model.${basis}`;
}

/** Beyond this, in proportion, the rounds between the names and the fit have not settled. */
const NAMES_UNSETTLED = 1e-3;

function memberRemarks(fit: JointFit): Remark[] {
  const { names, anchor } = fit;
  if (!names) return [];
  const others = (memberMisses(fit) ?? []).filter(({ tenor }) => tenor !== anchor.tenor);
  const medians = others.map(({ tenor, median }) => `${percentText(median, 0)} at ${tenor}`).join(', ');
  const scaled = `Each name keeps its ${anchor.tenor} spread, times ${fixed(names.factor, 4)} to agree with the tranches`;
  const missed = `Each name's curve has the index's shape, so its other spreads are missed by a median of ${medians}.`;
  return [
    names.miss < NAMES_UNSETTLED
      ? assumption('names-scaled', `${scaled}.`)
      : unsafe('names-unsettled', `${scaled}, but only to within ${percentText(names.miss)} of it.`),
    ...(others.length > 0 ? [assumption('names-missed', missed)] : []),
  ];
}

const priorRemark = ({ shape }: JointFit): Remark =>
  assumption(
    'joint-prior',
    shape
      ? `The prior is learned from the quotes: its first hazard rate is centred on ${percentText(Math.exp(shape[0]))}.`
      : 'The prior is even over the first hazard rate, which puts much weight in the tail.',
  );

export function surfaceReport(fit: JointFit): SurfaceReport {
  const { anchor, market, quotes, names, aim, table } = fit;
  const fits = quotes.filter(({ isIndex }) => !isIndex).map(fitOf);
  return {
    date: anchor.date,
    index: anchor.index,
    series: anchor.series,
    terms: market.terms,
    exact: aim !== 'near' && quotes.every(({ isMet }) => isMet),
    meetsTranches: fits.every(({ isMet }) => isMet),
    summary: summaryOf(fit),
    fits,
    indexFits: quotes.filter(({ isIndex }) => isIndex).map(fitOf),
    nameMisses: memberMisses(fit),
    remarks: [
      // The hazards of equal names are the model's own, so nothing that the market says of them applies.
      ...(names
        ? market.remarks
        : [...market.discountRemarks, ...market.remarks.filter(({ code }) => code === 'index-factor')]),
      ...fit.remarks,
      ...(fit.tilt.converged ? [] : [unsafe('fit-not-converged', "The joint copula's search did not converge.")]),
      ...memberRemarks(fit),
      priorRemark(fit),
      ...(table.rule === 'falling'
        ? [
            assumption(
              'falling-recovery',
              'Recovery falls with each default, from 52% for the first to nothing once 19% of the pool has defaulted.',
            ),
          ]
        : []),
      ...roundingRemarks(table.engine, table.rule === 'fixed'),
    ],
  };
}
