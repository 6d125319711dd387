import type { Highs, ModelData } from 'highs';

/** A sum of variables, as pairs of a variable's index and its coefficient. */
export type Terms = readonly (readonly [variable: number, coefficient: number])[];

export interface Constraint {
  readonly terms: Terms;
  readonly least?: number;
  readonly most?: number;
}

/** Choose 0 or 1 for each variable so as to maximise the sum of their gains. */
export interface BinaryProgram {
  readonly gains: readonly number[];
  readonly constraints: readonly Constraint[];
}

/** A solution's `bound` is the objective itself, unless time ran out. */
export type Outcome =
  | { readonly kind: 'infeasible' | 'outOfTime' }
  | Readonly<{ kind: 'solved'; chosen: readonly boolean[]; objective: number; bound: number }>;

/** HiGHS's code for a primal solution that is feasible. */
const FEASIBLE = 2;

/** Our programs have tight relaxations, so branching alone is several times quicker than with these. */
const WITHOUT_HEURISTICS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_heuristic_run_feasibility_jump: false,
  mip_allow_restart: false,
};

let loading: Promise<Highs> | undefined;

/** Solves to proven optimality, or for `seconds`. The solver is loaded on the first call, and blocks while it runs. */
export async function maximise(program: BinaryProgram, seconds?: number): Promise<Outcome> {
  const highs = await loadHighs();
  return highs.withModel(toModelData(program, highs), (model): Outcome => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, ...WITHOUT_HEURISTICS });
    if (seconds !== undefined) model.options.set({ time_limit: seconds });
    model.run();
    if (model.getModelStatus() === highs.constants.modelStatus.infeasible) return { kind: 'infeasible' };
    if (model.info.get('primal_solution_status') !== FEASIBLE) return { kind: 'outOfTime' };
    return {
      kind: 'solved',
      chosen: Array.from(model.getSolution().colValue, (value) => value > 0.5),
      objective: model.getObjectiveValue(),
      bound: Number(model.info.get('mip_dual_bound')),
    };
  });
}

/** The solver, loaded once for each thread. */
export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then((module) => (module.default as unknown as () => Promise<Highs>)());
  return loading;
}

function toModelData({ gains, constraints }: BinaryProgram, highs: Highs): ModelData {
  const size = { numCols: gains.length, numRows: constraints.length };
  const entries = constraints.flatMap(({ terms }) => terms);
  const starts = [0];
  for (const [row, { terms }] of constraints.entries()) starts.push(starts[row] + terms.length);
  return {
    ...size,
    sense: highs.constants.objectiveSense.maximize,
    colCost: gains,
    colLower: gains.map(() => 0),
    colUpper: gains.map(() => 1),
    integrality: gains.map(() => highs.constants.variableType.integer),
    rowLower: constraints.map(({ least }) => least ?? -highs.infinity),
    rowUpper: constraints.map(({ most }) => most ?? highs.infinity),
    matrix: {
      ...size,
      format: 'csr',
      starts,
      indices: entries.map(([variable]) => variable),
      values: entries.map(([, coefficient]) => coefficient),
    },
  };
}
