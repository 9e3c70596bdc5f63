/** Input that cannot be used. Its message is written for the user. */
export class Refusal extends Error {}

/** Users' text as a message quotes it, cut short if it is long. @param {string} text */
export const quoted = (text) => `“${text.length > 40 ? `${text.slice(0, 37)}…` : text}”`;

/** Runs `action`, and returns the message of its refusal, if any. @param {() => void} action */
export function refusalOf(action) {
  try {
    action();
    return "";
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
