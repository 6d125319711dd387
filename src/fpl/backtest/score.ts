import { groupBy } from '../../collections.ts';
import { mean, sumBy } from '../../math/statistics.ts';
import type { Chance, Outcome, Row } from './rows.ts';
import type { CalibrationBin, Score } from './types.ts';

export function score(model: string, weeksAhead: number, rows: readonly Row[]): Score {
  const weeks = [...groupBy(rows, (row) => row.outcome.gameweek)];
  const band = (holds: (outcome: Outcome) => boolean): number | null => {
    const within = rows.filter(({ outcome }) => holds(outcome));
    return within.length === 0 ? null : Math.sqrt(squaredError(within));
  };
  return {
    model,
    weeksAhead,
    rows: rows.length,
    mse: squaredError(rows),
    mae: mean(rows.map((row) => Math.abs(row.mean - row.outcome.points))),
    bands: {
      zeros: band(({ minutes }) => minutes === 0),
      blanks: band(({ points }) => points <= 2),
      tickers: band(({ points }) => points === 3 || points === 4),
      haulers: band(({ points }) => points >= 5),
    },
    rankCorrelation: meanOrNull(weeks.flatMap(([, week]) => rankStarters(week) ?? [])),
    coverage: meanOrNull(rows.flatMap((row) => row.covered ?? [])),
    calibration: calibrate(rows.flatMap((row) => row.chances ?? [])),
    byGameweek: weeks.map(([gameweek, week]) => ({ gameweek, mse: squaredError(week) })),
  };
}

/** Spearman's coefficient, in which ties share a rank. Null if either side is constant. */
export function rankCorrelation(one: readonly number[], other: readonly number[]): number | null {
  const [first, second] = [centredRanks(one), centredRanks(other)];
  const product = (left: number[], right: number[]): number => sumBy(left.keys(), (at) => left[at] * right[at]);
  const scale = Math.sqrt(product(first, first) * product(second, second));
  return scale === 0 ? null : product(first, second) / scale;
}

function centredRanks(values: readonly number[]): number[] {
  const sorted = values.toSorted((one, other) => one - other);
  return values.map((value) => (sorted.indexOf(value) + sorted.lastIndexOf(value) - (values.length - 1)) / 2);
}

function rankStarters(week: readonly Row[]): number | null {
  const starters = week.filter(({ outcome }) => outcome.likelyStarter);
  const means = starters.map((row) => row.mean);
  const points = starters.map((row) => row.outcome.points);
  return rankCorrelation(means, points);
}

function calibrate(chances: readonly Chance[]): CalibrationBin[] {
  return [...groupBy(chances, ({ event }) => event)].flatMap(([event, ofEvent]) =>
    [...groupBy(ofEvent, ({ chance }) => Math.round(chance * 10) / 10)]
      .map(([around, bin]) => ({
        event,
        around,
        count: bin.length,
        forecast: mean(bin.map(({ chance }) => chance)),
        observed: mean(bin.map(({ happened }) => Number(happened))),
      }))
      .sort((one, other) => one.around - other.around),
  );
}

function squaredError(rows: readonly Row[]): number {
  return sumBy(rows, (row) => (row.mean - row.outcome.points) ** 2) / rows.length;
}

function meanOrNull(values: readonly number[]): number | null {
  return values.length === 0 ? null : mean(values);
}
