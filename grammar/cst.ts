// Generated from parser.ts by `npm run generate`.
import type { CstNode, IToken } from "chevrotain";

export interface FileCstNode extends CstNode {
  name: "file";
  children: FileCstChildren;
}

export type FileCstChildren = {
  header: HeaderCstNode[];
  variable?: VariableCstNode[];
  constraint?: ConstraintCstNode[];
  instance?: InstanceCstNode[];
  EOF: IToken[];
};

export interface HeaderCstNode extends CstNode {
  name: "header";
  children: HeaderCstChildren;
}

export type HeaderCstChildren = {
  ProblemName: IToken[];
  Flag?: IToken[];
};

export interface VariableCstNode extends CstNode {
  name: "variable";
  children: VariableCstChildren;
}

export type VariableCstChildren = {
  VariableName: IToken[];
  Values?: IToken[];
};

export interface ConstraintCstNode extends CstNode {
  name: "constraint";
  children: ConstraintCstChildren;
}

export type ConstraintCstChildren = {
  Hash: IToken[];
  ConstraintName: IToken[];
  Top?: IToken[];
  Decimal?: IToken[];
  Extension?: IToken[];
  FunctionName?: IToken[];
  Scope?: IToken[];
  Tuples?: IToken[];
};

export interface InstanceCstNode extends CstNode {
  name: "instance";
  children: InstanceCstChildren;
}

export type InstanceCstChildren = {
  Percent: IToken[];
  InstanceNumber: IToken[];
  Members?: IToken[];
};
