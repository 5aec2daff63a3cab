// One of every kind of value, made anew in whichever thread asks.

const withStack = (error) => Object.assign(error, { stack: `${error.name}: somewhere` });

export const samples = () => [
  null, undefined, true, false,
  0, -0, NaN, Infinity, -Infinity, 5e-324, Number.MAX_VALUE, 2 ** 31, -(2 ** 31), 0.1,
  [0, -0, NaN, -Infinity, 2 ** 31, -(2 ** 31), 0.1],
  0n, -255n, 2n ** 200n,
  "", "plain", "\0\xff", "\ud800", "\udc00 lone \ud83d".repeat(9), "é".repeat(99), "🎉".repeat(9000),
  [], [[1, [2]], "x", undefined], Object.assign(Array(4), { 1: "between holes" }),
  {}, { b: 1, a: { c: undefined } }, JSON.parse('{"__proto__": {"own": true}}'), Object.assign(Object.create(null), { a: 1 }),
  new Map([[{ key: 1 }, new Set([1, "1", [1]])], [NaN, new Map()]]),
  new Date(1e12), Object.assign(/a.+\/b/giu, { lastIndex: 3 }),
  withStack(new Error("plain")),
  withStack(Object.assign(new TypeError("typed", { cause: withStack(new RangeError("cause")) }), { code: 7 })),
  withStack(new AggregateError([withStack(new SyntaxError("one"))], "many")),
  new Uint8Array([1, 2, 3]).buffer, new DataView(new Uint8Array([1, 2, 3]).buffer, 1), Buffer.from("bytes"),
  ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array]
    .map((Type) => new Type([9, -1, 0.5, 300]).subarray(1)),
  new BigInt64Array([-1n]), new BigUint64Array([2n ** 63n]),
];
