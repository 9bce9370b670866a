import { hasType, IMAGE_NAME } from '../core/file-types.js';
import { toNumber } from '../core/numbers.js';
import { toList } from '../core/objects.js';
import type { RuleFunction } from '../core/types.js';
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
  validate: eachFile((file, [kilobytes]) => Number(file.size) <= toNumber(kilobytes) * 1024),
});

export const dimensions = builtIn('dimensions', {
  async: true,
  params: [countParam('width'), countParam('height')],
  async validate(value, [width, height]) {
    const sizes = await Promise.all(filesOf(value).map((file) => imageSize(file as Blob)));
    return sizes.every((found) => found?.[0] === toNumber(width) && found[1] === toNumber(height));
  },
});
