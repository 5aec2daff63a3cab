/** A median, and the quartiles between which the middle half of the samples lie. */
export interface Summary {
  median: number;
  low: number;
  high: number;
}

/** Adds up the numbers. */
export function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** Rounds to four digits, which is more than any measurement here deserves. */
export function summarize(samples: number[]): Summary {
  const sorted = samples.toSorted((a, b) => a - b);
  const quantile = (fraction: number): number => {
    const position = fraction * (sorted.length - 1);
    const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
    return Number((below + (above - below) * (position % 1)).toPrecision(4));
  };
  return { median: quantile(0.5), low: quantile(0.25), high: quantile(0.75) };
}
