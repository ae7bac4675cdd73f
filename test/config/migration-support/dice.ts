import fc from "fast-check";

/** Choices drawn from fast-check, for generators in which each choice depends on the earlier ones. */
export const anyDice = fc.noBias(fc.infiniteStream(fc.nat(99_999))).map((numbers) => {
  const below = (limit) => numbers.next().value % limit;
  return {
    below,
    oneIn: (chances) => below(chances) === 0,
    pick: (choices) => choices[below(choices.length)],
    times: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
    shuffled: (items) =>
      items
        .map((item) => ({ item, rank: below(1000) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
});
