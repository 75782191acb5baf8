package org.ulamdb.testing;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.session.ScriptStatement;
import org.ulamdb.spi.UlamException;

/** A SQL script whose comments say what each statement must give. */
final class Script {
  /** Quoted text and block comments are matched so that what they hold is passed over. */
  private static final Pattern PIECE =
      Pattern.compile("'[^']*+'|\"[^\"]*+\"|/\\*(?s:.*?)\\*/|--[^\\r\\n]*+|[^\\s'\"]");

  /** Any one word in lower case before a colon, so that a misspelt directive is not mere prose. */
  private static final Pattern DIRECTIVE =
      Pattern.compile("--\\s*([a-z]+|(?i:columns|rows?|error|at|warning)) *:(.*)");

  private static final Pattern REOPEN = Pattern.compile("--\\s*reopen\\s*");

  private record Step(int line, ScriptStatement statement, Expectation expectation) {}

  private final String name;
  private final Path folder;
  private final List<Step> steps = new ArrayList<>();
  private final Set<Integer> reopenBefore = new HashSet<>();

  /** Reads a script, in which {@code ${dir}} stands for the given empty folder. */
  Script(String name, String source, Path folder) {
    this.name = name;
    this.folder = folder;
    String text = source.replace("${dir}", folder.toString());
    Iterator<ScriptStatement> statements = ScriptStatement.split(text).iterator();
    Iterator<StatementText> texts = StatementText.split(text).iterator();
    boolean inStatement = false;
    for (MatchResult match : PIECE.matcher(text).results().toList()) {
      String piece = match.group();
      if (piece.startsWith("--")) {
        try {
          readComment(piece, inStatement);
        } catch (IllegalArgumentException | DateTimeException e) {
          long line = text.substring(0, match.end()).lines().count();
          throw new AssertionError(
              name + ":" + line + ": Malformed directive. " + e.getMessage(), e);
        }
      } else if (piece.equals(";")) {
        inStatement = false;
      } else if (!inStatement && !piece.startsWith("/*")) {
        inStatement = true;
        int line = texts.next().firstToken().getLine();
        steps.add(new Step(line, statements.next(), new Expectation()));
      }
    }
    if (steps.isEmpty() || statements.hasNext()) {
      throw new AssertionError(name + ": The script is empty or cannot be split.");
    }
  }

  private void readComment(String comment, boolean inStatement) {
    Matcher directive = DIRECTIVE.matcher(comment);
    boolean reopen = REOPEN.matcher(comment).matches();
    if (!reopen && !directive.matches()) {
      return;
    }
    if (inStatement || steps.isEmpty()) {
      throw new IllegalArgumentException("It must come after the semicolon of a statement.");
    }
    if (reopen) {
      reopenBefore.add(steps.size());
    } else {
      steps.get(steps.size() - 1).expectation().add(directive.group(1), directive.group(2).strip());
    }
  }

  /** Runs all statements, and fails with every one that did not give what it should. */
  void run() {
    List<AssertionError> failures = new ArrayList<>();
    TestDatabase database = open();
    try {
      for (int i = 0; i < steps.size(); i++) {
        if (reopenBefore.contains(i)) {
          database.close();
          database = open();
        }
        run(steps.get(i), database, failures);
      }
    } finally {
      database.close();
    }
    if (!failures.isEmpty()) {
      List<String> messages = failures.stream().map(AssertionError::getMessage).toList();
      throw new AssertionError(String.join("\n\n", messages), failures.get(0).getCause());
    }
  }

  private void run(Step step, TestDatabase database, List<AssertionError> failures) {
    String place = name + ":" + step.line() + ": ";
    try {
      step.expectation()
          .judge(database.run(step.statement()))
          .ifPresent(fault -> failures.add(new AssertionError(place + fault)));
    } catch (UlamException e) {
      step.expectation()
          .judge(e)
          .ifPresent(fault -> failures.add(new AssertionError(place + fault, e)));
    }
  }

  private TestDatabase open() {
    return reopenBefore.isEmpty()
        ? new TestDatabase()
        : new TestDatabase(folder.resolve("script.ulam"));
  }
}
