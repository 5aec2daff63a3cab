import { describe, pathStep } from "../checks.js";

const STEPS_SHOWN = 20;

/** A key, an index, or a way to word another step. */
export type Step = string | number | symbol | (() => string);

function spell(step: Step): string {
  if (typeof step === "function") return step();
  return typeof step === "symbol" ? `[${describe(step)}]` : pathStep(step);
}

/** The path from a value, such as `value.user.onSave`, shortened if it is long. */
function spellPath(root: string, steps: readonly Step[]): string {
  return `${root}${steps.slice(0, STEPS_SHOWN).map(spell).join("")}${steps.length > STEPS_SHOWN ? "..." : ""}`;
}

/** Thrown inside a walk over a value. It gathers its path on the way out, so a walk that succeeds keeps none. */
export class Refusal {
  readonly #steps: Step[] = [];

  /** `word` makes the error that the caller gets. */
  constructor(private readonly word: (path: string) => Error) {}

  /** Adds the step that led to `thrown`, unless that is another's error, such as a getter's. */
  static via(step: Step, thrown: unknown): unknown {
    if (thrown instanceof Refusal) thrown.#steps.unshift(step);
    return thrown;
  }

  /** What to throw once the walk has been left. Its path starts with `root`. */
  static toError(thrown: unknown, root = "value"): unknown {
    return thrown instanceof Refusal ? thrown.word(spellPath(root, thrown.#steps)) : thrown;
  }
}
