export function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return sorted[Math.floor(sorted.length / 2)]!;
}

export function microseconds(work: () => void): number {
  const start = performance.now();
  work();
  return (performance.now() - start) * 1000;
}

/** Runs the measurements in turn, round after round, so that a slow moment hits them all. Gives each one's median. */
export function inTurn(rounds: number, measurements: readonly ((round: number) => number)[]): number[] {
  const results = measurements.map((): number[] => []);
  const warmUp = Math.ceil(rounds / 3);
  for (let round = 0; round < warmUp + rounds; round++) {
    for (let turn = 0; turn < measurements.length; turn++) {
      const index = (round + turn) % measurements.length;
      const result = measurements[index]!(round);
      if (round >= warmUp) results[index]!.push(result);
    }
  }
  return results.map(median);
}

function collectGarbage(type: 'minor' | 'major'): void {
  if (!gc) throw new Error('Run with node --expose-gc');
  for (let pass = 0; pass < 2; pass++) {
    if (type === 'minor') gc(true);
    else gc();
  }
}

/** Moves fresh input out of the young generation, so that whichever contender comes next does not pay for copying it. */
export function settleInput(): void {
  collectGarbage('minor');
}

export function heapMegabytes(): number {
  collectGarbage('major');
  return process.memoryUsage().heapUsed / 2 ** 20;
}

export function report(what: string, value: number): void {
  console.log(`  ${what}: ${value.toFixed(2)}`);
}
