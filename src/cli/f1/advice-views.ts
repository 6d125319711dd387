import type { Confidence } from '../../confidence.ts';
import type { Advice } from '../../f1/advice/advise.ts';
import { describeMove } from '../../f1/advice/describe-move.ts';
import type { RacePlan } from '../../f1/plan/types.ts';
import { toTeamFile } from '../../f1/team/file.ts';
import { dollars, fixed } from '../../format.ts';
import { summaryWords } from '../../summary.ts';
import type { Instant } from '../../time.ts';
import { confidenceJson, confidenceSection } from '../confidence.ts';
import { localTime, paragraph, section, sentences, wrapped } from '../format.ts';
import type { Views } from '../printer.ts';
import { summarySection } from '../summary.ts';
import { allTables, mainTables, triedSection } from './advice-tables.ts';
import { assumedSection, planRecord } from './plan-views.ts';

export interface TestedAdvice extends Advice {
  readonly confidence?: Confidence<RacePlan>;
}

/** The first team's fields stand at the top of the JSON, and several teams also under `teams`. */
export function adviceViews(advices: readonly TestedAdvice[], now: Instant, full = false): Views {
  const [{ priceRule, assets }] = advices;
  const isSeveral = advices.length > 1;
  const labels = advices.map(({ team }, index) => team.name || `Team ${index + 1}`);
  const files = advices.map(({ teamAfter }) => toTeamFile(teamAfter));
  const assumptions = new Set(advices.flatMap(({ summary }) => summary.assumptions));
  const teamText = (advice: TestedAdvice, index: number): (string | false)[] => {
    const { summary, confidence } = advice;
    const label = isSeveral ? `${labels[index]}: ` : '';
    const tested =
      confidence !== undefined && confidenceSection(confidence, (plan) => describeMove(plan, advice).headline, label);
    if (isSeveral && !full)
      return [shortSummary(advice, label, advices[index - 1]), tested, triedSection(advice, label)];
    const layout = { period: 'race', now, details: [raceLine(advice)] };
    const tables = full ? allTables(advice, label) : advice.tried ? [] : mainTables(advice, label);
    return [
      summarySection({ ...summary, occasion: label + summary.occasion }, layout),
      tested,
      triedSection(advice, label),
      ...tables,
    ];
  };
  return {
    text: () => [
      ...advices.flatMap(teamText),
      assumedSection([...assumptions]),
      full
        ? section('Team file, once you have done this', `  ${JSON.stringify(isSeveral ? { teams: files } : files[0])}`)
        : 'Add --full for every table: chip timing, other moves and your team.',
    ],
    json: () => ({
      ...adviceJson(advices[0]),
      priceRule,
      assets,
      teams: isSeveral ? advices.map(adviceJson) : undefined,
    }),
    csv: () =>
      advices.flatMap(({ plans, margins }, team) =>
        plans.map((plan, rank) => ({
          ...planRecord(plan, rank),
          gain: margins[rank].gain?.toFixed(2) ?? null,
          team: labels[team],
        })),
      ),
  };
}

function adviceJson(advice: TestedAdvice): object {
  const { summary, team, plans, hold, certainty, confidence, chips, finalFix, budget, freeTransfers, tried } = advice;
  return {
    ...{ name: team.name, summary, plans, hold, certainty, chips, finalFix, budget, freeTransfers },
    confidence:
      confidence &&
      confidenceJson(confidence, ({ rounds: [{ chip, in: bought, out }] }) => ({ chip, in: bought, out })),
    teamFile: toTeamFile(advice.teamAfter),
    tried: tried && { ...tried, teamAfter: undefined, teamFile: toTeamFile(tried.teamAfter) },
  };
}

/** One of several teams, in few enough lines for three to share a screen. They share a deadline where they can. */
function shortSummary(advice: Advice, label: string, previous?: Advice): string {
  const { occasion, deadline, decision } = advice.summary;
  const { controls, gain, chance, nextBest } = summaryWords(advice.summary, 'race');
  const lines = [raceLine(advice), sentences(gain, chance), controls ?? nextBest];
  const text = section(wrapped(label + decision.headline), ...lines.map((line) => (line ? paragraph(line) : false)));
  if (previous?.summary.occasion === occasion) return text;
  return `${wrapped(`${occasion}. Deadline: ${localTime(deadline)}.`)}\n${text}`;
}

/** The boosts and what to expect or, while Final Fix is the decision, the move for the round after. */
function raceLine(advice: Advice): string | false {
  const { plans, finalFix, summary } = advice;
  if (plans.length === 0) return false;
  const [next] = plans[0].rounds;
  if (finalFix) return `For round ${next.round}, at today's prices: ${describeMove(plans[0], advice).headline}.`;
  const { boost, extraBoost } = summary.decision;
  return sentences(
    extraBoost && `3x on ${extraBoost.name}.`,
    boost ? `2x on ${boost.name}.` : 'The 2x goes to whoever scores most.',
    `${fixed(next.expectedPoints)} xPts, with ${dollars(next.bank)} in the bank.`,
    next.chip === 'limitless' && 'Your own team comes back after the race.',
    next.chip === 'finalFix' && 'Ask again after qualifying, when Final Fix is likely to pay.',
  );
}
