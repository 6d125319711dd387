import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { groupBy } from '../../../collections.ts';
import { quote, type Row, readTable } from '../../../io/table.ts';
import { SESSIONS } from '../../rules/seasons.ts';
import type { Outcome } from '../../rules/types.ts';
import { type Archive, type Classification, endOf, isRound, type Race, roundIndex } from '../archive.ts';
import { ergastIdIn, roundOf } from './prices.ts';

/** F1DB's classifications. Sprint qualifying scores nothing, and is left out. */
export async function readClassifications(folder: string, races: readonly Race[]): Promise<Classification[]> {
  const rowsOf = await rowsByRound(join(folder, 'f1db/classification.csv'), ['session', 'driver_id', 'position']);
  return races.flatMap((race) =>
    SESSIONS.flatMap((session) => {
      const lines = rowsOf(race)
        .filter((row) => row.choice('session', [...SESSIONS, 'sprint_qualifying']) === session)
        .map((row) => {
          const outcome = outcomeOf(row.text('position').toUpperCase());
          const position = outcome === 'classified' ? row.number('position') : undefined;
          return { driverId: ergastIdIn(row, 'driver_id'), outcome, position, slot: row.optionalNumber('start_slot') };
        });
      return lines.length > 0
        ? [{ season: race.season, round: race.round, session, knownAt: endOf(race, session), lines }]
        : [];
    }),
  );
}

/** Official overtakes, pit points and Driver of the Day. `fantasy/derived/` is not official, and is not read. */
export async function readComponents(folder: string, { races, components }: Archive): Promise<Archive['components']> {
  const votesOf = await rowsByRound(join(folder, 'f1db/driver_of_the_day.csv'), ['rank', 'driver_id']);
  const breakdownsOf = await rowsByRound(join(folder, 'fantasy/driver_components_2025.csv'), [
    'driver_id',
    'race_overtakes',
  ]);
  const countsOf = await rowsByRound(join(folder, 'fantasy/overtakes_pitstops_2026.csv'), [
    'asset',
    'overtakes',
    'pit_stop_points',
  ]);
  const assetsOf = await rowsByRound(join(folder, 'fantasy/prices_points.csv'), ['asset', 'constructor_id']);
  return races.flatMap((race) => {
    const counted = (column: string, idColumn: string): [string, number][] =>
      countsOf(race)
        .filter((row) => row.optionalText(column))
        .map((row) => {
          const asset = assetsOf(race).find((other) => other.text('asset') === row.text('asset'));
          if (!asset)
            throw row.error(`${quote(row.text('asset'))} is not in prices_points.csv for this round`, 'Add it there.');
          return [ergastIdIn(asset, idColumn), row.number(column)];
        });
    const overtakes = [
      ...breakdownsOf(race).map((row) => [
        ergastIdIn(row, 'driver_id'),
        (row.optionalNumber('race_overtakes') ?? 0) + (row.optionalNumber('sprint_overtakes') ?? 0),
      ]),
      ...counted('overtakes', 'driver_id'),
    ];
    const pitPoints = counted('pit_stop_points', 'constructor_id');
    const winner = votesOf(race).find((row) => row.number('rank') === 1);
    const voted = winner && ergastIdIn(winner, 'driver_id');
    if (!voted && overtakes.length + pitPoints.length === 0) return [];
    const stored = components.find(isRound(race));
    return {
      season: race.season,
      round: race.round,
      knownAt: endOf(race, 'race'),
      overtakes: { ...stored?.overtakes, ...Object.fromEntries(overtakes) },
      pitPoints: { ...stored?.pitPoints, ...Object.fromEntries(pitPoints) },
      driverOfTheDay: voted ?? stored?.driverOfTheDay,
    };
  });
}

/** A missing file has no rows. */
async function rowsByRound(path: string, columns: readonly string[]): Promise<(race: Race) => readonly Row[]> {
  const rows = existsSync(path) ? (await readTable(path, ['season', 'round', ...columns])).rows : [];
  const rounds = groupBy(rows, (row) => roundIndex(roundOf(row)));
  return (race) => rounds.get(roundIndex(race)) ?? [];
}

function outcomeOf(position: string): Outcome {
  if (/^\d/.test(position)) return 'classified';
  return ['DSQ', 'EX'].includes(position) ? 'disqualified' : 'unclassified';
}
