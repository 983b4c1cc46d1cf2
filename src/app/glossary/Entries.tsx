import { MEANINGS } from './meanings.ts';
import { slugOf, type TermName } from './terms.ts';

interface Props {
  names?: TermName[];
  /** The slug of the one to bring into view. */
  sought?: string;
  className?: string;
}

const reveal = (entry: HTMLElement | null) => void entry?.scrollIntoView({ block: 'center' });

/** The named entries, or else all of them. */
export default function Entries({ names, sought, className }: Props) {
  return (
    <dl className={className}>
      {(names ?? (Object.keys(MEANINGS) as TermName[])).map((name) => (
        <div key={name} {...(slugOf(name) === sought && { ref: reveal, className: 'sought' })}>
          <dt>{name}</dt>
          <dd>{MEANINGS[name]}</dd>
        </div>
      ))}
    </dl>
  );
}
