import { groupBy, lookUp } from '../../../collections.ts';
import { type BoostingSettings, classLoss, fitForest } from '../../../math/boosting.ts';
import { seededRandom } from '../../../math/random.ts';
import { clamp, shrunkMean, sumBy } from '../../../math/statistics.ts';
import { type Forest, forestPredictor, softmax } from '../../../math/trees.ts';
import { availability } from '../availability.ts';
import { type FlagTable, flagKind } from '../match/flags.ts';
import type { MinutesParameters } from '../match/minutes.ts';
import { PARTS, type Part, partOf } from '../match/role.ts';
import { SELECTION_FEATURES, selectionFeatures } from '../match/selection.ts';
import { type Deadline, recency } from './deadlines.ts';

/** Chosen on the seasons up to 2023-24, and to keep the file small. */
const BOOSTING: BoostingSettings = {
  trees: 160,
  leaves: 28,
  learningRate: 0.14,
  penalty: 60,
  rowShare: 0.5,
  featureShare: 0.4,
};
/** How much a season counts against the next, since managers and habits of rotation change. */
const SEASON_WEIGHT = 0.7;
/** The share of later matches that are learned from; the next gameweek's all are. */
const LATER_SHARE = 0.06;
/** Flags are rare, so flagged players are kept for all matches this near, and for this share of the rest. */
const FLAGGED = { weeksAhead: 2, laterShare: 0.3 };
/** The number of expected starts that a flag's face value counts as. */
const FACE_VALUE_WEIGHT = 5;

interface Example {
  readonly features: Float32Array;
  readonly part: Part;
  readonly flag: string | null;
  readonly faceValue: number;
}

/** Learns selection from fit players, then measures each kind of flag against what the trees expect of a fit player. */
export function fitMinutes(deadlines: readonly Deadline[]): MinutesParameters {
  const examples = examplesOf(deadlines);
  const fit = examples.filter(({ flag }) => flag === null);
  const loss = classLoss(fit.map(({ part }) => PARTS.indexOf(part)));
  const rows = fit.map(({ features }) => features);
  const selection = fitForest(SELECTION_FEATURES, rows, PARTS.length, loss, BOOSTING);
  const flagged = examples.filter(({ flag }) => flag !== null);
  return { selection, flags: measureFlags(flagged, selection) };
}

function examplesOf(deadlines: readonly Deadline[]): Example[] {
  const random = seededRandom(0);
  return deadlines.flatMap((deadline) => {
    const { evidence } = deadline;
    const weight = recency(deadline, deadlines, SEASON_WEIGHT);
    return deadline.matches.flatMap(({ fixture, weeksAhead, rows }) =>
      [fixture.homeClubId, fixture.awayClubId].flatMap((clubId) => {
        const squad = lookUp(evidence.squads, clubId);
        // Older seasons are thinned rather than weighted, which costs less.
        const sampled = random() < weight * (weeksAhead === 0 ? 1 : LATER_SHARE);
        if (!sampled && !(evidence.hasNews && (weeksAhead <= FLAGGED.weeksAhead || random() < FLAGGED.laterShare)))
          return [];
        const features = selectionFeatures(evidence, squad, fixture);
        return squad.members.flatMap(({ player }, index) => {
          const row = rows.get(player.id);
          const flag = flagKind(player, fixture, evidence.snapshot);
          if (!row || player.status === 'u' || (flag === null && !sampled)) return [];
          const faceValue = availability(player, fixture, evidence.snapshot);
          return [{ features: Float32Array.from(features[index]), part: partOf(row), flag, faceValue }];
        });
      }),
    );
  });
}

function measureFlags(examples: readonly Example[], selection: Forest): FlagTable {
  const scoresOf = forestPredictor(selection);
  const kinds = [...groupBy(examples, ({ flag }) => String(flag))].map(([kind, group]) => {
    const whenFit = group.map(({ features }) => softmax(scoresOf(features)));
    const faceValue = sumBy(group, (example) => example.faceValue) / group.length;
    const share = (parts: readonly Part[]): number => {
      const expected = sumBy(whenFit, (chances) => sumBy(parts, (part) => chances[PARTS.indexOf(part)]));
      const seen = group.filter(({ part }) => parts.includes(part)).length;
      return clamp(shrunkMean(seen, expected, faceValue, FACE_VALUE_WEIGHT), 0, 1.5);
    };
    return [kind, { start: share(['early', 'full']), play: share(['substitute', 'early', 'full']) }] as const;
  });
  return Object.fromEntries(kinds.sort(([one], [other]) => one.localeCompare(other)));
}
