// The chance that a move beats rolling. Its lead in the rating is taken as the mean of a normal gap, whose variance is
// that of the players whom only one of the two plans fields, each week discounted as in the rating. Players count as
// independent.

import { lookUp } from '../../collections.ts';
import type { MoveOdds } from '../../confidence.ts';
import { fixed, listed, pounds } from '../../format.ts';
import { normalCdf } from '../../math/normal.ts';
import { sumBy } from '../../math/statistics.ts';
import type { FixtureForecast } from '../forecast/types.ts';
import type { Plan, PlanWeek } from '../plan/types.ts';
import { captainMultiplier } from '../rules/lineup.ts';
import type { PointSource } from '../rules/types.ts';
import { MOST_NAMED, nameIn } from './describe-move.ts';
import { waits } from './planning.ts';
import type { Advice } from './types.ts';

type Decided = Omit<Advice, 'certainty'>;

/** A tenth more minutes is the lesser part of most gains, and a fifth the greater. */
const MANY_MORE_MINUTES = 1.2;

const SOURCE_WORDS: Partial<Record<PointSource, string>> = {
  goals: 'goals',
  assists: 'assists',
  cleanSheet: 'clean sheets',
  saves: 'saves',
  defensiveContribution: 'defensive contributions',
  bonus: 'bonus',
};

/** Null for a first squad, and if no plan makes a transfer. */
export function certaintyOf(advice: Decided): MoveOdds | null {
  const { plans, holding } = advice;
  const rank = plans.findIndex((plan) => !waits(plan));
  if (rank < 0 || !holding) return null;
  const [move, hold] = [plans[rank], plans.find(waits) ?? holding];
  const lead = move.objective - hold.objective;
  return { plan: rank, chance: chanceOfBeating(advice, move, hold, lead), why: whyTransfers(advice, move, lead) };
}

/** @param lead The move's lead in the rating. */
export function chanceOfBeating({ forecast, problem }: Decided, move: Plan, hold: Plan, lead: number): number {
  const variance = sumBy(move.weeks.entries(), ([index, week]) => {
    const other = hold.weeks[index];
    const apart = (id: number): number =>
      (timesCounted(id, week) - timesCounted(id, other)) ** 2 * lookUp(forecast.players, id).gameweeks[index].variance;
    return problem.settings.decay ** (2 * index) * sumBy(new Set([...week.squad, ...other.squad]), apart);
  });
  return variance > 0 ? normalCdf(lead / Math.sqrt(variance)) : (1 + Math.sign(lead)) / 2;
}

function timesCounted(id: number, { squad, lineup, captain, chip }: PlanWeek): number {
  return id === captain ? captainMultiplier(chip) : Number((chip === 'bb' ? squad : lineup).includes(id));
}

/** @param lead The plan's lead over making no transfer. With null, no verdict is given. */
export function whyTransfers(
  { forecast, problem, team }: Decided,
  { weeks: [week] }: Plan,
  lead: number | null,
): string {
  const gameweeks = week.chip === 'fh' ? [week.gameweek] : forecast.gameweeks;
  const [coming, going] = [week.in, week.out].map((ids) =>
    ids.flatMap((id) => lookUp(forecast.players, id).gameweeks.slice(0, gameweeks.length)),
  );
  const [gained, lost] = [coming, going].map((weeks) => sumBy(weeks, ({ mean }) => mean));
  const named = (ids: readonly number[], many: string): string =>
    ids.length > MOST_NAMED ? many : listed(ids.map((id) => nameIn(problem, id)));
  const period = gameweeks.length > 1 ? `over ${gameweeks.length} gameweeks` : 'this gameweek';
  const [cause] =
    gained > lost ? causes(...[coming, going].map((weeks) => weeks.flatMap(({ fixtures }) => fixtures))) : [];
  const freed = week.bank - team.bank;
  const hit = week.hits * problem.rules.hitCost;
  const price = week.chip === 'wc' || week.chip === 'fh' ? 'the chip' : hit > 0 ? `a ${hit}-point hit` : 'the transfer';
  return [
    `${named(week.in, `The ${week.in.length} coming in`)} should score ${fixed(gained)} ${period}`,
    ` against ${fixed(lost)} for ${named(week.out, 'those going out')}`,
    cause ? `, ${cause}` : '',
    freed > 0 ? `, and ${pounds(freed)} is freed` : '',
    lead !== null && lead < 0 ? `; that is not worth ${price} yet` : '',
    lead !== null && lead >= 0 && hit > 0 ? `; that pays for ${price}` : '',
    '.',
  ].join('');
}

/** What accounts for the newcomers' lead, the plainest first. */
function causes(coming: readonly FixtureForecast[] = [], going: readonly FixtureForecast[] = []): string[] {
  const gap = (measure: (fixture: FixtureForecast) => number): number => sumBy(coming, measure) - sumBy(going, measure);
  const [minutes, theirs] = [coming, going].map((all) => sumBy(all, (each) => each.minutes) / (all.length || 1));
  const [source] = Object.entries(SOURCE_WORDS)
    .map(([key, words]) => ({ words, points: gap(({ sources }) => sources?.[key as PointSource] ?? 0) }))
    .sort((one, other) => other.points - one.points);
  return [
    minutes > MANY_MORE_MINUTES * theirs &&
      going.length > 0 &&
      `on ${Math.round(minutes)} minutes a match to ${Math.round(theirs)}`,
    coming.length > going.length && `with ${coming.length} matches to ${going.length}`,
    source.points > 0 && `with ${fixed(source.points)} more from ${source.words}`,
  ].filter((cause) => cause !== false);
}
