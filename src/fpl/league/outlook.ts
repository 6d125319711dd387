import { InputError, PitchwallError } from '../../errors.ts';
import type { Entry } from '../data/entry.ts';
import type { League } from '../data/league.ts';
import { type MatchesSeen, matchesSeen } from '../data/matches-seen.ts';
import type { Snapshot } from '../data/snapshot.ts';
import { type ForecastOptions, forecast as forecastPoints } from '../forecast/index.ts';
import { expectMatches } from '../forecast/match/matches.ts';
import { placeFixtures } from '../forecast/overrides.ts';
import type { Forecast } from '../forecast/types.ts';
import { meanOfDraws } from '../live/outcomes.ts';
import { teamProblem } from '../plan/problem.ts';
import type { ChipWindow } from '../rules/types.ts';
import { newTeam } from '../team/types.ts';
import { contenderOf } from './contenders.ts';
import { type Ownership, ownershipOf } from './ownership.ts';
import { type LeftOut, type Participants, participantsOf } from './participants.ts';
import { placings, type Simulation, simulateSeason } from './simulation.ts';

export interface LeagueOptions extends ForecastOptions {
  /** Your team. If it is no member, it takes part as a guest, on its points since the league began. */
  readonly you?: Entry;
  /** How often the league is played out; 4,000 by default. */
  readonly draws?: number;
}

export interface LeagueOutlook extends Pick<League, 'id' | 'name'> {
  readonly gameweek: number;
  /** The highest `total` first. Empty if the league has only new entries. */
  readonly entries: readonly Standing[];
  readonly ownership: readonly Ownership[];
  /** How much of a gameweek in play has been counted; null if none is in play. */
  readonly matchesSeen?: MatchesSeen | null;
  readonly leftOut?: readonly LeftOut[];
  /** What the table lacks. These sentences are among the assumptions too. */
  readonly warnings?: readonly string[];
  /** What is assumed or left out, as sentences for the manager. */
  readonly assumptions: readonly string[];
}

/** An outlook as the library makes it, in which every player has his name and club. */
export interface NamedOutlook extends LeagueOutlook {
  readonly ownership: readonly Required<Ownership>[];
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
  /** His league points from the matches that are over, after hits. */
  readonly pointsSoFar?: number;
  /** How many of his players have a match left in a gameweek in play. */
  readonly toPlay?: number;
  readonly chips: readonly ChipWindow[];
  /** His chances in the next gameweek by itself. */
  readonly gameweek: Chances & { readonly expectedPoints: number };
}

/** A simulation, with who took part and how much of a gameweek in play was counted. */
interface LeagueSimulation extends Simulation {
  readonly participants?: Participants;
  readonly seen?: MatchesSeen | null;
}

const DEFAULT_DRAWS = 4000;
export const MOST_DRAWS = 50_000;
/** The league needs players' variances only roughly; its own draws are made apart. */
const FORECAST_SIMULATIONS = 300;

const SCORED_FROM_PICKS =
  "Until a gameweek closes, its points come from each manager's picks and the matches that are counted, so the game's own table may differ. Any other match is simulated from kick-off, for the projected points and the chances.";

const RIVAL_ASSUMPTIONS: readonly string[] = [
  'Moves are not public before the deadline. Each manager is taken to keep his squad but for one unseen transfer, field its best eleven, and mostly captain its best player. A chip is as likely in any week left to it.',
  "Later, squads drift: about an eighth changes each week. A manager's past scores count a little towards his future ones, and each chip left is worth 8 to 15 points.",
];

/** Who is likely to win a league, and which players decide it. */
export function leagueOutlook(snapshot: Snapshot, league: League, options: LeagueOptions = {}): NamedOutlook {
  checkLeagueOptions(options);
  const forecast = forecastPoints(snapshot, { ...options, simulations: options.simulations ?? FORECAST_SIMULATIONS });
  const participants = participantsOf(league, snapshot, options.you);
  const isForming = participants.leftOut.some(({ why }) => why === 'new');
  if (!isForming) checkEnoughTeams(league, participants);
  const simulation = simulateParticipants(snapshot, forecast, league, participants, options);
  return describeLeague(simulation, forecast, league, options.you?.id);
}

/** @throws {PitchwallError} if there are not two teams to compare. */
export function simulateLeague(
  snapshot: Snapshot,
  forecast: Forecast,
  league: League,
  options: LeagueOptions,
): LeagueSimulation {
  checkLeagueOptions(options);
  const participants = participantsOf(league, snapshot, options.you);
  checkEnoughTeams(league, participants);
  return simulateParticipants(snapshot, forecast, league, participants, options);
}

function checkEnoughTeams({ id }: League, { entries, leftOut, warnings }: Participants): void {
  if (entries.length >= 2) return;
  const when = leftOut.some(({ why }) => why === 'unfetched') ? 'later' : 'after the next deadline';
  const sentences = [`League ${id}: fewer than two of its squads are public.`, ...warnings, `Ask again ${when}.`];
  throw new PitchwallError(sentences.join(' '));
}

function simulateParticipants(
  snapshot: Snapshot,
  forecast: Forecast,
  league: League,
  participants: Participants,
  options: LeagueOptions,
): LeagueSimulation {
  const { draws = DEFAULT_DRAWS, seed, place = [] } = options;
  const placed = placeFixtures(snapshot, place);
  // Rivals may still hold players who can no longer be bought.
  const everyone = placed.players.map((player) => ({ ...player, status: 'a' as const }));
  const problem = teamProblem({ ...placed, players: everyone }, forecast, newTeam(snapshot.rules));
  const contenders = participants.entries.flatMap(
    (entry) => contenderOf(entry, league.firstGameweek, placed, problem, league.fetchedAt) ?? [],
  );
  const simulation = simulateSeason(placed, forecast, expectMatches(placed, options), contenders, { draws, seed });
  return { ...simulation, participants, seen: matchesSeen(snapshot) };
}

/** @throws {InputError} for what is wrong whatever the data. */
export function checkLeagueOptions({ model = 'match', draws = DEFAULT_DRAWS }: LeagueOptions): void {
  if (model !== 'match')
    throw new InputError('model', `a league needs whole matches, which ${model} does not simulate`, 'Leave it out.');
  if (!Number.isInteger(draws) || draws < 1 || draws > MOST_DRAWS) {
    throw new InputError('draws', `${draws} is out of range`, `Give a whole number from 1 to ${MOST_DRAWS}.`);
  }
}

export function describeLeague(
  simulation: LeagueSimulation,
  forecast: Forecast,
  league: League,
  yourId?: number,
): NamedOutlook {
  const { managers, participants, seen = null } = simulation;
  const seasons = placings(managers.map(({ final }) => final));
  const weeks = placings(managers.map(({ gameweek }) => gameweek));
  const entries = managers.map(({ contender: { entry, chips, settled, open }, before, gameweek }, index) => ({
    entry: entry.id,
    name: entry.name,
    you: entry.id === yourId,
    guest: !league.members.some(({ id }) => id === entry.id),
    total: Math.round(meanOfDraws(before)),
    pointsSoFar: settled + (open?.live.points ?? 0),
    toPlay: open?.live.toPlay ?? 0,
    ...seasons[index],
    gameweek: { ...weeks[index], expectedPoints: meanOfDraws(gameweek) },
    chips,
  }));
  const { leftOut = [], warnings = [] } = participants ?? {};
  const inPlay = seen ? [seen.sentence, SCORED_FROM_PICKS] : [];
  const topOnly = `Only the top ${league.members.length} teams were read, and the chances are among those.`;
  return {
    id: league.id,
    name: league.name,
    gameweek: forecast.gameweeks[0],
    entries: entries.sort((one, other) => other.total - one.total),
    ownership: ownershipOf(simulation, forecast, yourId),
    matchesSeen: seen,
    leftOut,
    warnings,
    assumptions: [...inPlay, ...warnings, ...(league.truncated ? [topOnly] : []), ...RIVAL_ASSUMPTIONS],
  };
}
