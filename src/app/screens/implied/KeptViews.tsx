import { useState } from 'react';
import { shapeOf, storedView } from '../../../analyses/implied/shapes.ts';
import type { Board } from '../../../copulas/implied/view.ts';
import type { Desk } from '../../../workspace/schema.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Select } from '../../components/Select.tsx';
import { changeDesk } from '../../store/desk.ts';

interface Props {
  board: Board;
  desk: Desk;
  date: string;
  compared: string[];
  onCompare(names: string[]): void;
}

export function KeptViews({ board, desk, date, compared, onCompare }: Props) {
  const [name, setName] = useState('');
  const without = (unwanted: string) => desk.kept.filter((kept) => kept.name !== unwanted);
  const keep = () => {
    const title = name.trim();
    changeDesk(desk, {
      kept: [...without(title), { name: title, view: storedView(board, date, shapeOf(board, desk)) }],
    });
    onCompare([...compared, title]);
    setName('');
  };
  return (
    <div className="form">
      <form className="row" action={keep}>
        <input
          type="text"
          aria-label="A name for this view"
          placeholder="Name this view"
          value={name}
          onChange={(event) => setName(event.target.value)}
        />
        <button disabled={name.trim() === ''}>
          {desk.kept.some((kept) => kept.name === name.trim()) ? 'Replace' : 'Save'}
        </button>
      </form>
      {desk.kept.map(({ name: title, view }) => (
        <div key={title} className="row">
          <Checkbox
            label={title}
            isChecked={compared.includes(title)}
            onChange={(isOn) => onCompare(isOn ? [...compared, title] : compared.filter((other) => other !== title))}
          />
          <button aria-label={`Load ${title}`} onClick={() => changeDesk(desk, { view })}>
            Load
          </button>
          <button
            className="quiet"
            aria-label={`Delete ${title}`}
            onClick={() => changeDesk(desk, { kept: without(title) })}
          >
            ✕
          </button>
        </div>
      ))}
      {desk.kept.length > 0 && <p className="caption">Ticked views of {board.tenor} are compared with yours.</p>}
      <Select
        label="On other days, keep"
        value={desk.roll}
        options={[
          ['tilt', 'The same tilt from the market'],
          ['distribution', 'The same distribution'],
        ]}
        onChange={(roll) => changeDesk(desk, { roll })}
      />
    </div>
  );
}
