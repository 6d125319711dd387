import { expect, test } from 'vitest';
import { aSquad } from '../../../test/support/invented-squad.ts';
import { DAY, HOUR } from '../../time.ts';
import { priceProjectionOf } from '../data/price-projection.ts';
import { priceOutlook, priceRisk } from './prices.ts';

const { snapshot, team } = aSquad();
const iso = (moment: number) => new Date(moment).toISOString();

/** The snapshot with a feed that projects these figures for tonight, by id. */
function projecting(tonight: Record<number, number | string>, { night = snapshot.asOf + HOUR, fields = {} } = {}) {
  const elements = Object.entries(tonight).map(([id, percent]) => ({
    id: Number(id),
    price_change_percent: typeof percent === 'number' ? String(percent / 2) : percent,
    price_change_projections: [
      { offset: 1, projected_percent: '0' },
      { offset: 0, projected_percent: String(percent) },
    ],
    ...fields,
  }));
  const game_config = { settings: { price_change_deadlines: [iso(night), iso(night + DAY)] } };
  return { ...snapshot, priceProjection: priceProjectionOf({ elements, game_config }, snapshot.asOf - HOUR) };
}

const priceOf = (known, id) => priceOutlook(known, team).players.find((player) => player.id === id);

test('a price moves when its projection for tonight reaches 100', () => {
  const known = projecting({ 16: 100, 17: 99.9, 8: -104, 9: 'odd' });
  expect([16, 17, 8, 9].map((id) => priceOf(known, id).tonight)).toEqual([1, 0, -1, 0]);
  expect([16, 9].map((id) => priceOf(known, id).progress)).toEqual([50, null]);
});

test('a locked price stays', () => {
  const lockedUntil = (moment) => projecting({ 16: 120 }, { fields: { price_change_locked_until: iso(moment) } });
  expect(priceOf(lockedUntil(snapshot.asOf + DAY), 16)).toMatchObject({ tonight: 0, caveat: 'locked' });
  expect(priceOf(lockedUntil(snapshot.asOf), 16).tonight).toBe(1);
});

test('without a projection, or after its night, it says so and still gives selling prices', () => {
  for (const known of [snapshot, projecting({ 8: 120 }, { night: snapshot.asOf - 1 })]) {
    expect(priceOutlook(known).missing).toMatch(/no projection/);
    expect(priceOf(known, 8)).toMatchObject({ progress: null, tonight: 0, held: { sellingPrice: 57 } });
  }
});

test('a transfer is dearer by the rise, and by what the seller loses', () => {
  const known = projecting({ 16: 110, 8: -110, 9: -110 });
  expect(priceRisk(known, team, { in: [16], out: [9] })).toMatchObject({
    dearer: 2,
    short: 0,
    sentence:
      'Prices: Cheap is set to rise and Player 9 is set to fall tonight, and the move would then be £0.2m dearer.',
  });
  // Bought at 5.5, he sells for 5.7 at both 6.0 and 5.9.
  expect(priceRisk(known, team, { in: [19], out: [8] })).toBeNull();
});

test('it is unaffordable if the bank cannot cover that, and safe if the deadline comes first', () => {
  const [exact, week] = [
    { ...team, bank: 9 },
    { in: [17], out: [8] },
  ];
  expect(priceRisk(projecting({ 17: 110 }), exact, week).sentence).toMatch(/unaffordable, £0\.1m short/);
  expect(priceRisk(projecting({ 17: 110 }, { night: snapshot.asOf + 2 * DAY }), exact, week)).toBeNull();
});
