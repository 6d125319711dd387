import type { ReactNode } from 'react';
import { counted, fixed, pounds, signed } from '../../src/format.ts';
import type { Advice, Plan } from '../../src/server/shapes/fpl.ts';
import { SummaryCard, Transfers } from '../ui/decision.tsx';
import { Stat } from '../ui/parts.tsx';
import { Toggle, useEdits } from './edits.tsx';
import { Flag, opponentsOf, PlayerLink, type Roster } from './words.tsx';

/** The advice, with the plan that is on show. */
export interface Shown {
  readonly advice: Advice;
  readonly plan: Plan;
  readonly roster: Roster;
}

export function FplDecision({ advice, plan, roster }: Shown): ReactNode {
  const { team, summary, plans } = advice;
  const [week] = plan.weeks;
  const editor = useEdits();
  const horizon = counted(plan.weeks.length, 'week');
  const transfers = team.freeTransfers === null ? 'unlimited transfers' : counted(team.freeTransfers, 'free transfer');
  const position = `${team.name ?? 'Your team'} has ${transfers} and ${pounds(team.bank)} in the bank. ${advice.matchesSeen ?? ''}`;
  const captain = roster(week.captain);
  const points = week.hitPoints > 0 ? 'points after the hit' : 'expected points';
  const thisWeek = plan.gainNow ? `${points}, ${signed(plan.gainNow)} on your team as it is` : points;
  const armbands = `${opponentsOf(captain.weeks[0].opponents)} · vice ${roster(week.vice).name}`;
  const stats = (
    <>
      <Stat label="This week" value={fixed(week.expectedPoints - week.hitPoints)} note={thisWeek} />
      <Stat label="Captain" value={captain.name} note={armbands} />
    </>
  );
  return (
    <SummaryCard game="fpl" summary={summary} plans={plans} plan={plan} position={position.trim()} stats={stats}>
      <Transfers
        step={week}
        side={(id, way) => {
          const player = roster(id);
          return {
            name: (
              <>
                <PlayerLink player={player} /> <Flag player={player} />
              </>
            ),
            detail: `${player.club} · ${pounds(player.price)} · ${fixed(player.total)} pts in ${horizon}`,
            control: <Toggle editor={editor} list={way === 'In' ? 'ban' : 'lock'} player={player} />,
          };
        }}
      />
    </SummaryCard>
  );
}
