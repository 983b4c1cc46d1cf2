export default { group: 'Market', title: 'Toy', purpose: 'Running spreads, widened' };
