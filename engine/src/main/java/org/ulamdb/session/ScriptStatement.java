package org.ulamdb.session;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.grammar.Passwords;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.grammar.SyntaxException;
import org.ulamdb.grammar.UlamLexer;
import org.ulamdb.grammar.UlamParser.CreateParameterContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.syntax.BoundParameter;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.sql.syntax.ParseTrees;
import org.ulamdb.sql.syntax.Positions;

/** One statement of a script. Errors in it give their positions in the script. */
public final class ScriptStatement {
  private static final int MAX_CHARACTERS = 10_000_000;
  private static final int MAX_NESTING = 250;
  private static final Set<Integer> CHANGES =
      Set.of(
          UlamLexer.CREATE,
          UlamLexer.DROP,
          UlamLexer.ALTER,
          UlamLexer.INSERT,
          UlamLexer.UPDATE,
          UlamLexer.DELETE,
          UlamLexer.TRUNCATE,
          UlamLexer.COPY);
  private static final Set<Integer> TRANSACTION_CONTROL =
      Set.of(UlamLexer.BEGIN, UlamLexer.START, UlamLexer.COMMIT, UlamLexer.ROLLBACK);
  private static final Set<Integer> SETTINGS = Set.of(UlamLexer.SET, UlamLexer.RESET);

  private final StatementText text;
  private final List<Token> marks;
  private final List<ParameterValue> values;

  private final boolean prepared;

  private ScriptStatement(
      StatementText text, List<Token> marks, List<ParameterValue> values, boolean prepared) {
    this.prepared = prepared;
    this.text = text;
    this.marks = marks;
    this.values = values;
  }

  /**
   * Splits a script at its semicolons. A statement's syntax is checked only when it runs.
   *
   * @throws UlamException if the script is too large for the memory
   */
  public static List<ScriptStatement> split(String script) {
    return StatementErrors.guard(
        () ->
            StatementText.split(script).stream()
                .map(text -> new ScriptStatement(text, text.parameters(), List.of(), false))
                .toList(),
        error -> error);
  }

  /** The number of question marks. */
  public int parameterCount() {
    return marks.size();
  }

  /** This statement with a value for each question mark. */
  public ScriptStatement bind(List<ParameterValue> parameters) {
    if (parameters.size() != marks.size()) {
      throw UlamException.invalidStatement(
          "The statement has %s parameters, not %s.".formatted(marks.size(), parameters.size()));
    }
    return new ScriptStatement(text, marks, List.copyOf(parameters), true);
  }

  /** Whether it writes to the database or to a file. */
  public boolean writes() {
    return CHANGES.contains(text.firstToken().getType());
  }

  /** Whether it has a result set, if it is valid at all. */
  public boolean returnsRows() {
    return !writes() && !controlsTransaction() && !SETTINGS.contains(text.firstToken().getType());
  }

  /** The name of the parameter that it creates. A syntax error is left for when it runs. */
  Optional<String> createdParameter() {
    try {
      return text.firstToken().getType() == UlamLexer.CREATE
              && parse() instanceof CreateParameterContext create
          ? Optional.of(ParseTrees.name(create.parameterName()))
          : Optional.empty();
    } catch (UlamException invalid) {
      return Optional.empty();
    }
  }

  boolean controlsTransaction() {
    return TRANSACTION_CONTROL.contains(text.firstToken().getType());
  }

  /** Whether two statements differ only in the values of their parameters. */
  boolean sharesTextWith(ScriptStatement other) {
    return text.equals(other.text);
  }

  /** The number, from 0, of the parameter that a token stands for. */
  int parameterNumber(Token token) {
    return marks.stream().map(Token::getStartIndex).toList().indexOf(token.getStartIndex());
  }

  /** Whether it has been {@link #bind bound}, and so is likely to come again. */
  boolean isPrepared() {
    return prepared;
  }

  StatementText text() {
    return text;
  }

  List<ParameterValue> values() {
    return values;
  }

  StatementContext parse() {
    if (values.size() < marks.size()) {
      throw Positions.invalid(
          marks.get(0),
          "A ? stands for a parameter, which only a PreparedStatement can have. Write the value here.");
    }
    StatementContext tree = parse((mark, i) -> new BoundParameter(mark, values.get(i)));
    if (!marks.isEmpty()) {
      BoundParameter.checkPlaces(tree);
    }
    return tree;
  }

  /** Parses the statement with a token for each question mark and its number, from 0. */
  StatementContext parse(BiFunction<Token, Integer, Token> parameter) {
    requireWithinLimits();
    List<Token> tokens =
        IntStream.range(0, marks.size()).mapToObj(i -> parameter.apply(marks.get(i), i)).toList();
    try {
      return text.withParameters(tokens).parse(CancellationPoint::poll);
    } catch (SyntaxException e) {
      List<String> passwords = Passwords.in(text.firstToken().getInputStream().toString());
      throw UlamException.invalidStatement(
              Passwords.removed(String.valueOf(e.getMessage()), passwords))
          .at(Positions.of(text.firstToken(), e.line(), e.column()));
    }
  }

  private void requireWithinLimits() {
    if (text.length() > MAX_CHARACTERS) {
      throw Positions.invalid(
          text.firstToken(),
          "A statement can have at most 10,000,000 characters. Split it, or load its rows from a file.");
    }
    Optional<Token> tooDeep = text.firstInside(MAX_NESTING);
    if (tooDeep.isPresent()) {
      throw Positions.invalid(
          tooDeep.get(),
          "The statement is nested too deeply: brackets and CASEs can be at most %s deep. Store a part of it as a table first."
              .formatted(MAX_NESTING));
    }
  }

  UlamException.Position position() {
    return Positions.of(text.firstToken());
  }
}
