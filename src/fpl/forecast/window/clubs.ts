import { groupBy } from '../../../collections.ts';
import { mean, shrunkMean, sumBy } from '../../../math/statistics.ts';
import { findClub } from '../../data/find.ts';
import type { Result, Snapshot } from '../../data/snapshot.ts';
import type { Season } from '../../rules/types.ts';
import type { Priors, Strength } from './priors.ts';

/** The goals that one club, by code, is expected to score against another. */
type ExpectedGoals = (clubCode: number, opponentCode: number, home: boolean) => number;

/** Round figures for the league, which count as ten matches so that a season's first week has an average. */
const USUAL_GOALS = { home: 1.55, away: 1.25, matches: 10 };
const AVERAGE: Strength = { attack: 1, defence: 1 };

/** One club's side of a result. */
interface Side {
  readonly season: Season;
  readonly clubCode: number;
  readonly scored: number;
  readonly conceded: number;
}

/** Rates clubs on their last `window` matches of these seasons. A prior fills the places of matches that a club lacks. */
export function rateClubs(
  snapshot: Snapshot,
  seasons: readonly Season[],
  window: number,
  priors: Priors,
): ExpectedGoals {
  const recent = snapshot.results.filter((result) => seasons.includes(result.season));
  const leagueGoals = (side: 'home' | 'away'): number => {
    const goals = sumBy(recent, (result) => result[`${side}Goals`]);
    return shrunkMean(goals, recent.length, USUAL_GOALS[side], USUAL_GOALS.matches);
  };
  const [homeGoals, awayGoals] = [leagueGoals('home'), leagueGoals('away')];
  const averageGoals = (homeGoals + awayGoals) / 2;

  const priorOf = clubPriors(snapshot, priors);
  const sides = groupBy(recent.flatMap(sidesOf), (side) => side.clubCode);
  const rate = (clubCode: number): Strength => {
    const matches = (sides.get(clubCode) ?? []).slice(-window);
    const average = (goals: 'scored' | 'conceded', prior: number): number =>
      shrunkMean(sumBy(matches, (side) => side[goals]) / averageGoals, matches.length, prior, window - matches.length);
    const prior = priorOf(clubCode);
    return { attack: average('scored', prior.attack), defence: average('conceded', prior.defence) };
  };
  const ratings = new Map(
    [...sides.keys(), ...snapshot.clubs.map(({ code }) => code)].map((code) => [code, rate(code)]),
  );

  return (clubCode, opponentCode, home) =>
    (home ? homeGoals : awayGoals) *
    (ratings.get(clubCode) ?? AVERAGE).attack *
    (ratings.get(opponentCode) ?? AVERAGE).defence;
}

function clubPriors(snapshot: Snapshot, priors: Priors): (clubCode: number) => Strength {
  const earlier = snapshot.results.filter((result) => result.season < snapshot.season).flatMap(sidesOf);
  const seasons = [...groupBy(earlier, (side) => side.season).values()];
  const lastSeasonsClubs = clubsIn(seasons.at(-1) ?? []);
  const promoted = { ...promotedStrength(seasons, snapshot), ...priors.promoted };
  const named = new Map(
    Object.entries(priors.clubs ?? {}).map(([name, prior]) => [findClub(snapshot, name, priors.source).code, prior]),
  );
  return (code) => ({
    ...(seasons.length > 0 && !lastSeasonsClubs.has(code) ? promoted : AVERAGE),
    ...named.get(code),
  });
}

/** How promoted clubs did in earlier seasons. One season does not show who came up, so those who went down stand in. */
function promotedStrength(seasons: readonly Side[][], { clubs }: Snapshot): Strength {
  const outside = (sides: readonly Side[], codes: ReadonlySet<number>): Side[] =>
    sides.filter((side) => !codes.has(side.clubCode));
  const sample =
    seasons.length === 1
      ? outside(seasons[0], new Set(clubs.map(({ code }) => code)))
      : seasons.slice(1).flatMap((sides, previous) => outside(sides, clubsIn(seasons[previous])));
  if (sample.length === 0) return AVERAGE;
  const average = mean(seasons.flat().map((side) => side.scored));
  return {
    attack: mean(sample.map((side) => side.scored)) / average,
    defence: mean(sample.map((side) => side.conceded)) / average,
  };
}

function clubsIn(sides: readonly Side[]): Set<number> {
  return new Set(sides.map((side) => side.clubCode));
}

function sidesOf({ season, homeClubCode, awayClubCode, homeGoals, awayGoals }: Result): Side[] {
  return [
    { season, clubCode: homeClubCode, scored: homeGoals, conceded: awayGoals },
    { season, clubCode: awayClubCode, scored: awayGoals, conceded: homeGoals },
  ];
}
