import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { isSpace } from "../../grammar/lines.ts";
import { parseCst } from "../../grammar/parse.ts";
import { DsParser } from "../../grammar/parser.ts";
import { createLexer } from "../../grammar/tokens.ts";
import { generatedFiles } from "../../scripts/grammar/generated-files.ts";

it("passes Chevrotain's checks", () => {
  expect(createLexer(true).lexerDefinitionErrors).toEqual([]);
  expect(() => new DsParser(true)).not.toThrow();
});

it.each([...generatedFiles()])("%s is current (npm run generate)", (path, text) => {
  expect(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8")).toBe(text);
});

it("takes every character for a blank or for part of a word, in every place", () => {
  const lexer = createLexer();
  for (let code = 11; code < 0x10000; code += code < 0x3100 || code > 0xfe00 ? 1 : 17) {
    const c = String.fromCharCode(code);
    if (c === "#" || c === "%") continue;
    const { tokens, errors } = lexer.tokenize(
      `${c}p ${c}valued\n${c}x ${c}1\n# ${c}c extension ${c}x\n${c}1\n% 0 ${c}c`,
    );
    const isBlank = /\s/.test(c);
    if (errors.length > 0 || tokens.length !== (isBlank ? 12 : 11) || isSpace(code) !== isBlank)
      expect.fail(`character ${code}`);
  }
});

it("gives a tree whose tokens know their place", () => {
  const text = "my problem tabu valued\nx 1 2 \n# c 0,5 extension x\n1\n2\n\n% 3 c\n  c\n";
  const { header, variable, constraint, instance } = parseCst(text).children;
  const tokens = [header, variable, constraint, instance].flatMap(([node]) => Object.values(node.children).flat());
  expect(tokens.map(({ tokenType, image }) => `${tokenType.name} ${image}`)).toEqual([
    "ProblemName my problem",
    "Flag tabu valued",
    "VariableName x",
    "Values 1 2",
    "Hash #",
    "ConstraintName c",
    "Decimal 0,5",
    "Extension extension",
    "Scope x",
    "Tuples 1\n2",
    "Percent %",
    "InstanceNumber 3",
    "Members c\n  c",
  ]);
  for (const { image, startOffset } of tokens) expect(text.startsWith(image, startOffset)).toBe(true);
});
