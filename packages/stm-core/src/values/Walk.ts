import type { ByteWriter } from "./ByteWriter.js";
import type { Step } from "./Refusal.js";
import type { Twinning } from "./Twinning.js";
import type { Reference } from "./references.js";

/** An encoder, as the writers of a value's parts see it. */
export interface Walk {
  readonly output: ByteWriter;
  /** The shared objects that the value refers to. */
  readonly children: Reference[];
  /** Whether equal values must give equal bytes. Those bytes are never decoded. */
  readonly canonical: boolean;
  readonly ancestors: object[];
  readonly twinning: Twinning;
  /** Writes any value, and returns its twin. */
  child(step: Step, value: unknown, base?: unknown): unknown;
}
