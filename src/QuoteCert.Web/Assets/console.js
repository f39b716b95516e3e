// What only the browser can do: the theme, the clipboard, and keys that must not wait for the server.
"use strict";

(() => {
  const root = document.documentElement;
  const on = (type, selector, handle) => document.addEventListener(type, event => {
    const target = event.target.closest?.(selector);
    if (target) handle(target, event);
  });

  root.style.colorScheme = localStorage.getItem("theme") ?? "";
  on("click", "[data-theme-switch]", () => {
    const dark = root.style.colorScheme === "dark"
      || (!root.style.colorScheme && matchMedia("(prefers-color-scheme: dark)").matches);
    root.style.colorScheme = dark ? "light" : "dark";
    localStorage.setItem("theme", root.style.colorScheme);
  });

  const focusHeading = () => document.querySelector("h1")?.focus();
  on("click", "[data-skip]", focusHeading);

  // The window hears a click before Blazor does, so a refusal here keeps it from the server.
  addEventListener("click", event => {
    const question = event.target.closest?.("[data-confirm]")?.dataset.confirm;
    if (question && !confirm(question)) event.stopImmediatePropagation();
  }, true);

  on("click", "[data-copy]", async button => {
    // A page served over plain HTTP from another machine has no clipboard.
    if (!navigator.clipboard) return void prompt("Copy this:", button.dataset.copy);
    await navigator.clipboard.writeText(button.dataset.copy);
    button.dataset.copied = "";
    setTimeout(() => delete button.dataset.copied, 1200);
  });

  const steps = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
  on("keydown", "[data-arrows] td", (cell, event) => {
    const [down, right] = steps[event.key] ?? [];
    if (down === undefined) return;
    event.preventDefault();
    const rows = cell.closest("tbody").rows;
    let [row, column] = [cell.parentElement.sectionRowIndex, cell.cellIndex];
    while ((cell = rows[row += down]?.cells[column += right])) {
      const button = cell.querySelector("button");
      if (button) return button.focus();
    }
  });

  // The address holds the page's whole state, so a venue that has restarted needs only a reload.
  document.addEventListener("components-reconnect-state-changed", ({ detail }) => {
    if (detail.state === "rejected" || detail.state === "failed") location.reload();
  }, true);

  window.quotecert = {
    centre: selector => document.querySelector(selector)?.scrollIntoView({ block: "center" }),

    announcePage: () => {
      if (!document.activeElement.closest("main")) focusHeading();
    },

    // Only focus that has nowhere to be is taken, such as that of a button which has gone.
    offerFocus: selector => {
      if (document.activeElement.matches("body, h1, :disabled")) document.querySelector(selector)?.focus();
    },
  };
})();
