import { range } from '../../src/collections.ts';
import { POSITIONS } from '../../src/fpl/rules/types.ts';
import { newTeam, type Team } from '../../src/fpl/team/types.ts';
import { aPlayer, aSnapshot } from './invented-fpl.ts';

/**
 * A team of players 1 to 15, three from each of clubs 1 to 5, with £0.5m and one free transfer. All cost £6.0m, but
 * Riser was bought for £5.5m and sells for £5.7m. Players 16 and up are on the market.
 */
export function aSquad() {
  const { rules } = aSnapshot();
  const names = { 8: 'Riser', 11: 'Twin' };
  const held = POSITIONS.flatMap((position) => range(1, rules.squad[position]).map(() => position)).map(
    (position, index) =>
      aPlayer({ id: index + 1, position, clubId: 1 + (index % 5), name: names[index + 1] ?? `Player ${index + 1}` }),
  );
  const market = [
    aPlayer({ id: 16, name: 'Cheap', price: 45, clubId: 6 }),
    aPlayer({ id: 17, name: 'Dear', price: 66, clubId: 6 }),
    aPlayer({ id: 18, name: 'Striker', position: 'FWD', clubId: 6 }),
    aPlayer({ id: 19, name: 'Twin', price: 50, clubId: 6 }),
    aPlayer({ id: 20, name: 'Fourth', clubId: 1 }),
  ];
  const clubs = ['Ashby', 'Brindle', 'Corley', 'Dunmow', 'Elsdon', 'Frome'].map((name, index) => {
    return { id: index + 1, code: 101 + index, name, shortName: name.slice(0, 3).toUpperCase() };
  });
  const squad = held.map(({ id }) => ({ id, purchasePrice: id === 8 ? 55 : 60, sellingPrice: id === 8 ? 57 : 60 }));
  const team: Team = { ...newTeam(rules), squad, bank: 5, freeTransfers: 1, beforeFirstDeadline: false };
  return { snapshot: aSnapshot({ players: [...held, ...market], clubs }), team };
}
