import { groupBy } from '../../collections.ts';
import type { ScenarioResults } from '../../confidence.ts';
import { counted, fixed, pounds } from '../../format.ts';
import { describeMove } from '../../fpl/advice/describe-move.ts';
import { netPoints } from '../../fpl/advice/summary.ts';
import type { Advice, Findings, SummarisedAdvice } from '../../fpl/advice/types.ts';
import type { LeagueAdvice } from '../../fpl/league/advise.ts';
import type { Plan } from '../../fpl/plan/types.ts';
import { CHIP_NAMES } from '../../fpl/rules/chips.ts';
import { isUnlimited } from '../../fpl/rules/transfers.ts';
import { POSITIONS } from '../../fpl/rules/types.ts';
import { sumBy } from '../../math/statistics.ts';
import { confidenceJson, confidenceSection } from '../confidence.ts';
import { paragraph, section, table, wrapped } from '../format.ts';
import type { Views } from '../printer.ts';
import { captainSection } from './captain-views.ts';
import { leagueJson, leagueSection, leagueVerdict } from './league-plan-views.ts';
import { minutesSection } from './minutes-views.ts';
import { chipsSection, movesSection, otherPlansSection, weeksAheadSection } from './move-views.ts';
import { decisionSection, oneScreen } from './one-screen.ts';
import {
  allNotes,
  flagsSection,
  isProven,
  lineupSection,
  moveJson,
  PLAYER_COLUMNS,
  planRecords,
  plansJson,
  pointsSource,
  span,
  weekColumns,
} from './plan-views.ts';
import { type Listing, type Roster, rosterOf } from './roster.ts';
import { triedSection } from './tried-views.ts';

export function adviceViews(
  advice: SummarisedAdvice | (LeagueAdvice & Findings),
  { full, confidence }: { readonly full?: boolean; readonly confidence?: ScenarioResults<Plan> } = {},
): Views {
  const roster = rosterOf(advice);
  const { team, holding, chips, certainty, problem, comparisons } = advice;
  const plans: readonly Plan[] = advice.plans;
  const forLeague = 'league' in advice ? advice : undefined;
  const text: Views['text'] = () => {
    const decision = decisionSection(advice, [forLeague && leagueVerdict(forLeague), ...proofNote(plans[0])]);
    const scenarios =
      confidence && confidenceSection(confidence, (plan) => describeMove(plan, problem, plans[0]).headline);
    const position = teamSection(advice, roster);
    if (!full)
      return [...oneScreen(advice, roster, { decision, position, notes: forLeague?.league.warnings }), scenarios];
    const considered = [...team.squad.map(({ id }) => id), ...plans.flatMap(({ weeks }) => weeks[0].in)];
    const [{ lineup, bench, out }] = plans[0].weeks;
    return [
      decision,
      advice.tried && triedSection(advice.tried, roster),
      position,
      forLeague && leagueSection(forLeague, roster),
      holding ? movesSection(advice, roster) : otherPlansSection(advice),
      scenarios,
      flagsSection(considered, roster),
      lineupSection(advice, plans[0], roster),
      captainSection(advice),
      minutesSection([...lineup, ...bench, ...out].map(roster), [PLAYER_COLUMNS[1]], ({ weeks }) => weeks),
      plans[0].weeks.length > 1 && weeksAheadSection(advice, roster),
      chipsSection(advice),
      holding !== null && outlook(advice, holding, roster),
      wrapped([`Points are forecasts from ${pointsSource(advice)}.`, ...allNotes(advice)].join('\n')),
    ];
  };
  return {
    text,
    json: () => ({
      ...plansJson(advice, roster),
      plans: plans.map((plan, rank) => ({ ...plan, gain: comparisons[rank].overHolding?.points ?? null })),
      ...{ comparisons, team, holding, chips, certainty, captains: advice.captains, tried: advice.tried },
      confidence: confidence && confidenceJson(confidence, ({ weeks }) => moveJson(weeks[0])),
      league: forLeague && leagueJson(forLeague),
    }),
    csv: () => planRecords(advice, roster),
  };
}

function proofNote(plan: Plan): string[] {
  const { objective, bound } = plan;
  if (bound === null) return [];
  if (!Number.isFinite(bound)) return ['The proof was stopped before it had a bound.'];
  const verdict = isProven(plan) ? 'Plan 1 is proven optimal for that forecast' : 'The proof was not finished';
  return [`${verdict}: its objective is ${objective.toFixed(2)}, and no plan's exceeds ${bound.toFixed(2)}.`];
}

function teamSection(advice: Advice, roster: Roster): string {
  const { team, gameweek, snapshot, plans } = advice;
  const [week] = plans[0].weeks;
  const unlimited = isUnlimited(
    { ...week, chip: team.activeChip, transfers: 0, first: team.beforeFirstDeadline },
    snapshot.rules,
  );
  const transfers = unlimited ? 'unlimited transfers' : counted(team.freeTransfers, 'free transfer');
  const value =
    team.squad.length > 0
      ? `a squad that sells for ${pounds(sumBy(team.squad, (held) => held.sellingPrice))}`
      : 'no squad yet';
  const clubs = groupBy(team.squad, ({ id }) => roster(id).club);
  const crowded = [...clubs].filter(([, { length }]) => length > snapshot.rules.maxPerClub);
  return section(
    `${team.name ?? 'Your team'}: gameweek ${gameweek.id} of ${snapshot.season}`,
    paragraph(`You have ${transfers}, ${pounds(team.bank)} in the bank and ${value}.`),
    paragraph(`Chips left: ${chipsLine(advice)}`),
    ...crowded.map(([club, { length }]) => `  You have ${length} from ${club}, so your next transfer must sell one.`),
  );
}

function chipsLine({ team, gameweek, snapshot }: Advice): string {
  const end = snapshot.gameweeks.at(-1)?.id;
  const groups = groupBy(team.chips, ({ chip, firstGameweek, lastGameweek }) => {
    if (firstGameweek > gameweek.id) return ` (from GW${firstGameweek})`;
    if (chip === team.activeChip) return ' (active)';
    return lastGameweek === end ? '' : ` (until GW${lastGameweek})`;
  });
  const ordered = [...groups].sort(([, [one]], [, [other]]) => one.lastGameweek - other.lastGameweek);
  return (
    ordered.map(([when, chips]) => chips.map(({ chip }) => CHIP_NAMES[chip]).join(', ') + when).join('; ') || 'none'
  );
}

function outlook({ team, forecast, snapshot }: Advice, holding: Plan, roster: Roster): string {
  const { gameweeks } = forecast;
  const total = ({ weeks }: Listing): number => sumBy(weeks, ({ mean }) => mean);
  const squad = team.squad
    .map(({ id, sellingPrice }) => ({ ...roster(id), sellingPrice }))
    .sort(
      (one, other) => POSITIONS.indexOf(one.position) - POSITIONS.indexOf(other.position) || total(other) - total(one),
    );
  const overAll = gameweeks.length > 1 ? `, ${fixed(netPoints(holding, snapshot.rules))} over ${span(gameweeks)}` : '';
  return section(
    `If you keep this squad: ${fixed(holding.weeks[0].expectedPoints)} expected points in GW${gameweeks[0]}${overAll}`,
    table(squad, [
      ...PLAYER_COLUMNS,
      { title: 'Sells', cell: ({ sellingPrice }) => pounds(sellingPrice) },
      ...weekColumns(gameweeks, ({ weeks }: Listing) => weeks),
      ...(gameweeks.length > 1 ? [{ title: 'Total', cell: (player: Listing) => fixed(total(player)) }] : []),
    ]),
    squad.some(({ weeks }) => weeks.some(({ fixtures }) => fixtures.length !== 1)) && '  * a double, - a blank',
  );
}
