// What the user's own indices and own series share: a form that adds one, and a column that removes it.
import { type ReactNode, useState } from 'react';
import { messageOf } from '../../../math/errors.ts';
import { Panel } from '../../components/Panel.tsx';
import type { TableColumn } from '../../components/Table.tsx';

/** A form's terms so far, and the props of a field for a figure that may be left blank. */
export function useDraft<Terms extends object>(blank: Terms) {
  const [draft, setDraft] = useState(blank);
  const change = (changed: Partial<Terms>) => setDraft((before) => ({ ...before, ...changed }));
  const optional = <Term extends keyof Terms>(term: Term) => ({
    value: draft[term],
    onChange: (value: number) => setDraft((before) => ({ ...before, [term]: value })),
    onClear: () => setDraft((before) => ({ ...before, [term]: undefined })),
  });
  return { draft, change, optional, clear: () => setDraft(blank) };
}

interface Props {
  title: string;
  caption: string;
  action: string;
  /** What it throws is shown beneath the fields. */
  onAdd(): void;
  children: ReactNode;
}

export function AddForm({ title, caption, action, onAdd, children }: Props) {
  const [problem, setProblem] = useState<string>();
  const add = () => {
    try {
      onAdd();
      setProblem(undefined);
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  return (
    <Panel {...{ title, caption }} isWide>
      <div className="corrections">{children}</div>
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="buttons">
        <button onClick={add}>{action}</button>
      </div>
    </Panel>
  );
}

/** `removalOf` gives nothing for a built-in row. With no row of the user's, there is no column. */
export function withRemoval<Row>(
  columns: TableColumn<Row>[],
  rows: Row[],
  removalOf: (row: Row) => { name: string; remove(): void } | undefined,
): TableColumn<Row>[] {
  const render = (row: Row) => {
    const removal = removalOf(row);
    return (
      removal && (
        <button aria-label={`Remove ${removal.name}`} onClick={removal.remove}>
          Remove
        </button>
      )
    );
  };
  return rows.some(removalOf) ? [...columns, { header: 'Your own', value: () => undefined, render }] : columns;
}
