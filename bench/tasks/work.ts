// Computation to put inside a critical section.

const sink = new Int32Array(1);
let calibrated: number | undefined;

/** A chain of dependent steps. It starts from data and ends in a store, so it can be neither moved nor dropped. */
export function work(seed: number, steps: number): void {
  let bits = seed | 0;
  for (let step = 0; step < steps; step++) bits = (Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d) + 1) | 0;
  sink[0] ^= bits;
}

/** The steps that take a microsecond here. It is measured once, so both sides get the same. */
export function stepsInMicrosecond(): number {
  const [calls, steps] = [1000, 1000];
  const time = (): number => {
    const start = performance.now();
    for (let call = 0; call < calls; call++) work(sink[0], steps);
    return (performance.now() - start) * 1000;
  };
  return (calibrated ??= Math.round((calls * steps) / Math.min(...Array.from({ length: 50 }, time))));
}
