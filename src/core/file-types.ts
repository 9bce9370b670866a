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
    .map((kind) => kind.replace(/;.*/, '').trim())
    .filter((kind) => /^(\.|[^/]+\/)\S+$/.test(kind));
}

/** One spelling for a type that has several, such as `image/x-png` and `image/png`. */
function usualType(type: string): string {
  return type
    .replace(/x-(ms-)?|vnd\.microsoft\.|-compressed/g, '')
    .replace('text/', 'application/')
    .replace(/p?jpe?g/, 'jpeg')
    .replace('mp3', 'mpeg')
    .replace('m4a', 'mp4');
}

export function isOfKind(file: File, kind: string): boolean {
  const name = file.name.toLowerCase();
  if (kind.startsWith('.')) return name.endsWith(kind);
  // A system gives no type for an extension that it does not know, and Windows gives Excel's to a CSV file.
  const goesByName = /^(|application\/(octet-stream|vnd\.ms-excel))$/.test(file.type);
  const fitsByName = kind === 'image/*' ? IMAGE_NAME.test(name) : name.endsWith(kind.replace(/.*\/(x-)?/, '.'));
  return hasType(file, kind) || usualType(file.type) === usualType(kind) || (goesByName && fitsByName);
}
