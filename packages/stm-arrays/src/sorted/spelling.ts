// Text whose code units sort as the values that it spells. No spelling is the start of another, so they can be joined.

const { fromCharCode } = String;

export const NUMBER_LENGTH = 8;
/** Ends a string or an array, and sorts before anything that could come in its place. */
export const END = "\0";
const ESCAPE = "\x01";
const SIGN_BIT = 1 << 31;
const BYTES_PER_CALL = 4096;

const bits = new DataView(new ArrayBuffer(NUMBER_LENGTH));

/** A double's bytes sort as it does once a negative one is inverted, and any other has its sign bit set. */
function flip(isNegative: boolean): void {
  bits.setInt32(0, bits.getInt32(0) ^ (isNegative ? -1 : SIGN_BIT));
  if (isNegative) bits.setInt32(4, ~bits.getInt32(4));
}

const byte = (index: number): number => bits.getUint8(index);

export function spellNumber(value: number): string {
  // Adding zero turns -0 into 0.
  bits.setFloat64(0, value + 0);
  flip(value < 0);
  return fromCharCode(byte(0), byte(1), byte(2), byte(3), byte(4), byte(5), byte(6), byte(7));
}

export function numberAt(text: string, start: number): number {
  for (let index = 0; index < NUMBER_LENGTH; index++) bits.setUint8(index, text.charCodeAt(start + index));
  flip(bits.getInt32(0) >= 0);
  return bits.getFloat64(0);
}

/** What a negative bigint is added to, so that the lesser of two with as many digits has the lesser digits. */
const complement = (digits: number): bigint => 1n << BigInt(4 * digits);

/** The number of hexadecimal digits, with the value's sign, and then the digits. */
export function spellBigInt(value: bigint): string {
  const digits = value.toString(16);
  if (value >= 0n) return spellNumber(digits.length) + digits;
  const count = digits.length - 1;
  return spellNumber(-count) + (complement(count) + value).toString(16).padStart(count, "0");
}

export function bigIntFrom(signedCount: number, digits: string): bigint {
  return BigInt(`0x${digits}`) - (signedCount < 0 ? complement(-signedCount) : 0n);
}

export function spellString(text: string): string {
  return text.replaceAll(ESCAPE, `${ESCAPE}\x02`).replaceAll(END, ESCAPE + ESCAPE) + END;
}

/** `spelling` is without its END. */
export function stringFrom(spelling: string): string {
  return spelling.replaceAll(ESCAPE + ESCAPE, END).replaceAll(`${ESCAPE}\x02`, ESCAPE);
}

export function spellBytes(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    text += Reflect.apply(fromCharCode, null, bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return spellString(text);
}
