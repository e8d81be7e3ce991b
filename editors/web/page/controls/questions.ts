/** Modal questions. Escape, the cross or a click beside one answers `undefined`. */

import type { Option, Prompt } from "../../../vscode/src/host.ts";
import { button, type Child, create, words } from "../../../vscode/webview/elements.ts";

const MOST_ROWS = 300;
/** For fewer options, a phone need not bring up its keyboard. */
const WORTH_TYPING = 12;

function ask<T>(
  title: string,
  build: (answer: (value: T) => void) => Child[],
): Promise<T | undefined> {
  return new Promise((resolve) => {
    const dialog = create("dialog", { ariaLabel: title });
    const end = (value?: T) => {
      dialog.close();
      dialog.remove();
      resolve(value);
    };
    const close = Object.assign(
      button("×", () => end(), "quiet close"),
      { ariaLabel: "Close" },
    );
    dialog.append(create("div", {}, create("h2", {}, title), ...build(end), close));
    dialog.onclose = () => end();
    dialog.onpointerdown = ({ target }) => {
      if (target === dialog) end();
    };
    document.body.appendChild(dialog).showModal();
    dialog.querySelector<HTMLInputElement>("input[type=text]")?.select();
  });
}

function form(verb: string, submit: () => void, ...children: Child[]): HTMLElement {
  const onsubmit = (event: Event) => {
    event.preventDefault();
    submit();
  };
  return create(
    "form",
    { onsubmit },
    ...children,
    create("button", { className: "primary" }, verb),
  );
}

function field(properties: Partial<HTMLInputElement>): HTMLInputElement {
  return create("input", {
    type: "text",
    spellcheck: false,
    autocomplete: "off",
    autocapitalize: "off",
    ...properties,
  });
}

export function input({
  title,
  prompt,
  value = "",
  placeHolder = "",
}: Prompt): Promise<string | undefined> {
  const box = field({ value, placeholder: placeHolder, ariaLabel: title });
  return ask(title, (answer) => [
    form("OK", () => answer(box.value), create("p", {}, ...words(prompt)), box),
  ]);
}

export async function confirm(title: string, text: string, verb: string): Promise<boolean> {
  return (
    (await ask<true>(title, (answer) => [form(verb, () => answer(true), create("p", {}, text))])) ??
    false
  );
}

/** Shows a text to be copied. Resolves to whether the user pressed the button for that. */
export async function offerCopy(title: string, text: string, value: string): Promise<boolean> {
  const box = field({ value, readOnly: true, ariaLabel: title });
  return (
    (await ask<true>(title, (answer) => [
      form("Copy", () => answer(true), create("p", {}, text), box),
    ])) ?? false
  );
}

export function pickSome(title: string, names: string[]): Promise<string[] | undefined> {
  const boxes = names.map((value) => create("input", { type: "checkbox", value }));
  const chosen = () => boxes.filter(({ checked }) => checked).map(({ value }) => value);
  const labels = boxes.map((box) => create("label", {}, box, box.value));
  return ask(title, (answer) => [form("OK", () => answer(chosen()), ...labels)]);
}

/** A list that typing narrows down. */
export function pick<T extends Option>(
  title: string,
  hint: string,
  options: T[],
): Promise<T | undefined> {
  return ask(title, (answer: (option: T) => void) => {
    const inputMode = options.length > WORTH_TYPING ? "search" : "none";
    const box = field({
      role: "combobox",
      ariaLabel: title,
      ariaExpanded: "true",
      placeholder: "Filter",
      inputMode,
    });
    const list = create("ul", { id: "options", role: "listbox", ariaLabel: title, tabIndex: -1 });
    box.setAttribute("aria-controls", list.id);
    let [shown, current] = [options, 0];
    const select = (index: number) => {
      current = index;
      for (const [at, row] of [...list.children].entries()) row.ariaSelected = String(at === index);
      box.setAttribute("aria-activedescendant", `option-${index}`);
      list.children[index]?.scrollIntoView({ block: "nearest" });
    };
    const fill = () => {
      shown = matching(options, box.value).slice(0, MOST_ROWS);
      list.replaceChildren(
        ...shown.map((option, index) => drawOption(option, index, () => answer(option))),
      );
      select(0);
    };
    box.oninput = fill;
    box.onkeydown = (event) => {
      const [step, option] = [{ ArrowDown: 1, ArrowUp: -1 }[event.key], shown[current]];
      if (!option || (!step && event.key !== "Enter")) return;
      event.preventDefault();
      if (step) select((current + step + shown.length) % shown.length);
      else answer(option);
    };
    fill();
    return [hint !== "" && create("p", {}, hint), box, list];
  });
}

function matching<T extends Option>(options: T[], filter: string): T[] {
  const wanted = filter.toLowerCase().split(/\s+/);
  return options.filter(({ label, description = "" }) =>
    wanted.every((word) => `${label} ${description}`.toLowerCase().includes(word)),
  );
}

function drawOption(option: Option, index: number, onclick: () => void): HTMLElement {
  const { label, icon, description, detail, startsGroup } = option;
  return create(
    "li",
    {
      id: `option-${index}`,
      role: "option",
      className: startsGroup ? "starts-group" : "",
      onclick,
    },
    create("span", {}, icon === "check" && "✓ ", label),
    description && create("span", { className: "dim" }, description),
    detail && create("code", { className: "dim" }, detail),
  );
}
