/** Keeps users' text literal in the places where VS Code reads markup. */

/** A Markdown code block that no run of backticks in `text` can close. */
export function fenced(text: string, language: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}\n`;
}

/** Lenses and quick picks draw `$(name)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replace(/\$\([A-Za-z0-9-]+(~[A-Za-z]+)?\)/g, "\\$&");
}

/** Notifications make a link of `[label](command:…)`, and know no escape. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

/** Comments out each line of `text`. */
export function commented(text: string): string {
  return text
    .split(/\r\n|\r|\n/)
    .map((line) => `% ${line}`.trimEnd())
    .join("\n");
}

/** The last part of a URI's path, as the user knows it. */
export function fileName(uri: string): string {
  const start = uri.includes("/") ? uri.lastIndexOf("/") : uri.indexOf(":");
  return decodeURIComponent(uri.slice(start + 1));
}

/** What to tell the user about something that was thrown. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
