import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { PlanWeek, Player } from '../../../src/server/shapes/fpl.ts';
import { Sheet } from '../../ui/sheet.tsx';
import { PlayerControls, Toggle, useEdits } from '../edits.tsx';
import { useIdeas } from '../ideas/use-ideas.ts';
import { Booking, Replacements } from '../replacements.tsx';
import type { Shown } from '../shown.ts';
import { Strip, Who } from '../words.tsx';

interface Props extends Shown {
  readonly player: Player;
  /** The week that the pitch shows. */
  readonly week: PlanWeek;
  readonly onClose: () => void;
}

/** What a tap on the pitch opens: a player's weeks, his controls, and who could replace him. */
export function PlayerSheet({ advice, roster, player, week, onClose }: Props): ReactNode {
  const editor = useEdits();
  const { add } = useIdeas();
  // The place of one whom the plan buys in this week still belongs to the one whom it sells.
  const sold: number | undefined = week.out[week.in.indexOf(player.id)];
  const out = sold === undefined ? player : roster(sold);
  const isComing = week.gameweek === advice.gameweek;
  return (
    <Sheet title={<Who player={player} plain />} onClose={onClose}>
      {player.news && <p className="warning">{player.news}</p>}
      <Strip player={player} />
      <div className="bar">
        <PlayerControls player={player} />
        <div className="joined">
          <Link href={`/players/${player.id}`} className="button small">
            Profile
          </Link>
          <Link
            href={`/players/compare?a=${player.id}${out.id === player.id ? '' : `&b=${out.id}`}`}
            className="button small"
          >
            Compare
          </Link>
        </div>
      </div>
      {out !== player && (
        <p className="joined note">
          He comes in for {out.name}. To keep {out.name} instead: <Toggle editor={editor} list="lock" player={out} />
        </p>
      )}
      {isComing && advice.team.squad.includes(out.id) && (
        <>
          <h3>Try a replacement for {out.name}</h3>
          <Replacements out={out} onPick={(transfer) => add([transfer])} />
        </>
      )}
      {!isComing && (
        <>
          <h3>
            Replace {out.name} in GW{week.gameweek}
          </h3>
          <Booking out={out} week={week} onDone={onClose} />
        </>
      )}
    </Sheet>
  );
}
