package org.ulamdb.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.junit.jupiter.api.Test;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.grammar.SyntaxException;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.session.Session;
import org.ulamdb.spi.UlamException;
import org.ulamdb.testing.Project;
import org.ulamdb.testing.TestDatabase;

/**
 * Runs mutants of the test scripts' statements, each among the tables that its script has made so
 * far. It takes {@code -Dmutants}, for each script, and {@code -Dseed}.
 */
class GrammarFuzzTest {
  private static final int MUTANTS = Integer.getInteger("mutants", 0);
  private static final int SHORT_RUN_SCRIPTS = 8;
  private static final int SHORT_RUN_MUTANTS = 60;

  private final Trials trials = new Trials();

  @Test
  void onlyClassedErrorsComeOut() throws IOException {
    List<Path> scripts =
        new ArrayList<>(Project.files("engine/src/test/resources/scripts", 3, ".sql"));
    Collections.shuffle(scripts, trials.random);
    for (Path script : scripts.subList(0, MUTANTS == 0 ? SHORT_RUN_SCRIPTS : scripts.size())) {
      try (TestDatabase database = new TestDatabase()) {
        // No mutant can then touch a file.
        database.run("SET external_access = false");
        fuzz(database, script);
      }
    }
    trials.verify(UlamException.Kind.INVALID_STATEMENT);
  }

  private void fuzz(TestDatabase database, Path script) throws IOException {
    List<ParserRuleContext> statements = validStatements(Files.readString(script));
    List<String> functions =
        database.run("SHOW FUNCTIONS").column("name").stream().map(String::valueOf).toList();
    Mutations mutations = new Mutations(statements, functions, trials);
    int[] places =
        trials
            .random
            .ints(MUTANTS == 0 ? SHORT_RUN_MUTANTS : MUTANTS, 0, statements.size())
            .toArray();
    Session session = database.session();
    for (int i = 0; i < statements.size(); i++) {
      ParserRuleContext statement = statements.get(i);
      String context = "at " + script + ":" + statement.getStart().getLine();
      for (int place : places) {
        if (place == i) {
          runAndUndo(database, mutations.mutate(statement), context);
        }
      }
      String original = Mutations.text(statement);
      if (ScriptStatement.split(original).get(0).writes()) {
        trials.run(session, original, context);
      }
    }
  }

  private void runAndUndo(TestDatabase database, String mutant, String context) {
    database.run("BEGIN");
    trials.run(database.session(), mutant, context);
    if (database.session().inTransaction()) {
      database.run("ROLLBACK");
    }
  }

  private static List<ParserRuleContext> validStatements(String script) {
    List<ParserRuleContext> statements = new ArrayList<>();
    for (StatementText text : StatementText.split(script)) {
      try {
        statements.add(text.parse());
      } catch (SyntaxException onPurpose) {
        // The mutations make enough of these.
      }
    }
    return statements;
  }
}
