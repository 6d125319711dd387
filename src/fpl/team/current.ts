import type { Snapshot } from '../data/snapshot.ts';
import type { FplSource } from '../data/source.ts';
import { correctsAnything, correctTeam } from './corrections.ts';
import { teamFromFile } from './file.ts';
import { teamFromEntry } from './from-entry.ts';
import { idInSeason } from './memory.ts';
import { isSavedTeam, type TeamReference } from './reference.ts';
import type { Corrections, KeptCorrections, RememberedTeam, Team } from './types.ts';

/**
 * A team before the deadline of `gameweek`, from its id, its saved file or what `recallTeam` gives. A remembered team
 * has the corrections that were kept for that deadline, unless `corrections` are given in their place.
 */
export async function currentTeam(
  source: Pick<FplSource, 'entry'>,
  reference: TeamReference | RememberedTeam,
  snapshot: Snapshot,
  gameweek: number,
  corrections: Corrections = {},
): Promise<Team> {
  if (isSavedTeam(reference))
    return correctTeam(teamFromFile(reference, snapshot, gameweek), snapshot, gameweek, corrections);
  const remembered: RememberedTeam = typeof reference === 'number' ? { id: reference, season: null } : reference;
  const kept = correctsAnything(corrections) ? undefined : inForce(remembered.corrections, snapshot.season, gameweek);
  const team = kept?.file
    ? teamFromFile(kept.file, snapshot, gameweek)
    : teamFromEntry(await source.entry(idInSeason(remembered, snapshot.season)), snapshot, gameweek);
  return correctTeam(team, snapshot, gameweek, kept ?? corrections);
}

/** Corrections last until their deadline, when the public record replaces them. */
export function inForce(
  kept: KeptCorrections | null | undefined,
  season: string,
  gameweek: number | null,
): KeptCorrections | undefined {
  return kept?.season === season && kept.gameweek === gameweek ? kept : undefined;
}
