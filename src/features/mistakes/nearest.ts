/** Whether at most `most` characters must be added, dropped or replaced to make one text the other. */
function isWithin(a: string, b: string, most: number): boolean {
  if (most < 0 || !a || !b) return Math.max(a.length, b.length) <= most;
  if (a[0] === b[0]) return isWithin(a.slice(1), b.slice(1), most);
  return [
    [1, 0],
    [0, 1],
    [1, 1],
  ].some(([inA, inB]) => isWithin(a.slice(inA), b.slice(inB), most - 1));
}

/** The name that `written` may be a slip for. One with other digits is another name, as that of another row is. */
export function nearest(written: string, names: readonly string[]): string | undefined {
  const digitsOf = (name: string): string => name.replace(/\D/g, '');
  const most = written.length > 4 ? 2 : 1;
  return names.find(
    (name) => digitsOf(name) === digitsOf(written) && isWithin(written.toLowerCase(), name.toLowerCase(), most),
  );
}
