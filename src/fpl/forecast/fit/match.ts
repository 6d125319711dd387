import { type Count, dot, fitPoisson } from '../../../math/regression.ts';
import { mean, sumBy } from '../../../math/statistics.ts';
import type { PlayerFixture } from '../../data/snapshot.ts';
import { byPosition } from '../../rules/positions.ts';
import type { Position } from '../../rules/types.ts';
import { bonusFeatures, bonusTime } from '../match/bonus.ts';
import { goalChances } from '../match/chances.ts';
import { type Minutes, minutesModel } from '../match/minutes.ts';
import { expectedTime, type PlayerOutlook, settingsOf, sidesOf, withRates } from '../match/outlook.ts';
import type { EventRates, MatchParameters } from '../match/parameters.ts';
import { partOf } from '../match/parts.ts';
import { byRate, RATES, type RateName, type Setting } from '../match/rates.ts';
import { routineBps, statsOf } from '../match/record.ts';
import { leagueGoals, scorelineFeatures } from '../match/scoreline.ts';
import { type Deadline, type PlayedMatch, recency } from './deadlines.ts';
import { fitMinutes } from './minutes.ts';

/** How much a season counts against the next. The weights behind bonus change often, so those fade faster. */
const SEASON_WEIGHT = { football: 0.85, bonus: 0.4 };
/** Ridge penalties, which keep coefficients steady where seasons are few. */
const PENALTY = { scoreline: 2, rates: 3 };

/** A player who took part, with what was expected of him. */
interface Appearance<Expected = Setting> {
  readonly expected: Expected;
  readonly row: PlayerFixture;
  readonly weight: number;
}

/** Fits the `match` model stage by stage, each on the forecasts of the stages before it. */
export function fitMatchModel(deadlines: readonly Deadline[], minutes = fitMinutes(deadlines)): MatchParameters {
  const matches = deadlines.flatMap((deadline) => {
    const candidatesOf = minutesModel(deadline.evidence, minutes);
    const weight = recency(deadline, deadlines, SEASON_WEIGHT.football);
    return deadline.matches
      .filter(({ weeksAhead }) => weeksAhead === 0)
      .map((match) => ({ ...match, deadline, weight, sides: sidesOf(deadline.evidence, match.fixture, candidatesOf) }));
  });

  const scorelines = matches.flatMap((match) =>
    match.sides.map((side, index) => ({
      features: scorelineFeatures(side, match.sides[1 - index]),
      exposure: leagueGoals(match.deadline.evidence, side),
      value: worthOf(match, side.home),
      weight: match.weight,
    })),
  );
  const scoreline = fitPoisson(atTheLevelOfGoals(scorelines, matches), PENALTY.scoreline);

  const settings = matches.map((match) => settingsOf(match.deadline.evidence, match.sides, scoreline));
  const appearances = matches.flatMap((match, index) => appearancesIn(match, settings[index], match.weight));
  const fitRate = (name: RateName): number[] => fitPoisson(countsOf(name, appearances), PENALTY.rates);
  const rates = byRate(fitRate);
  const events = measureEvents(matches, appearances, dispersionOf(countsOf('defensive', appearances), rates.defensive));

  const outlooks = matches.flatMap((match, index) => {
    const sides = settings[index].map((side) => withRates(side, { rates, events }));
    return appearancesIn(match, sides, recency(match.deadline, deadlines, SEASON_WEIGHT.bonus));
  });
  return { norms: usualNorms(deadlines), ...minutes, scoreline, rates, bonus: fitBonus(outlooks), events };
}

type Weighted = PlayedMatch & { readonly weight: number };

/** Half goals and half xG: as true a target as goals alone, with less noise. */
function worthOf({ result, rows }: PlayedMatch, home: boolean): number {
  const chances = sumBy(rows.values(), (row) => (row.home === home ? goalChances(row) : 0));
  return ((home ? result.homeGoals : result.awayGoals) + chances) / 2;
}

function atTheLevelOfGoals(counts: readonly Count[], matches: readonly Weighted[]): Count[] {
  const goals = sumBy(matches, ({ result, weight }) => weight * (result.homeGoals + result.awayGoals));
  const scale = goals / sumBy(counts, ({ value, weight = 1 }) => weight * value);
  return counts.map((count) => ({ ...count, value: count.value * scale }));
}

function appearancesIn<Expected extends Setting>(
  { rows }: PlayedMatch,
  sides: readonly { readonly players: readonly Expected[] }[],
  weight: number,
): Appearance<Expected>[] {
  return sides.flatMap(({ players }) =>
    players.flatMap((expected) => {
      const row = rows.get(expected.player.id);
      return row && row.minutes > 0 ? [{ expected, row, weight }] : [];
    }),
  );
}

/** What he really played, in the form of a forecast. */
function minutesPlayed(row: PlayerFixture): Minutes {
  const full = Number(partOf(row) === 'full');
  const [substitute, early] = [Number(partOf(row) === 'substitute'), Number(partOf(row) === 'early')];
  return { substitute, early, full, substituteMinutes: row.minutes, fullMinutes: row.minutes };
}

function countsOf(name: RateName, appearances: readonly Appearance[]): Count[] {
  const { count, base, features } = RATES[name];
  return appearances.flatMap(({ expected, row, weight }) => {
    const [value, exposure] = [count(row), base(expected) * expectedTime(minutesPlayed(row))];
    return value === null || exposure <= 0 ? [] : [{ features: features(expected), value, exposure, weight }];
  });
}

function fitBonus(appearances: readonly Appearance<PlayerOutlook>[]): number[] {
  const counts = appearances.map(({ expected, row, weight }) => {
    return { features: bonusFeatures(expected), value: row.bonus, exposure: bonusTime(minutesPlayed(row)), weight };
  });
  return fitPoisson(counts, PENALTY.rates);
}

/** The negative binomial's dispersion, by moments. */
function dispersionOf(counts: readonly Count[], coefficients: readonly number[]): number {
  const fitted = counts.map(({ features, exposure, value }) => ({
    value,
    expected: exposure * Math.exp(dot(coefficients, features)),
  }));
  const excess = sumBy(fitted, ({ value, expected }) => (value - expected) ** 2 - expected);
  return Math.max(0, excess / sumBy(fitted, ({ expected }) => expected ** 2));
}

function measureEvents(
  matches: readonly Weighted[],
  appearances: readonly Appearance[],
  defensiveDispersion: number,
): EventRates {
  type Measure = (row: PlayerFixture, expected: Setting) => number;
  const total = (measure: Measure): number =>
    sumBy(appearances, ({ row, expected, weight }) => weight * measure(row, expected));
  const per90 = (measure: Measure, among: Measure = () => 1): number =>
    total((row, expected) => measure(row, expected) * among(row, expected)) /
    (total((row, expected) => (among(row, expected) * row.minutes) / 90) || 1);
  const playing =
    (position: Position): Measure =>
    (row) =>
      Number(row.position === position);
  const takingPenalties: Measure = (_, expected) => expected.penaltyShare;
  const bpsError: Measure = (row, { record }) => routineBps(row) - (record.rates.routineBps * row.minutes) / 90;
  const goals = total((row) => row.goals + row.ownGoals);
  return {
    creditedShare: total((row) => row.goals) / goals,
    assistedShare: total((row) => row.assists) / goals,
    bonusPerMatch: total((row) => row.bonus) / sumBy(matches, ({ weight }) => weight),
    redCards: per90((row) => row.redCards),
    ownGoals: byPosition((position) => per90((row) => row.ownGoals, playing(position))),
    penaltiesSaved: per90((row) => row.penaltiesSaved, playing('GKP')),
    penaltiesMissed: per90((row) => row.penaltiesMissed, takingPenalties),
    defensiveDispersion,
    bpsSpread: Math.sqrt(per90((row, expected) => bpsError(row, expected) ** 2)),
  };
}

/** Each position's averages over the last 38 deadlines at which the stat was recorded. */
function usualNorms(deadlines: readonly Deadline[]): MatchParameters['norms'] {
  return byPosition((position) =>
    statsOf((name) => {
      const seen = deadlines.map(({ evidence }) => evidence.norms[position][name]).filter((norm) => norm > 0);
      return seen.length > 0 ? mean(seen.slice(-38)) : 0;
    }),
  );
}
