import { Diagnostics } from "../../../lib/diagnostics/diagnostics.ts";
import { transform } from "../../../lib/harvest/heat-transform.ts";
import { DISK } from "../../../lib/system/disk.ts";
import { escapeAttribute } from "../../../lib/xml/write.ts";
import { Workshop } from "../workshop.ts";

const HARVEST = `<Wix xmlns="urn:w"><Component Id="a"><File Source="a.pdb"/></Component><Component Id="b"/></Wix>`;
const COPY = `<template match="@*|node()"><copy><apply-templates select="@*|node()"/></copy></template>`;

/** Short, so that most changes fall in an expression or a value. */
const BODIES = [
  `<key name="k" match="w:Component[contains(w:File/@Source,'.pdb')]" use="@Id"/><template match="*[key('k',@Id)]"/>`,
  `<include href="other.xsl"/><output method="xml" indent="yes" encoding="utf-8"/><strip-space elements="*"/>`,
  `<template match="w:File"><copy-of select="document('other.xsl')/*|document('')/*/*[1]"/><number format="A.1"/></template>`,
  `<template match="w:File"><value-of select="format-number(count(s:tokenize(@Source,'.')) div 3,'#,##0.0%')"/></template>`,
  `<template match="w:Wix"><copy><for-each select="e:node-set(*)"><sort select="@Id"/><w:A B="{s:padding(9,@Id)}"/>
  </for-each></copy><message>said</message></template>`,
  `<template match="w:File"><e:document href="more.txt" method="text">more</e:document></template>`,
];

/** An input that is no XML is put into a stylesheet as an expression, so that it gets past the parser. */
const EXPRESSIONS = [
  "document('other.xsl')/*[last()] | id('a') | ancestor-or-self::w:*[2]",
  "s:replace(s:align(@Source, s:padding(9, '-'), 'center'), s:split('a b'), s:tokenize(s:encode-uri('é/', true())))",
  "format-number(-1 div 3, '#,##0.0%;(0)') = translate(substring(e:object-type(.), 1.5, 9), 'no', generate-id())",
];

function evaluating(expression: Uint8Array): Uint8Array {
  const select = escapeAttribute(new TextDecoder().decode(expression));
  return stylesheet(`${COPY}<template match="w:File"><copy-of select="${select}"/></template>`);
}

function stylesheet(body: string): Uint8Array {
  return new TextEncoder().encode(
    `<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform" xmlns:w="urn:w"
    xmlns:e="http://exslt.org/common" xmlns:s="http://exslt.org/strings" extension-element-prefixes="e">${body}</stylesheet>`,
  );
}

export default {
  name: "stylesheet",
  samples: (): Uint8Array[] => [
    ...BODIES.map((body) => stylesheet(COPY + body)),
    ...EXPRESSIONS.map((text) => new TextEncoder().encode(text)),
  ],
  async run(bytes: Uint8Array): Promise<void> {
    using workshop = new Workshop();
    workshop.write("other.xsl", stylesheet(""));
    const path = workshop.write("fuzz.xsl", bytes[0] === "<".charCodeAt(0) ? bytes : evaluating(bytes));
    await transform(DISK, HARVEST, path, new Diagnostics());
  },
};
