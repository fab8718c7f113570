// Each product's colour and short name. Bars always carry a name too, so colour is a help and never the message.

const COLOURS = 10;

/** For these product ids; one that is not among them, such as a product since removed, is grey. */
export function paletteOf(ids) {
  const codes = shortNames(ids);
  const places = new Map(ids.map((id, k) => [id, k % COLOURS]));
  return {
    ids,
    tint: (id) => `tint-${places.get(id) ?? 'none'}`,
    code: (id) => codes.get(id) ?? [...id].slice(0, 2).join(''),
  };
}

function shortNames(ids) {
  const codes = new Map(ids.filter((id) => id.length <= 3).map((id) => [id, id]));
  const taken = new Set(codes.values());
  ids.forEach((id, k) => {
    if (codes.has(id)) return;
    const words = id.split(/[^\p{L}\p{N}]+/u).filter(Boolean).map((word) => [...word]);
    const letters = words.flat();
    const ways = [words.length > 1 ? words.slice(0, 2).map((word) => word[0]) : letters.slice(0, 2), letters.slice(0, 2), letters.slice(-2)];
    const code = ways.map((way) => way.join('').toUpperCase()).find((way) => way && !taken.has(way)) ?? `#${k + 1}`;
    codes.set(id, code);
    taken.add(code);
  });
  return codes;
}

export const paletteOfProblem = (problem) => paletteOf(problem.plant.products.map((product) => product.id));
