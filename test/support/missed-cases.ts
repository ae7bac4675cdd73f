/** For each finding on a line, the cases that its message lists. */
export function missedOnLine(findings, line) {
  return findings
    .filter(({ place }) => place.line === line)
    .map(({ message }) => /misses the cases? (.*); handle/.exec(message)[1]);
}
