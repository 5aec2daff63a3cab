import { type EncodedValue, SharedObject, registerSharedClass } from "@worker-stm/core";

/** A passing home for an encoded value, from which it is read as any cell's would be. */
export class Parcel<E> extends SharedObject<E | EncodedValue<E>> {
  /** Gives `use` the plain value. Objects in it that this thread has disposed are usable again, until it returns. */
  static lend<E>(encoded: EncodedValue<E>, use: (value: E) => void): void {
    const parcel = SharedObject.create(Parcel<E>, { length: 1, values: [encoded] });
    try {
      parcel.committed.read(0, (value) => void use(value as E));
    } finally {
      parcel.dispose();
    }
  }
}

registerSharedClass("worker-stm.Parcel", Parcel);
