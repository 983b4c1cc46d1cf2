import { Anchor, Content, Portal, Root } from '@radix-ui/react-popover';
import type { ReactNode } from 'react';
import { commitDrafts } from '../store/drafts.ts';
import { leaveEscapeToField } from './keys.ts';

interface Props {
  label: string;
  anchor: HTMLElement;
  onClose(): void;
  children: ReactNode;
}

export default function OpenedPopover({ label, anchor, onClose, children }: Props) {
  return (
    <Root open onOpenChange={onClose}>
      <Anchor virtualRef={{ current: anchor }} />
      <Portal>
        <Content
          className="popover form"
          aria-label={label}
          align="start"
          sideOffset={6}
          collisionPadding={8}
          onEscapeKeyDown={leaveEscapeToField}
          onInteractOutside={(event) => {
            // Its fields go before they can lose the focus.
            commitDrafts();
            if (event.target instanceof Node && anchor.contains(event.target)) event.preventDefault();
          }}
          onCloseAutoFocus={() => document.activeElement === document.body && anchor.focus()}
        >
          {children}
        </Content>
      </Portal>
    </Root>
  );
}
