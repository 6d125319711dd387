import { expect, test } from 'vitest';
import { pitchwall } from './support/command.ts';
import { checkOf } from './support/invented-fpl-api.ts';
import { editing, inventedStore } from './support/invented-sync.ts';

const at = checkOf(2);

async function pricesAfterSync(edit?) {
  const { sync, home } = await inventedStore();
  await sync({ at, edit });
  const { stdout, stderr } = await pitchwall(
    `fpl prices --json --offline --home ${home} --now ${new Date(at).toISOString()}`,
  );
  return { ...JSON.parse(stdout), stderr };
}

test("fpl prices gives the projection of the game's feed, whatever it says of later nights", async () => {
  const projections = [
    { offset: 1, projected_percent: null },
    { offset: 0, projected_percent: '-101.5' },
  ];
  const edit = editing('bootstrap-static', ({ elements }) =>
    Object.assign(elements[0], { price_change_percent: '-92.0', price_change_projections: projections }),
  );
  const { missing, players } = await pricesAfterSync(edit);
  expect(missing).toBeNull();
  expect(players.at(-1)).toMatchObject({ id: 101, progress: -92, tonight: -1 });
});

test('fpl prices says so when the feed has none', async () => {
  const { players, stderr } = await pricesAfterSync();
  expect(stderr).toMatch(/no projection/);
  expect(players[0]).toMatchObject({ progress: null, tonight: 0 });
});
