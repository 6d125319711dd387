import { InputError, PitchwallError } from '../../errors.ts';
import type { Entry } from '../entry.ts';
import { type ForecastOptions, forecast as forecastPoints } from '../forecast/index.ts';
import { expectMatches } from '../forecast/match/matches.ts';
import { placeFixtures } from '../forecast/overrides.ts';
import type { Forecast } from '../forecast/types.ts';
import { teamProblem } from '../plan/problem.ts';
import type { ChipWindow } from '../rules/types.ts';
import type { Snapshot } from '../snapshot.ts';
import { newTeam } from '../team/types.ts';
import { contenderOf } from './contenders.ts';
import { type Ownership, ownershipOf } from './ownership.ts';
import { meanOfDraws, placings, type Race, runRace } from './race.ts';
import type { League } from './types.ts';

export interface LeagueOptions extends ForecastOptions {
  /** Your team. If it is no member, it races as a guest, on its points since the league began. */
  readonly you?: Entry;
  /** How often the league is played out; 4,000 by default. */
  readonly draws?: number;
}

export interface LeagueOutlook extends Pick<League, 'id' | 'name'> {
  readonly gameweek: number;
  /** In the order of the table. */
  readonly entries: readonly Standing[];
  readonly ownership: readonly Ownership[];
  /** What is assumed or left out, as sentences for the manager. */
  readonly assumptions: readonly string[];
}

export interface Chances {
  readonly winProbability: number;
  readonly expectedRank: number;
}

/** A manager's place now, and his chances at the season's end. */
export interface Standing extends Chances {
  readonly entry: number;
  readonly name: string;
  readonly you: boolean;
  readonly guest: boolean;
  /** His league points, with what is still expected from a gameweek in play. */
  readonly total: number;
  readonly chips: readonly ChipWindow[];
  /** His chances in the next gameweek by itself. */
  readonly gameweek: Chances & { readonly expectedPoints: number };
}

const DEFAULT_DRAWS = 4000;
export const MOST_DRAWS = 50_000;
/** The league needs players' variances only roughly; its own draws are made apart. */
const FORECAST_SIMULATIONS = 300;

export const RIVAL_ASSUMPTIONS: readonly string[] = [
  'Moves are not public before the deadline. Each manager is taken to keep his squad but for one unseen transfer, field its best eleven, and mostly captain its best player. A chip is as likely in any week left to it.',
  "Later, squads drift: about an eighth changes each week. A manager's past scores count a little towards his future ones, and each chip left is worth 8 to 15 points.",
];

/** Who is likely to win a league, and which players decide it. */
export function leagueOutlook(snapshot: Snapshot, league: League, options: LeagueOptions = {}): LeagueOutlook {
  const forecast = forecastPoints(snapshot, { ...options, simulations: options.simulations ?? FORECAST_SIMULATIONS });
  return describeRace(raceLeague(snapshot, forecast, league, options), forecast, league, options.you?.id);
}

export function raceLeague(snapshot: Snapshot, forecast: Forecast, league: League, options: LeagueOptions): Race {
  const { you, draws = DEFAULT_DRAWS, seed, place = [] } = options;
  checkLeagueOptions(options);
  const placed = placeFixtures(snapshot, place);
  // Rivals may still hold players who can no longer be bought.
  const everyone = placed.players.map((player) => ({ ...player, status: 'a' as const }));
  const problem = teamProblem({ ...placed, players: everyone }, forecast, newTeam(snapshot.rules));
  const entries = you && !league.members.some(({ id }) => id === you.id) ? [...league.members, you] : league.members;
  const contenders = entries.flatMap((entry) => contenderOf(entry, league.firstGameweek, placed, problem) ?? []);
  if (contenders.length < 2) {
    throw new PitchwallError(
      `League ${league.id}: fewer than two of its squads are public. Ask again after the next deadline.`,
    );
  }
  return runRace(placed, forecast, expectMatches(placed, options), contenders, { draws, seed });
}

/** @throws {InputError} for what is wrong whatever the data. */
export function checkLeagueOptions({ model = 'match', draws = DEFAULT_DRAWS }: LeagueOptions): void {
  if (model !== 'match')
    throw new InputError(`--model: a league needs whole matches, which ${model} does not simulate. Leave it out.`);
  if (!Number.isInteger(draws) || draws < 1 || draws > MOST_DRAWS) {
    throw new InputError(`draws: ${draws} is out of range. Give a whole number from 1 to ${MOST_DRAWS}.`);
  }
}

export function describeRace(
  { runners }: Race,
  forecast: Forecast,
  league: League,
  yourId: number | undefined,
): LeagueOutlook {
  const [seasons, weeks] = [
    placings(runners.map(({ final }) => final)),
    placings(runners.map(({ gameweek }) => gameweek)),
  ];
  const entries = runners.map(({ contender: { entry, chips }, before, gameweek }, index) => ({
    entry: entry.id,
    name: entry.name,
    you: entry.id === yourId,
    guest: !league.members.some(({ id }) => id === entry.id),
    total: Math.round(meanOfDraws(before)),
    ...seasons[index],
    gameweek: { ...weeks[index], expectedPoints: meanOfDraws(gameweek) },
    chips,
  }));
  const contenders = runners.map(({ contender }) => contender);
  const you = contenders.find(({ entry }) => entry.id === yourId);
  const unknown = league.members.filter(({ id }) => !entries.some(({ entry }) => entry === id));
  const open = contenders.find((contender) => contender.open)?.open;
  const notes = [
    league.truncated && `Only the top ${league.members.length} teams were read, and the chances are among those.`,
    unknown.length > 0 && `Left out, as no squad is public: ${unknown.map(({ name }) => name).join(', ')}.`,
    yourId !== undefined && !you && 'Your team has no public squad yet, so it is not in the race.',
    open &&
      `Gameweek ${open.gameweek} is in play. Its unfinished matches are simulated from kick-off, and the totals include them.`,
  ];
  return {
    id: league.id,
    name: league.name,
    gameweek: forecast.gameweeks[0],
    entries: entries.sort((one, other) => other.total - one.total),
    ownership: ownershipOf(
      contenders.filter((contender) => contender !== you),
      you,
      forecast,
    ),
    assumptions: [...notes.filter((note) => typeof note === 'string'), ...RIVAL_ASSUMPTIONS],
  };
}
