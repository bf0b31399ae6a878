import { deepStrictEqual } from 'node:assert';
import { type Contender, contenders } from './contenders';
import { inTurn, microseconds, report, settleInput } from './measure';
import { pageData } from './storefront';

const PAGES_PER_ROUND = 200;
const ROUNDS = 45;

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
  const fastest = (kind: Contender['kind']): number =>
    Math.min(...times.filter((_, index) => all[index]!.kind === kind));

  console.log('The storefront page (all contenders print the same text)');
  for (const [index, { name }] of all.entries()) {
    const time = times[index]!;
    console.log(
      `  ${name.padEnd(22)}${time.toFixed(0).padStart(6)} µs${(time / fastest('floor')).toFixed(2).padStart(8)} × floor`,
    );
  }
  report("pages a second, against the fastest peer's", fastest('peer') / fastest('ours'), { atLeast: 2 });
  report("time, against the floor's", fastest('ours') / fastest('floor'), { atMost: 1.1 });
}
