import { riskTotals, type HoldingRisk } from '../../../book/risk.ts';
import { textsOf } from '../../../market/remarks.ts';
import type { Trade } from '../../../market/trade.ts';
import {
  BOOK_NAME_COLUMNS,
  BOOK_STRIKE_COLUMNS,
  HEDGE_COLUMNS,
  indexHedgeText,
  RISK_TOTAL_COLUMNS,
  riskTotalRows,
  TRADE_RISK_COLUMNS,
} from '../../../tables/bookResults.ts';
import { positionRemarks } from '../../../book/tradeRemarks.ts';
import { Notes } from '../../components/Notes.tsx';
import { Results } from '../../components/Results.tsx';
import { TablePanel } from '../../components/TablePanel.tsx';
import { together, useJobs, type Outcome } from '../../jobs/useJob.ts';
import { attempt } from '../../store/notices.ts';
import { bookTrades } from '../../store/trades.ts';
import type { Book } from './useBook.ts';

/** The results of jobs on the live books, which wait for the ledger. */
export function afterLedger<Result>({ ledger }: Book, outcomes: Outcome<Result>[]): Outcome<Result[]> {
  const all = together(outcomes);
  if (!ledger.result) return { ...ledger, result: undefined };
  return {
    ...all,
    error: outcomes.find(({ error }) => error)?.error,
    result: all.result?.length === outcomes.length ? all.result : undefined,
  };
}

export const leftOutNotes = ({ ledger }: Book): string[] =>
  positionRemarks(ledger.result?.positions.filter(({ status }) => status === 'no market') ?? []).map(
    ({ text }) => `Left out. ${text}`,
  );

/** More would not make a sentence. */
const MOST_LEGS_TOLD = 4;

function HedgePanel({ title, trades, caption }: { title: string; trades: Omit<Trade, 'id'>[]; caption: string }) {
  const button = trades.length > 0 && (
    <button aria-label={`Book: ${title}`} onClick={() => attempt(async () => bookTrades(trades))}>
      Book
    </button>
  );
  return (
    <TablePanel
      title={title}
      isWide
      columns={HEDGE_COLUMNS}
      rows={trades}
      controls={button}
      caption={trades.length > 0 ? caption : 'No hedge is needed.'}
    />
  );
}

export function BookRiskTab(book: Book) {
  const outcome = afterLedger(book, useJobs('holdingRisk', book.live));
  return (
    <Results of={outcome}>
      {(risks) => {
        const totals = riskTotals(risks);
        const hedges = (kind: keyof HoldingRisk['hedges']) => risks.flatMap((risk) => risk.hedges[kind]);
        return (
          <>
            <p className="headline wide">
              {risks.length === 0
                ? `No trade is live with a market on ${book.date}.`
                : hedges('index').length > MOST_LEGS_TOLD
                  ? `The hedge in the index has ${hedges('index').length} legs.`
                  : indexHedgeText(hedges('index'))}
            </p>
            <Notes notes={[...leftOutNotes(book), ...textsOf(risks.flatMap(({ remarks }) => remarks))]} isWarning />
            {risks.length > 0 && (
              <>
                <TablePanel
                  title="Risk by index and tenor"
                  isWide
                  columns={RISK_TOTAL_COLUMNS}
                  rows={riskTotalRows(totals)}
                  caption="For the index 1 bp wider, correlations a point higher, rates 1 bp higher, and one day."
                />
                <HedgePanel
                  title="The hedge in the index"
                  trades={hedges('index')}
                  caption="At the mid. It leaves no spread risk at any tenor."
                />
                <HedgePanel
                  title="The hedge in the quoted tranches"
                  trades={hedges('tranches')}
                  caption="At the mids. It leaves no risk to spreads, or to correlation at any strike."
                />
                <TablePanel
                  title="Risk by trade"
                  isWide
                  columns={TRADE_RISK_COLUMNS}
                  rows={risks.flatMap(({ trades }) => trades)}
                />
                <TablePanel title="Risk by strike" columns={BOOK_STRIKE_COLUMNS} rows={totals.byStrike} />
                <TablePanel
                  title="Risk by name"
                  columns={BOOK_NAME_COLUMNS.map((column, i) =>
                    i === 0
                      ? { ...column, render: ({ name }: { name: string }) => <span className="wrapped">{name}</span> }
                      : column,
                  )}
                  rows={totals.byName}
                />
              </>
            )}
          </>
        );
      }}
    </Results>
  );
}
