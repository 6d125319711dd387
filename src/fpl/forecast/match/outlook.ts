import { lookUp } from '../../../collections.ts';
import { dot } from '../../../math/regression.ts';
import { sumBy } from '../../../math/statistics.ts';
import type { Fixture } from '../../data/snapshot.ts';
import type { Evidence } from './evidence.ts';
import { expectedMinutes, type Minutes, type MinutesModel } from './minutes.ts';
import type { MatchParameters } from './parameters.ts';
import { byRate, penaltyShare, RATES, type RateName, type Setting } from './rates.ts';
import { expectedGoals, type Side } from './scoreline.ts';

/** The football expected in one match: the home side, then the away side. */
export type MatchOutlook = readonly [SideOutlook, SideOutlook];

interface SideOutlook {
  readonly goals: number;
  readonly players: readonly PlayerOutlook[];
}

export interface PlayerOutlook extends Setting {
  /** In 90 minutes on the pitch. */
  readonly rates: Readonly<Record<RateName, number>>;
}

/** Substitutes play the stoppage time, which the feed's minutes leave out. */
export const STOPPAGE_MINUTES = 5;

/** His expected time on the pitch, in matches. */
export function expectedTime(minutes: Minutes): number {
  return (expectedMinutes(minutes) + minutes.substitute * STOPPAGE_MINUTES) / 90;
}

export function sidesOf({ squads }: Evidence, fixture: Fixture, candidatesOf: MinutesModel): Side[] {
  return [fixture.homeClubId, fixture.awayClubId].map((clubId, side) => {
    const squad = lookUp(squads, clubId);
    return { rating: squad.rating, home: side === 0, candidates: candidatesOf(squad, fixture) };
  });
}

/** Each side's players with the goals expected at both ends. */
export function settingsOf(
  evidence: Evidence,
  [home, away]: readonly Side[],
  scoreline: readonly number[],
): SideSetting[] {
  const goals = [expectedGoals(evidence, home, away, scoreline), expectedGoals(evidence, away, home, scoreline)];
  return [home, away].map(({ candidates }, side) => ({
    goals: goals[side],
    // Fields are named one by one because spreading them costs ten times as much, for every player in every match.
    players: candidates.map((candidate) => ({
      player: candidate.player,
      role: candidate.role,
      record: candidate.record,
      minutes: candidate.minutes,
      goalsFor: goals[side],
      goalsAgainst: goals[1 - side],
      penaltyShare: penaltyShare(candidate, candidates),
    })),
  }));
}

interface SideSetting {
  readonly goals: number;
  readonly players: readonly Setting[];
}

/** Gives each player his rates. Goals and assists are shares: they add up to what the side is expected to score. */
export function withRates(
  { goals, players }: SideSetting,
  { rates, events }: Pick<MatchParameters, 'rates' | 'events'>,
): SideOutlook {
  const ratesOf = (name: RateName): number[] =>
    players.map((setting) => {
      const base = RATES[name].base(setting);
      return base > 0 ? base * Math.exp(dot(rates[name], RATES[name].features(setting))) : 0;
    });
  const sharesOf = (name: RateName, total: number): number[] => {
    const raw = ratesOf(name);
    const unscaledTotal = sumBy(players.keys(), (index) => raw[index] * expectedTime(players[index].minutes));
    // A side of which the game lists only a few is not left to score all its goals through them.
    const listed = Math.min(1, sumBy(players, ({ minutes }) => expectedTime(minutes)) / FULL_SIDE);
    return raw.map((rate) => (unscaledTotal > 0 ? (rate * total * listed) / unscaledTotal : 0));
  };
  const totals: Partial<Record<RateName, number>> = {
    goals: goals * events.creditedShare,
    assists: goals * events.assistedShare,
  };
  const columns = byRate((name) => (totals[name] === undefined ? ratesOf(name) : sharesOf(name, totals[name])));
  return {
    goals,
    players: players.map((setting, index) => ({ rates: byRate((name) => columns[name][index]), ...setting })),
  };
}

/** Matches' worth of time that any real squad adds up to. */
const FULL_SIDE = 10;
