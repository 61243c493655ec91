#!/usr/bin/env node
// Compares the JavaScript example's `--outline` with acorn's tree, on the files in some folders.
//
// Usage: scripts/check-javascript.mjs [FOLDER…]
// Without folders it reads `target/npm`, which `scripts/unpack-npm.sh` fills, and `$LR_CORPUS/javascript/valid`.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const checkout = dirname(dirname(fileURLToPath(import.meta.url)));
const acorn = createRequire(import.meta.url)(join(checkout, "target/npm/acorn/dist/acorn.js"));

const LISTED = /(Statement|Declaration|Expression|Literal|^Identifier|^Super|^MetaProperty)$/;

/** Whether a child is only a name or a string to the grammar, though ESTree gives it an expression's type. */
function isMereName(parent, key) {
  if (key === "key" || key === "property") return !parent.computed;
  if (key === "source") return parent.type !== "ImportExpression";
  return ["meta", "imported", "exported"].includes(key) || parent.type === "ExportSpecifier";
}

/** The example's rule, which is Node's. */
function isModule(path) {
  if (path.endsWith(".mjs") || path.endsWith(".module.js")) return true;
  if (!path.endsWith(".js")) return false;
  for (let folder = dirname(realpathSync(path)); ; folder = dirname(folder)) {
    const manifest = join(folder, "package.json");
    if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, "utf8")).type === "module";
    if (folder === dirname(folder)) return false;
  }
}

/** For each offset in UTF-16, the one in UTF-8. */
function byteOffsets(source) {
  const offsets = [0];
  for (const character of source) {
    const end = offsets.at(-1) + Buffer.byteLength(character);
    offsets.push(...Array(character.length).fill(end));
  }
  return offsets;
}

function acornOutline(path) {
  const source = readFileSync(path, "utf8");
  const offsets = byteOffsets(source);
  const sourceType = isModule(path) ? "module" : "script";
  const pending = [acorn.parse(source, { ecmaVersion: 2022, sourceType, allowHashBang: true })];
  const listed = [];
  while (pending.length > 0) {
    const node = pending.pop();
    if (LISTED.test(node.type)) listed.push(node);
    for (const [key, value] of Object.entries(node)) {
      if (isMereName(node, key)) continue;
      for (const child of [value].flat()) if (child instanceof acorn.Node) pending.push(child);
    }
  }
  listed.sort((one, other) => one.start - other.start || other.end - one.end || (one.type < other.type ? -1 : 1));
  return listed.map((node) => `${node.type} ${offsets[node.start]} ${offsets[node.end]}`);
}

function buildExample() {
  const command = ["build", "--example", "javascript", "--message-format=json"];
  const options = { cwd: checkout, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
  const lines = execFileSync("cargo", command, options).trim().split("\n");
  return lines.map((line) => JSON.parse(line)).findLast((message) => message.executable).executable;
}

function folders() {
  if (process.argv.length > 2) return process.argv.slice(2);
  if (!process.env.LR_CORPUS) throw new Error("set LR_CORPUS, or name some folders");
  return [join(checkout, "target/npm"), join(process.env.LR_CORPUS, "javascript/valid")];
}

const example = buildExample();
let failures = 0;
for (const folder of folders()) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.[cm]?js$/.test(name));
  let nodes = 0;
  for (const path of names.sort().map((name) => join(folder, name))) {
    const expected = acornOutline(path);
    const run = spawnSync(example, ["--outline", path], { encoding: "utf8", maxBuffer: 1 << 30 });
    const found = run.stdout.split("\n").slice(0, -1);
    const index = [...expected, undefined].findIndex((line, at) => line !== found[at]);
    if (run.status !== 0 || index >= 0) {
      console.log(`${path}: acorn has ${expected[index]}, and the example ${found[index]}\n${run.stderr}`);
      failures += 1;
    }
    nodes += expected.length;
  }
  console.log(`${folder}: ${names.length} files, ${nodes} nodes`);
  if (names.length === 0) failures += 1;
}
console.log(`${failures} differ`);
process.exitCode = failures > 0 ? 1 : 0;
