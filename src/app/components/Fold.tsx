import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';

/** Its content is not rendered until it is opened. */
export function Fold({
  title,
  isOpenAtFirst = false,
  children,
}: {
  title: string;
  isOpenAtFirst?: boolean;
  children: ReactNode;
}) {
  const [isOpen, setOpen] = useState(isOpenAtFirst);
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
