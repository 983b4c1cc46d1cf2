// Whether what is on screen fits its boxes, shows no error, and passes axe.
import { expect } from '@playwright/test';
import axe from 'axe-core';

const DESK = { width: 1280, height: 720 };
const TABLET = { width: 820, height: 1180 };

export const installAxe = (page) => page.addInitScript(axe.source);

/** A theme changes only colours, so the second needs only the rules on them. */
const violations = (page) =>
  page.evaluate(async () => {
    const found = [];
    for (const theme of ['dark', 'light']) {
      document.documentElement.dataset.theme = theme;
      const runOnly = theme === 'dark' ? ['color-contrast', 'link-in-text-block'] : undefined;
      const { violations } = await window.axe.run({ exclude: '.chart > *' }, { runOnly, resultTypes: ['violations'] });
      for (const { id, nodes } of violations) found.push(`${theme}, ${id}: ${nodes[0].html.slice(0, 160)}`);
    }
    return found;
  });

/** Boxes whose content is wider than they are. */
const clipped = (page, selector) =>
  page
    .locator(selector)
    .evaluateAll((boxes) =>
      boxes
        .filter((box) => box.clientWidth > 1 && box.scrollWidth > box.clientWidth + 1)
        .map(
          (box) =>
            `clipped by ${box.scrollWidth - box.clientWidth}: ${box.ariaLabel ?? `${box.tagName}.${box.className}`}`,
        ),
    );

const collidingCells = (page) =>
  page.locator('.chart:has(.heatmap-label)').evaluateAll((charts) =>
    charts
      .filter((chart) => {
        const boxes = [...chart.querySelectorAll('.heatmap-label text')].map((text) => text.getBoundingClientRect());
        return boxes.some(
          (box, i) => i > 0 && Math.abs(box.top - boxes[i - 1].top) < 1 && box.left < boxes[i - 1].right,
        );
      })
      .map((chart) => `numbers collide: ${chart.ariaLabel}`),
  );

const FRAMES = 'body, main, .results';
const BOXES = `${FRAMES}, .dialog, .top-bar, .top-bar button, .inputs, .tabs, .panel, .table, td, th, .formula`;

export async function expectFit(page, place) {
  const alerts = await page.getByRole('alert').allInnerTexts();
  const faults = [
    ...alerts,
    ...(await clipped(page, BOXES)),
    ...(await collidingCells(page)),
    ...(await violations(page)),
  ];
  expect.soft(faults, place).toEqual([]);
}

export const clippedFrames = (page) => clipped(page, FRAMES);

export async function expectFitOnTablet(page, screen) {
  await page.setViewportSize(TABLET);
  await expect
    .configure({ soft: true })
    .poll(() => clippedFrames(page), `${screen} on a tablet`)
    .toEqual([]);
  await page.setViewportSize(DESK);
}
