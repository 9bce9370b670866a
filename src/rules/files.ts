import { hasType, IMAGE_NAME } from '../core/file-types.js';
import { toNumber } from '../core/numbers.js';
import { toList } from '../core/objects.js';
import type { RuleDefinition, RuleFunction } from '../core/types.js';
import { builtIn } from './english.js';
import { imageSize } from './image-size.js';
import { countParam, numberParam } from './params.js';

/** Takes a file, an array or a `FileList`. */
function filesOf(value: unknown): readonly Partial<File>[] {
  const isFileList = typeof value === 'object' && !!value && Symbol.iterator in value;
  return (isFileList ? [...(value as Iterable<unknown>)] : toList(value)).map(
    (file) => (typeof file === 'object' && file) || {},
  );
}

function eachFile(test: (file: Partial<File>, params: string[]) => boolean): RuleFunction {
  return (value, params) =>
    filesOf(value).every((file) =>
      test(
        file,
        params.flat().map((param) => String(param).toLowerCase()),
      ),
    );
}

export const ext = builtIn('ext', {
  params: [{ name: 'extensions' }],
  validate: eachFile(({ name }, extensions) =>
    extensions.some((each) => String(name).toLowerCase().endsWith(each.replace(/^\.?/, '.'))),
  ),
});

export const mimes = builtIn('mimes', {
  params: [{ name: 'types' }],
  validate: eachFile((file, types) => types.some((type) => hasType(file, type))),
});

export const image = builtIn('image', {
  // Systems give no type for an extension that they do not know.
  validate: eachFile((file) => (file.type ? hasType(file, 'image/*') : IMAGE_NAME.test(String(file.name)))),
});

export const size = builtIn('size', {
  params: [numberParam('size')],
  // Only where that is exact with two decimals, as 1.25 MB is.
  variant: (_, [kilobytes]) => toNumber(kilobytes) >= 1024 && toNumber(kilobytes) % 256 === 0 && 'size_mb',
  variantParams: ([kilobytes]) => ({ max: toNumber(kilobytes) / 1024 }),
  validate: eachFile((file, [kilobytes]) => Number(file.size) <= toNumber(kilobytes) * 1024),
});

function pixels(
  key: 'dimensions' | 'min_dimensions' | 'max_dimensions',
  fits: (side: number, limit: number) => boolean,
): RuleDefinition {
  return builtIn(key, {
    async: true,
    params: [countParam('width'), countParam('height')],
    async validate(value, limits) {
      const sizes = await Promise.all(filesOf(value).map((file) => imageSize(file as Blob)));
      return sizes.every((sides) => sides?.every((side, at) => fits(side, toNumber(limits[at]))));
    },
  });
}

export const dimensions = pixels('dimensions', (side, limit) => side === limit);
export const min_dimensions = pixels('min_dimensions', (side, limit) => side >= limit);
export const max_dimensions = pixels('max_dimensions', (side, limit) => side <= limit);
