import { toNumber } from '../core/numbers.js';

type Size = [width: number, height: number];

function jpegSize(view: DataView): Size {
  for (let at = 2; ;) {
    const marker = view.getUint8(at + 1);
    const isFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (isFrame) return [view.getUint16(at + 7), view.getUint16(at + 5)];
    at += marker === 0xff ? 1 : 2 + view.getUint16(at + 2);
  }
}

function webpSize(view: DataView, kind: string | undefined): Size {
  const bits = (at: number, shift: number, count: number): number =>
    (view.getUint32(at, true) >>> shift) & (2 ** count - 1);
  if (kind === 'X') return [bits(24, 0, 24) + 1, bits(26, 8, 24) + 1];
  return kind === 'L' ? [bits(21, 0, 14) + 1, bits(21, 14, 14) + 1] : [bits(26, 0, 14), bits(26, 16, 14)];
}

/** Its `width` and `height` in pixels, or else those of its `viewBox`. */
function svgSize(head: string): Size | undefined {
  const tag = /<svg\s[^>]*>/.exec(head)?.[0];
  if (!tag) return undefined;
  const attribute = (name: string): string =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1]?.trim() ?? '';
  const [, , ...box] = attribute('viewBox').split(/[\s,]+/);
  return ['width', 'height'].map((name, at) =>
    toNumber(
      attribute(name)
        .replace(/px$/, '')
        .replace(/^100%$/, '') || box[at],
    ),
  ) as Size;
}

/**
 * The stored size of an image, or `undefined`. PNG, GIF, JPEG, WebP and SVG are read from their
 * headers, so that a server with no decoder agrees with the page.
 */
export async function imageSize(file: Blob): Promise<Size | undefined> {
  try {
    const buffer = await file.arrayBuffer();
    const view = new DataView(buffer);
    const head = String.fromCharCode(...new Uint8Array(buffer, 0, 16));
    if (head.startsWith('\x89PNG')) return [view.getUint32(16), view.getUint32(20)];
    if (head.startsWith('GIF8')) return [view.getUint16(6, true), view.getUint16(8, true)];
    if (head.startsWith('\xff\xd8')) return jpegSize(view);
    if (head.startsWith('WEBPVP8', 8)) return webpSize(view, head[15]);
    const ofSvg = svgSize(new TextDecoder().decode(buffer.slice(0, 4096)));
    if (ofSvg) return ofSvg;
    const bitmap = await createImageBitmap(file);
    const size: Size = [bitmap.width, bitmap.height];
    bitmap.close();
    return size;
  } catch {
    // Cut short, not an image, or a format with no decoder here.
    return undefined;
  }
}
