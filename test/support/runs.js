// How long the random tests run: briefly under `npm test`, and in full under `npm run test:long`.
export const isLong = !!process.env.LONG;

/** `MODEL_STEPS` makes it any other length. */
export const runLength = (short, long) => Number(process.env.MODEL_STEPS ?? (isLong ? long : short));
