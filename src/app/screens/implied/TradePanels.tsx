import { BELIEFS, expectedShortfall, profitByScenario, tradesAtQuotes } from '../../../book/menu.ts';
import { ticketLegs, type TradeOutlook } from '../../../book/outlook.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import { amountText, counted, fixed, MILLION, percentText, tidy, toPercent } from '../../../market/units.ts';
import { dot, extent, sum } from '../../../math/arrays.ts';
import { inCurrency } from '../../../tables/bookResults.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { Chart } from '../../charts/Chart.tsx';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Fold } from '../../components/Fold.tsx';
import { Notes } from '../../components/Notes.tsx';
import { checkAboveZero, NumberField } from '../../components/NumberField.tsx';
import { Results } from '../../components/Results.tsx';
import { Select } from '../../components/Select.tsx';
import { signedColumn } from '../../components/Signed.tsx';
import type { TableColumn } from '../../components/Table.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { useJob } from '../../jobs/useJob.ts';
import { changeDesk, viewNamed } from '../../store/desk.ts';
import { jointInput, markingOn } from '../../../workspace/market.ts';
import { attempt } from '../../store/notices.ts';
import { bookTrades } from '../../store/trades.ts';
import type { TabProps } from './ImpliedFrame.tsx';
import { useTradeLimits, type DraftTrade } from './useTrade.ts';

const MOSTLY = 0.8;
const WELL_OVER = 1.2;

export function TradeInputs({ hasTenors }: { hasTenors: boolean }) {
  const [limits, choose] = useTradeLimits();
  const inMillions = (part: 'budget' | 'limit', label: string) => (
    <NumberField
      label={label}
      unit="m"
      value={limits[part] / MILLION}
      check={checkAboveZero}
      onChange={(value) => choose({ [part]: value * MILLION })}
    />
  );
  return (
    <Fold title="The best trade's limits">
      {inMillions('budget', 'Loss budget')}
      <Select
        label="As the mean of the worst"
        value={limits.confidence}
        options={[
          [0.9, '10%'],
          [0.95, '5%'],
          [0.99, '1%'],
          [0.999, '0.1%'],
        ]}
        onChange={(confidence) => choose({ confidence })}
      />
      {inMillions('limit', 'Most in one quote')}
      <Checkbox
        label="No index delta"
        isChecked={limits.isDeltaNeutral}
        onChange={(isDeltaNeutral) => choose({ isDeltaNeutral })}
      />
      {hasTenors && (
        <Checkbox
          label="Across tenors"
          isChecked={limits.isAcrossTenors}
          onChange={(isAcrossTenors) => choose({ isAcrossTenors })}
        />
      )}
    </Fold>
  );
}

function breakEvenText({ byDefaults, breakEvens }: TradeOutlook): string {
  const first = byDefaults[0] > 0 ? 'gains' : 'loses';
  if (breakEvens.length === 0) return `It ${first} whatever the number of defaults.`;
  const turns = breakEvens.map(
    (count, i) => `${byDefaults[0] > 0 === (i % 2 === 0) ? 'loses' : 'gains'} from ${count}`,
  );
  return `With no default it ${first} ${amountText(Math.abs(byDefaults[0]))}; it ${turns.join(', and ')}.`;
}

type Figure = [measure: string, amount: number | null];

const FIGURE_COLUMNS: TableColumn<Figure>[] = [
  { header: 'Measure', value: ([measure]) => measure },
  signedColumn({ header: 'Amount', digits: 0, value: ([, amount]) => amount ?? 'none' }),
];

function OutlookPanels({
  outlook,
  figures,
  tail,
  budget,
}: {
  outlook: TradeOutlook;
  figures: Figure[];
  tail: string;
  budget: number;
}) {
  const { indexEquivalent, carry, rollDown, jumpToDefault, byDefaults, simulated } = outlook;
  const rows: Figure[] = [
    ...figures,
    ['Index equivalent', indexEquivalent],
    ['Carry, a year', carry],
    ['Roll-down, a year', rollDown],
    ['Worst default today', jumpToDefault],
    ['Worst number of defaults', extent(byDefaults).low],
    [`Simulated: mean of the worst ${tail}`, -simulated.shortfall],
    ['Simulated: worst path', simulated.worst],
  ];
  const overBudget = `Held to maturity, the worst ${tail} of paths lose ${amountText(simulated.shortfall)}, which is ${fixed(simulated.shortfall / budget, 1)} times the budget. The budget holds over scenarios, and each averages over which names default in it.`;
  const mostlyLoses = `Even under your view it loses on ${percentText(simulated.chanceOfLoss, 0)} of paths. Its expected profit comes from the few that gain much.`;
  return (
    <>
      <TablePanel
        title="The trade's figures"
        columns={FIGURE_COLUMNS}
        rows={rows}
        caption={
          <>
            <Notes
              notes={[
                ...(simulated.shortfall > WELL_OVER * budget ? [overBudget] : []),
                ...(simulated.chanceOfLoss > MOSTLY && simulated.mean > 0 ? [mostlyLoses] : []),
              ]}
              isWarning
            />
            <p>Held to maturity, with defaults that come evenly: {breakEvenText(outlook)}</p>
          </>
        }
      />
      <Chart
        title="Simulated profit to maturity"
        height={270}
        spec={{
          x: { title: 'Profit', unit: 'k' },
          y: { title: 'Probability', unit: '%' },
          series: [
            {
              name: 'Under your view',
              x: simulated.bins,
              y: simulated.chances,
              colour: 'blue',
              colours: simulated.bins.map((profit) => (profit < 0 ? 'red' : 'blue')),
              style: 'bars',
            },
          ],
        }}
        caption={`${counted(simulated.paths, 'path')} of the joint copula under your view, discounted. The mean is ${amountText(simulated.mean)} ± ${amountText(simulated.standardError)}, and ${percentText(simulated.chanceOfLoss, 0)} lose. The end bars hold all beyond them.`}
      />
    </>
  );
}

/** The trade in a sentence, with the button that books it. */
export function TradeLine({
  workspace,
  set,
  board,
  desk,
  trade,
  isCurrent,
}: Pick<TabProps, 'workspace' | 'set'> & { board: Board; desk: Desk; trade: DraftTrade; isCurrent: boolean }) {
  const { menu, notionals, isOwn, search } = trade;
  if (search.error)
    return (
      <p className="problem wide" role="alert">
        {search.error}
      </p>
    );
  if (!notionals?.some(Boolean))
    return (
      <p className="trade-line wide muted">
        {!desk.view
          ? 'Drag the distribution to state a view, and its best trade appears here.'
          : notionals
            ? 'No trade pays for its bid and offer under this view.'
            : 'Finding the best trade…'}
      </p>
    );

  const expected = dot(menu.weights.view, profitByScenario(menu, notionals, 'view'));
  const book = () => {
    bookTrades(tradesAtQuotes(board, jointInput(workspace, set).sets, notionals));
    if (isOwn) changeDesk(desk, { ticket: [] });
  };
  return (
    <div className="trade-line wide" aria-busy={search.isWorking}>
      <p className="headline">
        {isOwn ? 'Your trade' : 'The best trade'} has {counted(notionals.filter(Boolean).length, 'leg')}, and under your
        view expects to {expected < 0 ? 'lose' : 'make'} {inCurrency(Math.abs(expected), board.index.terms?.currency)}.
      </p>
      {isOwn && <button onClick={() => changeDesk(desk, { ticket: [] })}>Back to the best trade</button>}
      <button className="primary" disabled={search.isWorking || !isCurrent} onClick={() => attempt(async () => book())}>
        Book this trade
      </button>
    </div>
  );
}

export function TradePanels({
  workspace,
  set,
  board,
  desk,
  trade,
}: Pick<TabProps, 'workspace' | 'set'> & { board: Board; desk: Desk; trade: DraftTrade }) {
  const [{ confidence, budget }] = useTradeLimits();
  const { menu, notionals = [], search } = trade;
  const legs = ticketLegs(board, menu, notionals);
  // The last trade under the new view is of no use, and would hold a worker that the search needs.
  const outcome = useJob(
    'tradeOutlook',
    legs.length > 0 && !search.isWorking
      ? { ...jointInput(workspace, set), marking: markingOn(workspace, set), view: viewNamed(desk), legs, confidence }
      : undefined,
  );
  if (legs.length === 0) return null;

  const tail = `${toPercent(tidy(1 - confidence))}%`;
  const profits = {
    view: profitByScenario(menu, notionals, 'view'),
    market: profitByScenario(menu, notionals, 'market'),
  };
  const figures: Figure[] = [
    ['Bid and offer', -sum(legs.map(({ cost }) => cost))],
    ...BELIEFS.map((belief): Figure => [
      `Worst ${tail} of scenarios, ${belief === 'view' ? 'your view' : 'the market'}`,
      -expectedShortfall(profits[belief], menu.weights[belief], confidence),
    ]),
    ['Worst scenario', extent(profits.view).low],
  ];
  return (
    <Results of={{ ...outcome, isWorking: outcome.isWorking || search.isWorking }}>
      {(outlook) => <OutlookPanels {...{ outlook, figures, tail, budget }} />}
    </Results>
  );
}
