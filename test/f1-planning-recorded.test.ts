import { beforeAll, describe, expect, test } from 'vitest';
import { racesToPlay } from '../src/f1/backtest/replay/index.ts';
import { playSeason } from '../src/f1/backtest/replay/managers.ts';
import { roundFits, ruleFit } from '../src/f1/forecast/prices/fit.ts';
import { type Archive, snapshotAt } from '../src/f1/index.ts';
import { readTable } from '../src/io/table.ts';
import { sumBy } from '../src/math/statistics.ts';
import { recordedF1 } from './support/f1-recorded.ts';
import { hasRecordings, recorded } from './support/recorded.ts';

describe.skipIf(!hasRecordings)('F1 planning on the recorded seasons', { timeout: 60_000 }, () => {
  let archive: Archive;
  beforeAll(async () => {
    archive = await recordedF1();
  }, 60_000);

  test.each([
    [2025, 688, 690],
    [2026, 165, 165],
  ])('in %i the price rule gives %i of %i moves', (season, matched, moves) => {
    const fits = roundFits(snapshotAt(archive, Infinity)).filter((fit) => fit.season === season);
    expect([sumBy(fits, (fit) => fit.matched), sumBy(fits, (fit) => fit.moves)]).toEqual([matched, moves]);
  });

  test('the rule is relied on from the second round of 2025, and never in 2024', () => {
    const relied = (season) =>
      racesToPlay(archive, season).flatMap(({ round, lockAt }) =>
        ruleFit(snapshotAt(archive, lockAt)).holds ? round : [],
      );
    expect([relied(2024), relied(2025)[0], relied(2025).length]).toEqual([[], 2, 23]);
  });

  test('a real team’s line-ups give its recorded points and budgets', async () => {
    const { rows } = await readTable(recorded('f1/fantasy/team_example_2026.csv'), []);
    const listed = (await readTable(recorded('f1/fantasy/prices_points.csv'), [])).rows;
    const idOf = (key) =>
      listed.find((row) => row.text('season') === '2026' && row.text('asset') === key).number('player_id');
    const atLock = ({ market }, team) => {
      const row = rows[market.round - 1];
      const [drivers, constructors] = ['drivers', 'constructors'].map((list) => row.text(list).split(' ').map(idOf));
      const costOf = (ids) => sumBy(market.assets, ({ id, price }) => (ids.includes(id) ? price : 0));
      const held = [...team.drivers, ...team.constructors];
      const transfers = [...drivers, ...constructors].filter((id) => held.length > 0 && !held.includes(id)).length;
      const chip = row.optionalText('chip') ?? null;
      const penalty = chip ? 0 : 10 * Math.max(0, transfers - team.freeTransfers);
      const bank = team.bank + costOf(held) - costOf([...drivers, ...constructors]);
      return {
        drivers,
        constructors,
        boost: idOf(row.text('boosted')),
        extraBoost: null,
        chip,
        transfers,
        penalty,
        bank,
      };
    };
    const played = playSeason(archive, racesToPlay(archive, 2026), { atLock });
    expect(played.map(({ points, budget }) => [points, budget / 10])).toEqual(
      rows.map((row) => [row.number('points'), row.number('budget')]),
    );
  });
});
