import { groupBy } from '../../collections.ts';
import { counted } from '../../format.ts';
import type { Backtest, ForecastEvent, Score } from '../../fpl/backtest/types.ts';
import { paragraph, section, table } from '../format.ts';
import type { Views } from '../printer.ts';

const EVENT_NAMES: Record<ForecastEvent, string> = { start: 'Start', cleanSheet: 'Clean sheet', haul: 'Haul' };
const BINS_ON_SCREEN = [0.1, 0.5, 0.9];
const KEY =
  'The four bands are RMSE by outcome. Rank (correlation) and In 80% (how often the middle 80% of the forecast held ' +
  'the points) are among likely starters: no flag, and 60 minutes a match over the last three.';

export function backtestViews(result: Backtest): Views {
  const { season, gameweeks, scores, lacks } = result;
  return {
    text: () => describeBacktest(result),
    json: () => ({ season, gameweeks, scores, lacks }),
    csv: () =>
      scores.map(({ model, weeksAhead, rows, mse, mae, bands, rankCorrelation, coverage }) => ({
        ...{ season, model, weeks_ahead: weeksAhead, rows, mse, mae },
        ...Object.fromEntries(Object.entries(bands).map(([band, error]) => [`rmse_${band}`, error])),
        ...{ rank_correlation: rankCorrelation, coverage },
      })),
  };
}

export function describeBacktest({ season, scores, lacks }: Backtest): string[] {
  const accuracy = [...groupBy(scores, (score) => score.weeksAhead)].map(([weeksAhead, group]) => {
    const [{ rows, byGameweek }] = group;
    const span = [...new Set([byGameweek[0].gameweek, byGameweek[byGameweek.length - 1].gameweek])].join('-');
    const heading = `${season} GW${span}, ${counted(weeksAhead, 'week')} ahead: ${rows.toLocaleString('en-GB')} rows`;
    return section(heading, accuracyTable(group));
  });
  const calibration = [...groupBy(scores, (score) => score.model)]
    .filter(([, group]) => group.some((score) => score.calibration.length > 0))
    .map(([model, group]) => section(`Calibration of ${model}: given → happened (count)`, calibrationTable(group)));
  return [...lacksSection(lacks), ...accuracy, paragraph(KEY), ...calibration];
}

export function lacksSection(lacks: readonly string[] = []): string[] {
  return lacks.length > 0 ? [section('What the store lacks', ...lacks.map(paragraph))] : [];
}

function accuracyTable(scores: readonly Score[]): string {
  const figure = (value: number | null): string => value?.toFixed(3) ?? '-';
  return table(scores, [
    { title: 'Model', cell: ({ model }) => model },
    { title: 'MSE', cell: ({ mse }) => figure(mse) },
    { title: 'MAE', cell: ({ mae }) => figure(mae) },
    { title: '0 min', cell: ({ bands }) => figure(bands.zeros) },
    { title: '≤2 pts', cell: ({ bands }) => figure(bands.blanks) },
    { title: '3-4', cell: ({ bands }) => figure(bands.tickers) },
    { title: '5+', cell: ({ bands }) => figure(bands.haulers) },
    { title: 'Rank', cell: ({ rankCorrelation }) => figure(rankCorrelation) },
    { title: 'In 80%', cell: ({ coverage }) => (coverage === null ? '-' : finePercent(coverage)) },
  ]);
}

function calibrationTable(scores: readonly Score[]): string {
  const lines = Object.entries(EVENT_NAMES).flatMap(([event, name]) =>
    scores.map((score) => ({ ...score, name, bins: score.calibration.filter((bin) => bin.event === event) })),
  );
  return table(lines, [
    { title: 'Event', cell: ({ name }) => name },
    { title: 'Weeks ahead', cell: ({ weeksAhead }) => weeksAhead },
    ...BINS_ON_SCREEN.map((around) => ({
      title: `Around ${around * 100}%`,
      cell: ({ bins }: (typeof lines)[number]) => {
        const bin = bins.find((each) => each.around === around);
        return bin ? `${finePercent(bin.forecast)} → ${finePercent(bin.observed)} (${bin.count})` : '-';
      },
    })),
  ]);
}

function finePercent(share: number): string {
  return `${(share * 100).toFixed(1)}%`;
}
