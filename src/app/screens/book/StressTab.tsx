import { z } from 'zod';
import type { LiveBook } from '../../../book/live.ts';
import type { Stressed } from '../../../book/stress.ts';
import type { Stress } from '../../../valuation/stress.ts';
import { inMarket } from '../../../market/days/marketOn.ts';
import { identify } from '../../../market/indices/names.ts';
import { byDateAndTenor } from '../../../market/quotes.ts';
import { fixed, percentText, someOf } from '../../../market/units.ts';
import { groupBy, sum, tabulate } from '../../../math/arrays.ts';
import { demand } from '../../../math/errors.ts';
import { parseNameList } from '../../../reading/cells/dateRanges.ts';
import { figureColumn } from '../../../tables/columns.ts';
import { Chart } from '../../charts/Chart.tsx';
import { nthColour } from '../../../charts/palette.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { signedColumn } from '../../components/Signed.tsx';
import { Slider } from '../../components/Slider.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { TextField } from '../../components/TextField.tsx';
import { MoreFooters } from '../../components/Workbench.tsx';
import { arrived, useJobs, type Outcome } from '../../jobs/useJob.ts';
import { useArrangement } from '../../store/arrangement.ts';
import { deskOf, viewChoices, viewChosen, viewTitle } from '../../store/desk.ts';
import { bookSourceOf } from '../../store/trades.ts';
import { afterLedger, leftOutNotes } from './BookRiskTab.tsx';
import type { Book } from './useBook.ts';

const arrangement = z.object({
  spread: z.number().min(-0.9).max(10),
  correlation: z.number().min(-1).max(1),
  defaults: z.array(z.string()),
  view: z.string().optional(),
  pastDay: z.string().optional(),
});
const FIRST: z.infer<typeof arrangement> = { spread: 0.5, correlation: 0, defaults: [] };
const useStress = () => useArrangement('book/stress', arrangement, FIRST);

/** Each date of the book's indices that has one before it, with those two markets by index. */
function pastDaysOf({ workspace, live }: Book): Map<string, Map<LiveBook, NonNullable<Stress['pastDay']>>> {
  const { sets, marketOf: inMarketOf, indices } = bookSourceOf(workspace);
  const days = new Map<string, Map<LiveBook, NonNullable<Stress['pastDay']>>>();
  for (const book of live) {
    const { key } = identify(book.day.tenors[0].set, indices);
    const byDate = [
      ...groupBy(sets.filter((set) => identify(set, indices).key === key).sort(byDateAndTenor), ({ date }) => date),
    ];
    const dayOn = ([, tenors]: (typeof byDate)[number]) => tenors.map((set) => inMarket(inMarketOf(set), {}));
    byDate.slice(1).forEach((entry, i) => {
      // Only the chosen day is ever looked at, so its markets are not built before then.
      const move = {
        get before() {
          return dayOn(byDate[i]);
        },
        get after() {
          return dayOn(entry);
        },
      };
      days.set(entry[0], (days.get(entry[0]) ?? new Map()).set(book, move));
    });
  }
  return days;
}

export function StressInputs(book: Book) {
  const [stress, choose] = useStress();
  const changeDefaults = (text: string) => {
    const pools = book.live.flatMap(({ day }) => [
      ...day.pools.map(({ pool }) => pool?.names),
      ...day.tenors.map(({ options: { pool } }) => (pool && 'names' in pool ? pool.names : undefined)),
    ]);
    const known = new Set(pools.flatMap((names) => names ?? []).map(({ name }) => name.toLowerCase()));
    const defaults = /^\d{1,2}$/.test(text) ? tabulate(Number(text), (i) => `Name ${i + 1}`) : parseNameList(text);
    const unknown = defaults.find((name) => !known.has(name.toLowerCase()));
    demand(
      unknown === undefined || (pools.includes(undefined) && /^Name \d+$/.test(unknown)),
      `No pool of the book has a name "${unknown}". For equal names, type how many default.`,
    );
    choose({ defaults });
  };
  const views = viewChoices(book.workspace.desks, stress.view);
  return (
    <>
      <Slider
        label="Spreads"
        text={`${stress.spread < 0 ? '' : '+'}${percentText(stress.spread, 0)}`}
        value={stress.spread}
        range={[-0.75, 3, 0.05]}
        onChange={(spread) => choose({ spread })}
      />
      <Slider
        label="Correlation"
        text={`${stress.correlation < 0 ? '' : '+'}${fixed(100 * stress.correlation, 0)} points`}
        value={stress.correlation}
        range={[-0.3, 0.3, 0.01]}
        onChange={(correlation) => choose({ correlation })}
      />
      <TextField
        label="Names that default"
        isDeferred
        placeholder="A; B, or how many"
        text={stress.defaults.join('; ')}
        onCommit={changeDefaults}
      />
      <Select
        label="A view"
        value={stress.view}
        options={[[undefined, 'None'], ...views]}
        onChange={(view) => choose({ view })}
      />
      <Select
        label="A past day's moves"
        value={stress.pastDay}
        options={[[undefined, 'None'], ...[...pastDaysOf(book).keys()].sort().reverse()]}
        onChange={(pastDay) => choose({ pastDay })}
      />
    </>
  );
}

interface Scenario {
  title: string;
  outcomes: Outcome<Stressed[]>[];
}

export function StressTab(book: Book) {
  const [{ spread, correlation, defaults, view, pastDay }] = useStress();
  const { live, workspace } = book;
  const stresses: [string, Stress][] = [
    ['Spreads', spread === 0 ? {} : { spreadFactor: 1 + spread }],
    ['Correlation', correlation === 0 ? {} : { correlation }],
    ['Defaults', defaults.length === 0 ? {} : { defaults }],
  ];
  const set = stresses.filter(([, stress]) => Object.keys(stress).length > 0);
  const all: typeof set =
    set.length > 1 ? [...set, ['Together', Object.assign({}, ...set.map(([, stress]) => stress))]] : set;
  const outcomes = useJobs(
    'stressBook',
    all.flatMap(([, stress]) => live.map((own) => ({ book: own, stress }))),
  );
  const moves = pastDay === undefined ? undefined : pastDaysOf(book).get(pastDay);
  const past = useJobs(
    'stressBook',
    [...(moves ?? [])].map(([own, { before, after }]) => ({ book: own, stress: { pastDay: { before, after } } })),
  );
  const viewed = useJobs(
    'viewProfits',
    view ? live.map((own) => ({ book: own, view: viewChosen(deskOf(workspace, own.day.tenors[0].set), view) })) : [],
  );

  const scenarios: Scenario[] = [
    ...all.map(([title], i) => ({ title, outcomes: outcomes.slice(i * live.length, (i + 1) * live.length) })),
    ...(view ? [{ title: viewTitle(view), outcomes: viewed }] : []),
    ...(moves ? [{ title: `As on ${pastDay}`, outcomes: past }] : []),
  ];
  const changes = scenarios.map(
    (scenario) =>
      new Map(
        arrived(scenario.outcomes)
          .flat()
          .map(({ id, change }) => [id, change]),
      ),
  );
  const trades = live.flatMap(({ trades: own, currency }) => own.map(({ id }) => ({ label: id, ids: [id], currency })));
  const totals = [...groupBy(trades, ({ currency }) => currency)].map(([currency, own]) => ({
    label: `Total ${currency ?? ''}`.trim(),
    ids: own.flatMap(({ ids }) => ids),
    currency,
  }));
  const changeOf = (at: number, ids: string[]) =>
    ids.some((id) => typeof changes[at].get(id) === 'number') ? sum(ids.map((id) => changes[at].get(id) ?? 0)) : 'none';
  const columns: TableColumn<(typeof trades)[number]>[] = [
    { header: 'Trade', value: ({ label }) => label },
    ...scenarios.map(({ title }, at) =>
      signedColumn(figureColumn<(typeof trades)[number]>(title, 0, ({ ids }) => changeOf(at, ids))),
    ),
  ];
  const gaps = scenarios.flatMap(({ title }, at) => {
    const ids = trades.filter(({ label }) => typeof changes[at].get(label) !== 'number').map(({ label }) => label);
    const reason =
      arrived(scenarios[at].outcomes)
        .flat()
        .find((own) => own.reason)?.reason ?? '';
    return ids.length > 0 ? `${title}: ${someOf(ids)} cannot be priced, and the total is without them. ${reason}` : [];
  });
  const viewless = view
    ? live
        .filter(({ day }) => !viewChosen(deskOf(workspace, day.tenors[0].set), view))
        .map(({ label }) => `${label} has no such view, so its trades do not move.`)
    : [];
  const line = `Stress: spreads ${percentText(spread, 0)}, correlation ${fixed(100 * correlation, 0)} points, defaults: ${defaults.join(', ') || 'none'}`;

  return (
    <MoreFooters lines={[line]}>
      <Results
        of={afterLedger(
          book,
          scenarios.flatMap((scenario) => scenario.outcomes),
        )}
      >
        {() => (
          <>
            <Notes notes={[...leftOutNotes(book), ...gaps, ...viewless]} isWarning />
            {scenarios.length === 0 && <p className="empty">Set a stress on the left.</p>}
            {scenarios.length > 0 && (
              <>
                <Chart
                  title="Profit under each stress"
                  isWide
                  spec={{
                    x: { title: 'Stress', type: 'category' },
                    y: { title: 'Profit', unit: 'k' },
                    series: totals.map(({ label, ids }, i) => ({
                      name: label,
                      x: scenarios.map(({ title }) => title),
                      y: scenarios.map((_, at) => Number(changeOf(at, ids))),
                      colour: nthColour(i),
                      style: 'bars',
                    })),
                  }}
                />
                <TablePanel
                  title="Stress by trade"
                  isWide
                  columns={columns}
                  rows={[...totals, ...trades]}
                  caption="The market moves at once. A past day moves the index by that day's ratio, and base correlations by its changes. A view is a what-if: the change in price if the market came to hold it."
                />
              </>
            )}
          </>
        )}
      </Results>
    </MoreFooters>
  );
}
