import type { ISerializedGast } from "chevrotain";
import railroad, { type Item } from "railroad-diagrams";

interface Production extends ISerializedGast {
  readonly name?: string;
  readonly label?: string;
  readonly definition?: Production[];
}

/** A Git host shows an SVG file as an image, so it carries its own style, and a background for dark pages. */
const STYLE = `<style>
path { fill: none; stroke: #333; stroke-width: 1.5 }
rect { fill: #e8f1fa; stroke: #333; stroke-width: 1.5 }
rect[rx] { fill: #fdf0d0 }
text { font: 13px monospace; text-anchor: middle; fill: #111 }
</style>
<rect width="100%" height="100%" style="fill: #fff; stroke: none"/>`;

/** The syntax diagram of a rule, as an SVG file. */
export function diagramOf(rule: ISerializedGast): string {
  return railroad
    .Diagram(sequence(rule))
    .toString()
    .replace(/^<svg([^>]*)>/, `<svg xmlns="http://www.w3.org/2000/svg"$1>\n${STYLE}`);
}

function sequence({ definition = [] }: Production): Item {
  return railroad.Sequence(...definition.filter(({ name }) => name !== "EOF").map(draw));
}

function draw(production: Production): Item {
  switch (production.type) {
    case "Terminal":
      return drawToken(production.label ?? "");
    case "NonTerminal":
      return railroad.NonTerminal(production.name ?? "");
    case "Option":
      return railroad.Optional(sequence(production));
    case "Repetition":
      return railroad.ZeroOrMore(sequence(production));
    case "Alternation":
      return railroad.Choice(0, ...(production.definition ?? []).map(sequence));
    default:
      throw new Error(`no picture for ${production.type}`);
  }
}

/** A token's label says what it holds: `'keyword'`, `a | b` for a choice, and `item…` for one or more. */
function drawToken(label: string): Item {
  if (label.includes(" | ")) return railroad.Choice(0, ...label.split(" | ").map(drawToken));
  if (label.endsWith("…")) return railroad.OneOrMore(drawToken(label.slice(0, -1)));
  return label.startsWith("'") ? railroad.Terminal(label.slice(1, -1)) : railroad.NonTerminal(label);
}
