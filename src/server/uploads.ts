/** Turns what multer and Fastify make of a multipart body into the text and the files that a browser sent. */
import { isArray, own } from '../core/objects.js';
import type { Values } from '../core/types.js';
import { TooLarge } from './size-limits.js';

interface Part {
  type?: unknown;
  value?: unknown;
  fieldname?: string;
  filename?: string;
  originalname?: string;
  mimetype?: string;
  /** multer's memory storage. */
  buffer?: unknown;
  /** multer's disk storage. */
  path?: string;
  size?: number;
  /** Fastify's. */
  toBuffer?: () => Promise<Uint8Array>;
  _buf?: unknown;
  fields?: unknown;
  valueTruncated?: unknown;
  file?: { truncated?: unknown };
}

function toFile(content: unknown, { originalname, filename, mimetype }: Part): File {
  return new File([content as BlobPart], originalname ?? filename ?? '', { type: mimetype });
}

/** Fastify cuts what is over its own limits, and goes on. */
function whole(part: Part): Part {
  if (part.valueTruncated || part.file?.truncated) throw new TooLarge();
  return part;
}

/** Each shape is known by something that JSON cannot hold, so that a client cannot make one up. Throws `TooLarge`. */
export function fromParser(value: unknown): unknown {
  if (typeof value !== 'object' || !value) return value;
  const part = value as Part;
  if (part.buffer instanceof Uint8Array && part.originalname !== undefined) return toFile(part.buffer, part);
  if (typeof part.toBuffer === 'function' && part._buf instanceof Uint8Array) return toFile(part._buf, whole(part));
  const siblings = part.type === 'field' ? own(part.fields as Values, part.fieldname!) : undefined;
  // Each of Fastify's parts leads back to all the others.
  return siblings === part || (isArray(siblings) && (siblings[0] as Part | undefined)?.fields === part.fields)
    ? whole(part).value
    : value;
}

interface NodeGlobals {
  process?: { getBuiltinModule?(name: 'fs'): { openAsBlob(path: string): Promise<Blob> } };
}

/** The file stays on the disk until something reads it. */
async function fromDisk(part: Part): Promise<File> {
  const fs = (globalThis as NodeGlobals).process?.getBuiltinModule?.('fs');
  const content = part.path && fs ? await fs.openAsBlob(part.path) : '';
  // A storage elsewhere tells only the size.
  return Object.defineProperty(toFile(content, part), 'size', { value: part.size });
}

/** multer's `req.file` or `req.files`, in any of their shapes, as entries of a body. */
export function readUploads(files: object): Promise<(readonly [string, unknown])[]> {
  const parts = ('fieldname' in files && 'originalname' in files ? [files] : Object.values(files).flat()) as Part[];
  return Promise.all(
    parts.map(async (part) => [part.fieldname!, part.buffer ? fromParser(part) : await fromDisk(part)] as const),
  );
}
