// The tokens that a regular expression cannot describe, or that need a look ahead.

#include "tree_sitter/parser.h"

// In the order of `externals` in grammar.js.
enum Token { BLOCK_COMMENT, SCRIPT_CODE, COLON, THEORY_SYMBOLS, SIGNATURE_AHEAD, RECOVERING };

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool accept(TSLexer *lexer, int32_t wanted) {
  if (lexer->lookahead != wanted) return false;
  advance(lexer);
  return true;
}

static bool emit(TSLexer *lexer, enum Token token) {
  lexer->result_symbol = token;
  return true;
}

static bool is_space(int32_t c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }

static bool is_theory_symbol(int32_t c) {
  for (const char *symbol = "/!<=>+-*\\?&@|:;~^."; *symbol; symbol++) {
    if (c == *symbol) return true;
  }
  return false;
}

// Comments nest, and a lone `%` hides the rest of its line, a closing `*%` included.
static bool scan_block_comment(TSLexer *lexer) {
  if (!accept(lexer, '%') || !accept(lexer, '*')) return false;
  for (unsigned depth = 1; depth > 0;) {
    if (lexer->eof(lexer)) return false;
    if (accept(lexer, '*')) {
      if (accept(lexer, '%')) depth--;
    } else if (!accept(lexer, '%')) {
      advance(lexer);
    } else if (accept(lexer, '*')) {
      depth++;
    } else {
      while (lexer->lookahead != '\n' && !lexer->eof(lexer)) advance(lexer);
    }
  }
  return emit(lexer, BLOCK_COMMENT);
}

static bool scan_script_code(TSLexer *lexer) {
  while (!lexer->eof(lexer)) {
    lexer->mark_end(lexer);
    if (!accept(lexer, '#')) {
      advance(lexer);
    } else if (accept(lexer, 'e') && accept(lexer, 'n') && accept(lexer, 'd')) {
      return emit(lexer, SCRIPT_CODE);
    }
  }
  return false;
}

// Any run of symbols is one operator, except for `.`, `;`, `:` and `:-`.
static bool scan_theory_symbols(TSLexer *lexer, bool colon_is_valid) {
  int32_t first = lexer->lookahead, last = 0;
  unsigned length = 0;
  for (; is_theory_symbol(lexer->lookahead); length++) {
    last = lexer->lookahead;
    advance(lexer);
  }
  if (length == 0) return false;
  if (length == 1 && first == ':') return colon_is_valid && emit(lexer, COLON);
  if (length == 1 && (first == '.' || first == ';')) return false;
  if (length == 2 && first == ':' && last == '-') return false;
  return emit(lexer, THEORY_SYMBOLS);
}

// `:-` is one token even where only a colon would fit: `a :- b :-c.` is an error.
static bool scan_colon(TSLexer *lexer) {
  return accept(lexer, ':') && lexer->lookahead != '-' && lexer->lookahead != '~' &&
         emit(lexer, COLON);
}

static bool is_word_part(int32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
         c == '\'';
}

static void pass(TSLexer *lexer, bool (*wanted)(int32_t)) {
  while (wanted(lexer->lookahead)) advance(lexer);
}

// An empty token that tells `#show p/1.` from showing a quotient.
static bool scan_signature_ahead(TSLexer *lexer) {
  lexer->mark_end(lexer);
  if (accept(lexer, '-')) pass(lexer, is_space);
  while (lexer->lookahead == '_' || lexer->lookahead == '\'') advance(lexer);
  if (lexer->lookahead < 'a' || lexer->lookahead > 'z') return false;
  pass(lexer, is_word_part);
  pass(lexer, is_space);
  if (!accept(lexer, '/')) return false;
  pass(lexer, is_space);
  if (lexer->lookahead < '0' || lexer->lookahead > '9') return false;
  pass(lexer, is_word_part);
  pass(lexer, is_space);
  return accept(lexer, '.') && emit(lexer, SIGNATURE_AHEAD);
}

bool tree_sitter_gringo_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  (void)payload;
  // During error recovery every token counts as valid.
  bool recovering = valid[RECOVERING];
  if (valid[SCRIPT_CODE] && !recovering) return scan_script_code(lexer);
  while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
  if (lexer->lookahead == '%') return scan_block_comment(lexer);
  if (valid[SIGNATURE_AHEAD] && !recovering) return scan_signature_ahead(lexer);
  if (valid[THEORY_SYMBOLS] && !recovering) return scan_theory_symbols(lexer, valid[COLON]);
  return valid[COLON] && scan_colon(lexer);
}

// The scanner keeps no state.

void *tree_sitter_gringo_external_scanner_create(void) { return NULL; }

void tree_sitter_gringo_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_gringo_external_scanner_serialize(void *payload, char *buffer) {
  (void)payload;
  (void)buffer;
  return 0;
}

void tree_sitter_gringo_external_scanner_deserialize(void *payload, const char *buffer,
                                                     unsigned length) {
  (void)payload;
  (void)buffer;
  (void)length;
}
