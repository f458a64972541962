export function didYouMean(word: string, candidates: readonly string[]): string | undefined {
  return candidates.find((candidate) => candidate.startsWith(word));
}
