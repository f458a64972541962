export const THREE = '<var id="x"> -2..2 </var><var id="y"> 0..3 </var><var id="z"> 1 3 4 </var>';

/** The variables are on line 2, the constraints start on line 4, and an objective comes two lines after them. */
export function instance(variables: string, constraints: string, objective?: string) {
  return [
    `<?xml version="1.0" encoding="UTF-8"?><instance format="XCSP3" type="${objective ? "COP" : "CSP"}">`,
    `<variables>${variables}</variables>`,
    "<constraints>",
    constraints,
    "</constraints>",
    `${objective ? `<objectives>${objective}</objectives>` : ""}</instance>`,
  ].join("\n");
}
