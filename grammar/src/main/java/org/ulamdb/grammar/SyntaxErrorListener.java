package org.ulamdb.grammar;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNConfig;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/** Turns the parser's first complaint into a message in the user's terms. */
final class SyntaxErrorListener extends BaseErrorListener {
  private static final int MAX_LISTED = 6;
  private static final int MIN_MISSPELT_LENGTH = 4;

  @Override
  public void syntaxError(
      Recognizer<?, ?> recognizer,
      Object offending,
      int line,
      int column,
      String message,
      @Nullable RecognitionException cause) {
    throw new SyntaxException(
        explain((Parser) recognizer, (Token) offending, cause), line, column + 1);
  }

  private static String explain(Parser parser, Token token, @Nullable RecognitionException cause) {
    return switch (token.getType()) {
      case UlamLexer.UNCLOSED_STRING -> "This text has no closing quote (').";
      case UlamLexer.UNCLOSED_IDENTIFIER -> "This name has no closing quote (\").";
      case UlamLexer.UNCLOSED_COMMENT -> "This comment has no closing */.";
      case UlamLexer.MALFORMED_NUMBER ->
          token.getText() + " is not a number. A name that starts with a digit needs \"quotes\".";
      case Token.EOF -> "The statement ends too early." + listed(expected(parser, cause));
      default ->
          "Syntax error at "
              + (token.getText().matches("[.,]") ? "'" + token.getText() + "'" : token.getText())
              + "."
              + advice(parser, token, expected(parser, cause));
    };
  }

  private static IntervalSet expected(Parser parser, @Nullable RecognitionException cause) {
    if (cause instanceof NoViableAltException stuck && stuck.getDeadEndConfigs() != null) {
      // The parser looked ahead, so its own state is some tokens behind the offending one.
      IntervalSet expected = new IntervalSet();
      for (ATNConfig alternative : stuck.getDeadEndConfigs()) {
        expected.addAll(parser.getATN().nextTokens(alternative.state));
      }
      expected.remove(Token.EPSILON);
      return expected;
    }
    return parser.getExpectedTokens();
  }

  private static String advice(Parser parser, Token token, IntervalSet expected) {
    Optional<String> habit = SyntaxHints.advice(parser.getTokenStream(), token);
    if (habit.isPresent()) {
      return " " + habit.get();
    }
    ATN atn = parser.getATN();
    IntervalSet reserved = atn.nextTokens(atn.ruleToStartState[UlamParser.RULE_reserved]);
    String hint = misspelt(token, expected);
    if (hint.isEmpty() && token.getTokenIndex() > 0) {
      // In "SELECT a FORM t" the slip passes as an alias, and the error shows one token later.
      hint = misspelt(parser.getTokenStream().get(token.getTokenIndex() - 1), reserved);
    }
    if (!hint.isEmpty()) {
      return hint;
    }
    if (reserved.contains(token.getType()) && expected.contains(UlamLexer.IDENTIFIER)) {
      return listed(expected)
          + " To use this reserved word as a name, write \""
          + token.getText().toLowerCase(Locale.ROOT)
          + "\".";
    }
    IntervalSet starts = atn.nextTokens(atn.ruleToStartState[UlamParser.RULE_statement]);
    if (expected.contains(Token.EOF) && starts.contains(token.getType())) {
      return " If a new statement starts here, end the one before with a semicolon.";
    }
    return listed(expected);
  }

  private static String misspelt(Token token, IntervalSet keywords) {
    boolean isWord =
        token.getType() == UlamLexer.IDENTIFIER && token.getText().length() >= MIN_MISSPELT_LENGTH;
    return isWord ? NearMiss.hint(token.getText(), spellings(keywords)) : "";
  }

  private static String listed(IntervalSet expected) {
    if (expected.contains(UlamLexer.IDENTIFIER) && !expected.contains(UlamLexer.UNION)) {
      return expected.contains(UlamLexer.CASE) ? " Expected an expression." : " Expected a name.";
    }
    if (expected.contains(Token.EOF)) {
      return "";
    }
    List<String> spellings = spellings(expected);
    return spellings.isEmpty() || spellings.size() > MAX_LISTED
        ? ""
        : " Expected " + String.join(" or ", spellings) + ".";
  }

  private static List<String> spellings(IntervalSet types) {
    return IntStream.of(types.toArray())
        .mapToObj(SyntaxErrorListener::spelling)
        .distinct()
        .toList();
  }

  private static String spelling(int type) {
    return switch (type) {
      case UlamLexer.INTEGER, UlamLexer.DECIMAL, UlamLexer.DOUBLE -> "a number";
      case UlamLexer.STRING -> "'text'";
      case UlamLexer.NAMED_PARAMETER -> "$name";
      default -> {
        String name = UlamLexer.VOCABULARY.getDisplayName(type);
        yield name.matches("'\\w+'") ? name.substring(1, name.length() - 1) : name;
      }
    };
  }
}
