// Packed elements. Each change is one atomic instruction, so a death cannot leave one half made.
// Nothing reads an element as a value word, so no bit pattern in one is a pointer.
//
// An integer's `shift` is the log2 of its size: 0 or 2.

import { numberWord } from "../words";

export function loadInteger(element: usize, shift: i32): i32 {
  return shift ? atomic.load<i32>(element) : <i8>atomic.load<u8>(element);
}

export function swapInteger(element: usize, shift: i32, value: i32): i32 {
  return shift ? atomic.xchg<i32>(element, value) : <i8>atomic.xchg<u8>(element, <u8>value);
}

export function addInteger(element: usize, shift: i32, delta: i32): i32 {
  return shift ? atomic.add<i32>(element, delta) : <i8>atomic.add<u8>(element, <u8>delta);
}

export function replaceInteger(element: usize, shift: i32, expected: i32, value: i32): bool {
  if (shift) return atomic.cmpxchg<i32>(element, expected, value) == expected;
  return atomic.cmpxchg<u8>(element, <u8>expected, <u8>value) == <u8>expected;
}

export function loadLong(element: usize): i64 {
  return atomic.load<i64>(element);
}

export function swapLong(element: usize, value: i64): i64 {
  return atomic.xchg<i64>(element, value);
}

export function addLong(element: usize, delta: i64): i64 {
  return atomic.add<i64>(element, delta);
}

export function replaceLong(element: usize, expected: i64, value: i64): bool {
  return atomic.cmpxchg<i64>(element, expected, value) == expected;
}

// Doubles are compared by their bits, and every NaN is stored as the same one.

export function loadDouble(element: usize): f64 {
  return reinterpret<f64>(atomic.load<u64>(element));
}

export function swapDouble(element: usize, value: f64): f64 {
  return reinterpret<f64>(atomic.xchg<u64>(element, numberWord(value)));
}

export function addDouble(element: usize, delta: f64): f64 {
  let bits = atomic.load<u64>(element);
  while (true) {
    const seen = atomic.cmpxchg<u64>(element, bits, numberWord(reinterpret<f64>(bits) + delta));
    if (seen == bits) return reinterpret<f64>(bits);
    bits = seen;
  }
}

export function replaceDouble(element: usize, expected: f64, value: f64): bool {
  const bits = numberWord(expected);
  return atomic.cmpxchg<u64>(element, bits, numberWord(value)) == bits;
}
