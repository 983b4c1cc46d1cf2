import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { currentPage, GENERATED } from '../../scripts/reference.ts';

test.each(Object.keys(GENERATED))('%s agrees with the declarations (`npm run manual` rewrites it)', async (page) => {
  await expect(await currentPage(page)).toMatchFileSnapshot(resolve(page));
});
