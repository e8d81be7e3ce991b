/**
 * @file The input language of gringo and clingo 5.8.
 * @license MIT
 */

/// <reference types="tree-sitter-cli/dsl" />
// @ts-check

/** Binary operators on terms, loosest first. `**` and the unary ones bind tighter. */
const LEFT_ASSOCIATIVE = [[".."], ["^"], ["?"], ["&"], ["+", "-"], ["*", "/", "\\"]];
const POWER = LEFT_ASSOCIATIVE.length + 1;
const UNARY = POWER + 1;

/**
 * @param {RuleOrLiteral} separator
 * @param {RuleOrLiteral} item
 * @returns {SeqRule}
 */
const separated = (separator, item) => seq(item, repeat(seq(separator, item)));

/**
 * @param {RuleOrLiteral} element
 * @returns {SeqRule}
 */
const braced = (element) => seq("{", optional(separated(";", element)), "}");

/**
 * @param {GrammarSymbols<string>} $
 * @returns {AliasRule}
 */
const colon = ($) => alias($._colon, ":");

/**
 * An aggregate with the guards that may stand around it.
 *
 * @param {GrammarSymbols<string>} $
 * @param {RuleOrLiteral} element the form of an element after a function name
 * @returns {SeqRule}
 */
const aggregate = ($, element) =>
  seq(
    optional($.lower_guard),
    choice(braced($._element), seq($.aggregate_function, braced(element))),
    optional($.upper_guard),
  );

/**
 * The optional `: body` of a directive, and its period.
 *
 * @param {GrammarSymbols<string>} $
 * @returns {SeqRule}
 */
const directiveBody = ($) => seq(optional(seq(colon($), optional($.body))), ".");

module.exports = grammar({
  name: "gringo",

  word: ($) => $.identifier,

  reserved: { global: () => ["not"] },

  extras: ($) => [/[ \t\r\n]/, $.line_comment, $.block_comment],

  externals: ($) => [
    $.block_comment,
    $.script_code,
    $._colon,
    $._theory_symbols,
    $._signature_ahead,
    $._recovering,
  ],

  inline: ($) => [$._statement, $._head, $._term, $._terms, $._element, $._body_item],

  rules: {
    source_file: ($) => repeat($._statement),

    _statement: ($) =>
      choice(
        $.rule,
        $.constraint,
        $.weak_constraint,
        $.optimize,
        $.show,
        $.defined,
        $.project,
        $.edge,
        $.heuristic,
        $.external,
        $.const,
        $.program,
        $.include,
        $.script,
        $.theory,
      ),

    // Rules

    rule: ($) => seq(field("head", $._head), optional(seq(":-", optional($.body))), "."),

    constraint: ($) => seq(":-", optional($.body), "."),

    _head: ($) => choice($.literal, $.disjunction, $.head_aggregate, $.theory_atom),

    // A comma cannot follow a condition, and a bar after a bare colon opens an absolute value.
    disjunction: ($) =>
      choice(
        $.conditional_literal,
        seq(
          repeat1(
            choice(
              seq($.literal, choice(",", ";", "|")),
              seq($.conditional_literal, ";"),
              seq(alias($._filled_conditional, $.conditional_literal), "|"),
            ),
          ),
          $._element,
        ),
      ),

    _filled_conditional: ($) => seq($.literal, alias($._filled_condition, $.condition)),

    _filled_condition: ($) => seq(colon($), $._literals),

    body: ($) =>
      seq(
        repeat(choice(seq($._body_item, choice(",", ";")), seq($.conditional_literal, ";"))),
        choice($._body_item, $.conditional_literal),
      ),

    _body_item: ($) => choice($.literal, $.aggregate_literal, $.theory_literal),

    // Literals

    literal: ($) => seq(optional($.negation), choice($.atom, $.comparison, $.boolean)),

    negation: () => seq("not", optional("not")),

    atom: ($) => seq(optional("-"), field("name", $.identifier), optional($.arguments)),

    comparison: ($) => seq($._term, repeat1(seq($.relation, $._term))),

    relation: () => token(choice("=", "==", "!=", "<>", "<", "<=", ">", ">=")),

    boolean: () => token(choice("#true", "#false")),

    conditional_literal: ($) => seq($.literal, $.condition),

    condition: ($) => seq(colon($), optional($._literals)),

    _literals: ($) => separated(",", $.literal),

    // Aggregates

    aggregate_literal: ($) => seq(optional($.negation), $.body_aggregate),

    body_aggregate: ($) => aggregate($, $.body_element),

    head_aggregate: ($) => aggregate($, $.head_element),

    aggregate_function: () => token(choice("#count", "#sum", "#sum+", "#min", "#max")),

    lower_guard: ($) => seq($._term, optional($.relation)),

    upper_guard: ($) => seq(optional($.relation), $._term),

    _element: ($) => choice($.literal, $.conditional_literal),

    body_element: ($) => choice($.condition, seq($._terms, optional($.condition))),

    head_element: ($) => seq(optional($._terms), colon($), $._element),

    // Terms

    _term: ($) =>
      choice(
        $.number,
        $.string,
        $.identifier,
        $.variable,
        $.anonymous,
        $.infimum,
        $.supremum,
        $.function,
        $.external_function,
        $.tuple,
        $.absolute,
        $.unary,
        $.binary,
      ),

    _terms: ($) => separated(",", $._term),

    function: ($) => seq(field("name", $.identifier), $.arguments),

    external_function: ($) => seq("@", field("name", $.identifier), optional($.arguments)),

    // Semicolons make a pool, here and in tuples and absolute values.
    arguments: ($) => seq("(", separated(";", optional($._terms)), ")"),

    tuple: ($) => seq("(", separated(";", seq(optional($._terms), optional(","))), ")"),

    absolute: ($) => seq("|", separated(";", $._term), "|"),

    unary: ($) => prec(UNARY, seq(field("operator", choice("-", "~")), $._term)),

    binary: ($) =>
      choice(
        ...LEFT_ASSOCIATIVE.flatMap((operators, level) =>
          operators.map((operator) =>
            prec.left(level + 1, seq($._term, field("operator", operator), $._term)),
          ),
        ),
        prec.right(POWER, seq($._term, field("operator", "**"), $._term)),
      ),

    number: () => token(choice("0", /[1-9][0-9]*/, /0x[0-9A-Fa-f]+/, /0o[0-7]+/, /0b[01]+/)),

    string: () => token(seq('"', repeat(choice(/[^"\\\n]/, /\\["\\n]/)), '"')),

    identifier: () => /[_']*[a-z]['A-Za-z0-9_]*/,

    variable: () => /[_']*[A-Z]['A-Za-z0-9_]*/,

    anonymous: () => "_",

    infimum: () => token(choice("#inf", "#infimum")),

    supremum: () => token(choice("#sup", "#supremum")),

    // Objectives

    weak_constraint: ($) => seq(":~", optional($.body), ".", "[", $.cost, "]"),

    optimize: ($) => seq($.direction, braced($.optimize_element), "."),

    direction: () => token(choice("#minimize", "#minimise", "#maximize", "#maximise")),

    optimize_element: ($) => seq($.cost, optional($.condition)),

    cost: ($) => seq($._term, optional($.priority), repeat(seq(",", $._term))),

    priority: ($) => seq("@", $._term),

    // Directives

    signature: ($) => seq(optional("-"), field("name", $.identifier), "/", $.number),

    show: ($) =>
      seq(
        "#show",
        optional(
          choice(seq($._signature_ahead, $.signature), seq($._term, optional(seq(colon($), $.body)))),
        ),
        ".",
      ),

    defined: ($) => seq("#defined", $.signature, "."),

    project: ($) => seq("#project", choice(seq($.signature, "."), seq($.atom, directiveBody($)))),

    edge: ($) =>
      seq("#edge", "(", separated(";", seq($._term, ",", $._term)), ")", directiveBody($)),

    heuristic: ($) =>
      seq("#heuristic", $.atom, directiveBody($), "[", $._term, optional($.priority), ",", $._term, "]"),

    external: ($) => seq("#external", $.atom, directiveBody($), optional(seq("[", $._term, "]"))),

    const: ($) =>
      seq(
        "#const",
        field("name", $.identifier),
        "=",
        field("value", $._term),
        ".",
        optional(seq("[", choice("default", "override"), "]")),
      ),

    program: ($) => seq("#program", field("name", $.identifier), optional($.parameters), "."),

    parameters: ($) => seq("(", optional(separated(",", $.identifier)), ")"),

    include: ($) => seq("#include", choice($.string, seq("<", $.identifier, ">")), "."),

    script: ($) =>
      seq("#script", "(", field("language", $.identifier), ")", $.script_code, "#end", "."),

    // Theory atoms

    theory_literal: ($) => seq(optional($.negation), $.theory_atom),

    theory_atom: ($) =>
      seq(
        "&",
        field("name", $.identifier),
        optional($.arguments),
        optional(seq(braced($.theory_element), optional($.theory_guard))),
      ),

    theory_element: ($) => choice($.condition, seq($._theory_terms, optional($.condition))),

    theory_guard: ($) => seq($.theory_operator, $.theory_term),

    theory_operator: ($) => choice($._theory_symbols, "not"),

    // Precedence comes from the theory's definition, so operators and operands stay a flat list.
    theory_term: ($) =>
      seq(repeat($.theory_operator), separated(repeat1($.theory_operator), $._theory_operand)),

    _theory_terms: ($) => separated(",", $.theory_term),

    _theory_operand: ($) =>
      choice(
        $.number,
        $.string,
        $.identifier,
        $.variable,
        $.infimum,
        $.supremum,
        $.theory_function,
        $.theory_group,
      ),

    theory_function: ($) => seq(field("name", $.identifier), "(", optional($._theory_terms), ")"),

    theory_group: ($) =>
      choice(
        seq("(", optional(choice($._theory_terms, seq($.theory_term, ","))), ")"),
        seq("[", optional($._theory_terms), "]"),
        seq("{", optional($._theory_terms), "}"),
      ),

    // Theory definitions

    theory: ($) =>
      seq(
        "#theory",
        field("name", $.identifier),
        braced(choice($.term_definition, $.atom_definition)),
        ".",
      ),

    term_definition: ($) => seq(field("name", $.identifier), braced($.operator_definition)),

    operator_definition: ($) =>
      seq(
        $.theory_operator,
        colon($),
        $.number,
        ",",
        choice("unary", seq("binary", ",", choice("left", "right"))),
      ),

    atom_definition: ($) =>
      seq(
        "&",
        field("name", $.identifier),
        "/",
        $.number,
        colon($),
        $.identifier,
        ",",
        optional(seq("{", optional(separated(",", $.theory_operator)), "}", ",", $.identifier, ",")),
        choice("head", "body", "any", "directive"),
      ),

    line_comment: () => token(choice(/%([^*\n][^\n]*)?/, /#![^\n]*/)),
  },
});
