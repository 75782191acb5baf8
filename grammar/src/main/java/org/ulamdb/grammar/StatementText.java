package org.ulamdb.grammar;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;

/**
 * One statement of a script, not yet parsed, so that a syntax error does not keep the statements
 * before it from running. Its tokens keep their positions in the script.
 */
public final class StatementText {
  private final List<Token> tokens;

  private StatementText(List<Token> tokens) {
    this.tokens = List.copyOf(tokens);
  }

  /** Splits a script at its semicolons. This never fails. */
  public static List<StatementText> split(String script) {
    UlamLexer lexer = new UlamLexer(CharStreams.fromString(script));
    List<StatementText> statements = new ArrayList<>();
    List<Token> tokens = new ArrayList<>();
    Token token;
    do {
      token = lexer.nextToken();
      if (token.getType() != UlamLexer.SEMICOLON && token.getType() != Token.EOF) {
        tokens.add(token);
      } else if (!tokens.isEmpty()) {
        statements.add(new StatementText(tokens));
        tokens.clear();
      }
    } while (token.getType() != Token.EOF);
    return statements;
  }

  public Token firstToken() {
    return tokens.get(0);
  }

  /** The number of characters from its first token to its last. */
  public int length() {
    return tokens.get(tokens.size() - 1).getStopIndex() - firstToken().getStartIndex() + 1;
  }

  /** The first bracket or CASE that lies inside so many others. */
  public Optional<Token> firstInside(int levels) {
    int depth = 0;
    for (Token token : tokens) {
      if (token.getType() == UlamLexer.CASE || token.getText().equals("(")) {
        if (depth++ == levels) {
          return Optional.of(token);
        }
      } else if (token.getType() == UlamLexer.END || token.getText().equals(")")) {
        depth--;
      }
    }
    return Optional.empty();
  }

  /** The question marks, in order. */
  public List<Token> parameters() {
    return tokens.stream().filter(token -> token.getType() == UlamLexer.PLACEHOLDER).toList();
  }

  /** This statement with a token in the place of each of its {@link #parameters}. */
  public StatementText withParameters(List<Token> replacements) {
    Iterator<Token> next = replacements.iterator();
    return new StatementText(
        tokens.stream()
            .map(token -> token.getType() == UlamLexer.PLACEHOLDER ? next.next() : token)
            .toList());
  }

  /**
   * Parses the statement.
   *
   * @throws SyntaxException at the first token that does not fit
   */
  public UlamParser.StatementContext parse() {
    return parse(() -> {});
  }

  /** The same with a check that is made at each token, and throws to stop the parser. */
  public UlamParser.StatementContext parse(Runnable check) {
    // The quick mode accepts nearly all valid statements; the full one decides about the rest.
    UlamParser quick = parser(PredictionMode.SLL, check);
    quick.setErrorHandler(new BailErrorStrategy());
    try {
      return quick.singleStatement().statement();
    } catch (ParseCancellationException undecided) {
      UlamParser full = parser(PredictionMode.LL, check);
      full.addErrorListener(new SyntaxErrorListener());
      return full.singleStatement().statement();
    }
  }

  private UlamParser parser(PredictionMode mode, Runnable check) {
    UlamParser parser =
        new UlamParser(
            new CommonTokenStream(new ListTokenSource(tokens)) {
              @Override
              public void consume() {
                check.run();
                super.consume();
              }
            });
    parser.removeErrorListeners();
    parser.getInterpreter().setPredictionMode(mode);
    return parser;
  }
}
