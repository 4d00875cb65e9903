/** The grammar of `.lla` files, in Ohm. It is a string so that browsers have it too. */
import { BUILTINS } from "../core/builtins.ts";

const DECLARATIONS = `
  Declaration (a declaration or a fact)
    = ~keyword Propositions                                               -- facts
    | word<"rule"> identifier colon Premises lolli Conclusions            -- rule
    | word<"sort"> name (("+=" | "=") "|"? NonemptyListOf<Constructor, "|">)?  -- sort
    | word<"ordered">? word<"pred"> "!"? Constructor                      -- pred
    | (word<"def"> | word<"param">) name (colon Sort)? "=" Term           -- def
    | word<"equation"> Term "=" Term                                      -- equation
    | (word<"import"> | word<"approximate">) string                       -- import
    | word<"input"> NonemptyListOf<Listed, comma>                         -- input
    | word<"output"> NonemptyListOf<Output, comma>                        -- output
    | word<"expect"> word<"no"> ~#"(" Propositions                        -- expectNo
    | word<"expect"> Propositions                                         -- expect
    | word<"skolem"> identifier colon NonemptyListOf<Binding, comma>      -- skolem
    | word<"truncate"> Sort word<"to"> Term                               -- truncate
    | word<"drop"> identifier colon Propositions                          -- drop
    | word<"also"> identifier colon Conclusions                           -- also
    | word<"abstract"> Sort word<"by"> name Arguments?                    -- abstract
    | word<"format"> natural                                              -- format
    | word<"grammar"> (ohm | string) word<"for"> NonemptyListOf<string, comma>  -- grammar
    | word<"parse"> identifier Parts? "=" Term                            -- parseTerm
    | word<"parse"> identifier Parts? lolli MadeFacts                   -- parseFacts`;

/** The words that start an alternative above. They are reserved nowhere else. */
export const KEYWORDS = [...new Set(DECLARATIONS.match(/(?<=(?:\| \(?|\? )word<")\w+/g))];

/** The built-ins that stand between their operands. */
export const OPERATORS = [...BUILTINS].flatMap(([name, { written }]) =>
  written === "sum" || written === "product" ? name : [],
);

const terminal = (name: string): string =>
  name === "-" ? "minus" : /^\w/.test(name) ? `word<"${name}">` : `"${name}"`;

export const NOTATION = String.raw`
Lla {
  Next = Declaration stop  -- declaration
       | end
${DECLARATIONS}

  Constructor = name ("(" NonemptyListOf<Sort, ","> ")")?
  Listed      = "!"? name
  Output      = "!"? name string?
  Binding     = variable "=" Term
  Parts       = "(" ListOf<variable, ","> ")"
  MadeFacts = NonemptyListOf<MadeFact, comma>
  MadeFact  = word<"each"> "(" variable "," MadeFacts ")"  -- each
              | Atom

  Sort = SimpleSort (arrow SimpleSort)*
  SimpleSort (a sort)
    = Constructor
    | "(" Sort ")"  -- group

  Query        = Propositions stop?
  Premises     = Propositions | Nothing
  Conclusions  = (exists NonemptyListOf<variable, ","> ".")* Premises
  Nothing      = "(" ")"
  Propositions = NonemptyListOf<Proposition, comma>

  Proposition (a fact or a guard)
    = word<"not"> Atom                                       -- not
    | word<"choose"> variable (word<"in"> Term ".." Term)?   -- choice
    | Atom ~(relation | operator | "[")                      -- atom
    | Term relation Term                                     -- relation

  Atom      = "!"? name Arguments?
  Arguments = "(" NonemptyListOf<Term, ","> ")"

  // Operators bind as usual: * / mod, then + -, then :: to the right.
  Term = Operand (operator Operand)*

  Operand (a term)
    = Primary Index*                                -- indexed
    | lambda identifier (colon Sort)? "." Term      -- lambda
    | minus Operand                                 -- negate

  Index = "[" Term (":=" Term)? "]"

  Primary
    = identifier Arguments?                -- application
    | integer
    | string
    | "[" ListOf<Term, ","> "]"            -- list
    | "{" ListOf<Entry, ","> "}"           -- map
    | "(" Term (colon Sort)? ")"           -- group
    | "@" (string ":")? place              -- label
    | "#" natural                          -- name
    | "~" string                           -- abstract

  Entry = Term colon Term

  // A keyword starts a declaration only where what follows could not continue a fact.
  keyword
    = (${KEYWORDS.map((keyword) => `"${keyword}"`).join(" | ")})
      ~identifierPart ~(~space "(" | spaces ("." | comma))

  word<text> = text ~identifierPart

  identifier (a name)     = ~lambda (letter | "_") identifierPart*
  variable (a variable)   = &(upper | "_") identifier
  name (a name that starts with a small letter) = ~variable identifier
  identifierPart          = "a".."z" | "A".."Z" | digit | "_" | "'" | letter | "\u0300".."\u036f" | "₀".."₉"

  natural (a whole number) = digit+
  integer (a number)       = "-"? natural
  place (a span such as 2:3-2:8) = natural ":" natural "-" natural ":" natural ("'" natural)?
  string (a string in double quotes) = "\"" (~("\"" | "\\" | "\n") any | escape)* "\""
  escape = "\\" ("\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | codeUnit)
  codeUnit = "u" hexDigit hexDigit hexDigit hexDigit
  ohm (Ohm text in triple quotes) = quotes (~quotes any)* quotes
  quotes = "\"\"\""

  relation (a comparison) = "=" | "!=" | "<=" | ">=" | "<" | ">" | "≠" | "≤" | "≥" | word<"in"> | word<"notin">
  operator (an operator)  = "::" | ${OPERATORS.map(terminal).join(" | ")}
  minus = ~(lolli | arrow) "-"
  colon = ":" ~(":" | "=")
  stop  = "." ~"."

  lolli  ("-o")     = word<"-o"> | "⊸"
  comma  (",")      = "," | "⊗"
  exists ("exists") = word<"exists"> | "∃"
  arrow  ("->")     = "->" | "→"
  lambda = "\\" | "λ"

  comment = "%" (~"\n" any)*
  space += comment | "\u00a0"
}
`;
