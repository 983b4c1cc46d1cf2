import { assumption, type Remark } from '../../market/remarks.ts';
import { tidy } from '../../market/units.ts';
import { unitScale } from '../../tables/columns.ts';
import type { Option, ValuesOf } from '../core/options.ts';
import { defineAnalysis, type Draw } from '../core/record.ts';
import { cdoSquaredExhibits } from './exhibits/cdoSquared.ts';
import { correlationExhibits } from './exhibits/correlations.ts';
import { poolSizeExhibit } from './exhibits/poolSizes.ts';
import { smoothingExhibits } from './exhibits/smoothing.ts';
import { type Lesson, USUAL_DAY } from './lesson.ts';
import { hedging } from './lessons/hedging.ts';
import { interpolation } from './lessons/interpolation.ts';
import { losses, scenarios } from './lessons/losses.ts';
import { may2005 } from './lessons/may2005.ts';
import { measuring } from './lessons/measuring.ts';
import { overlap } from './lessons/overlap.ts';
import { tenors } from './lessons/tenors.ts';
import { tranches } from './lessons/tranches.ts';
import { twoCorrelations } from './lessons/twoCorrelations.ts';

/** By the page's address. */
export const PAGES = {
  tranches: [tranches],
  losses: [losses],
  'two-correlations': [twoCorrelations],
  scenarios: [scenarios],
  interpolation: [interpolation],
  'may-2005': [may2005],
  overlap: [overlap],
  measuring: [measuring],
  tenors: [tenors],
  hedging: [hedging],
  exhibits: [correlationExhibits, poolSizeExhibit, smoothingExhibits, cdoSquaredExhibits],
} satisfies Record<string, Lesson[]>;

export type PageName = keyof typeof PAGES;

export const partsOn = (page: PageName): string[] => PAGES[page].flatMap(({ parts }) => Object.keys(parts));

const LESSONS: Lesson[] = Object.values(PAGES).flat();

const OPTIONS = {
  ...tranches.options,
  ...losses.options,
  ...twoCorrelations.options,
  ...scenarios.options,
  ...interpolation.options,
  ...may2005.options,
  ...overlap.options,
  ...measuring.options,
  ...tenors.options,
  ...hedging.options,
  ...cdoSquaredExhibits.options,
};

type Values = ValuesOf<Lesson['options']>;

export interface Learned {
  /** What each lesson has found so far, with the values that it ran on. */
  byLesson: Map<Lesson, { found: unknown; values: Values }>;
  remarks: Remark[];
}

export const foundBy = <Found>(lesson: Pick<Lesson<never, Found>, 'run'>, result?: Learned) =>
  result?.byLesson.get(lesson as Lesson)?.found as Found | undefined;

function valueText({ choices, unit }: Option, value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  const figure = () => `${tidy(Number(value) * unitScale(unit))}${unit === '%' ? '' : ' '}${unit ?? ''}`.trim();
  return choices?.find(([own]) => own === value)?.[1] ?? figure();
}

const settingsOf = ({ options }: Lesson, values: Values): Remark[] =>
  Object.entries(options).map(([id, option]) =>
    assumption('lesson-setting', `${option.label}: ${valueText(option, values[id])}`),
  );

const drawn =
  (lesson: Lesson, id: string): Draw<Learned, unknown> =>
  ({ byLesson }) => {
    const own = byLesson.get(lesson);
    if (!own) return undefined;
    return [lesson.parts[id](own.found, own.values) || []].flat().map((content) => ({
      ...(lesson.asOf && { asOf: lesson.asOf(own.values) }),
      ...content,
      remarks: [...settingsOf(lesson, own.values), ...(content.remarks ?? [])],
    }));
  };

export default defineAnalysis({
  id: 'learn',
  summary: 'the figures of a lesson, or Hull and White’s exhibits',
  options: OPTIONS,

  read: (_, parameters, wants) =>
    LESSONS.map(({ options, parts }) => ({
      wanted: Object.keys(parts).filter((id) => wants(id)),
      values: Object.fromEntries(Object.keys(options).map((id) => [id, Reflect.get(parameters, id) as unknown])),
    })),

  basis: () => ({
    asOf: USUAL_DAY,
    assumptions: ['A lesson’s own data: none of it is from your workspace.'],
    remarks: [],
  }),

  tasks: () => import('./tasks.ts'),

  run(inputs, work): Learned | undefined {
    const byLesson: Learned['byLesson'] = new Map();
    for (const [at, { wanted, values }] of inputs.entries()) {
      const found = wanted.length > 0 ? LESSONS[at].run(values, work, wanted) : undefined;
      if (found !== undefined) byLesson.set(LESSONS[at], { found, values });
    }
    return byLesson.size > 0 ? { byLesson, remarks: [] } : undefined;
  },

  parts: Object.fromEntries(
    LESSONS.flatMap((lesson) => Object.keys(lesson.parts).map((id) => [id, drawn(lesson, id)])),
  ),

  staysLive: true,
  optionsOf: (part) => LESSONS.flatMap(({ options, parts }) => (part in parts ? Object.keys(options) : [])),
});
