import { InputError } from '../../../errors.ts';
import { clamp } from '../../../math/statistics.ts';
import type { Snapshot } from '../../data/snapshot.ts';
import type { Forecast, GameweekForecast, Moments, PlayerForecast } from '../types.ts';
import type { ProjectionFile, ProjectionRow } from './file.ts';
import { matchRows, type RespeltRow, type UnmatchedRow } from './match.ts';

export interface ProjectionOptions {
  /** Your own projections, from `readProjections` or `parseProjections`. */
  readonly projections?: ProjectionFile;
  /** Their share of the mix with the model's forecast, 0 to 1. Default: 1, which uses them alone. */
  readonly projectionsWeight?: number;
}

/** What became of a file of projections. */
export interface ProjectionReport {
  readonly source: string;
  readonly weight: number;
  /** The last that the file covers. */
  readonly lastGameweek: number;
  readonly matched: number;
  /** How many of those were found by name and club, as their id is not theirs this season. */
  readonly wrongIds: number;
  readonly unmatched: readonly UnmatchedRow[];
  /** The matched rows whose name is only near to the player's. */
  readonly respelt?: readonly RespeltRow[];
  /** How many rows were assistant managers or unregistered players. */
  readonly otherRows?: number;
  /** The forecast's gameweeks that the file lacks. They are the model's alone. */
  readonly missingGameweeks: readonly number[];
  /** Those of `needed` that the file lacks. They keep the model's forecast. */
  readonly missingPlayers: readonly number[];
}

type Stated = ProjectionRow['weeks'][number];

const NOTHING: Stated = { points: 0, minutes: 0 };

/** A regular starter's minutes in a match that he plays, and the least that he is expected to score in it. */
const STARTER = { minutes: 85, points: 3 };
/** Nobody is certain to play. */
const SUREST = 0.97;
/** A starter's variance and downside deviation per expected point, for a player whom the model does not expect to play. */
const SPREAD_PER_POINT = { variance: 2.5, downside: 0.5 };

/**
 * A forecast with a user's projections mixed in. Used alone, they give nothing to a player whom they lack, so that
 * he is not bought on another source's scale; the `needed` players, such as the squad, are spared that.
 */
export function mixProjections(
  snapshot: Snapshot,
  forecast: Forecast,
  file: ProjectionFile,
  { weight = 1, needed = [] }: { readonly weight?: number; readonly needed?: readonly number[] } = {},
): { readonly forecast: Forecast; readonly report: ProjectionReport } {
  const { source, gameweeks } = file;
  if (!(weight >= 0 && weight <= 1))
    throw new InputError('projectionsWeight', `${weight} is not a share`, 'Give 0 to 1.');
  const missingGameweeks = forecast.gameweeks.filter((gameweek) => !gameweeks.includes(gameweek));
  if (missingGameweeks.length === forecast.gameweeks.length) {
    const [covered, wanted] = [gameweeks, missingGameweeks].map((weeks) => `${weeks[0]} to ${weeks.at(-1)}`);
    throw new InputError(
      source,
      `it covers gameweeks ${covered}, but the plan is for ${wanted}`,
      'Give current projections.',
    );
  }
  const { rows, unmatched, respelt } = matchRows(snapshot, file.rows);
  if (rows.size === 0) {
    throw new InputError(source, `no row matches a player of ${snapshot.season}`, 'Check its season, names and clubs.');
  }
  const mixPlayer = (player: PlayerForecast): PlayerForecast => {
    const otherwise = weight === 1 && !needed.includes(player.playerId) ? NOTHING : undefined;
    const weeks = player.gameweeks.map((week) => {
      const stated = rows.get(player.playerId)?.weeks[week.gameweek] ?? otherwise;
      return stated && weight > 0 && gameweeks.includes(week.gameweek) ? mixWeek(week, stated, weight) : week;
    });
    return { ...player, gameweeks: weeks };
  };
  const wrongIds = [...rows].filter(([id, row]) => id !== (row.id ?? id)).length;
  const missingPlayers = [...new Set(needed)].filter((id) => !rows.has(id));
  return {
    forecast: { ...forecast, players: new Map([...forecast.players].map(([id, player]) => [id, mixPlayer(player)])) },
    report: {
      source,
      weight,
      lastGameweek: Math.max(...gameweeks),
      matched: rows.size,
      wrongIds,
      unmatched,
      respelt,
      otherRows: file.otherRows ?? 0,
      missingGameweeks,
      missingPlayers,
    },
  };
}

/** The file gives no spread, so the model's is scaled to the new mean. Its distributions no longer hold, and go. */
function mixWeek(ours: GameweekForecast, stated: Stated, weight: number): GameweekForecast {
  const mix = (own: number, theirs = own): number => (1 - weight) * own + weight * theirs;
  const mean = mix(ours.mean, stated.points);
  const minutes = mix(ours.minutes, stated.minutes);
  const playChance = mix(ours.playChance, impliedPlayChance(ours, stated));
  const count = ours.fixtures.length;
  const fixtures = ours.fixtures.map(({ fixtureId, gameweek, opponentId, opponentName, home, ...match }) => ({
    ...{ fixtureId, gameweek, opponentId, opponentName, home },
    ...withMean(match, ours.mean > 0 ? (mean * match.mean) / ours.mean : mean / count),
    minutes: minutes / count,
    playChance: 1 - (1 - playChance) ** (1 / count),
  }));
  const starts = ours.startChance !== undefined && { startChance: mixedStartChance(ours, minutes, playChance) };
  return { gameweek: ours.gameweek, ...withMean(ours, mean), minutes, playChance, ...starts, fixtures };
}

/** A file gives no chance of starting, so ours moves by a start for every starter's minutes gained or lost. */
function mixedStartChance(ours: GameweekForecast, minutes: number, playChance: number): number {
  const gained = (minutes - ours.minutes) / (STARTER.minutes * Math.max(1, ours.fixtures.length));
  return clamp((ours.startChance ?? 0) + gained, 0, playChance);
}

function withMean(ours: Moments, mean: number): Moments {
  const size = Math.abs(mean);
  const perPoint = (measure: keyof typeof SPREAD_PER_POINT): number =>
    ours.mean >= 1 ? ours[measure] / ours.mean : SPREAD_PER_POINT[measure];
  return { mean, variance: size * perPoint('variance'), downside: size * perPoint('downside') };
}

function impliedPlayChance(ours: GameweekForecast, { points, minutes }: Stated): number {
  if (points === 0) return 0;
  const fromPoints = Math.abs(points) / STARTER.points;
  if (minutes === undefined) return clamp(fromPoints, Math.min(ours.playChance, SUREST), SUREST);
  const whenPlaying = ours.playChance > 0.5 ? ours.minutes / ours.playChance : STARTER.minutes;
  return Math.min(SUREST, minutes > 0 ? minutes / whenPlaying : fromPoints);
}
