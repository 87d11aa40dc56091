// The page as a whole: its bar of commands, and what starts it.

import { open, redo, saveCards, saveFile, setLanguage, setShop, setUp, start, undo } from "./actions.js";
import { checkAgain } from "./checking.js";
import { chooseFile, dialog, openFile, welcome } from "./dialogs.js";
import { button, h, mount } from "./dom.js";
import { editor } from "./editor.js";
import { results } from "./results.js";
import { onChange, restore, state, update } from "./state.js";
import { t } from "./words.js";

const show = mount(document.getElementById("page"));
let beforeDialog = null;

function closeMenus(except) {
  for (const menu of document.querySelectorAll(".menu[open]")) {
    if (menu === except) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
    menu.open = false;
  }
}

const menu = (key, label, ...body) => h("details.menu", { key }, h("summary", null, label), h("div", null, body));
const entry = (label, action, props) => button(label, () => (closeMenus(), action()), props);

function downloads() {
  const canPrint =
    !state.isStale && !state.proposal && Boolean(state.checked?.bands) && state.checked.state !== "unrouted";
  const cards = (form) => [
    h("p", null, t(`download.${form}`)),
    h(
      "div.buttons",
      null,
      ["pdf", "xlsx", "html"].map((format) =>
        entry(format.toUpperCase(), () => saveCards(form, format), {
          disabled: !canPrint,
          "aria-label": `${t(`download.${form}`)}, ${format.toUpperCase()}`,
        }),
      ),
    ),
  ];
  return menu(
    "download",
    t(state.isPrinting ? "download.running" : "download"),
    entry(t("download.file"), saveFile),
    cards("estd"),
    cards("plain"),
    !canPrint && h("small", null, t(state.proposal ? "download.decide" : "download.noRoute")),
  );
}

function shop() {
  const name = state.setup?.is_built_in ? t("shop.builtIn") : (state.setup?.shop ?? state.shopFile?.name ?? "…");
  return menu(
    "shop",
    t("shop", { name }),
    entry(t("shop.open"), () => chooseFile(setShop)),
    state.shopFile && entry(t("shop.reset"), () => setShop(null)),
    h("small", null, t("shop.about")),
  );
}

function bar() {
  const language = (lang, label) =>
    button(label, () => setLanguage(lang), { lang, "aria-pressed": String(state.lang === lang) });
  const toResults = () => document.querySelector(".actions button:enabled").focus();
  return h(
    "header",
    null,
    state.work && button(t("skip"), toResults, { class: "skip" }),
    h("h1", null, h("img", { src: "static/icon.svg", alt: "" }), "chainplan"),
    state.work && [
      button(t("bar.new"), () => start(), { key: "new" }),
      button(t("bar.open"), openFile, { key: "open" }),
      button(t("bar.cases"), () => update({ dialog: { kind: "cases" } }), { key: "cases" }),
      downloads(),
      button(`↶ ${t("bar.undo")}`, undo, { key: "undo", disabled: !state.past.length }),
      button(`↷ ${t("bar.redo")}`, redo, { key: "redo", disabled: !state.future.length }),
    ],
    h("div.far", { key: "far" }, shop(), language("en", "English"), language("ru", "Русский")),
  );
}

function notice({ heading, lines }) {
  const close = button("×", () => update({ notice: null }), { class: "icon", "aria-label": t("close") });
  return h(
    "div.notice",
    { key: "notice", role: "alert" },
    h(
      "div",
      null,
      h("b", null, "⚠ ", heading),
      lines.map((line) => h("p", null, line)),
    ),
    close,
  );
}

function draw() {
  const name = state.work?.draft.values.name;
  const focused = document.activeElement;
  const [section, isWelcome] = [focused.closest(".editor section")?.id, focused.closest(".welcome")];
  // Setting it, even to what it is, has the whole page laid out again.
  if (document.documentElement.lang !== state.lang) document.documentElement.lang = state.lang;
  document.title = name ? `${name} — chainplan` : "chainplan";
  show([
    bar(),
    state.isUnsaved && h("div.notice", { key: "unsaved", role: "alert" }, "⚠ ", t("notice.unsaved")),
    state.notice && notice(state.notice),
    state.work ? h("main.bench", { key: "bench", class: state.isWide && "wide" }, editor(), results()) : welcome(),
    state.dialog && dialog(),
  ]);
  const shown = document.querySelector("dialog");
  if (shown && !shown.open) {
    beforeDialog = document.activeElement;
    shown.showModal();
  } else if (!shown && beforeDialog) {
    beforeDialog.focus();
    beforeDialog = null;
  }
  // If what had the focus has gone from the forms or the welcome page, its section takes it.
  if (!focused.isConnected && document.activeElement === document.body && (section || isWelcome)) {
    document
      .querySelector(`#${section ?? "section-general"} :is(input, select, button)`)
      ?.focus({ preventScroll: true });
  }
}

function onKey(event) {
  if (event.key === "Escape") closeMenus();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !state.work || state.dialog) return;
  const action = { KeyZ: event.shiftKey ? redo : undo, KeyY: redo, KeyS: saveFile }[event.code];
  if (action) event.preventDefault();
  action?.();
}

function onDrop(event) {
  const [file] = event.dataTransfer.files;
  if (file) event.preventDefault();
  if (file) open({ file });
}

document.addEventListener("keydown", onKey);
document.addEventListener("click", (event) => closeMenus(event.target.closest(".menu")));
document.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
document.addEventListener("drop", onDrop);
onChange(draw);
restore();
setUp();
checkAgain(0);
