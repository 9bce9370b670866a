// Chromium keeps two cores busy for most of a second after it opens a page, and compiles and collects after each step.
// A step that is timed meanwhile is charged for that.
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';

const SPELL = 100;
/** Milliseconds of work, on all cores together, that a quiet spell may have. */
const ALLOWED = 20;
const PATIENCE = 5000;

function busyTime() {
  return cpus().reduce((total, { times }) => total + times.user + times.nice + times.sys, 0);
}

let hasWarned = false;

/** Resolves after two quiet spells in a row. */
export async function machineIsQuiet() {
  let quietSpells = 0;
  for (let waited = 0; waited < PATIENCE; waited += SPELL) {
    const before = busyTime();
    await sleep(SPELL);
    quietSpells = busyTime() - before <= ALLOWED ? quietSpells + 1 : 0;
    if (quietSpells === 2) return;
  }
  if (!hasWarned) console.warn('The machine is busy with something else, so these times are too long and uneven.');
  hasWarned = true;
}
