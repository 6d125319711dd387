import type { ReactNode } from 'react';
import { counted, fixed, pounds, signed } from '../../src/format.ts';
import type { Advice, Plan } from '../../src/server/shapes/fpl.ts';
import { Side, SummaryCard } from '../ui/decision.tsx';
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
  const side = (way: 'In' | 'Out', id: number): ReactNode => {
    const player = roster(id);
    const name = (
      <>
        <PlayerLink player={player} /> <Flag player={player} />
      </>
    );
    return (
      <Side
        way={way}
        name={name}
        detail={`${player.club} · ${pounds(player.price)} · ${fixed(player.total)} pts in ${horizon}`}
      >
        <Toggle editor={editor} list={way === 'In' ? 'ban' : 'lock'} player={player} />
      </Side>
    );
  };
  const captain = roster(week.captain);
  const points = week.hitPoints > 0 ? 'points after the hit' : 'expected points';
  const stats = (
    <>
      <Stat label="This week" note={plan.gainNow ? `${points}, ${signed(plan.gainNow)} on your team as it is` : points}>
        {fixed(week.expectedPoints - week.hitPoints)}
      </Stat>
      <Stat label="Captain" note={`${opponentsOf(captain.weeks[0].opponents)} · vice ${roster(week.vice).name}`}>
        {captain.name}
      </Stat>
    </>
  );
  return (
    <SummaryCard
      game="fpl"
      summary={summary}
      alternative={plan === plans[0] ? undefined : plan}
      position={`${team.name ?? 'Your team'} has ${transfers} and ${pounds(team.bank)} in the bank. ${advice.matchesSeen ?? ''}`.trim()}
      stats={stats}
    >
      <ul className="moves" aria-label="Moves">
        {week.out.map((out, index) => (
          <li key={out}>
            {side('Out', out)}
            {side('In', week.in[index])}
          </li>
        ))}
      </ul>
    </SummaryCard>
  );
}
