// The API reference as Markdown: a page for each entry point, with the exports in the order of their source files.
import { dirname } from "node:path/posix";
import { inBundle, packages } from "./workspace.mjs";

const NOTICE = "<!-- Written by `npm run api` from the doc comments. Edit those. -->";

const pageOf = (entry) => `${inBundle(entry).replace("polysat/", "").replaceAll("/", "-")}.md`;

/** Escapes what Markdown would take for markup, outside code spans. */
function prose(text) {
  return text.replace(/(`+)[\s\S]*?\1|[<*]/g, (match) => (match.length === 1 ? `\\${match}` : match));
}

/** The sections of a page by their titles: one for each folder below a package's src/. */
function sectionsOf({ items, unnamedItems }) {
  const sections = new Map();
  const folderOf = ({ source }) =>
    dirname(source)
      .replace(/\/src(\/[^/]+)?.*/, "$1")
      .replace("packages/", "");
  const key = (item) => `${folderOf(item)} ${item.source}`;
  for (const item of items.toSorted((a, b) => (key(a) < key(b) ? -1 : Number(key(a) > key(b)))))
    sections.set(`From ${folderOf(item)}`, [...(sections.get(`From ${folderOf(item)}`) ?? []), item]);
  if (unnamedItems.length > 0) sections.set("Not exported, but part of the signatures above", unnamedItems);
  return sections;
}

/** The anchor of each item's heading. Markdown numbers those that differ only in case. */
function anchorsOf(sections) {
  const seen = [];
  return new Map(
    [...sections.values()].flat().map((item) => {
      const slug = item.name.toLowerCase().replaceAll("$", "");
      const earlier = seen.filter((other) => other === slug).length;
      seen.push(slug);
      return [item, earlier === 0 ? slug : `${slug}-${earlier}`];
    }),
  );
}

function printItem({ name, doc, text, source, mentions }, link) {
  const related = mentions.flatMap((id) => link(id) ?? []);
  const footer = `[Source](../../${source})${related.length > 0 ? `. Uses ${related.join(", ")}` : ""}.`;
  return [`### ${name}`, prose(doc), `\`\`\`typescript\n${text}\n\`\`\``, footer].filter(Boolean).join("\n\n");
}

function printPage(page, pages) {
  const linkOn = (target, item) => `[${item.name}](${target === page ? "" : target.file}#${target.anchors.get(item)})`;
  function link(id) {
    for (const target of [page, ...pages]) {
      const item = [...target.anchors.keys()].find((other) => other.id === id);
      if (item !== undefined) return linkOn(target, item);
    }
  }
  const sections = [...page.sections];
  return [
    NOTICE,
    `# ${inBundle(page.entry)}`,
    `Part of the [API reference](README.md). Among the separate packages, this is \`${page.entry}\`.`,
    sections.map(([title, items]) => `- ${title}: ${items.map((item) => linkOn(page, item)).join(", ")}`).join("\n"),
    ...sections.flatMap(([title, items]) => [`## ${title}`, ...items.map((item) => printItem(item, link))]),
  ].join("\n\n");
}

function printIndex(pages) {
  const rows = pages.map(({ entry, file, items }) => {
    const { manifest } = packages().find(({ name }) => name === entry.split("/")[1]);
    const about = manifest.name === entry ? manifest.description : `Part of \`${manifest.name}\``;
    return `| [\`${inBundle(entry)}\`](${file}) | ${items.length} | ${about} |`;
  });
  return [
    NOTICE,
    "# API reference",
    "Every export with its doc comment. To begin, read [the typed API](../api.md) or [composing a solver](../guide-composition.md).",
    ["| Import from | Exports | Holds |", "|---|---|---|", ...rows].join("\n"),
  ].join("\n\n");
}

/** The text of each page, by its file name. `surface` is what `readSurface` returns. */
export function referencePages(surface) {
  const pages = surface
    .toSorted((a, b) => (inBundle(a.entry) < inBundle(b.entry) ? -1 : 1))
    .map((own) => {
      const sections = sectionsOf(own);
      return { ...own, file: pageOf(own.entry), sections, anchors: anchorsOf(sections) };
    });
  return new Map([
    ["README.md", `${printIndex(pages)}\n`],
    ...pages.map((page) => [page.file, `${printPage(page, pages)}\n`]),
  ]);
}
