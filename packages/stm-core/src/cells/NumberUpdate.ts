import { CONFLICT } from "../../kernel/abi.js";
import type { Hold } from "../lifetime/Hold.js";
import { attempt } from "../transaction/attempt.js";
import type { Replacement } from "../transaction/inlining.js";
import { type Recipe, applyToStored } from "../values/recipes.js";
import type { HashProbe } from "./HashProbe.js";
import { cellAt } from "./addresses.js";
import { Purpose } from "./found.js";
import { read } from "./logged.js";
import { knownTable } from "./tables.js";

/** A hash, a key and a value. */
export const VALUE_SLOT_CELLS = 3;

/** In a transaction, writes the key's new value and returns the result. */
export type StoreResult<Probe> = (probe: Probe, key: unknown, value: unknown) => unknown;

/** @internal A recipe for the number that the kernel's `lookUp` has just found. */
export class NumberUpdate<Probe extends HashProbe> implements Replacement {
  // Declared and not defined, as that would first set each to undefined. The benchmark of `update` shows it.
  declare private readonly probe: Probe;
  declare private readonly root: Hold;
  declare private readonly key: unknown;
  declare private readonly number: number;
  declare private readonly recipe: Recipe<unknown>;
  declare private readonly storeResult: StoreResult<Probe>;

  constructor(
    probe: Probe,
    root: Hold,
    key: unknown,
    number: number,
    recipe: Recipe<unknown>,
    store: StoreResult<Probe>,
  ) {
    this.probe = probe;
    this.root = root;
    this.key = key;
    this.number = number;
    this.recipe = recipe;
    this.storeResult = store;
  }

  private read(purpose: Purpose): unknown {
    const slot = this.probe.find(this.key) ?? -1;
    if (slot < 0) return undefined;
    const table = knownTable(this.root, this.probe.hash) as Hold;
    return read(table, cellAt(table, (slot + 1) * VALUE_SLOT_CELLS - 1), purpose);
  }

  log(): void {
    if (!Object.is(this.read(Purpose.Compare), this.number)) attempt.fail(CONFLICT);
  }

  rerun(): unknown {
    return this.store(applyToStored(this.read(Purpose.Use), this.recipe));
  }

  compute(): unknown {
    return applyToStored<unknown>(this.number, this.recipe);
  }

  commitAlone(value: unknown): boolean {
    const { kernel } = this.root;
    if (typeof value !== "number" || kernel.replaceLookedUp(value) === 0) return false;
    kernel.countCommit();
    return true;
  }

  store(value: unknown): unknown {
    attempt.require("update");
    return this.storeResult(this.probe, this.key, value);
  }
}
