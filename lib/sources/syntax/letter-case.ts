/** The stretches of Unicode that have letters in two cases. */
const CASED_BLOCKS = [
  [0x41, 0x58f],
  [0x10a0, 0x13ff],
  [0x1c80, 0x2dff],
  [0xa640, 0xabbf],
  [0xff21, 0xff5a],
  [0x10400, 0x104ff],
  [0x1e900, 0x1e943],
] as const;

const CASED_LETTERS = CASED_BLOCKS.map(([first, last]) => {
  const points = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  return String.fromCodePoint(...points).replace(/\P{Changes_When_Casemapped}/gu, '');
}).join('');

/** `ABCDX` as `A-DX`. */
function toRanges(letters: readonly string[]): string {
  const runs: string[][] = [];
  for (const letter of letters) {
    const run = runs.at(-1);
    const follows = run?.at(-1)!.codePointAt(0) === letter.codePointAt(0)! - 1;
    if (follows) run.push(letter);
    else runs.push([letter]);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run.join(''))).join('');
}

/** What must join the members of a character class for it to match in any case. The engine knows which letters pair up. */
export function otherCases(members: string): string {
  const exact = new RegExp(`[${members}]`, 'u');
  const inAnyCase = CASED_LETTERS.match(new RegExp(`[${members}]`, 'giu')) ?? [];
  return toRanges(inAnyCase.filter((letter) => !exact.test(letter)));
}
