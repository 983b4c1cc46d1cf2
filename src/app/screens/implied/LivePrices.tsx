import { Lock, LockOpen } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { type PricedQuote as Row, pricedQuotes } from '../../../analyses/implied/shapes.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import { MINUS } from '../../../market/money.ts';
import { levelText } from '../../../market/quotes.ts';
import { fixed, toBp, toPercent } from '../../../market/units.ts';
import { extent, unique } from '../../../math/arrays.ts';
import { BUY_PROTECTION, SELL_PROTECTION } from '../../../tables/columns.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { Table, type TableColumn } from '../../components/Table.tsx';
import { TrancheName } from '../../components/TrancheName.tsx';
import { HandMadeCard } from '../../parts/HandMadeCard.tsx';
import type { TabProps } from './ImpliedFrame.tsx';
import type { Shaping } from './useShaping.ts';

/** An edge of this many deviations fills its half of the column, unless another is larger. */
const FULL_EDGE = 0.25;

function differenceText({ style, quote, view }: Row): string {
  const size = fixed(Math.abs((style === 'spread' ? toBp : toPercent)(view - quote)), 2);
  return /[1-9]/.test(size) ? `${view > quote ? '+' : MINUS}${size} ${style === 'spread' ? 'bp' : 'pts'}` : '';
}

function edgeColumn(rows: Row[]): TableColumn<Row> {
  const { high } = extent([FULL_EDGE, ...rows.map(({ edgeForRisk }) => Math.abs(edgeForRisk))]);
  const sideOf = ({ edgeForRisk }: Row) => (edgeForRisk > 0 ? BUY_PROTECTION : edgeForRisk < 0 ? SELL_PROTECTION : '');
  const render = (row: Row) => (
    <span className="edge" title="Expected profit after bid and offer, for the risk taken">
      {row.edgeForRisk !== 0 && (
        <i
          className={row.edgeForRisk > 0 ? 'buy' : 'sell'}
          style={{ width: `${(50 * Math.abs(row.edgeForRisk)) / high}%` }}
        />
      )}
      <span className="unseen">{sideOf(row)}</span>
    </span>
  );
  return { header: 'Sell protection · Buy protection', value: sideOf, render };
}

/** While the table ends below the foot of the screen, its answer is held there. */
function Moves({ rows }: { rows: Row[] }) {
  const end = useRef<HTMLDivElement>(null);
  const [isBelow, setBelow] = useState(false);
  useEffect(() => {
    // All that has scrolled off the top counts as in sight.
    const observer = new IntersectionObserver((entries) => setBelow(!entries.at(-1)?.isIntersecting), {
      rootMargin: '10000px 0px 16px',
    });
    if (end.current) observer.observe(end.current);
    return () => observer.disconnect();
  }, []);
  return (
    <>
      <div ref={end} />
      {isBelow && rows.some(differenceText) && (
        <div className="moves" aria-hidden>
          <p className="muted">Your view less the market, at {rows[0].tenor}</p>
          {rows.map((row) => (
            <span key={row.label}>
              <b>{row.label.replace(`${row.tenor} `, '')}</b> {differenceText(row)}
            </span>
          ))}
        </div>
      )}
    </>
  );
}

interface Props extends Pick<TabProps, 'of' | 'set'> {
  board: Board;
  desk: Desk;
  shaping: Shaping;
}

export function LivePrices({ of: view, set, board, desk, shaping }: Props) {
  const { cost, pricesAt } = view.parameters;
  const all = pricedQuotes(board, shaping, cost);
  const tenors = unique(all.map(({ tenor }) => tenor));
  const tenor = [pricesAt, set.tenor].find((own) => own && tenors.includes(own)) ?? board.tenor;
  const rows = all.filter((row) => row.tenor === tenor);
  const isLocked = ({ label }: Row) => desk.locks.includes(label);

  const lock = (row: Row) => {
    const others = desk.locks.filter((other) => other !== row.label);
    return (
      <label className="lock" title="Keep this quote where it is while you shape the rest">
        <input
          type="checkbox"
          aria-label={`Lock ${row.label}`}
          checked={isLocked(row)}
          onChange={({ target }) =>
            shaping.apply(shaping.settled, undefined, target.checked ? [...others, row.label] : others)
          }
        />
        {isLocked(row) ? <Lock /> : <LockOpen />}
      </label>
    );
  };
  const level = (header: string, part: 'quote' | 'view'): TableColumn<Row> => ({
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
    level('Market', 'quote'),
    level('Your view', 'view'),
    { header: 'Difference', digits: 2, value: differenceText, render: differenceText },
    edgeColumn(rows),
    { header: 'Lock', value: (row) => (isLocked(row) ? 'locked' : ''), render: lock },
  ];
  const tenorButtons = tenors.length > 1 && (
    <div className="tenors" role="group" aria-label="Tenor of the prices">
      {tenors.map((own) => (
        <button
          key={own}
          className="quiet"
          aria-pressed={own === tenor}
          onClick={() => view.change({ pricesAt: own === set.tenor ? undefined : own })}
        >
          {own}
          {own !== tenor && all.some((row) => row.tenor === own && isLocked(row)) && <Lock aria-label="has a lock" />}
        </button>
      ))}
    </div>
  );

  return (
    <div className="live">
      <HandMadeCard of={view} id="view-prices" controls={tenorButtons}>
        <Table title="Prices under your view" columns={columns} rows={rows} />
      </HandMadeCard>
      <Moves rows={rows} />
    </div>
  );
}
