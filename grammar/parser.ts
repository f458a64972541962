import { CstParser, EOF } from "chevrotain";
import * as tokens from "./tokens.ts";

export class DsParser extends CstParser {
  /** The checks of the grammar slow every start, so only the tests ask for them. */
  constructor(validate = false) {
    super([...new Set(Object.values(tokens.MODES).flat())], {
      recoveryEnabled: true,
      maxLookahead: 1,
      skipValidations: !validate,
    });
    this.performSelfAnalysis();
  }

  readonly file = this.RULE("file", () => {
    this.SUBRULE(this.header);
    this.statements();
  });

  /** A later part of a long file. */
  readonly continuation = this.RULE("continuation", () => this.statements());

  /** A later part of a long file, once its instances have begun. */
  readonly ending = this.RULE("ending", () => this.instances());

  private readonly header = this.RULE("header", () => {
    this.CONSUME(tokens.ProblemName);
    this.OPTION(() => this.CONSUME(tokens.Flag));
  });

  private readonly variable = this.RULE("variable", () => {
    this.CONSUME(tokens.VariableName);
    this.OPTION(() => this.CONSUME(tokens.Values));
  });

  private readonly constraint = this.RULE("constraint", () => {
    this.CONSUME(tokens.Hash);
    this.CONSUME(tokens.ConstraintName);
    this.OPTION(() => this.OR(this.costs));
    this.OR1(this.kinds);
    this.OPTION1(() => this.CONSUME(tokens.Scope));
    this.OPTION2(() => this.CONSUME(tokens.Tuples));
  });

  private readonly instance = this.RULE("instance", () => {
    this.CONSUME(tokens.Percent);
    this.CONSUME(tokens.InstanceNumber);
    this.OPTION(() => this.CONSUME(tokens.Members));
  });

  // Made once, and not on each call of the rule.
  private readonly costs = [tokens.Top, tokens.Decimal].map((type) => ({ ALT: () => this.CONSUME(type) }));
  private readonly kinds = [tokens.Extension, tokens.FunctionName].map((type) => ({ ALT: () => this.CONSUME(type) }));

  private statements(): void {
    this.MANY(() => this.SUBRULE(this.variable));
    this.MANY1(() => this.SUBRULE(this.constraint));
    this.instances();
  }

  /** With a token to expect after the repetition, recovery skips what is out of place and resumes at the next instance. */
  private instances(): void {
    this.MANY2(() => this.SUBRULE(this.instance));
    this.CONSUME(EOF);
  }

  /** An invented token would have no place in the text. */
  protected override canTokenTypeBeInsertedInRecovery(): boolean {
    return false;
  }
}
