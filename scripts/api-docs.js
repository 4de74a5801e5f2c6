// npm run docs: writes docs/api.md from the doc comments of what src/api.ts exports.

import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readExports } from "./api-docs/exports.js";
import { FAMILIES, RULES, SECTIONS } from "./api-docs/prose.js";

const code = (text) => `\`${text}\``;
const anchor = (heading) =>
  `#${heading
    .toLowerCase()
    .replace(/[^\w ]/g, "")
    .replaceAll(" ", "-")}`;

function entry({ heads, comment, errors, aliases, members = [] }) {
  const sentences = [comment, ...errors.map((error) => `Throws ${error}`)];
  if (aliases.length !== 0) sentences.push(`Also named ${aliases.map(code).join(", ")}.`);
  return [
    `- ${heads.map((head) => `**${code(head)}**`).join("<br>")}<br>${sentences.join(" ")}`,
    ...members.map(({ text, comment }) => `  - ${code(text)} ${comment}`.trimEnd()),
  ].join("\n");
}

const single = (record) =>
  entry({ ...record, heads: record.shapes.map((shape) => record.name + shape) });

function family({ title, text, table, errors }, records) {
  const shapes = new Set(records.flatMap((record) => record.shapes));
  if (shapes.size !== 1) throw new Error(`the family of ${records[0].name} has several signatures`);
  const names = title ?? records.map(({ name }) => name).join(", ");
  const described = entry({
    heads: [`${names} ${[...shapes][0]}`.trimEnd()],
    comment: text(records),
    errors: errors ?? [...new Set(records.flatMap((record) => record.errors))],
    aliases: records.flatMap((record) => record.aliases),
  });
  return table ? `${described}\n\n${table(records).replace(/^/gm, "  ")}\n` : described;
}

function entriesOf(records) {
  return records.flatMap((record) => {
    const kin = FAMILIES.find(({ names }) => names.test(record.name));
    if (kin === undefined) return [single(record)];
    const members = records.filter(({ name }) => kin.names.test(name));
    return record === members[0] ? [family(kin, members)] : [];
  });
}

export function apiReference() {
  const records = readExports();
  const stray = records.find(({ section }) => !(section in SECTIONS));
  if (stray) throw new Error(`add "${stray.section}" to SECTIONS in scripts/api-docs/prose.js`);

  const contents = Object.entries(SECTIONS).map(
    ([heading, { holds }]) => `| [${heading}](${anchor(heading)}) | ${holds} |`,
  );
  const sections = Object.entries(SECTIONS).flatMap(([heading, { preface }]) => [
    `## ${heading}`,
    ...(preface ? [preface] : []),
    entriesOf(records.filter(({ section }) => section === heading))
      .join("\n")
      .trimEnd(),
  ]);
  const parts = [
    "# API reference",
    "Every export of `catacomb-mp`, generated from the doc comments. All obey [six rules](#rules-for-every-function).",
    ["| Section | What is there |", "| --- | --- |", ...contents].join("\n"),
    RULES,
    ...sections,
  ];
  return `${parts.join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync("docs/api.md", apiReference());
