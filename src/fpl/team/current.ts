import type { Entry } from '../data/entry.ts';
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
  const correct = (team: Team, by: Corrections = corrections): Team => correctTeam(team, snapshot, gameweek, by);
  if (isSavedTeam(reference)) return correct(teamFromFile(reference, snapshot, gameweek));
  const remembered = typeof reference === 'number' ? { id: reference, season: null } : reference;
  const fetchEntry = (): Promise<Entry> => source.entry(idInSeason(remembered, snapshot.season));
  const kept = correctsAnything(corrections) ? undefined : inForce(remembered.corrections, snapshot.season, gameweek);
  return correct(await uncorrectedTeam(kept, fetchEntry, snapshot, gameweek), kept);
}

/** The team that kept corrections start from: their file if they have one, or else the public record. */
export async function uncorrectedTeam(
  kept: KeptCorrections | undefined,
  fetchEntry: () => Promise<Entry>,
  snapshot: Snapshot,
  gameweek: number,
): Promise<Team> {
  if (kept?.file) return teamFromFile(kept.file, snapshot, gameweek);
  return teamFromEntry(await fetchEntry(), snapshot, gameweek);
}

/** Corrections last until their deadline, when the public record replaces them. */
export function inForce(
  kept: KeptCorrections | null | undefined,
  season: string,
  gameweek: number,
): KeptCorrections | undefined {
  return kept?.season === season && kept.gameweek === gameweek ? kept : undefined;
}
