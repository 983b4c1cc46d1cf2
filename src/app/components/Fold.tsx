import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';

/** Its content is not rendered until it is opened. */
export function Fold({
  title,
  isOpenAtFirst = false,
  isInUse = false,
  children,
}: {
  title: string;
  isOpenAtFirst?: boolean;
  /** Something in it bears on the results. It opens when that comes to be so, as when a file is dropped. */
  isInUse?: boolean;
  children: ReactNode;
}) {
  const [isOpen, setOpen] = useState(isOpenAtFirst || isInUse);
  const [wasInUse, setWasInUse] = useState(isInUse);
  if (isInUse !== wasInUse) {
    setWasInUse(isInUse);
    if (isInUse) setOpen(true);
  }
  return (
    <details
      className="fold wide"
      open={isOpen}
      onToggle={(event) => event.target === event.currentTarget && setOpen(event.currentTarget.open)}
    >
      <summary>
        <ChevronRight />
        {title}
      </summary>
      {isOpen && <div className="form">{children}</div>}
    </details>
  );
}
