/** A broken guarantee. `check` names what noticed it. */
export class Violation extends Error {
  constructor(check, detail) {
    super(`${check}: ${detail}`);
    this.check = check;
  }
}
