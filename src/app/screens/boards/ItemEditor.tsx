import { useId } from 'react';
import type { OpenPin } from '../../../analyses/core/boards.ts';
import { idIn } from '../../../analyses/core/parts.ts';
import { unique } from '../../../math/arrays.ts';
import type { BoardItem, Pin, StoredBoard } from '../../../workspace/schema.ts';
import { Checkbox } from '../../components/Checkbox.tsx';
import { Select } from '../../components/Select.tsx';
import { TextField } from '../../components/TextField.tsx';
import { changeItems, isDated } from '../../store/boards.ts';
import { edit } from '../../store/workspace.ts';

interface WordsProps {
  label: string;
  text: string;
  takesFocus?: boolean;
  onChange(text: string): void;
}

function Words({ label, text, takesFocus, onChange }: WordsProps) {
  const id = useId();
  return (
    <div className="words">
      <label htmlFor={id}>{label}</label>
      <textarea
        id={id}
        rows={3}
        autoFocus={takesFocus}
        value={text}
        onChange={(event) => onChange(event.target.value)}
      />
    </div>
  );
}

/** The labels of the options that can stay live, by id. */
const optionControls = ({ analysis, pin }: OpenPin): Record<string, string> =>
  Object.fromEntries(
    (analysis.optionsOf?.(idIn(pin.part)) ?? Object.keys(analysis.options))
      .filter((id) => analysis.options[id].kind !== 'structured')
      .map((id) => [id, analysis.options[id].label]),
  );

interface Props {
  boards: StoredBoard[];
  board: StoredBoard;
  item: BoardItem;
  open?: OpenPin;
}

export function ItemEditor({ boards, board, item, open }: Props) {
  const controls = open ? optionControls(open) : {};
  const { id } = item;
  const pin = item.pin ?? item.screenPin;
  const change = (part: Partial<BoardItem>) =>
    changeItems(
      board,
      (items) => items.map((other) => (other.id === id ? { ...other, ...part } : other)),
      `item ${id} ${Object.keys(part).join()}`,
    );
  const changePin = (part: Partial<Pick<Pin, 'follows' | 'controls' | 'keepsGhost'>>) => {
    const stops = part.follows === false;
    if (item.screenPin) change({ screenPin: { ...item.screenPin, ...part } });
    // A following pin that stops does so on the date that it shows.
    else if (item.pin) change({ pin: { ...(stops && open ? open.pin : item.pin), ...part } });
  };
  const moveTo = (name: string) =>
    edit(() => ({
      boards: boards.map((other) => ({
        ...other,
        items: other.name === name ? [...other.items, item] : other.items.filter((own) => own.id !== id),
      })),
    }));

  return (
    <div className="form item-editor no-print">
      <TextField label="Title" text={item.title} onCommit={(title) => change({ title })} />
      <Words label="Text" takesFocus text={item.text} onChange={(text) => change({ text })} />
      <p className="caption">
        Text is Markdown: **bold**, *italic*, a dash for a list, and [words](https://…) for a link.
      </p>
      <TextField
        label="Formula"
        placeholder="in TeX"
        text={item.formula ?? ''}
        onCommit={(formula) => change({ formula: formula || undefined })}
      />
      <Words
        label="An answer, hidden on a slide until asked for, and left out of a handout"
        text={item.answer ?? ''}
        onChange={(answer) => change({ answer: answer || undefined })}
      />
      {boards.length > 1 && (
        <Select label="On the board" value={board.name} options={boards.map(({ name }) => name)} onChange={moveTo} />
      )}
      {pin && (
        <>
          {isDated(item) && (
            <Checkbox
              label="Follow the newest date"
              isChecked={pin.follows}
              onChange={(follows) => changePin({ follows })}
            />
          )}
          <Checkbox
            label="In a presentation, keep a ghost of the curve as it was"
            isChecked={pin.keepsGhost}
            onChange={(keepsGhost) => changePin({ keepsGhost })}
          />
          <p className="caption">Controls that stay live in a presentation:</p>
          <div className="buttons">
            {unique([...pin.controls, ...Object.keys(controls)]).map((control) => (
              <Checkbox
                key={control}
                label={Object.hasOwn(controls, control) ? controls[control] : control}
                isChecked={pin.controls.includes(control)}
                onChange={(isLive) =>
                  changePin({
                    controls: isLive ? [...pin.controls, control] : pin.controls.filter((other) => other !== control),
                  })
                }
              />
            ))}
          </div>
        </>
      )}
    </div>
  );
}
