import { type ReactNode, useId } from 'react';
import { Link } from 'wouter';
import { shortName } from '../../src/f1/advice/describe-move.ts';
import { CHIP_NAMES } from '../../src/f1/rules/chips.ts';
import { STARTING_BUDGET } from '../../src/f1/rules/seasons.ts';
import { dollars, fixed } from '../../src/format.ts';
import { sumBy } from '../../src/math/statistics.ts';
import type { Asset, Market, PlannedRound } from '../../src/server/shapes/f1.ts';
import type { F1Team } from '../../src/server/shapes/settings.ts';
import { teamColour } from './colours.tsx';

export { CHIP_NAMES, shortName };

export const KINDS = [
  { kind: 'driver', title: 'Drivers', places: 5 },
  { kind: 'constructor', title: 'Constructors', places: 2 },
] as const;

export const BUDGET_INPUT = { type: 'number', required: true, min: 40, max: 200, step: 0.1 };

export type Roster = (id: number) => Asset;
type RoundProps = { round: PlannedRound; roster: Roster };

/** The team's value at today's prices plus its bank, or a new team's budget if none is saved for this season. */
export function budgetOf(team: F1Team | undefined, { season, assets }: Market): number {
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

interface AssetSelectProps {
  readonly label: string;
  readonly assets: readonly Asset[];
  readonly value: number;
  readonly onChange: (id: number) => void;
  /** To choose a replacement: who stays otherwise. The label is then only spoken, and each choice has its figures. */
  readonly keeps?: number;
}

/** Drivers and then constructors, the dearest first. */
export function AssetSelect({ label, assets, value, onChange, keeps }: AssetSelectProps): ReactNode {
  const id = useId();
  const textOf = (asset: Asset): string =>
    keeps === undefined
      ? asset.name
      : `${shortName(asset)} · ${dollars(asset.price)} · ${fixed(asset.races[0].mean)} pts`;
  const groups = KINDS.map(({ kind, title }) => ({
    title,
    members: assets.filter((asset) => asset.kind === kind).sort((one, other) => other.price - one.price),
  })).filter(({ members }) => members.length > 0);
  return (
    <div className="field">
      <label htmlFor={id} className={keeps === undefined ? undefined : 'spoken'}>
        {label}
      </label>
      <select id={id} value={value} onChange={({ target }) => onChange(Number(target.value))}>
        {keeps !== undefined && <option value={keeps}>Keep</option>}
        {groups.map(({ title, members }) => (
          <optgroup key={title} label={title}>
            {members.map((asset) => (
              <option key={asset.id} value={asset.id}>
                {textOf(asset)}
              </option>
            ))}
          </optgroup>
        ))}
      </select>
    </div>
  );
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
            <li key={asset.id} className="token" style={teamColour(asset)}>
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
