import { Close, Content, Overlay, Portal, Root, Title } from '@radix-ui/react-dialog';
import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { leaveEscapeToField } from './keys.ts';

interface Props {
  title: string;
  /** Escape and the cross call it. A click outside does not, since that would lose what was typed. */
  onClose(): void;
  /** The buttons, which stay in view while the body scrolls. */
  footer?: ReactNode;
  isWide?: boolean;
  /** It holds nothing to lose, so a click outside closes it. */
  isLight?: boolean;
  className?: string;
  children: ReactNode;
}

/** A modal dialog, which is open for as long as it is rendered. */
export function Dialog({ title, onClose, footer, isWide, isLight, className, children }: Props) {
  const [opener] = useState(() => document.activeElement);
  return (
    <Root open onOpenChange={onClose}>
      <Portal>
        <Overlay className="scrim" />
        <Content
          className={['dialog', isWide && 'broad', className].filter(Boolean).join(' ')}
          aria-describedby={undefined}
          onEscapeKeyDown={leaveEscapeToField}
          onInteractOutside={(event) => isLight || event.preventDefault()}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <Title>{title}</Title>
          <div className="dialog-body">{children}</div>
          {footer && <footer>{footer}</footer>}
          <Close className="icon" aria-label="Close">
            <X />
          </Close>
        </Content>
      </Portal>
    </Root>
  );
}
