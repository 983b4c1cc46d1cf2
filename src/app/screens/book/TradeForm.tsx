import { WHOLE_POOL } from '../../../copulas/implied/states.ts';
import { isIsoDate } from '../../../market/dates.ts';
import { identify, indexLabel } from '../../../market/indices/names.ts';
import { normalTenor } from '../../../market/tenor.ts';
import type { Trade } from '../../../market/trade.ts';
import { unique } from '../../../math/arrays.ts';
import { demand } from '../../../math/errors.ts';
import { DateField } from '../../components/DateField.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Select } from '../../components/Select.tsx';
import { SideAndNotional } from '../../components/SideAndNotional.tsx';
import { TextField } from '../../components/TextField.tsx';
import { TranchesField } from '../../components/TranchesField.tsx';
import { filesOf } from '../../../workspace/selectors.ts';
import { changeTrade, removeTrades } from '../../store/trades.ts';
import { useWorkspace } from '../../store/workspace.ts';
import type { BookView } from './BookFrame.tsx';
import { TradeEvents } from './TradeEvents.tsx';

export function TradeForm({ of: view, trade }: { of: BookView; trade: Trade }) {
  const workspace = useWorkspace((whole) => whole);
  const { date, trades: positions } = view.outcome.result?.report ?? {};
  const change = (part: Partial<Trade>) =>
    changeTrade(trade.id, { ...trade, ...part }, `trade ${trade.id} ${Object.keys(part).join()}`);
  const position = positions?.find(({ id }) => id === trade.id);

  const changeIndex = (index: string) => {
    const { family, key } = identify({ index }, workspace.indices);
    demand(
      family ?? workspace.quoteSets.some((set) => identify(set, workspace.indices).key === key),
      `${index} is neither a known index nor a quoted one.`,
    );
    change({ index, series: undefined });
  };
  const changeTerm = (text: string) => {
    const [maturity, tenor] = [isIsoDate(text) ? text : undefined, normalTenor(text)];
    demand(maturity ?? tenor, 'Give a tenor such as 5Y, or a date as YYYY-MM-DD.');
    change({ maturity, tenor });
  };
  const rename = (id: string) => {
    change({ id });
    view.change({ edited: id });
  };

  return (
    <>
      <h2>Trade {trade.id}</h2>
      <TradeEvents trade={trade} position={position} date={date ?? trade.date} />
      <TextField label="Id" isDeferred text={trade.id} onCommit={rename} />
      <DateField label="Trade date" date={trade.date} onChange={(own) => change({ date: own })} />
      <TextField label="Index and series" isDeferred text={indexLabel(trade)} onCommit={changeIndex} />
      <TextField
        label="Tenor or maturity"
        isDeferred
        text={trade.maturity ?? trade.tenor ?? ''}
        onCommit={changeTerm}
      />
      <Select
        label="Pool"
        value={trade.pool}
        options={[
          [undefined, "The index's"],
          ...unique([...filesOf(workspace, 'pool').map(({ name }) => name), ...(trade.pool ? [trade.pool] : [])]),
        ]}
        onChange={(pool) => change({ pool, names: undefined, poolSpread: undefined })}
      />
      <TextField
        label="One name"
        isDeferred
        placeholder="the whole pool"
        text={trade.name ?? ''}
        onCommit={(name) => change(name ? { name, ...WHOLE_POOL } : { name: undefined })}
      />
      {trade.name === undefined && (
        <TranchesField
          label="Tranche"
          value={[trade]}
          onChange={([tranche, ...others]) => {
            demand(others.length === 0, 'A trade is one tranche. 0-100 is the index.');
            change(tranche);
          }}
        />
      )}
      <SideAndNotional value={trade.notional} onChange={(notional) => change({ notional })} />
      <NumberField
        label="Coupon"
        unit="bp"
        placeholder="par"
        precision={8}
        value={trade.coupon}
        onChange={(coupon) => change({ coupon })}
        onClear={() => change({ coupon: undefined })}
      />
      <NumberField
        label="Upfront"
        unit="%"
        placeholder={trade.spread === undefined ? "the day's mid" : 'from the spread'}
        precision={8}
        value={trade.upfront}
        onChange={(upfront) => change({ upfront, spread: undefined })}
        onClear={() => change({ upfront: undefined })}
      />
      <NumberField
        label="Or spread"
        unit="bp"
        value={trade.spread}
        onChange={(spread) => change({ spread, upfront: undefined })}
        onClear={() => change({ spread: undefined })}
      />
      <div className="buttons">
        <button onClick={() => view.change({ edited: undefined })}>Close</button>
        <button onClick={() => removeTrades([trade.id])}>Delete</button>
      </div>
    </>
  );
}
