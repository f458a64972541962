/** A count with its noun, for a message: `1 value`, `2 values`. */
export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
