#!/usr/bin/env node
// Runs the Lua and TOML examples' exported TextMate grammars in vscode-textmate, and compares what they call a keyword,
// a string, a number or a comment with the tokens of the examples' own lexers. Then it tries some harder tokens.
//
// Usage: scripts/check-textmate.mjs [FOLDER…]
// Without folders it reads `target/debian`, `$LR_CORPUS/toml/valid` and the sources that cargo has downloaded.
// It installs vscode-textmate in `target/textmate`.

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const LEAST_AGREEMENT = 0.99;
const checkout = dirname(dirname(fileURLToPath(import.meta.url)));
const packages = join(checkout, "target/textmate");
const lr = join(checkout, "target/debug/lr");

if (!existsSync(join(packages, "node_modules"))) {
  const wanted = ["vscode-textmate@9.4.1", "vscode-oniguruma@2.0.1"];
  execFileSync("npm", ["install", "--silent", "--ignore-scripts", "--prefix", packages, ...wanted]);
}
const require = createRequire(join(packages, "index.js"));
const textmate = require("vscode-textmate");
const oniguruma = require("vscode-oniguruma");
await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")).buffer);

function output(program, ...options) {
  return spawnSync(program, options, { cwd: checkout, encoding: "utf8", maxBuffer: 1 << 29 }).stdout;
}

function load(grammarFile) {
  const raw = JSON.parse(output(lr, "export", grammarFile, "--format", "textmate"));
  return new textmate.Registry({ onigLib: oniguruma, loadGrammar: async () => raw }).loadGrammar(raw.scopeName);
}

const KINDS = [
  ["keyword.operator", "other"],
  ["meta.embedded", "other"],
  ["constant.numeric", "number"],
  ["keyword", "keyword"],
  ["string", "string"],
  ["comment", "comment"],
];

/** By the innermost scope that says anything. */
function kindOfScopes(scopes) {
  return scopes.map((scope) => KINDS.find(([prefix]) => scope.startsWith(prefix))?.[1]).findLast(Boolean) ?? "other";
}

/** For each byte of a text, its kind. Line ends have none. */
function highlight(grammar, text) {
  const kinds = [];
  let state = textmate.INITIAL;
  for (const [, line, lineEnd] of text.matchAll(/([^\r\n]*)(\r\n?|\n|$)/g)) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (const { startIndex, endIndex, scopes } of tokens) {
      const kind = kindOfScopes(scopes);
      for (let left = Buffer.byteLength(line.slice(startIndex, endIndex)); left > 0; left--) kinds.push(kind);
    }
    kinds.push(...Array(lineEnd.length));
    state = ruleStack;
  }
  return kinds;
}

function kindOfToken(name) {
  if (/^"[a-z]+"$/.test(name)) return "keyword";
  if (name.endsWith("String")) return "string";
  return { Numeral: "number", Integer: "number", Float: "number", Comment: "comment" }[name] ?? "other";
}

function* luaTokens(paths) {
  for (const path of paths) {
    const [heading, ...lines] = output("target/debug/examples/lua", "--tokens", path).trimEnd().split("\n");
    const rows = lines.map((line) => line.split(" "));
    if (heading.startsWith("file ok")) yield [path, rows.map(([, start, end, name]) => ({ start: +start, end: +end, name }))];
  }
}

function* tomlTokens(paths) {
  for (let first = 0; first < paths.length; first += 20) {
    const lines = output(lr, "run", "examples/toml/grammar.rs", "--json", "--tokens", ...paths.slice(first, first + 20));
    const files = lines.trimEnd().split("\n").map(JSON.parse);
    yield* files.filter(({ valid }) => valid).map(({ file, tokens }) => [file, tokens]);
  }
}

/** A token counts if either side takes it for one of the four kinds. It agrees if all its bytes do. */
function compare(language, grammar, files) {
  const counts = new Map(["keyword", "string", "number", "comment", "other"].map((kind) => [kind, [0, 0]]));
  let compared = 0;
  for (const [path, tokens] of files) {
    const bytes = readFileSync(path);
    if (!Buffer.from(bytes.toString()).equals(bytes)) continue;
    compared++;
    const kinds = highlight(grammar, bytes.toString());
    let isFirstMiss = true;
    for (const { start, end, name } of tokens) {
      const kind = kindOfToken(name);
      const agrees = kinds.slice(start, end).every((own) => own === undefined || own === kind);
      if (agrees && kind === "other") continue;
      counts.get(kind)[0] += agrees;
      counts.get(kind)[1]++;
      if (!agrees && isFirstMiss) console.log(`${path}: the ${name} at byte ${start} is not highlighted as ${kind}`);
      isFirstMiss &&= agrees;
    }
  }
  const [agreeing, total] = [0, 1].map((column) => [...counts.values()].reduce((sum, row) => sum + row[column], 0));
  const byKind = [...counts].map(([kind, [right, all]]) => `${kind} ${right}/${all}`).join(", ");
  console.log(`${language}: ${agreeing} of ${total} tokens agree in ${compared} files (${byKind})`);
  return agreeing >= LEAST_AGREEMENT * total && compared > 0;
}

/** In each case, `«kind text»` marks a piece of one kind. All else is of none. */
const CASES = {
  "examples/python/python/grammar.rs": [
    "«keyword if» iffy «number 1e5j»: «comment # no 'x'»",
    "«string '''a\n' \\''' if\n'''» «string rb''» «keyword in» b",
    '«string f"it\'s {{»{a[«number 0x1F»]}«string if"» b',
  ],
  "examples/javascript/grammar/mod.rs": [
    "a / b / c; x = «string /'/g»; «comment /* a\n b */» }",
    "«keyword return» «string /a/», «string `a\nb`» b",
  ],
  "examples/c/grammar.rs": ["«number 10ull» «comment /** a\n * b **/» int8 «string L'a'» «comment // a»\nb"],
  "examples/interpolation.rs": ['«comment /* a /* b /* c */ */\n d */» a «string "let»${ a }«string "» b'],
  "examples/lua/grammar.rs": ["«comment --[=[ ]]\n]=]» a «string [[\n--]]» b"],
  "examples/sql.rs": ["«keyword SeLeCt» selected, «string 'a''\nb'» «comment -- 1»\n«number 1.5»"],
};

async function checkCases() {
  let areRight = true;
  for (const [grammarFile, cases] of Object.entries(CASES)) {
    const grammar = await load(grammarFile);
    for (const marked of cases) {
      const pieces = [...marked.matchAll(/«(\w+) ([^»]*)»|[^«]+/g)].map(([all, kind, text]) => [text ?? all, kind]);
      const kinds = highlight(grammar, pieces.map(([text]) => text).join(""));
      for (const [text, kind = "other"] of pieces) {
        const found = kinds.splice(0, text.length).filter(Boolean);
        if (found.every((own) => own === kind)) continue;
        console.log(`${grammarFile}: ${JSON.stringify(text)} should be ${kind}, and is ${found}`);
        areRight = false;
      }
    }
  }
  return areRight;
}

const defaults = [
  join(checkout, "target/debian"),
  join(process.env.LR_CORPUS ?? "", "toml/valid"),
  join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry/src"),
];
const folders = process.argv.length > 2 ? process.argv.slice(2) : defaults.filter(existsSync);
const paths = folders.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));
const isFile = (path) => statSync(path, { throwIfNoEntry: false })?.isFile();
const named = (pattern) => paths.filter((path) => pattern.test(path) && isFile(path));

execFileSync("cargo", ["build", "--quiet", "--bin", "lr", "--example", "lua"], { cwd: checkout, stdio: "inherit" });
const results = [
  compare("Lua", await load("examples/lua/grammar.rs"), luaTokens(named(/\.lua$/))),
  // Cargo rewrites a published manifest, and keeps the author's as `Cargo.toml.orig`.
  compare("TOML", await load("examples/toml/grammar.rs"), tomlTokens(named(/(?<!\/Cargo)\.toml$|\.toml\.orig$/))),
  await checkCases(),
];
process.exitCode = results.includes(false) ? 1 : 0;
