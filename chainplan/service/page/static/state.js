// All that the page knows. The work is kept in the browser, as the server keeps nothing.

const KEY = "chainplan";
const KEPT = ["lang", "work", "shopFile"];
const ROOM_FOR_UNDO = 1_000_000;
const FORMAT = 1;

export const state = {
  lang: navigator.language.startsWith("ru") ? "ru" : "en",
  /** The draft, the text that it was opened from, and the draft as it was before an accepted correction. */
  work: null,
  shopFile: null,
  setup: null,
  /** The items that lead to the part being edited, in an assembly. */
  inside: [],
  past: [],
  future: [],
  /** The latest check. Nothing in it may be shown as a verdict while `isStale`. */
  checked: null,
  isStale: false,
  /** The latest check that had a result, and what lies behind it. */
  results: null,
  workings: null,
  /** For each row, what to show at its fields. */
  marks: new WeakMap(),
  search: null,
  proposal: null,
  /** The accepted search that gave the draft as it stands. */
  proof: null,
  trouble: null,
  notice: null,
  dialog: null,
  expanded: new WeakMap(),
  pointedAt: null,
  isWide: false,
  isPrinting: false,
  isUnsaved: false,
};

/** A tab reloads its own work, and a new tab starts with the latest. */
export function restore() {
  for (const storage of ["sessionStorage", "localStorage"]) {
    try {
      const kept = JSON.parse(window[storage].getItem(KEY));
      if (kept?.format === FORMAT) return [...KEPT, "past"].forEach((key) => (state[key] = kept[key]));
    } catch {
      // Storage is switched off, or holds something else.
    }
  }
}

/** The latest steps to undo are kept too, so that a reload after New or Open loses nothing. */
export function keep() {
  let room = ROOM_FOR_UNDO;
  const past = state.past.slice(state.past.findLastIndex((step) => (room -= step.length) < 0) + 1);
  const text = JSON.stringify({ format: FORMAT, past, ...Object.fromEntries(KEPT.map((key) => [key, state[key]])) });
  state.isUnsaved = false;
  for (const storage of ["sessionStorage", "localStorage"]) {
    try {
      window[storage].setItem(KEY, text);
    } catch {
      state.isUnsaved = true;
    }
  }
}

let draw = () => {};

export const onChange = (listener) => (draw = listener);

export function update(changes) {
  Object.assign(state, changes);
  draw();
}
