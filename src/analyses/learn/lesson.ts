// A lesson's experiment, or an exhibit: a small analysis that brings its own data.
import { z } from 'zod';
import { setLabel, trancheLabel } from '../../market/quotes.ts';
import { bpText, toPercent } from '../../market/units.ts';
import { ITRAXX } from '../../studies/hullWhite.ts';
import { choiceOption, numberOption, type Options, type ValuesOf } from '../core/options.ts';
import type { Draw } from '../core/record.ts';
import type { Work } from '../core/work.ts';
import type * as tasks from './tasks.ts';

export interface Lesson<Declared extends Options = Options, Found = unknown> {
  /** All lessons share one command, so no two have an option or a part of the same id. */
  options: Declared;
  /** What its figures are of, where that is not iTraxx as it was quoted. */
  asOf?(values: ValuesOf<Declared>): string;
  /** `wanted` are the ids of its parts that will be shown. */
  run(values: ValuesOf<Declared>, work: Work<typeof tasks>, wanted: string[]): Found | undefined;
  parts: Record<string, Draw<Found, ValuesOf<Declared>>>;
}

export const defineLesson = <Declared extends Options, Found>(lesson: Lesson<Declared, Found>) => lesson;

interface Slide {
  label: string;
  help: string;
  default: number;
  unit?: string;
}

/** It holds whole numbers if its step is one. */
export const sliderOption = (about: Slide, [min, max, step]: [number, number, number]) =>
  numberOption<number>({
    ...about,
    schema: (Number.isInteger(step) ? z.int() : z.number()).min(min).max(max),
    slider: [min, max, step],
    isView: true,
  });

export const USUAL_DAY = setLabel(ITRAXX);

export const withQuoteText = (quote: number): string => `${USUAL_DAY}, with the 3–6% at ${bpText(quote, 0)}`;

/** iTraxx's tranches as a flag names them, such as `3-6`. */
export const TRANCHE_NAMES = ITRAXX.tranches.map(({ attach, detach }) => `${toPercent(attach)}-${toPercent(detach)}`);

export const trancheOption = (label: string, help: string, rank: number) =>
  choiceOption({
    label,
    help,
    among: Object.fromEntries(TRANCHE_NAMES.map((name, at) => [name, trancheLabel(ITRAXX.tranches[at])])),
    default: TRANCHE_NAMES[rank],
    isView: true,
    flag: 'tranche',
  });
