// Format 2 kept each screen's choices in shapes of its own. Format 3 keeps them as the parameters of analyses.
import { dealParameters } from './deal.ts';
import { IMPLIED_SCREENS, impliedViews } from './migrateImplied.ts';
import { LESSON_SCREENS, lessonViews } from './migrateLessons.ts';
import { RESEARCH_MIGRATIONS, RESEARCH_SCREENS } from './migrateResearch.ts';

type Stored = Record<string, unknown>;

const fieldsOf = (value: unknown): Stored => Object(value);

function ticksOf(ticks: unknown, prefix: string): Stored | undefined {
  const own = Object.entries(fieldsOf(ticks)).filter(([key]) => key.startsWith(prefix));
  return ticks ? Object.fromEntries(own.map(([key, isTicked]) => [key.slice(prefix.length), isTicked])) : undefined;
}

/** The values of an analysis's options: those that are views, and the rest. One that makes no sense is ignored when read. */
export type Migration = (old: Stored, screen: (key: string) => Stored) => { views?: Stored; inputs?: Stored };

/** By analysis, from a workspace or a pin's scene. */
const MIGRATIONS: Record<string, Migration> = {
  events({ events, hybrid }, screen) {
    const { firms, ...chosen } = fieldsOf(events);
    return {
      views: { ...screen('events/estimates'), ...screen('events/quality') },
      // Null stood for no list of firms, and now stands for no choice.
      inputs: { ...chosen, firms: firms === null ? '' : firms, ...fieldsOf(hybrid) },
    };
  },
  learn: (_, screen) => ({ views: lessonViews(screen) }),
  skew: ({ since, overlays }, screen) => ({
    views: { ...screen('skew'), ...screen('skew/chart'), ...screen('skew/losses'), since, overlays },
  }),
  history(_, screen) {
    const { source, degree, ticks } = screen('history');
    return { views: { origin: source, ticks: ticksOf(ticks, 'history '), quadratic: degree === 2 || undefined } };
  },
  backtest(_, screen) {
    const { plan, measure, ticks } = screen('history');
    // A plan without a limit took every date.
    const limit = plan === undefined ? {} : { mostDates: null };
    return { views: { ...limit, ...fieldsOf(plan), errorsIn: measure, ticks: ticksOf(ticks, 'backtest ') } };
  },
  ...RESEARCH_MIGRATIONS,
  hedge: (_, screen) => ({ views: screen('history/hedges') }),
  implied: (_, screen) => ({ views: impliedViews(screen) }),
  simulate: ({ simulation }, screen) => ({ inputs: fieldsOf(simulation), views: screen('simulate/run') }),
  cdo2: ({ cdoSquared }) => ({ inputs: fieldsOf(cdoSquared) }),
  // A deal with no coupon was at its par spread.
  price: ({ deal }) => (deal ? { inputs: dealParameters({ coupon: undefined, ...fieldsOf(deal) }) } : {}),
  basket(_, screen) {
    const { model, correlation, factor, own } = screen('price/baskets');
    return { views: { copula: model, correlation, factorDegrees: factor, ownDegrees: own } };
  },
  book(_, screen) {
    const { edited, explained, currency } = screen('book');
    return { views: { edited, profitOf: explained, profitIn: currency } };
  },
  stress(_, screen) {
    const stored = screen('book/stress');
    const { spread = 0.5, correlation, defaults, view, pastDay } = stored;
    if (Object.keys(stored).length === 0) return {};
    const listed = Array.isArray(defaults) ? defaults.map(String) : [];
    // So many equal names were stored as Name 1, Name 2 and so on.
    const isCount = listed.every((name, at) => name === `Name ${at + 1}`);
    const names = listed.length === 0 ? undefined : isCount ? String(listed.length) : listed.join('; ');
    return { views: { spreads: spread, correlations: correlation, defaults: names, view, pastDay } };
  },
};

/** The keys of `screens` that those take the place of. */
const MOVED_SCREENS = [
  'events/estimates',
  'events/quality',
  'skew',
  'skew/chart',
  'skew/losses',
  'history',
  'history/hedges',
  ...RESEARCH_SCREENS,
  'simulate/run',
  'price/baskets',
  'book',
  'book/stress',
  ...IMPLIED_SCREENS,
];

const isSaid = (value: unknown): boolean => value !== undefined && !(Array.isArray(value) && value.length === 0);

export function withScreenParameters(stored: unknown) {
  const old = fieldsOf(stored);
  const screens = fieldsOf(old.screens);
  const byAnalysis = (kind: 'views' | 'inputs') =>
    Object.entries(MIGRATIONS).flatMap(([id, migrate]) => {
      const values = migrate(old, (key) => fieldsOf(screens[key]))[kind] ?? {};
      const said = Object.entries(values).filter(([, value]) => isSaid(value));
      return said.length > 0 ? [[id, Object.fromEntries(said)]] : [];
    });
  const unmoved = Object.entries(screens).filter(([key]) => ![...MOVED_SCREENS, ...LESSON_SCREENS].includes(key));
  return {
    ...old,
    parameters: Object.fromEntries(byAnalysis('inputs')),
    screens: Object.fromEntries([...unmoved, ...byAnalysis('views')]),
  };
}

/** A pin's analysis and data are known only once both are loaded, so here it is just set apart, as a `screenPin`. */
export function withParametersAndScreenPins(stored: unknown): unknown {
  if (typeof stored !== 'object' || stored === null) return stored;
  const mapped = (list: unknown, change: (item: Stored) => Stored) =>
    Array.isArray(list) ? list.map((item) => change(fieldsOf(item))) : list;
  const boards = mapped(fieldsOf(stored).boards, (board) => ({
    ...board,
    items: mapped(board.items, ({ pin, ...item }) => (pin === undefined ? item : { ...item, screenPin: pin })),
  }));
  return { ...withScreenParameters(stored), boards };
}
