package org.ulamdb.sql.syntax;

import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.Interval;
import org.ulamdb.grammar.Passwords;
import org.ulamdb.spi.UlamException;
import org.ulamdb.spi.UlamException.Position;

/** Ties errors to their place in a script. */
public final class Positions {
  private Positions() {}

  public static Position of(Token token) {
    return of(token, token.getLine(), token.getCharPositionInLine() + 1);
  }

  /** A place in the script that holds a token. */
  public static Position of(Token sameScript, int line, int column) {
    String[] lines = Passwords.masked(sameScript.getInputStream().toString()).split("\r?\n", -1);
    return new Position(line, column, line >= 1 && line <= lines.length ? lines[line - 1] : "");
  }

  public static UlamException invalid(ParserRuleContext where, String message) {
    return invalid(where.getStart(), message);
  }

  public static UlamException invalid(Token where, String message) {
    return UlamException.invalidStatement(message).at(of(where));
  }

  public static UlamException unsupported(Token where, String message) {
    return UlamException.unsupported(message).at(of(where));
  }

  /** Does some work, and gives this position to its errors if they have none. */
  public static <T> T at(Token where, Supplier<T> work) {
    try {
      return work.get();
    } catch (UlamException e) {
      throw e.at(of(where));
    }
  }

  /** A part of a statement as it was typed. */
  public static String text(ParserRuleContext part) {
    Token start = part.getStart();
    return start
        .getInputStream()
        .getText(Interval.of(start.getStartIndex(), part.getStop().getStopIndex()));
  }
}
