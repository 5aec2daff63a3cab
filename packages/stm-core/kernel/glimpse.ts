/**
 * A load that may race with a plain store, and so may give any bits at all. Its result is a hint, or
 * is vouched for afterwards. The race detector in the tests allows a race to these loads alone.
 */
export function glimpse<T>(address: usize): T {
  return atomic.load<T>(address);
}
