import { autosave } from '../features/autosave/index.js';
import { convertFeature } from '../features/convert/index.js';
import { count } from '../features/count/index.js';
import { dialectsWith } from '../features/dialects/index.js';
import { explanationsFeature } from '../features/explanations/index.js';
import { held } from '../features/held/index.js';
import { htmx } from '../features/htmx/index.js';
import { jquery } from '../features/jquery/index.js';
import { kits } from '../features/kits/index.js';
import { labels } from '../features/labels/index.js';
import { localNumbersFeature } from '../features/local-numbers/index.js';
import { model } from '../features/model/index.js';
import { placement } from '../features/placement/index.js';
import { preact } from '../features/preact/index.js';
import { react } from '../features/react/index.js';
import { firefoxQuirks } from '../features/reader-quirks/firefox.js';
import { readerQuirks } from '../features/reader-quirks/index.js';
import { linuxChromiumQuirks } from '../features/reader-quirks/linux-chromium.js';
import { records } from '../features/records/index.js';
import { renderedErrors } from '../features/rendered-errors/index.js';
import { responses } from '../features/responses/index.js';
import { rules } from '../features/rules/index.js';
import { schema } from '../features/schema/index.js';
import { summary } from '../features/summary/index.js';
import { tidy } from '../features/tidy/index.js';
import { vue } from '../features/vue/index.js';
import { when } from '../features/when/index.js';
import { widgets } from '../features/widgets/index.js';
import type { Feature } from '../kernel/hooks.js';
import * as dialectRules from '../rules/for-dialects.js';

/** Those of the root import: all but the elements that have entries of their own. */
export const usualFeatures: readonly Feature[] = [
  explanationsFeature,
  rules,
  records,
  convertFeature,
  localNumbersFeature,
  tidy,
  model,
  schema,
  when,
  labels,
  placement,
  held,
  widgets,
  kits,
  readerQuirks,
  firefoxQuirks,
  linuxChromiumQuirks,
  vue,
  react,
  preact,
  dialectsWith(dialectRules),
  jquery,
  htmx,
  responses,
  renderedErrors,
  summary,
  count,
  autosave,
];
