export { priceCds as cds } from '../../src/market/cds.ts';
