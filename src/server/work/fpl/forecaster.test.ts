import { expect, test } from 'vitest';
import { demoFpl } from '../../../demo/fpl.ts';
import { forecast } from '../../../fpl/forecast/index.ts';
import { rankPlayers } from '../../../fpl/forecast/ranking.ts';
import { reforecaster } from './forecaster.ts';

test("an edited forecast is the library's, though the other clubs' matches are not played again", async () => {
  const snapshot = await demoFpl().snapshot();
  const reforecast = reforecaster(snapshot, 3);
  const plain = reforecast(1, []);
  const [{ player: star }] = rankPlayers(snapshot, plain);
  const minutes = [{ player: star.id, minutes: 20 }];
  const edited = reforecast(2, minutes);
  expect(edited).toEqual(forecast(snapshot, { horizon: 2, seed: 3, minutes }));

  const drawn = ({ players }, { id }) => players.get(id).gameweeks[0].fixtures[0]?.distribution;
  const reused = snapshot.players.filter((player) => drawn(plain, player) === drawn(edited, player));
  expect(reused).not.toContain(star);
  expect(reused.length).toBeGreaterThan(0.7 * snapshot.players.length);
});
