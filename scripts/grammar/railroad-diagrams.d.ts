declare module "railroad-diagrams" {
  export interface Item {
    toString(): string;
  }
  const railroad: {
    Diagram(...items: Item[]): Item;
    Sequence(...items: Item[]): Item;
    Choice(straight: number, ...items: Item[]): Item;
    Optional(item: Item): Item;
    OneOrMore(item: Item): Item;
    ZeroOrMore(item: Item): Item;
    Terminal(text: string): Item;
    NonTerminal(text: string): Item;
    Comment(text: string): Item;
  };
  export default railroad;
}
