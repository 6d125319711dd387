import type { ReactNode } from 'react';
import { counted, dollars, fixed, signed } from '../../src/format.ts';
import type { Advice, AdvisedPlan } from '../../src/server/shapes/f1.ts';
import { useSettings, useView } from '../api.ts';
import { ConfidenceRun, Side, SummaryCard } from '../ui/decision.tsx';
import { Card, Loaded, Notes, Problem, Stat, useParameter } from '../ui/parts.tsx';
import { Alternatives, Chips, LockedRound, Rounds } from './plan.tsx';
import { AssetLink, Cars, type Roster, rosterOf, shortName } from './words.tsx';

/** The advice, with the plan that is on show. */
export interface Shown {
  readonly advice: Advice;
  readonly plan: AdvisedPlan;
  readonly roster: Roster;
}

export function ThisRound(): ReactNode {
  const query = useView('f1/advice');
  const [chosen, choose] = useParameter('plan', '0');
  return (
    <Loaded query={query}>
      {(advice) => {
        const shown = {
          advice,
          plan: advice.plans[Number(chosen)] ?? advice.plans[0],
          roster: rosterOf(advice.market),
        };
        if (advice.plans.length === 0) return <LockedRound {...shown} />;
        return (
          <>
            {advice.finalFix ? <LockedRound {...shown} /> : <F1Decision {...shown} />}
            <Garage {...shown} />
            <Rounds {...shown} />
            <Alternatives {...shown} choose={choose} />
            <Chips {...shown} />
            <ConfidenceRun game="f1" plans={advice.plans.length} advisedAt={query.dataUpdatedAt} />
            <Notes title="What is assumed" notes={[...advice.notes, ...advice.market.notes]} />
          </>
        );
      }}
    </Loaded>
  );
}

function F1Decision({ advice, plan, roster }: Shown): ReactNode {
  const { summary, plans, budget, freeTransfers } = advice;
  const [round] = plan.rounds;
  const side = (way: 'In' | 'Out', id: number): ReactNode => {
    const asset = roster(id);
    const price = asset.priceMove ? ` · price ${signed(asset.priceMove.expected / 10)}` : '';
    return (
      <Side
        way={way}
        name={<AssetLink asset={asset} />}
        detail={`${dollars(asset.price)} · ${fixed(asset.races[0].mean)} pts${price}`}
      />
    );
  };
  const stats = (
    <>
      <Stat
        label="This round"
        note={advice.market.races[0].sprint ? 'expected points, with a sprint' : 'expected points'}
      >
        {fixed(round.expectedPoints)}
      </Stat>
      <Stat label="2x Boost" note={round.extraBoost !== null && `3x on ${shortName(roster(round.extraBoost))}`}>
        {round.chip === 'autopilot' ? 'Automatic' : shortName(roster(round.boost))}
      </Stat>
    </>
  );
  return (
    <SummaryCard
      game="f1"
      summary={summary}
      alternative={plan === plans[0] ? undefined : plan}
      position={`You have ${freeTransfers === null ? 'unlimited transfers' : counted(freeTransfers, 'free transfer')} and a budget of ${dollars(budget)}.`}
      stats={stats}
    >
      <ul className="moves" aria-label="Moves">
        {round.out.map((out, index) => (
          <li key={out}>
            {side('Out', out)}
            {side('In', round.in[index])}
          </li>
        ))}
      </ul>
    </SummaryCard>
  );
}

/** The team after this round's moves. */
function Garage({
  plan: {
    rounds: [round],
    teamAfter,
  },
  roster,
}: Shown): ReactNode {
  const { settings, save, error } = useSettings('f1');
  const done =
    round.in.length === 0 &&
    settings.team?.saved?.round === round.round &&
    settings.team.saved.chip === teamAfter?.saved?.chip;
  const adopt = teamAfter && (
    <button type="button" disabled={done} onClick={() => save({ team: teamAfter })}>
      {done ? 'Saved for this round' : 'I have done this'}
    </button>
  );
  return (
    <Card
      title="The team"
      note={round.chip === 'limitless' ? 'For this round only.' : `${dollars(round.bank)} is left in the bank.`}
      tools={adopt}
    >
      <Problem error={error} />
      <Cars round={round} roster={roster} />
    </Card>
  );
}
