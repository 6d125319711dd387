import { indexBy, lookUp } from '../../../collections.ts';
import { InputError } from '../../../errors.ts';
import { compareIdeas } from '../../../fpl/advice/advise-team.ts';
import { replacementsFor } from '../../../fpl/advice/replacements.ts';
import type { NamedTransfer } from '../../../fpl/team/types.ts';
import type { Task } from '../job.ts';
import { describePlan, describeWeeks, planningOf } from './advice.ts';
import { playersOf } from './players.ts';

export const replacements: Task<'fpl/replacements'> = async (job, { out, first }) => {
  const { snapshot, forecast, team } = await planningOf(job);
  const { budget, candidates } = replacementsFor(snapshot, forecast, team, out, first ? transfersIn(first) : []);
  const players = indexBy(playersOf(snapshot, forecast), ({ id }) => id);
  return { budget, candidates: candidates.map((each) => ({ ...each, player: lookUp(players, each.id) })) };
};

export const ideas: Task<'fpl/ideas'> = async (job, query) => {
  const asked = query.ideas.split(';').map(transfersIn);
  const bought = asked.flat().map((transfer) => transfer.in);
  const { snapshot, forecast, team, options } = await planningOf(job, bought);
  const { advice, ideas } = compareIdeas(snapshot, forecast, team, asked, options);
  const { hitCost } = snapshot.rules;
  const weeks = [advice.plans[0], ...ideas].flatMap((each) => (each instanceof InputError ? [] : each.weeks));
  const named = new Set(weeks.flatMap(({ squad, out }) => [...squad, ...out]));
  return {
    best: describePlan(advice.plans[0], advice.comparisons[0], hitCost),
    ideas: ideas.map((idea) =>
      idea instanceof InputError
        ? { tried: null, refusal: { problem: idea.problem, fix: idea.fix } }
        : { tried: { ...idea, weeks: describeWeeks(idea.weeks, hitCost) }, refusal: null },
    ),
    players: playersOf(snapshot, forecast, team).filter(({ id }) => named.has(id)),
  };
};

/** `12:34,56:78`. */
function transfersIn(text: string): (NamedTransfer & { readonly in: number })[] {
  return text.split(',').map((pair) => {
    const [out, coming] = pair.split(':').map(Number);
    return { out, in: coming };
  });
}
