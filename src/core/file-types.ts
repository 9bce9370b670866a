/** What kind of file was chosen, by its name and its declared type. */

/** `pattern` is like `image/png` or `image/*`, in lower case. */
export function hasType({ type }: Partial<File>, pattern: string): boolean {
  const essence = String(type ?? '')
    .toLowerCase()
    .split(';')[0]!
    .trim();
  return pattern.endsWith('*') ? pattern === '*/*' || essence.startsWith(pattern.slice(0, -1)) : essence === pattern;
}

export const IMAGE_NAME = /\.(jpe?g|png|gif|bmp|svg|webp|avif|heic)$/i;

/** The extensions and types in an `accept` attribute. A browser ignores anything else there. */
export function acceptedKinds(accept: string | null): string[] {
  return (accept ?? '')
    .toLowerCase()
    .split(',')
    .map((kind) => kind.trim())
    .filter((kind) => /^(\.|[^/]+\/)\S+$/.test(kind));
}

export function isOfKind(file: File, kind: string): boolean {
  const name = file.name.toLowerCase();
  if (kind.startsWith('.')) return name.endsWith(kind);
  // A system gives no type for an extension that it does not know, and Windows gives Excel's to a CSV file.
  const goesByName = /^(|application\/(octet-stream|vnd\.ms-excel))$/.test(file.type);
  const fitsByName = kind === 'image/*' ? IMAGE_NAME.test(name) : name.endsWith(kind.replace(/.*\//, '.'));
  return hasType(file, kind) || (goesByName && fitsByName);
}
