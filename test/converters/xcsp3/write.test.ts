import fc from "fast-check";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { describe, expect, test } from "vitest";
import { xcsp3 } from "../../../converters/xcsp3/index.ts";
import { select } from "../../../src/ir/valuation.ts";
import { exported, hostileProblems } from "../../support/exported.ts";
import { runs, selections } from "../../support/random-problem.ts";
import { problemFrom } from "../../support/read.ts";
import { wideSelections } from "../../support/wide-problem.ts";

/** The export on one line, with no blank beside a tag. */
const flat = (text: string, valuation?) => exported(xcsp3, text, valuation).replace(/\s*([<>])\s*/g, "$1");
const contents = (xml: string, tags: string) =>
  Array.from(xml.matchAll(new RegExp(`<(?:${tags})(?: [^>]*)?(?<!/)>([^<]*)<`, "g")), ([, text]) => text.trim());

const SOFT = "p valued\na 1 2\nb 1 2\n# apart 5 fct_diff a b\n# low 3 extension a\n1\n";

describe("forms that ACE misreads or rejects are avoided", () => {
  test.each([
    ["a soft function raises a flag", SOFT, '<intension note="apart">eq(violated[0],not(ne(a,b)))</intension>'],
    ["a soft table has its flag as a column", SOFT, "<list>a violated[1]</list><supports>(1,0)(2,1)</supports>"],
    ["costs are coefficients", SOFT, '<minimize type="sum"><list>violated[]</list><coeffs>5 3</coeffs></minimize>'],
    [
      "a variable twice in a table is merged",
      "p\na 1 2 3\nb 1 2\n# c extension a b a\n1 1 1\n2 2 3\n3 2 3\n",
      "<list>a b</list><supports>(1,1)(3,2)</supports>",
    ],
    [
      "a variable twice in an all-different leaves no solution",
      "p\na 1 2\nb 1 2\n# c fct_diff a b a\n",
      '<extension note="no_solution"><list>a</list><conflicts>1 2</conflicts>',
    ],
    ["a unary table is ascending and plain", "p\na 5 2 0\n# c extension a\n2\n0\n", "<supports>0 2</supports>"],
    [
      "a free variable has a full table",
      "p\na 3 1\n",
      "<constraints><extension><list>a</list><supports>1 3</supports>",
    ],
    ["a problem without variables has a filler", "p\n", "<list>filler</list><supports>0</supports>"],
    ["a domain is ascending", "p\na 9 -1 3 4 5\n", '<var id="a" note="a = 9 -1 3 4 5">-1 3..5 9</var>'],
    ["an empty domain has one value, forbidden", "p\na\n", "<list>a</list><conflicts>0</conflicts>"],
    ["empty supports become full conflicts", "p\na 1 2\n# c extension a\n", "<conflicts>1 2</conflicts>"],
    ["false constants become full conflicts", "p\nj 0\nk 1\n# c fct_equal j k\n", "<conflicts>0</conflicts>"],
    [
      "symbols are integers, with a map back",
      "p\na red blue\nn 4 5\n# c extension a n\nred 4\n",
      /note="a = 1:red 0:blue">0 1<.*<supports>\(1,4\)<\/supports>/,
    ],
    ["all-equal of one variable is left out", "p\na 1 2\n# c fct_equal a\n", /^(?!.*allEqual)/],
    [
      "one-value variables leave an all-different",
      "p\nk 0\na 0 1\nb 0 1 2\n# c fct_diff k a b\n",
      /^(?!.*allDifferent).*ne\(a,b\)/,
    ],
    [
      "an all-different with no value to spare and a short domain is pairwise",
      "p\na 0 1\nb 0 1 2\nc 0 1 2\n# c fct_diff a b c\n",
      "and(ne(a,b),ne(a,c),ne(b,c))",
    ],
    [
      "a constant is put into a linear difference",
      "p\nk 1\na 1 2 3\nb 1 2 3\nc 1 2 3\n# c fct_alldiff k a b c\n",
      "ne(sub(add(a,b),c),1)",
    ],
    ["a distance of 0 is an equation", "p\na 1 2\nb 1 2\nk 0\n# c fct_absdiffequ a b k\n", ">eq(a,b)<"],
    ["an objective with no term is a plain CSP", "p valued\na 1 2\n", /^(?!.*objectives)<instance [^>]*type="CSP"/],
    ["an operator's name is no id", "p\ndist 1\nE 1\nin 1\n", /id="vdist".*id="vE".*id="vin"/],
  ])("%s", (_, text, form) => expect(flat(text)).toMatch(form));

  test("a maximum has no coefficients: each flag takes its priority", () => {
    expect(flat(SOFT, "possibilistic")).toMatch(
      /<domain for="violated\[0\]">0 5<.*<domain for="violated\[1\]">0 3<.*<minimize type="maximum">violated\[\]</,
    );
  });

  test("lexicographic costs are one weighted sum", () => {
    expect(flat(SOFT, "lexicographic")).toMatch(/<objectives><minimize type="sum" [^>]*>.*<coeffs>2 1<\/coeffs>/);
  });

  test("in any export", () => {
    const property = fc.property(fc.oneof(selections(), wideSelections()), (selection) => {
      const xml = exported(xcsp3, selection);
      expect(xml).not.toMatch(
        /type="(soft|lex|symbolic)"|violationCost|reifiedBy|<(supports|conflicts|constraints)\/>/,
      );
      expect(xml.match(/<minimize/g)?.length ?? 0).toBe(xml.includes('type="COP"') ? 1 : 0);
      expect(contents(xml, "conflicts").join()).not.toContain("*");
      for (const list of contents(xml, "list|args|allDifferent|allEqual").map((text) => text.split(" "))) {
        expect(list).toEqual([...new Set(list)]);
      }
      for (const text of contents(xml, "var|domain|supports|conflicts").filter((text) => !text.includes(","))) {
        const values = text.split(/ |\.\./).map((word) => Number.parseInt(word, 10));
        expect(values).toEqual([...new Set(values.filter(Number.isInteger))].sort((a, b) => a - b));
      }
      const used = new Set(contents(xml, "list|args|allDifferent|allEqual|intension").join().match(/\w+/g));
      expect(Array.from(xml.matchAll(/<var id="(\w+)"/g), ([, id]) => id).filter((id) => !used.has(id))).toEqual([]);
    });
    fc.assert(property, runs(300));
  });
});

describe("numbers", () => {
  const costing = (...costs: number[]) =>
    `p valued\na 1 2\n${costs.map((cost, index) => `# c${index} ${cost} extension a\n1\n`).join("")}`;
  const comparing = (value: number) => `p\na 0 ${value}\nb 1 2\n# c fct_inf a b\n`;

  test("up to 2^31 − 11 are written, and their total may be larger", () => {
    expect(flat(costing(2147483637, 2147483637))).toContain("<coeffs>2147483637 2147483637</coeffs>");
    expect(flat(comparing(2147483637))).toContain(">0 2147483637</var>");
  });

  test.each([
    [costing(2147483638), /constraint c0 needs a weight of 2147483638, and the limit in XCSP3 is 2147483637; scale/],
    [comparing(2147483638), /constraint c needs the integer 2147483638, and the limit in XCSP3 is ±2147483637; scale/],
  ])("past it are refused by the call, before any output (%#)", (text, message) => {
    expect(() => xcsp3.write(select(problemFrom(text)), {})).toThrow(message);
  });
});

test("functions stay global constraints, and equal domains and tables are shared", () => {
  const calls = "# d fct_diff a b c\n# e fct_equal a b c\n# o fct_inf a b c\n";
  const xml = flat(`p\na 1 2 3\nb 1 2 3\nc 1 2 3\n${calls}# s extension a b\n1 2\n# t extension b c\n1 2\n`);
  expect(xml).toContain('<var id="a">1..3</var><var id="b" as="a"/><var id="c" as="a"/>');
  expect(xml).toContain(
    '<allDifferent note="d">a b c</allDifferent><allEqual note="e">a b c</allEqual>' +
      '<ordered note="o"><list>a b c</list><operator>lt</operator></ordered>' +
      "<group><extension><list>%0 %1</list><supports>(1,2)</supports></extension>" +
      '<args note="s">a b</args><args note="t">b c</args></group>',
  );
});

test("whatever the names hold, the XML is well formed and its ids are legal and distinct", () => {
  const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" });
  const property = fc.property(hostileProblems(), (problem) => {
    const xml = exported(xcsp3, select(problem));
    expect(XMLValidator.validate(xml)).toBe(true);
    const { variables } = parser.parse(xml).instance;
    const ids = [...variables.var, variables.array].map(({ id }) => id);
    expect(new Set(ids).size).toBe(problem.variables.length + 1);
    expect(ids.filter((id) => !/^[A-Za-z]\w*$/.test(id) || id === "dist" || id === "E")).toEqual([]);
  });
  fc.assert(property, runs(200));
});
