import type { ReactNode } from 'react';
import type { Position } from '../../src/fpl/rules/types.ts';

const LINES = { GKP: 'Goalkeeper', DEF: 'Defenders', MID: 'Midfielders', FWD: 'Forwards' };

/** The touchlines, the two boxes, the penalty arc and half of the centre circle. */
const CHALK = 'M2 100V2h96v98M22 2v27h56V2M38 2v10h24V2M40 29q10 10 20 0M36 100a14 15 0 0 1 28 0';

interface GroundProps<Player> {
  readonly lineup: readonly Player[];
  readonly bench: readonly Player[];
  readonly children: (player: Player) => ReactNode;
}

/** An eleven in its formation, above its bench. */
export function Ground<Player extends { id: number; position: Position }>(props: GroundProps<Player>): ReactNode {
  const item = (player: Player): ReactNode => <li key={player.id}>{props.children(player)}</li>;
  return (
    <div className="ground">
      <div className="pitch">
        <svg className="chalk" viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
          <path d={CHALK} />
        </svg>
        {Object.entries(LINES).map(([line, name]) => (
          <ul key={line} aria-label={name}>
            {props.lineup.filter(({ position }) => position === line).map(item)}
          </ul>
        ))}
      </div>
      <ol className="bench" aria-label="Bench, in order">
        {props.bench.map(item)}
      </ol>
    </div>
  );
}

const ARMBANDS = { C: 'Captain', TC: 'Triple captain', V: 'Vice-captain' };

export function Armband({ kind }: { kind: keyof typeof ARMBANDS }): ReactNode {
  return (
    <abbr title={ARMBANDS[kind]} className={kind === 'V' ? 'mark' : 'mark bright'}>
      {kind}
    </abbr>
  );
}
