import type { ReactNode } from 'react';
import { counted, dollars, fixed, signed } from '../../src/format.ts';
import type { Advice, AdvisedPlan } from '../../src/server/shapes/f1.ts';
import { useSettings, useView } from '../api.ts';
import { ConfidenceRun, rosterOf, SummaryCard, Transfers } from '../ui/decision.tsx';
import { Card, Loaded, Notes, Problem, Stat, useParameter } from '../ui/parts.tsx';
import { Alternatives, Chips, LockedRound, Rounds } from './plan.tsx';
import { AssetLink, Cars, type Roster, shortName } from './words.tsx';

/** The advice, with the plan that is on show. */
export interface Shown {
  readonly advice: Advice;
  readonly plan: AdvisedPlan;
  readonly roster: Roster;
}

export function ThisRound(): ReactNode {
  const query = useView('f1/advice');
  const [chosen] = useParameter('plan', '0');
  return (
    <Loaded query={query}>
      {(advice) => {
        const plan = advice.plans[Number(chosen)] ?? advice.plans[0];
        const shown = { advice, plan, roster: rosterOf(advice.market.assets) };
        if (advice.plans.length === 0) return <LockedRound {...shown} />;
        return (
          <>
            {advice.finalFix ? <LockedRound {...shown} /> : <F1Decision {...shown} />}
            <Garage {...shown} />
            <Rounds {...shown} />
            <Alternatives {...shown} />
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
  const sprint = advice.market.races[0].sprint ? ', with a sprint' : '';
  const transfers = freeTransfers === null ? 'unlimited transfers' : counted(freeTransfers, 'free transfer');
  const position = `You have ${transfers} and a budget of ${dollars(budget)}.`;
  const stats = (
    <>
      <Stat label="This round" value={fixed(round.expectedPoints)} note={`expected points${sprint}`} />
      <Stat
        label="2x Boost"
        value={round.chip === 'autopilot' ? 'Automatic' : shortName(roster(round.boost))}
        note={round.extraBoost !== null && `3x on ${shortName(roster(round.extraBoost))}`}
      />
    </>
  );
  return (
    <SummaryCard game="f1" summary={summary} plans={plans} plan={plan} position={position} stats={stats}>
      <Transfers
        step={round}
        side={(id) => {
          const asset = roster(id);
          const price = asset.priceMove ? ` · price ${signed(asset.priceMove.expected / 10)}` : '';
          const detail = `${dollars(asset.price)} · ${fixed(asset.races[0].mean)} pts${price}`;
          return { name: <AssetLink asset={asset} />, detail };
        }}
      />
    </SummaryCard>
  );
}

/** The team after this round's moves. */
function Garage({ plan: { rounds, teamAfter }, roster }: Shown): ReactNode {
  const [round] = rounds;
  const { settings, save, error } = useSettings('f1');
  const saved = settings.team?.saved;
  const done = round.in.length === 0 && saved?.round === round.round && saved.chip === teamAfter?.saved?.chip;
  const adopt = teamAfter && (
    <button type="button" disabled={done} onClick={() => save({ team: teamAfter })}>
      {done ? 'Saved for this round' : 'I have done this'}
    </button>
  );
  const note = round.chip === 'limitless' ? 'For this round only.' : `${dollars(round.bank)} is left in the bank.`;
  return (
    <Card title="The team" note={note} tools={adopt}>
      <Problem error={error} />
      <Cars round={round} roster={roster} />
    </Card>
  );
}
