// XML files, the edits that a package makes in them, and their exact text after each step.

import { Buffer } from "node:buffer";
import { escapeAttribute } from "../../../../lib/xml/write.ts";

export const FOLDER = "C:\\wick-xml";

/** The value of the hidden property SECRET, which must stay text and stay out of logs. */
export const SECRET = `hush<&>"'word`;
export const SECRET_PROPERTY = `<Property Id="SECRET" Hidden="yes" Value="${escapeAttribute(SECRET)}" />`;

type Attributes = Record<string, string>;
type Edit = [element: "XmlFile" | "XmlConfig", attributes: Attributes, newAttributes?: Attributes];

export interface Case {
  edits: Edit[];
  before: string;
  installed: string;
  /** `before`, if absent. */
  removed?: string;
  encode?(text: string): Uint8Array;
}

const file = (Action: string, ElementPath: string, more: Attributes = {}): Edit => [
  "XmlFile",
  { Action, ElementPath, ...more },
];
const set = (path: string, Name: string, Value: string, more = {}) =>
  file("setValue", path, { ...Name && { Name }, Value, ...more });
function config(what: string, ElementPath: string, more: Attributes, newAttributes?: Attributes): Edit {
  const [On, Action, Node] = what.split(" ");
  return ["XmlConfig", { On, Action, Node, ElementPath, ...more }, newAttributes];
}
const XPATH = { SelectionLanguage: "XPath" };

function inEncoding(name: string, start: string, encode: Case["encode"], written = "é€Ж😀"): Case {
  const text = (added: string) => `${start}<?xml version="1.0" encoding="${name}"?>\r\n<a old="ü"${added}/>\r\n`;
  return {
    edits: [set("/a[@old='ü']", "new", "[WIDE]")],
    before: text(""),
    installed: text(` new="${written}"`),
    encode,
  };
}
export const WIDE = "é€Ж😀";
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const windows1252 = (text: string) => Buffer.from(text.replaceAll("€", "\x80"), "latin1");

const odd = (one: string, two: string, three: string) =>
  `<?xml version='1.0'  standalone = 'yes' ?>\n<?style a="<b>"?>\n<!-- <x id="2"> -->\n\n` +
  `<r   a = '1 > 0'\tb="&#65;&apos;">\r\n\t<![CDATA[<x id="2">]]>&#x41;&gt;\n  <x id='1' ></x >\n` +
  `  <x\n    id='2'${one}\n  />\n  <y k='${two}'>${three}<!--c--><z/></y>\n</r>\n\n<!-- end -->`;

const many = (attribute: string) => `<r>${`<row n="1"${attribute}>${"text ".repeat(200)}</row>\n`.repeat(3000)}</r>`;

/** WiX's own DLL makes the same XML of these. */
export const COMMON_CASES: Record<string, Case> = {
  utf8: inEncoding("utf-8", "", undefined),
  "utf8-mark": inEncoding("UTF-8", "\uFEFF", undefined),
  odd: {
    edits: [
      set("//x[@id='2']", "secret", "[SECRET]"),
      set("/r/y", "k", "new", { Permanent: "yes" }),
      set("/r/y", "", "[SECRET]"),
    ],
    before: odd("", "old", "old"),
    installed: odd(` secret='hush&lt;&amp;&gt;"&apos;word'`, "new", `hush&lt;&amp;&gt;"'word`),
    removed: odd("", "new", ""),
  },
  created: {
    edits: [
      file("createElement", "/r", { Name: "log" }),
      set("/r/log", "level", "1"),
      file("createElement", "/r/log", { Name: "to", Value: "file" }),
      file("deleteValue", "/r", { Name: "gone" }),
    ],
    before: `<r gone="1" kept="2">\n</r>`,
    installed: `<r kept="2">\n<log level="1"><to>file</to></log></r>`,
    removed: `<r kept="2">\n</r>`,
  },
  dated: {
    edits: [
      file("bulkSetValue", "//i[@on]", { Name: "on", Value: "yes", Permanent: "yes", PreserveModifiedDate: "yes" }),
      file("bulkSetValue", "//none", { Name: "on", Value: "yes", Permanent: "yes" }),
      set("/r/@at", "", "2", { Permanent: "yes" }),
    ],
    before: `<r at="1"><i on="no"><i on=""/></i><i/></r>`,
    installed: `<r at="2"><i on="yes"><i on="yes"/></i><i/></r>`,
    removed: `<r at="2"><i on="yes"><i on="yes"/></i><i/></r>`,
  },
  languages: {
    edits: [set("/r/p:i[1]", "pattern", "from 0"), set("/*/*[local-name()='i'][1]", "xpath", "from 1", XPATH)],
    before: `<r xmlns="urn:r" xmlns:p="urn:p"><p:i/><p:i/></r>`,
    installed: `<r xmlns="urn:r" xmlns:p="urn:p"><p:i xpath="from 1"/><p:i pattern="from 0"/></r>`,
  },
  config: {
    edits: [
      config("install create element", "/r/list", { Name: "add", VerifyPath: "add[@key='new']" }, {
        key: "new",
        value: "[SECRET]",
      }),
      config("install create element", "/r/list", { Name: "add", VerifyPath: "add[@key='old']" }, { key: "never" }),
      config("install create document", "/r", { Value: "<?xml version='1.0'?><d  a='1'><e/></d>", VerifyPath: "d" }),
      config("install create value", "/r/d/e", { Value: "text" }),
      config("install delete element", "/r", { VerifyPath: "/r/obsolete" }),
      config("install delete element", "/r", { VerifyPath: "comment()" }),
      config("install delete value", "/r/absent", { Name: "a" }),
      config("uninstall delete element", "/r/list", { VerifyPath: "add[@key='new']" }),
      config("uninstall delete value", "/r/d", { Name: "a" }),
      config("uninstall create value", "/r", { Name: "was", Value: "here" }),
    ],
    before: `<r><!--c--><obsolete><obsolete/></obsolete><list><add key="old"/></list></r>`,
    installed: `<r><list><add key="old"/><add key="new" value="hush&lt;&amp;&gt;&quot;'word"/></list>` +
      `<d  a='1'><e>text</e></d></r>`,
    removed: `<r was="here"><list><add key="old"/></list><d><e>text</e></d></r>`,
  },
};

const entities = (added: string) =>
  `<!DOCTYPE r SYSTEM "outside.dtd" [\n<!-- ] ' -->\n<!ENTITY plain "it's">\n<!ENTITY outside SYSTEM "outside.txt">\n` +
  `<!ENTITY markup "<i/>">\n<!ENTITY many "&plain;&plain;">\n]>\n` +
  `<r>&markup;&many;&fromDtd;<o>&outside;</o><i v="&plain;"${added}/></r>`;

/** Files that a parser would read, if it followed the DOCTYPE of the case `entities`. */
export const OUTSIDE_FILES = { "outside.txt": "outside", "outside.dtd": '<!ATTLIST o from CDATA "dtd">' };

export const CASES: Record<string, Case> = {
  ...COMMON_CASES,
  utf16: inEncoding("utf-16", "\uFEFF", utf16),
  "utf16-big": inEncoding("UTF-16", "\uFEFF", (text) => utf16(text).swap16()),
  "utf16-bare": inEncoding("UTF-16", "", utf16),
  legacy: inEncoding("windows-1252", "", windows1252, "é€&#1046;&#128512;"),
  latin1: inEncoding("ISO-8859-1", "", windows1252, "é&#8364;&#1046;&#128512;"),
  entities: {
    edits: [
      set(`/r/i[@v="it's"]`, "found", "1"),
      file("bulkSetValue", "/r/o[.='outside' or @from]", { Name: "fetched", Value: "1", ...XPATH }),
    ],
    before: entities(""),
    installed: entities(' found="1"'),
  },
  lines: {
    edits: [set("/r/t", "", "1\r\n2\n3"), set("/r/t", "a", "1\n\t2")],
    before: "<r>\n<t></t></r>",
    installed: '<r>\n<t a="1&#10;&#9;2">1\n2\n3</t></r>',
  },
  siblings: {
    edits: [
      file("createElement", "/r", { Name: "add" }),
      set("/r/add[last()]", "key", "ours", XPATH),
      set("/r/p:i", "p:a", "1", XPATH),
    ],
    before: `<r xmlns:p="urn:p"><add key="theirs"/><p:i/></r>`,
    installed: `<r xmlns:p="urn:p"><add key="theirs"/><p:i p:a="1"/><add key="ours"/></r>`,
  },
  fragment: {
    edits: [
      config("install create document", "/r", {
        Value: "<s a='[SECRET]'>[SECRET]<![\\[]CDATA[\\[][SECRET][\\]][\\]]></s>",
      }),
      config("install delete element", "/r", { VerifyPath: "t/text()" }),
      config("uninstall delete element", "/r", { VerifyPath: "s" }),
    ],
    before: "<r> <t>text</t></r>",
    installed: "<r> <t></t><s a='hush&#60;&#38;&#62;&#34;&#39;word'>hush&#60;&#38;&#62;&#34;&#39;word" +
      "<![CDATA[]]>hush&#60;&#38;&#62;&#34;&#39;word<![CDATA[]]></s></r>",
    removed: "<r> <t></t></r>",
  },
  large: {
    edits: [set("/r/row[2999]", "last", "1")],
    before: many(""),
    installed: many("").replace(/(.*n="1")/s, '$1 last="1"'),
  },
};

function attributeText(attributes: Attributes) {
  return Object.entries(attributes).map(([name, value]) => {
    const cell = /Path$/.test(name) ? value.replace(/[[\]]/g, "[\\$&]") : value;
    return `${name}="${escapeAttribute(cell)}"`;
  }).join(" ");
}

/** The elements that make the edits. If they are written backwards, only Sequence puts them in order. */
export function editElements(cases: Record<string, Case>, { backwards = true } = {}) {
  return Object.entries(cases).flatMap(([name, { edits }]) => {
    const elements = edits.map(([element, attributes, newAttributes = {}], index) => {
      const [Id, File] = [`${name.replace("-", "_")}${backwards ? 9 - index : index}`, `${FOLDER}\\${name}.xml`];
      const children = Object.entries(newAttributes).map(([Name, Value]) =>
        `<util:XmlConfig ${attributeText({ Id: `${Id}_${Name}`, ElementId: Id, File, Name, Value })} />`
      );
      const own = attributeText({ Id, File, Sequence: `${index + 1}`, ...attributes });
      return `<util:${element} ${own}>${children.join("")}</util:${element}>`;
    });
    return backwards ? elements.reverse() : elements;
  }).join("\n");
}

export type Step = "before" | "installed" | "removed";

/** The bytes of a case's file after a step. */
export function bytesAfter(step: Step, each: Case) {
  return Buffer.from((each.encode ?? Buffer.from)(each[step] ?? each.before));
}
