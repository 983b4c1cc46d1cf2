const hashesOf = (page, selector) =>
  page
    .locator(`main :is(.tabs, .folded-part, .views) a${selector}`)
    .evaluateAll((links) => links.map(({ hash }) => hash));

/** Calls `visit`, which opens it, with a screen's address and then with that of each of its tabs and folded parts. */
export async function forEachPlace(page, screen, visit) {
  const places = [screen];
  const known = new Set();
  for (const place of places) {
    await visit(place);
    for (const hash of await hashesOf(page, '[aria-current]')) known.add(hash);
    for (const hash of await hashesOf(page, `[href*="${screen}/"]`)) {
      if (!known.has(hash)) places.push(hash);
      known.add(hash);
    }
  }
}
