import { generateCstDts, serializeProduction } from "chevrotain";
import { DsParser } from "../../grammar/parser.ts";
import { diagramOf } from "./diagram.ts";

/** The other rules only resume a long file in the middle. */
const RULES = ["file", "header", "variable", "constraint", "instance"];

/** The text of every file that is derived from the grammar, by its path in the project. */
export function generatedFiles(): Map<string, string> {
  const productions = new DsParser(true).getGAstProductions();
  const rules = Object.fromEntries(RULES.map((name) => [name, productions[name]]));
  const types = generateCstDts(rules, { includeVisitorInterface: false })
    .replace("ICstVisitor, ", "")
    .replaceAll("(IToken)[]", "IToken[]");
  return new Map([
    ["grammar/cst.ts", `// Generated from parser.ts by \`npm run generate\`.\n${types}`],
    ...RULES.map((name) => [`docs/syntax/${name}.svg`, diagramOf(serializeProduction(rules[name]))] as const),
  ]);
}
