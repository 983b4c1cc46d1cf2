// Format 2 let Price choose a model and Book a date. Format 3 has one marking model and one date, both in the top bar.
import { z } from 'zod';
import { identify } from '../market/indices/names.ts';
import { byDateAndTenor, setLabel } from '../market/quotes.ts';
import { preferring } from '../math/arrays.ts';
import { EMPTY_WORKSPACE } from './empty.ts';

// These read only what this step needs, and pass over what is damaged. The schema reports that afterwards.
const listOf = <Item>(item: z.ZodType<Item>) =>
  z
    .array(z.unknown())
    .catch([])
    .transform((items) => items.flatMap((own) => item.safeParse(own).data ?? []));
const dated = { index: z.string(), series: z.number().optional(), date: z.string() };
const formatTwoData = z.object({
  trades: listOf(z.object(dated)),
  quoteSets: listOf(z.object({ ...dated, tenor: z.string(), isLeftOut: z.boolean().optional() })),
});
type Data = z.infer<typeof formatTwoData>;
type Stored = Record<string, unknown>;

const isRecord = (value: unknown): value is Stored => typeof value === 'object' && value !== null;
const recordAt = (holder: Stored, key: string): Stored => (isRecord(holder[key]) ? holder[key] : {});

/** That of a new workspace of format 2. */
export const USUAL_DEAL = { attach: 0.04, detach: 0.08, coupon: 0.01, notional: -1e7 };

/** The book was always marked so, whatever Price was set to. */
const BOOK_MARKING = EMPTY_WORKSPACE.marking;

/** A pin stored no deal where it had a new workspace's, which was on the joint copula. */
function priceMarking(scene: Stored) {
  const { mapping = BOOK_MARKING.mapping, interpolation } = recordAt(scene, 'settings');
  const isJoint = !isRecord(scene.deal) || scene.deal.model === 'joint';
  return {
    model: isJoint ? 'joint' : BOOK_MARKING.model,
    mapping,
    interpolation: interpolation === 'spline' ? undefined : interpolation,
  };
}

/** Book's own date where one was chosen, and otherwise the newest of its indices. */
function setOfBook({ trades, quoteSets }: Data, scene: Stored, until = '9999') {
  const traded = new Set(trades.map((trade) => identify(trade).key));
  const sets = quoteSets.filter((set) => !set.isLeftOut && set.date <= until && traded.has(identify(set).key));
  const { date: chosen } = recordAt(recordAt(scene, 'screens'), 'book');
  const date = preferring(sets, (set) => set.date === chosen)
    .sort(byDateAndTenor)
    .at(-1)?.date;
  const onDate = sets.filter((set) => set.date === date);
  const [firstTrade] = trades.map((trade) => trade.date).sort();
  return {
    set: preferring(
      preferring(onDate, (set) => setLabel(set) === scene.selected),
      ({ tenor }) => tenor === '5Y',
    ).at(0),
    isInTopBar: chosen === undefined && sets.some((set) => setLabel(set) === scene.selected && set.date >= firstTrade),
  };
}

function withMarking(scene: Stored, marking: object, selected: unknown): Stored {
  const { model, ...deal } = recordAt(scene, 'deal');
  const whatIf = model === 'skew' || model === 'joint' ? undefined : model;
  return { ...scene, marking, selected, ...(isRecord(scene.deal) && { deal: { ...deal, whatIf } }) };
}

/** Price showed these under every model, and they were always base correlation's. */
const OF_THE_SKEW: unknown[] = ['Mapped skew', 'Mapped strikes'];

const underSkew = (scene: Stored): Stored => ({
  ...scene,
  deal: { ...(isRecord(scene.deal) ? scene.deal : USUAL_DEAL), model: 'skew' },
});

/** A pin keeps what its own screen showed. */
function itemWithMarking(item: unknown, data: Data): unknown {
  if (!isRecord(item) || !isRecord(item.pin) || !isRecord(item.pin.scene)) return item;
  const { route, part, until, follows } = item.pin;
  const scene = OF_THE_SKEW.includes(part) ? underSkew(item.pin.scene) : item.pin.scene;
  const [screen] = String(route).split('/');
  const book =
    screen === 'book' ? setOfBook(data, scene, follows ? undefined : z.string().safeParse(until).data).set : undefined;
  const marking = screen === 'price' ? priceMarking(scene) : BOOK_MARKING;
  // A pin of an earlier day of the book keeps that day.
  const isEarlier = book && book.date !== setOfBook(data, {}, z.string().safeParse(until).data).set?.date;
  const marked = withMarking(scene, marking, book ? setLabel(book) : scene.selected);
  const hasOwnDate = recordAt(recordAt(scene, 'screens'), 'book').date === book?.date;
  return { ...item, pin: { ...item.pin, scene: marked, follows: isEarlier && hasOwnDate ? false : follows } };
}

/** A workspace with trades keeps its book's model, and opens on a date of its book. One without keeps Price's model. */
export function withMarkingModel(stored: unknown): unknown {
  if (!isRecord(stored)) return stored;
  const data = formatTwoData.parse(stored);
  const { set, isInTopBar } = setOfBook(data, stored);
  const marking = data.trades.length > 0 ? BOOK_MARKING : priceMarking(stored);
  const boards = Array.isArray(stored.boards)
    ? stored.boards.map((board: unknown) =>
        isRecord(board) && Array.isArray(board.items)
          ? { ...board, items: board.items.map((item: unknown) => itemWithMarking(item, data)) }
          : board,
      )
    : stored.boards;
  return { ...withMarking(stored, marking, set && !isInTopBar ? setLabel(set) : stored.selected), boards };
}
