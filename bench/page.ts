import { deepStrictEqual } from 'node:assert';
import { type Contender, contenders } from './contenders';
import { inTurn, microseconds, settleInput } from './measure';
import { pageData } from './storefront';

const PAGES_PER_ROUND = 50;
const ROUNDS = 120;

function variablesFor(contender: Contender, page: number): object {
  return contender.prepare?.(pageData(page)) ?? pageData(page);
}

export function benchPage(): void {
  const all = contenders();
  for (let page = 0; page < 1000; page += 37) {
    const [expected, ...others] = all.map((contender) => contender.render(variablesFor(contender, page)));
    others.forEach((text, index) =>
      deepStrictEqual(text, expected, `${all[index + 1]!.name} prints another page ${page}`),
    );
  }

  const times = inTurn(
    ROUNDS,
    all.map((contender) => (round) => {
      const pages = Array.from({ length: PAGES_PER_ROUND }, (_, index) =>
        variablesFor(contender, round * PAGES_PER_ROUND + index),
      );
      settleInput();
      // Counting the bytes makes V8 join the page's pieces, as sending it would.
      return (
        microseconds(() => pages.forEach((variables) => Buffer.byteLength(contender.render(variables)))) /
        PAGES_PER_ROUND
      );
    }),
  );
  const [floor = 0, reference = 0] = times;
  console.log(
    `The storefront page: time, own cost (the time less the floor's), and that as a share of ${all[1]!.name}'s`,
  );
  for (const [index, { name }] of all.entries()) {
    const time = times[index]!;
    const own = times[index]! - floor;
    const cells = [`${time.toFixed(0)} µs`, `${own.toFixed(0)} µs`, (own / (reference - floor)).toFixed(2)];
    console.log(`  ${name.padEnd(22)}${cells.map((cell) => cell.padStart(10)).join('')}`);
  }
}
