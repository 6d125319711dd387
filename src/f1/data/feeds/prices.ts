import { createHash } from 'node:crypto';
import { groupBy } from '../../../collections.ts';
import { type Row, readTable } from '../../../io/table.ts';
import {
  type Archive,
  type Asset,
  endOf,
  isRound,
  marketOpensAt,
  type OfficialScore,
  type RoundKey,
  roundIndex,
} from '../archive.ts';
import type { MarketRecords } from './market.ts';

const COLUMNS = ['season', 'round', 'asset_type', 'asset', 'code', 'constructor_id', 'price', 'points'];
/** Invented ids start far above the game's own. */
const INVENTED_IDS = { first: 1_000_000, count: 9_000_000 };
const SEATS = 2;

/** Reads `prices_points.csv`: every round's market, official points and ownership. */
export async function readPrices(path: string, { races, entrants }: Archive): Promise<MarketRecords> {
  const rounds = [...groupBy((await readTable(path, COLUMNS)).rows, (row) => roundIndex(roundOf(row)))].sort(
    ([one], [other]) => one - other,
  );
  const wasActive = new Map<number, boolean>();
  const records = rounds.map(([, rows]) => {
    const key = roundOf(rows[0]);
    const race = races.find(isRound(key));
    if (!race)
      throw rows[0].error(`${key.season} round ${key.round} is in no calendar`, `Add ergast/${key.season}/races.json.`);
    const assets = rows.map((row): Asset => {
      const kind = row.choice('asset_type', ['driver', 'constructor']);
      const price = Math.round(row.number('price') * 10);
      if (price <= 0) throw row.error('"price" is not above 0', 'Give it in millions.');
      const ergastId = ergastIdIn(row, `${kind}_id`);
      const id = idOf(row);
      const active = hasSeat(row, rows) ?? wasActive.get(id) ?? true;
      wasActive.set(id, active);
      const name = entrants.find((entrant) => entrant.kind === kind && entrant.ergastId === ergastId)?.name ?? ergastId;
      return {
        id,
        kind,
        code: row.text('code'),
        name,
        ergastId,
        constructorId: row.text('constructor_id').toLowerCase(),
        price,
        active,
      };
    });
    const repeat = assets.findIndex(({ id }, at) => assets.findIndex((other) => other.id === id) < at);
    if (repeat >= 0) throw rows[repeat].error('its round already has this asset', 'Check "asset" and "player_id".');
    const selected = rows
      .filter((row) => row.optionalText('selected_pct'))
      .map((row) => [idOf(row), row.number('selected_pct')]);
    return {
      market: { ...key, knownAt: marketOpensAt(race, races), assets },
      official: {
        ...key,
        knownAt: endOf(race, 'race'),
        scores: rows.filter((row) => row.optionalText('points')).map(scoreOf),
      },
      ownership: { ...key, selected: Object.fromEntries(selected) },
    };
  });
  return {
    markets: records.map(({ market }) => market),
    official: records.map(({ official }) => official).filter(({ scores }) => scores.length > 0),
    ownership: records.map(({ ownership }) => ownership),
  };
}

export function roundOf(row: Row): RoundKey {
  return { season: row.wholeNumber('season'), round: row.wholeNumber('round') };
}

/** Ergast's ids are in lower case. */
export function ergastIdIn(row: Row, column: string): string {
  const id = row.text(column).toLowerCase();
  if (id === '') throw row.error(`"${column}" is empty or missing`, 'Give the id that Ergast uses.');
  return id;
}

/** The game's id, or else a number drawn from the asset's key, so that it is the same in every import. */
function idOf(row: Row): number {
  const hash = (): number => createHash('sha256').update(row.text('asset')).digest().readUInt32BE();
  return row.optionalWholeNumber('player_id') ?? INVENTED_IDS.first + (hash() % INVENTED_IDS.count);
}

/**
 * Who raced is known only afterwards. A stand-in is named before the lock, so a driver has lost his seat only if two
 * others drove for his team; one who withdrew with no stand-in still looked like a starter.
 */
function hasSeat(row: Row, round: readonly Row[]): boolean | undefined {
  if (row.optionalText('raced') === undefined) return undefined;
  const starters = round.filter(
    (other) =>
      other.text('asset_type').toLowerCase() === 'driver' &&
      other.text('constructor_id').toLowerCase() === row.text('constructor_id').toLowerCase() &&
      other.boolean('raced'),
  );
  return row.boolean('raced') || starters.length < SEATS;
}

function scoreOf(row: Row): OfficialScore {
  return {
    id: idOf(row),
    points: row.number('points'),
    noNegativePoints: row.optionalNumber('no_negative_points'),
    sessions: {
      qualifying: row.optionalNumber('qualifying_points'),
      sprint: row.optionalNumber('sprint_points'),
      race: row.optionalNumber('race_points'),
    },
  };
}
