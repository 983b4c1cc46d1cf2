import { isOffQuote, type PricedQuote as Row, pricedQuotes, verdict } from '../../../analyses/implied/shapes.ts';
import { PRICES_CAPTION } from '../../../analyses/implied/view.ts';
import type { Notionals } from '../../../book/menu.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import { levelText } from '../../../market/quotes.ts';
import { fixed, MILLION } from '../../../market/units.ts';
import { sum } from '../../../math/arrays.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { signedColumn } from '../../components/Signed.tsx';
import { Table, type TableColumn } from '../../components/Table.tsx';
import { TrancheName } from '../../components/TrancheName.tsx';
import { changeDesk } from '../../store/desk.ts';
import { HandMadeCard } from './HandMadeCard.tsx';
import type { TabProps } from './ImpliedFrame.tsx';
import type { Shaping } from './useShaping.ts';

function edgeColumn(rows: Row[]): TableColumn<Row> {
  const sizes = rows.map(({ edgeForRisk }) => Math.abs(edgeForRisk)).sort((a, b) => b - a);
  const textFor = ({ edgeForRisk: edge }: Row) =>
    Math.abs(edge) < 5e-4
      ? ''
      : `${sizes.indexOf(Math.abs(edge)) + 1}. ${edge > 0 ? 'buy' : 'sell'} ${fixed(Math.abs(edge), 3)}`;
  const render = (row: Row) => {
    const wash = `color-mix(in srgb, var(--${row.edgeForRisk > 0 ? 'blue' : 'orange'}) ${Math.round((40 * Math.abs(row.edgeForRisk)) / (sizes[0] || 1))}%, transparent)`;
    return (
      textFor(row) && (
        <span className="edge" style={{ background: wash }}>
          {textFor(row)}
        </span>
      )
    );
  };
  return { header: 'Edge for risk', digits: 3, value: textFor, render, isText: true };
}

/** On a phone the table is far below the dials, so its answer is also held at the foot of the screen. */
function Verdicts({ rows, total }: { rows: Row[]; total?: number }) {
  return (
    <div className="verdicts" aria-hidden>
      {rows.map((row) => (
        <span key={row.label}>
          <b>{row.label}</b> {verdict(row).replace(' by', '')}
        </span>
      ))}
      {total !== undefined && <b className={total < 0 ? 'loss' : 'gain'}>Profit {fixed(total, 1)} k</b>}
    </div>
  );
}

interface Props extends Pick<TabProps, 'of'> {
  board: Board;
  desk: Desk;
  shaping: Shaping;
  notionals?: Notionals;
}

export function LivePrices({ of: view, board, desk, shaping, notionals }: Props) {
  const rows = pricedQuotes(board, shaping, notionals);
  // A change to one leg of the best trade makes all of it the user's own.
  const setNotional = (label: string, notional: number) => {
    const ticket = rows
      .map((row) => ({ quote: row.label, notional: row.label === label ? notional : row.notional }))
      .filter((leg) => leg.notional !== 0);
    changeDesk(desk, { ticket }, `ticket ${label}`);
  };

  const lock = ({ label }: Row) => {
    const onChange = (isLocked: boolean) =>
      shaping.apply(
        shaping.settled,
        undefined,
        isLocked ? [...desk.locks, label] : desk.locks.filter((other) => other !== label),
      );
    return (
      <Checkbox label={`Lock ${label}`} isLabelUnseen isChecked={desk.locks.includes(label)} onChange={onChange} />
    );
  };
  const millions = ({ notional }: Row) => notional / MILLION || undefined;
  const position = (row: Row) => (
    <NumberField
      label={`${row.label} protection bought`}
      isLabelUnseen
      unit="m"
      value={millions(row)}
      onChange={(value) => setNotional(row.label, value * MILLION)}
      onClear={() => setNotional(row.label, 0)}
    />
  );
  const level = (header: string, part: 'quote' | 'market' | 'view'): TableColumn<Row> => ({
    header,
    digits: 2,
    value: (row) => levelText(row.style, row[part]),
  });
  const columns: TableColumn<Row>[] = [
    {
      header: 'Tranche',
      value: ({ label }) => label,
      render: (row) => <TrancheName tranche={row} label={row.label} />,
    },
    { header: 'Lock', value: ({ label }) => (desk.locks.includes(label) ? 'locked' : ''), render: lock },
    level('Market', 'quote'),
    ...(rows.some(isOffQuote) ? [level('Fitted', 'market')] : []),
    level('View', 'view'),
    { header: 'The risk is', digits: 2, value: verdict },
    edgeColumn(rows),
    { header: 'Protection', unit: 'm', value: millions, render: position },
    signedColumn({
      header: 'Profit',
      unit: 'k',
      digits: 1,
      value: ({ notional, profit }) => (notional ? profit : undefined),
    }),
  ];
  const hasTrade = rows.some(({ notional }) => notional !== 0);
  const total = sum(rows.map(({ profit }) => profit)) / 1000;

  return (
    <div className="live wide">
      <Verdicts
        rows={rows.filter((_, i) => board.instruments[i].tenor === board.tenor)}
        total={hasTrade ? total : undefined}
      />
      <HandMadeCard
        of={view}
        id="view-prices"
        controls={hasTrade && <b className={total < 0 ? 'loss' : 'gain'}>Total profit {fixed(total, 1)} k</b>}
        caption={`${PRICES_CAPTION} Protection is the best trade, negative where sold; type over it to make your own. A leg that goes against its own edge keeps the others within the loss budget.`}
      >
        <Table title="Prices under your view" columns={columns} rows={rows} />
      </HandMadeCard>
    </div>
  );
}
