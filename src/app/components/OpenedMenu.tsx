import { Content, Item, Portal, Root, Trigger } from '@radix-ui/react-dropdown-menu';
import { attempt } from '../store/notices.ts';
import type { Action } from './CardMenu.tsx';

export default function OpenedMenu({ label, actions }: { label: string; actions: Action[] }) {
  return (
    <Root defaultOpen modal={false}>
      <Trigger className="card-menu" aria-label={label}>
        ⋯
      </Trigger>
      <Portal>
        <Content className="menu" align="end" sideOffset={2} collisionPadding={8}>
          {actions.map((action) => (
            <Item
              key={action.label}
              data-action={action.label}
              disabled={action.isDisabled}
              onSelect={() => attempt(async () => action.run())}
            >
              {action.label}
            </Item>
          ))}
        </Content>
      </Portal>
    </Root>
  );
}
