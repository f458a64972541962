const numbers = (count: number, spell = (index: number): unknown => index) =>
  Array.from({ length: count }, (_, index) => spell(index)).join(" ");

function variables(count: number, values: string) {
  return Array.from({ length: count }, (_, index) => `x${index} ${values}\n`).join("");
}

const scope = (count: number) => numbers(count, (index) => `x${index}`);

/** `.ds` texts with one constraint whose product is far too large to write. */
export const wideTable = (flag: string, cost: string) =>
  `p ${flag}\n${variables(20, numbers(10))}# t ${cost} extension ${scope(20)}\n${numbers(20, () => 3)}\n${numbers(20, (at) => at % 10)}\n`;

export const longAllDifferent = (cost: string, size: number) =>
  `p valued\n${variables(size, numbers(size))}# d ${cost} fct_diff ${scope(size)}\n`;

export const hugeDomains = (call: string, spell?: (index: number) => unknown) =>
  `p valued\n${variables(3, numbers(100_000, spell))}k 7\n# c ${call}\n`;

export function lengthOf(chunks: Iterable<string>) {
  let length = 0;
  for (const chunk of chunks) length += chunk.length;
  return length;
}
