import { MOST_INDEX_CORRELATION } from '../../../copulas/joint/twoIndices.ts';
import { isIsoDate } from '../../../market/dates.ts';
import { normalTenor } from '../../../market/tenor.ts';
import { percentText } from '../../../market/units.ts';
import { unique } from '../../../math/arrays.ts';
import { demand } from '../../../math/errors.ts';
import { USUAL_MIX } from '../../../tranches/joint/target.ts';
import type { Deal } from '../../../workspace/schema.ts';
import { Select } from '../../components/Select.tsx';
import { Slider } from '../../components/Slider.tsx';
import { TextField } from '../../components/TextField.tsx';
import { deskOf, isViewChoice, viewChosen } from '../../store/desk.ts';
import { filesOf } from '../../../workspace/selectors.ts';
import { changeDeal, otherIndices, type TabProps } from './deal.ts';

function changeStart(text: string): void {
  const start = isIsoDate(text) ? text : normalTenor(text);
  demand(text === '' || start, 'Give a tenor such as 2Y, or a date as YYYY-MM-DD.');
  changeDeal({ start });
}

/** What only the joint copula can price: a forward start, and a pool that mixes two indices. */
export function JointInputs({ workspace, set }: TabProps) {
  const { start, second, whatIf } = workspace.deal;
  const others = [...otherIndices(workspace, set).keys()];
  const changeSecond = (change: Partial<NonNullable<Deal['second']>>) =>
    second && changeDeal({ second: { ...second, ...change } });
  return (
    <>
      {isViewChoice(whatIf) && !viewChosen(deskOf(workspace, set), whatIf) && (
        <p className="notes warning">You have no such view of this index, so these are the market's prices.</p>
      )}
      <TextField label="Forward start" isDeferred placeholder="today" text={start ?? ''} onCommit={changeStart} />
      <Select
        label="Mixed with"
        value={second?.index}
        options={[[undefined, 'No other index'], ...unique([...others, ...(second ? [second.index] : [])])]}
        onChange={(index) =>
          changeDeal({ second: index === undefined ? undefined : { ...USUAL_MIX, ...second, index } })
        }
      />
      {second && !others.includes(second.index) && (
        <p className="notes warning">{second.index} is not another quoted index, so the pool is not mixed.</p>
      )}
      {second && (
        <>
          <Select
            label="Its names"
            value={second.pool}
            options={[[undefined, 'Like that index'], ...filesOf(workspace, 'pool').map(({ name }) => name)]}
            onChange={(pool) => changeSecond({ pool })}
          />
          <Slider
            label="Its share of the pool"
            text={percentText(second.share, 0)}
            value={second.share}
            range={[0.05, 0.95, 0.05]}
            onChange={(share) => changeSecond({ share })}
          />
          <Slider
            label="Correlation between the indices"
            text={percentText(second.correlation, 0)}
            value={second.correlation}
            range={[0, MOST_INDEX_CORRELATION, 0.01]}
            onChange={(correlation) => changeSecond({ correlation })}
          />
        </>
      )}
    </>
  );
}
