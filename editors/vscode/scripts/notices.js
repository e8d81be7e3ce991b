import { readdir, readFile } from "node:fs/promises";
import path from "node:path";

const CONTAINED = `@viz-js/viz contains Graphviz (Eclipse Public License, source at https://www.graphviz.org)
and Expat (MIT, source at https://libexpat.github.io) in object code form.

clingo-wasm contains these in object code form, each under the MIT licence that follows:
clingo, Copyright 2017 Roland Kaminski (source at https://potassco.org)
clasp and libpotassco, Copyright Benjamin Kaufmann (source at https://potassco.org)
Lua, Copyright 1994-2023 Lua.org, PUC-Rio (source at https://www.lua.org)
`;

/** The licences of the npm packages that `inputs`, the files of a bundle, belong to. */
export async function notices(root, inputs) {
  const folders = inputs.flatMap(
    (input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? [],
  );
  const texts = [...new Set(folders.map((folder) => path.resolve(root, folder)))]
    .sort()
    .map(notice);
  const own = await readFile(path.join(root, "../../LICENSE"), "utf8");
  const mit = own.slice(own.indexOf("Permission is hereby granted"));
  return [`${CONTAINED}\n${mit}`, ...(await Promise.all(texts))].join("\n----\n\n");
}

async function notice(folder) {
  const read = (file) => readFile(path.join(folder, file), "utf8");
  const { name, version, license } = JSON.parse(await read("package.json"));
  const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version} (${license})\n\n${file ? await read(file) : ""}`;
}
