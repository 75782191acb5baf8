package org.ulamdb.session;

import java.util.List;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.grammar.SyntaxException;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.Positions;

/** One statement of a script. Errors in it give their positions in the script. */
public final class Statement {
  private final StatementText text;

  private Statement(StatementText text) {
    this.text = text;
  }

  /** Splits a script at its semicolons. A statement's syntax is checked only when it runs. */
  public static List<Statement> split(String script) {
    return StatementText.split(script).stream().map(Statement::new).toList();
  }

  StatementContext parse() {
    try {
      return text.parse();
    } catch (SyntaxException e) {
      throw UlamException.invalidStatement(String.valueOf(e.getMessage()))
          .at(Positions.of(text.firstToken(), e.line(), e.column()));
    }
  }

  UlamException.Position position() {
    return Positions.of(text.firstToken());
  }
}
