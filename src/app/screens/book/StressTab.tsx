import book from '../../../analyses/book/analysis.ts';
import { defaultsIn } from '../../../analyses/book/stress.ts';
import { STRESS_PARTS } from '../../../analyses/book/stressParts.ts';
import { fixed } from '../../../market/units.ts';
import { viewChoices } from '../../../workspace/desks.ts';
import { Select } from '../../components/Select.tsx';
import { Slider } from '../../components/Slider.tsx';
import { TextField } from '../../components/TextField.tsx';
import { Cards } from '../../parts/Cards.tsx';
import { Control } from '../../parts/Control.tsx';
import { useAnalysis } from '../../parts/useAnalysis.ts';
import { useWorkspace } from '../../store/workspace.ts';
import { BookFrame } from './BookFrame.tsx';

export function StressTab() {
  const ids = Object.keys(STRESS_PARTS);
  const view = useAnalysis(book, ids);
  const desks = useWorkspace((workspace) => workspace.desks);
  const { inputs, parameters } = view;
  const changeDefaults = (text: string) => {
    // A name that no pool has is refused in the field, and the results stay.
    if (inputs) defaultsIn(text, inputs.holdings, inputs.date);
    view.change({ defaults: text || undefined });
  };
  // Each is a move, and must not be read as a level.
  const slider = (id: 'spreadMove' | 'correlationMove', unit: string) => {
    const { label, slider: range } = book.options[id];
    const value = parameters[id];
    const text = `${value < 0 ? '' : '+'}${fixed(100 * value, 0)}${unit}`;
    const onChange = (moved: number) => view.change({ [id]: moved });
    return Array.isArray(range) && <Slider {...{ label, text, value, range, onChange }} />;
  };
  const controls = (
    <>
      {slider('spreadMove', '%')}
      {slider('correlationMove', ' points')}
      <TextField
        label={book.options.defaults.label}
        isDeferred
        placeholder={book.options.defaults.placeholder}
        text={parameters.defaults ?? ''}
        onCommit={changeDefaults}
      />
      <Select
        label={book.options.view.label}
        value={parameters.view}
        options={[[undefined, 'None'], ...viewChoices(desks, parameters.view)]}
        onChange={(chosen) => view.change({ view: chosen })}
      />
      {inputs && <Control of={view} id="pastDay" />}
    </>
  );
  const { stresses, date } = view.outcome.result ?? {};
  return (
    <BookFrame of={view} controls={controls}>
      {stresses?.trades.length === 0 ? (
        <p className="empty">No trade is live with a market on {date}.</p>
      ) : (
        stresses?.scenarios.length === 0 && <p className="empty">Set a stress on the left.</p>
      )}
      <Cards of={view} ids={ids} />
    </BookFrame>
  );
}
