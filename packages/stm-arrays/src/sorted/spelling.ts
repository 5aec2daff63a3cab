// Text whose code units sort as the values that it spells. No spelling is the start of another, so they can be joined.

const { fromCharCode } = String;

/** Ends a string or an array, and sorts before anything that could come in its place. */
export const END = "\0";
const ESCAPE = "\x01";
const SIGN_BIT = 1 << 31;
const BYTES_PER_CALL = 4096;

const bits = new DataView(new ArrayBuffer(8));

// A number is the bits of its magnitude, with the sign bit set, seven to a character. A character's lowest bit says
// that more follow, and trailing zeros are left out, so most integers are short. A negative number's are inverted.

export function spellNumber(value: number): string {
  bits.setFloat64(0, Math.abs(value));
  const inversion = value < 0 ? 0xff : 0;
  let text = "";
  for (let high = bits.getInt32(0) | SIGN_BIT, low = bits.getInt32(4); (high | low) !== 0;) {
    const group = high >>> 25;
    high = (high << 7) | (low >>> 25);
    low <<= 7;
    text += fromCharCode(((group << 1) | Number((high | low) !== 0)) ^ inversion);
  }
  return text;
}

/** Reads the number at `position`, and moves that past it. */
export function readNumber(reading: { readonly text: string; position: number }): number {
  const inversion = reading.text.charCodeAt(reading.position) < 0x80 ? 0xff : 0;
  let [high, low] = [0, 0];
  for (let offset = 0, code = 1; (code & 1) !== 0; offset += 7) {
    code = reading.text.charCodeAt(reading.position++) ^ inversion;
    const group = (code >> 1) << 25;
    if (offset < 32) high |= group >>> offset;
    if (offset > 25) low |= offset < 32 ? group << (32 - offset) : group >>> (offset - 32);
  }
  bits.setInt32(0, inversion === 0 ? high ^ SIGN_BIT : high);
  bits.setInt32(4, low);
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
