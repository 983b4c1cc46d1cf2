import { Content, Item, Portal, Root, Trigger } from '@radix-ui/react-dropdown-menu';
import { attempt } from '../store/notices.ts';
import type { MenuProps } from './CardMenu.tsx';

export default function OpenedMenu({ label, actions, className, children }: MenuProps) {
  return (
    <Root defaultOpen modal={false}>
      <Trigger className={className} aria-label={label}>
        {children}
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
