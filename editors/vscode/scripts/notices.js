import { readdir, readFile } from "node:fs/promises";
import path from "node:path";

const GRAPHVIZ = `@viz-js/viz contains Graphviz (Eclipse Public License, source at https://www.graphviz.org)
and Expat (MIT, source at https://libexpat.github.io) in object code form.
`;

/** The licences of the npm packages that `inputs`, the files of a bundle, belong to. */
export async function notices(root, inputs) {
  const folders = inputs.flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );
  const texts = [...new Set(folders)].sort().map((folder) => notice(path.join(root, folder)));
  return [GRAPHVIZ, ...(await Promise.all(texts))].join("\n----\n\n");
}

async function notice(folder) {
  const read = (file) => readFile(path.join(folder, file), "utf8");
  const { name, version, license } = JSON.parse(await read("package.json"));
  const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? await read(file) : ""}`;
}
