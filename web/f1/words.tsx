import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { shortName } from '../../src/f1/advice/describe-move.ts';
import { CHIP_NAMES } from '../../src/f1/rules/chips.ts';
import { STARTING_BUDGET } from '../../src/f1/rules/seasons.ts';
import { dollars, fixed } from '../../src/format.ts';
import { sumBy } from '../../src/math/statistics.ts';
import type { Asset, Market, PlannedRound } from '../../src/server/shapes/f1.ts';
import type { F1Team } from '../../src/server/shapes/settings.ts';

export { CHIP_NAMES, shortName };

export const KINDS = [
  { kind: 'driver', title: 'Drivers', places: 5 },
  { kind: 'constructor', title: 'Constructors', places: 2 },
] as const;

export const BUDGET_INPUT = { type: 'number', required: true, min: 40, max: 200, step: 0.1 };

export type Roster = (id: number) => Asset;
type RoundProps = { round: PlannedRound; roster: Roster };

/** The team's value at today's prices plus its bank, or a new team's budget if none is saved for this season. */
export function budgetOf(team: F1Team | null, { season, assets }: Market): number {
  if (team?.season !== season) return STARTING_BUDGET;
  const owned = assets.filter(({ id }) => team.drivers.includes(id) || team.constructors.includes(id));
  return team.bank + sumBy(owned, ({ price }) => price);
}

/** "6. Monaco". */
export const shortRace = ({ round, name }: { round: number; name: string }): string =>
  `${round}. ${name.replace(/ Grand Prix$/, '')}`;

export function AssetLink({ asset, short }: { asset: Asset; short?: boolean }): ReactNode {
  return <Link href={`/forecast?asset=${asset.id}`}>{short ? shortName(asset) : asset.name}</Link>;
}

/** `idle` stands in for transfers when there are none. */
export function Moves({ round, roster, idle = 'No transfer' }: RoundProps & { idle?: string }): ReactNode {
  return (
    <span className="wraps">
      {round.chip && <span className="tag armband">{CHIP_NAMES[round.chip]}</span>}
      {round.out.map((out, index) => (
        <span key={out}>
          <AssetLink asset={roster(out)} short /> → <AssetLink asset={roster(round.in[index])} short />
        </span>
      ))}
      {round.out.length === 0 && <span className="note">{idle}</span>}
      {round.penalty > 0 && <span className="tag out">−{round.penalty} penalty</span>}
    </span>
  );
}

/** A round's team, with each one's points in the next race. */
export function Cars({ round, roster }: RoundProps): ReactNode {
  return (
    <div className="garage">
      {KINDS.map(({ kind, title }) => (
        <ul key={kind} aria-label={title}>
          {round[`${kind}s`].map(roster).map((asset) => (
            <li key={asset.id} className="token">
              <span className="badges">
                {[round.boost, round.extraBoost].includes(asset.id) && (
                  <span className="tag armband">{asset.id === round.extraBoost ? '3x' : '2x'}</span>
                )}
                {round.in.includes(asset.id) && <span className="tag in">In</span>}
              </span>
              <b>
                <AssetLink asset={asset} short />
              </b>
              <strong className={asset.races[0].mean < 0 ? 'loss' : undefined}>{fixed(asset.races[0].mean)}</strong>
              <small>{dollars(asset.price)}</small>
            </li>
          ))}
        </ul>
      ))}
    </div>
  );
}
