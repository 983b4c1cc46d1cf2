import { useEffect, useState } from 'react';
import { newTrades, withDayOneProfits } from '../../analyses/book/dayOne.ts';
import { sourceIn } from '../../analyses/core/source.ts';
import type { MarkedDay } from '../../book/marks.ts';
import type { Trade } from '../../market/trade.ts';
import { messageOf } from '../../math/errors.ts';
import { NEW_TRADE_COLUMNS, newTotalsTexts, type NewTrade } from '../../tables/newTrades.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { Table } from '../components/Table.tsx';
import { runJob } from '../jobs/runner.ts';

interface Valued {
  trades: Trade[];
  rows?: NewTrade[];
  fault?: string;
}

/** `workspace` is as it would be after the import, so that quotes that come with the trades value them. */
export function TradesPreview({ trades, workspace }: { trades: Trade[]; workspace: Workspace }) {
  const [valued, setValued] = useState<Valued>();
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    withDayOneProfits(
      trades,
      sourceIn(workspace),
      (input) => runJob('task', { analysis: 'book', task: 'markDays', input }, signal) as Promise<MarkedDay[]>,
    ).then(
      (rows) => signal.aborted || setValued({ trades, rows }),
      (error: unknown) => signal.aborted || setValued({ trades, fault: messageOf(error) }),
    );
    return () => controller.abort();
  }, [trades, workspace]);

  const current = valued?.trades === trades ? valued : undefined;
  const rows = current?.rows ?? newTrades(trades, workspace);
  const lacksProfit = current?.rows?.every(({ profit }) => profit === undefined);
  return (
    <div className="new-trades" aria-busy={!current}>
      <p className="understood">
        {newTotalsTexts(rows).map((text) => (
          <b key={text}>{text}</b>
        ))}
        {lacksProfit && <span>A day-one profit needs a level, and quotes of the trade date.</span>}
        {current?.fault && <span>There is no day-one profit: {current.fault}</span>}
      </p>
      <Table title="The trades in words" columns={NEW_TRADE_COLUMNS} rows={rows} />
    </div>
  );
}
