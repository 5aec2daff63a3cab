/** The code of the error that `action` throws, if it does. */
export function codeOf(action) {
  try {
    action();
  } catch ({ code }) {
    return code;
  }
}
