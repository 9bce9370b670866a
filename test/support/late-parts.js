// Makes each part of `/auto` arrive late, and so in any order. The test runner puts `late` around its imports.
const onTheirWay = new Set();
let seed = 1;

export function late(fetch) {
  seed = (seed * 48_271) % 2_147_483_647;
  const part = new Promise((resolve) => setTimeout(resolve, 5 + (seed % 40))).then(fetch);
  onTheirWay.add(part);
  return part.finally(() => onTheirWay.delete(part));
}

export async function partsArrived() {
  while (onTheirWay.size) await Promise.all(onTheirWay).then(() => new Promise((resolve) => setTimeout(resolve)));
}
