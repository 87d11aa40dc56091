// Everything that changes the work. Each change can be undone, and drops any search that was about the old draft.

import { checkAgain } from "./checking.js";
import { copyOf, current, hasRoute, newRow, onItsOwn, rowAt } from "./drafts.js";
import { ask, download } from "./server.js";
import { keep, state, update } from "./state.js";
import { t } from "./words.js";

const MOST_UNDOS = 100;
const NOTHING_SHOWN = { checked: null, results: null, workings: null };
let lastField = null;

function changed(pause) {
  state.search?.stop.abort();
  Object.assign(state, { search: null, proposal: null, proof: null });
  keep();
  checkAgain(pause);
}

const snapshot = () => JSON.stringify({ work: state.work, inside: state.inside });

/** Changes to one `field` in a row are one step to undo. */
export function edit(change, field = null) {
  if (state.work && (field === null || field !== lastField))
    state.past = [...state.past, snapshot()].slice(-MOST_UNDOS);
  Object.assign(state, { future: [], notice: null });
  lastField = field;
  change();
  changed(field ? undefined : 0);
}

function travel(from, to) {
  if (!state[from].length) return;
  state[to].push(snapshot());
  Object.assign(state, JSON.parse(state[from].pop()), { notice: null });
  lastField = null;
  changed(0);
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

export function goInside(inside) {
  Object.assign(state, { inside, ...NOTHING_SHOWN });
  changed(0);
}

const telling = (heading) => (error) => {
  if (error.name !== "AbortError") update({ notice: { heading: t(heading), lines: error.lines ?? [error.message] } });
};

export function start({ draft = newRow(), text = "" } = {}) {
  edit(() =>
    Object.assign(state, { work: { draft, text }, inside: [], dialog: null, isWide: false, ...NOTHING_SHOWN }),
  );
  document.querySelector(".editor")?.scrollTo(0, 0);
}

/** Open a case or a file, and hand it to `use`. */
export async function open(fields, use = start) {
  update({ dialog: null, notice: null });
  try {
    const answer = await ask("open", fields);
    if (!answer.labels) return use(answer);
    update({ dialog: { kind: "parts", labels: answer.labels, done: (index) => open({ ...fields, index }, use) } });
  } catch (error) {
    telling("notice.open")(error);
  }
}

export async function setUp() {
  try {
    update({ setup: await ask("setup", {}) });
  } catch (error) {
    telling("notice.setup")(error);
    if ([0, 503].includes(error.status)) setTimeout(() => (update({ notice: null }), setUp()), 3000);
  }
}

export function setLanguage(lang) {
  Object.assign(state, { lang, notice: null });
  changed(0);
  setUp();
}

/** With no file, go back to the server's shop. */
export async function setShop(file) {
  try {
    Object.assign(state, { shopFile: file ? await ask("setup", { file }) : null, notice: null });
    changed(0);
    setUp();
  } catch (error) {
    telling("notice.shop")(error);
  }
}

export function accept() {
  const { proposal } = state;
  const before = proposal.kind === "fix" && !state.inside.length ? copyOf(current()) : null;
  edit(() => {
    Object.assign(current(), proposal.draft);
    state.work.before = before;
  });
  update({ proof: proposal, results: proposal, workings: proposal.workings });
}

export function stop() {
  state.search?.stop.abort();
  update({ search: null, proposal: null });
}

/** Plan or fix. A first route is taken at once, as it replaces nothing. */
export async function search(kind) {
  stop();
  const own = { kind, stop: new AbortController() };
  update({ search: own, notice: null });
  const answer = await ask(kind, { draft: onItsOwn() }, own.stop.signal).catch(telling(`notice.${kind}`));
  if (state.search !== own) return;
  update({ search: null, proposal: answer ? { ...answer, kind } : null });
  if (kind === "plan" && answer?.draft && !hasRoute(current())) accept();
  document.querySelector(".findings")?.scrollTo(0, 0);
}

export function applySuggestion({ edits }) {
  const { kind } = state.proposal;
  edit(() => edits.forEach(({ at, key, value }) => (rowAt(current(), at).values[key] = value)));
  search(edits[0].key === "locked" ? kind : "plan");
}

export const saveFile = () =>
  download("file", { draft: state.work.draft, text: state.work.text }).catch(telling("notice.download"));

export async function saveCards(form, format) {
  const before = state.inside.length ? null : state.work.before;
  update({ isPrinting: true });
  await download("card", { draft: onItsOwn(), before, form, format }).catch(telling("notice.download"));
  update({ isPrinting: false });
}
