import { chanceOfAtLeast, expectedGroups } from '../../../math/counts.ts';
import type { PointsBreakdown, Scoring } from '../../rules/types.ts';
import { EARLY_MINUTES } from './minutes.ts';
import { expectedTime, type PlayerOutlook, STOPPAGE_MINUTES } from './outlook.ts';
import type { EventRates } from './parameters.ts';

/** The rules' points for the football expected of a player, worked out exactly so that no sampling noise ranks him. */
export function expectedPoints(
  outlook: PlayerOutlook,
  bonus: number,
  scoring: Scoring,
  events: EventRates,
): PointsBreakdown {
  const { player, minutes, rates, goalsAgainst, penaltyShare } = outlook;
  const { position } = player;
  const time = expectedTime(minutes);
  const overParts = (points: number, awardsIn: (time: number) => number): number => {
    if (points === 0) return 0;
    const [substitute, early, full] = partTimes(outlook).map(awardsIn);
    return points * (minutes.substitute * substitute + minutes.early * early + minutes.full * full);
  };
  const keeper = Number(position === 'GKP');
  return {
    appearance: (minutes.substitute + minutes.early) * scoring.shortAppearance + minutes.full * scoring.longAppearance,
    goals: time * rates.goals * scoring.goal[position],
    assists: time * rates.assists * scoring.assist,
    cleanSheet: cleanSheetChance(outlook) * scoring.cleanSheet[position],
    goalsConceded: overParts(scoring.goalsConceded[position], (part) =>
      expectedGroups(goalsAgainst * part, scoring.goalsPerDeduction),
    ),
    saves:
      overParts(keeper * scoring.saves, (part) => expectedGroups(rates.saves * part, scoring.savesPerAward)) +
      keeper * time * events.penaltiesSaved * scoring.penaltySaved,
    defensiveContribution: overParts(scoring.defensiveContribution[position], (part) =>
      defensiveChance(outlook, part, scoring, events),
    ),
    bonus,
    cards: time * (rates.yellowCards * scoring.yellowCard + events.redCards * scoring.redCard),
    other:
      time *
      (events.ownGoals[position] * scoring.ownGoal + penaltyShare * events.penaltiesMissed * scoring.penaltyMissed),
  };
}

/** The share of the match that he sees as a substitute, when taken off early, and when he lasts. */
function partTimes({ minutes }: PlayerOutlook): number[] {
  return [(minutes.substituteMinutes + STOPPAGE_MINUTES) / 90, EARLY_MINUTES / 90, minutes.fullMinutes / 90];
}

/** The chance that he lasts the hour and concedes nothing while on. */
export function cleanSheetChance({ minutes, goalsAgainst }: PlayerOutlook): number {
  return minutes.full * Math.exp((-goalsAgainst * minutes.fullMinutes) / 90);
}

/** The chance of reaching the threshold of defensive actions in this share of a match. */
export function defensiveChance(
  { player, rates }: PlayerOutlook,
  time: number,
  scoring: Scoring,
  events: EventRates,
): number {
  if (scoring.defensiveContribution[player.position] === 0) return 0;
  const threshold = scoring.defensiveThreshold[player.position];
  return chanceOfAtLeast(threshold, rates.defensive * time, events.defensiveDispersion);
}
