import type { DataCheck } from '../../f1/backtest/check-data.ts';
import type { RoundScore, ScoredRound } from '../../f1/data/rounds.ts';
import { rulesFor } from '../../f1/rules/seasons.ts';
import type { ScoreLine } from '../../f1/rules/types.ts';
import { percent } from '../../format.ts';
import { round, sumBy } from '../../math/statistics.ts';
import { section, table, titledTable } from '../format.ts';
import type { Views } from '../printer.ts';
import { BLEND_SETTINGS, describeSetting, flagOf } from './blend-options.ts';
import { KINDS } from './market-views.ts';

const PARTS: Readonly<Record<string, (line: ScoreLine) => boolean>> = {
  Quali: ({ session, category }) => session === 'qualifying' && category !== 'teamwork',
  Teamwork: ({ category }) => category === 'teamwork',
  Sprint: ({ session }) => session === 'sprint',
  Finish: ({ session, category }) => session === 'race' && (category === 'position' || category === 'penalty'),
  Places: ({ session, category }) => session === 'race' && category === 'places',
  Fastest: ({ session, category }) => session === 'race' && category === 'fastestLap',
  Overtakes: ({ category }) => category === 'overtakes',
  DotD: ({ category }) => category === 'driverOfTheDay',
  Pits: ({ category }) => category === 'pitStops',
};

export function scoreViews({ race, weekend, scores }: ScoredRound): Views {
  const rules = rulesFor(race.season);
  const breakdown = (rows: readonly RoundScore[]): string =>
    table(rows, [
      { title: 'Name', cell: ({ asset, ergastId }) => asset?.name ?? ergastId },
      ...Object.entries(PARTS)
        .filter(([, holds]) => rows.some(({ lines }) => lines.some(holds)))
        .map(([title, holds]) => ({
          title,
          cell: ({ lines }: RoundScore) => figure(lines.filter(holds)),
          align: 'right' as const,
        })),
      { title: 'Total', cell: ({ lines }) => figure(lines), align: 'right' },
      { title: 'Official', cell: ({ official }) => official ?? '-' },
    ]);
  return {
    text: () => [
      section(
        `${race.season} round ${race.round}: ${race.name}`,
        rules.season !== race.season && `  Scored by the ${rules.season} rules.`,
        weekend.qualifying.length === 0 && '  Qualifying is not known, so the totals leave it out.',
      ),
      ...KINDS.map(([kind, heading]) => section(heading, breakdown(scores.filter((score) => score.kind === kind)))),
      scores.some(({ lines }) => isEstimated(lines)) &&
        '~ Estimated: Ergast has no overtakes, pit-stop times or Driver of the Day.',
    ],
    json: () => ({ race, scores }),
    csv: () =>
      scores.map(({ asset, kind, ergastId, lines, points, official }) => ({
        season: race.season,
        round: race.round,
        id: asset?.id ?? null,
        asset_type: kind,
        ergast_id: ergastId,
        ...Object.fromEntries(
          Object.entries(PARTS).map(([title, holds]) => [title.toLowerCase(), pointsIn(lines.filter(holds))]),
        ),
        points: round(points, 1),
        estimated: Number(isEstimated(lines)),
        official: official ?? null,
      })),
  };
}

export function checkViews(check: DataCheck): Views {
  const { seasons, assets, blend } = check;
  const compared = seasons.filter((season) => season.compared > 0);
  return {
    text: () => [
      titledTable('Stored', seasons, [
        { title: 'Season', cell: ({ season }) => season },
        { title: 'Races', cell: ({ races, scheduled }) => `${races} of ${scheduled}`, align: 'right' },
        { title: 'Qualifying', cell: ({ qualifyings }) => qualifyings },
        { title: 'Sprints', cell: ({ sprints }) => sprints },
        { title: 'Markets', cell: ({ markets }) => markets },
        { title: 'Retirements', cell: ({ retirements }) => retirements },
      ]),
      compared.length > 0 &&
        titledTable('Our scores against the official ones', compared, [
          { title: 'Season', cell: ({ season }) => season },
          { title: 'All parts known', cell: ({ exact }) => exact },
          { title: 'Equal', cell: ({ matching }) => matching },
          { title: 'Partly estimated', cell: ({ compared, exact }) => compared - exact },
          { title: 'Their mean error', cell: ({ estimateError }) => estimateError?.toFixed(1) ?? '-' },
        ]),
      assets.length > 0 &&
        titledTable('The market in Ergast, with this season’s races', assets, [
          { title: 'Id', cell: ({ id }) => id },
          { title: 'Name', cell: ({ name }) => name },
          { title: 'Ergast id', cell: ({ mapped, ergastId }) => (mapped ? ergastId : 'no result yet') },
          { title: 'Entries', cell: ({ starts }) => starts },
          { title: 'Retirements', cell: ({ retirements }) => retirements },
        ]),
      titledTable(`The blend: this season counts for ${percent(blend.seasonShare)}`, BLEND_SETTINGS, [
        { title: 'Option', cell: flagOf },
        { title: 'Value', cell: (setting) => blend[setting] },
        { title: 'Meaning', cell: describeSetting },
      ]),
    ],
    json: () => check,
    csv: () =>
      seasons.map(({ estimateError, ...counts }) => ({ ...counts, estimate_error: estimateError?.toFixed(2) ?? null })),
  };
}

function figure(lines: readonly ScoreLine[]): string {
  return isEstimated(lines) ? `~${pointsIn(lines).toFixed(1)}` : String(pointsIn(lines));
}

function pointsIn(lines: readonly ScoreLine[]): number {
  const points = sumBy(lines, (line) => line.points);
  return round(points, 1);
}

function isEstimated(lines: readonly ScoreLine[]): boolean {
  return lines.some((line) => line.estimated);
}
