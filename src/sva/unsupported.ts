/** A property that svaloom cannot run. The message says why, as a clause: "it calls $time". */
export class Unsupported extends Error {}

/** The reason that `error` gives. Any other error is a bug, and is thrown on. */
export function reasonOf(error: unknown): string {
  if (error instanceof Unsupported) return error.message;
  throw error;
}
