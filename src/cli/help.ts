// A command's help leads with an example and its common flags. The other flags follow in named groups.
import { type Command, Help, Option } from 'commander';

export interface Guide {
  /** Lines for a shell, which run in any folder. */
  example: string[];
  /** Parted by spaces, in the order shown. */
  common: string;
  /** The heading of the flags that are in no other group. */
  others?: string;
}

const COMMON = 'Common flags:';

export function leadHelpWith(command: Command, { example, common, others = 'More choices:' }: Guide): void {
  const leading = common.split(' ');
  const placeOf = ({ long = '' }: Option) => (leading.includes(long) ? leading.indexOf(long) : leading.length);
  for (const option of command.options)
    option.helpGroup(placeOf(option) < leading.length ? COMMON : (option.helpGroupHeading ?? others));
  command.addHelpOption(new Option('-h, --help', 'show this help').helpGroup(COMMON));

  const inOrder = <Item>(items: Item[]) =>
    items.toSorted((one, other) =>
      one instanceof Option && other instanceof Option ? placeOf(one) - placeOf(other) : 0,
    );
  // Not part of the description, whose long lines would be wrapped, and could then not be pasted.
  const exampleLines = ['Example:', ...example.map((line) => `  ${line}`), ''];
  command.configureHelp({
    formatItemList: (heading, items, helper) => [
      ...(heading === COMMON ? exampleLines : []),
      ...new Help().formatItemList(heading, items, helper),
    ],
    groupItems: (all, visible, headingOf) => new Help().groupItems(inOrder(all), inOrder(visible), headingOf),
  });
}
