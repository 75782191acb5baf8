package org.ulamdb.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ulamdb.cli.chart.ChartKind;
import org.ulamdb.grammar.Passwords;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.spi.UlamException;

/**
 * A statement with the comments that stand before it. Passwords are masked in both.
 *
 * @param comments their text, with an empty line wherever they are apart
 * @param sql empty after the last statement
 * @param line where the statement starts
 * @param chart what a comment such as "-- chart: cdf" asks for
 */
public record ScriptPassage(String comments, String sql, Optional<String> chart, int line) {
  static final String NO_CHART = "none";

  private static final Pattern COMMENT =
      Pattern.compile("--[^\\n]*+\\n?|/\\*.*?\\*/\\h*+\\n?", Pattern.DOTALL);

  /** The semicolon after a statement, and a remark on the same line. */
  private static final Pattern END =
      Pattern.compile("(?:\\s*+--[^\\n]*+)*+\\s*+;?(?:\\h*+--[^\\n]*+)?");

  private static final Pattern DIRECTIVE = Pattern.compile("(?im)^\\h*chart:\\h*(\\w+)\\h*$\\n?");

  /** One for each statement of a script, and one more for what follows the last. */
  public static List<ScriptPassage> split(String script) {
    String text = Passwords.masked(script);
    List<ScriptPassage> passages = new ArrayList<>();
    // Tokens count code points, and strings count chars.
    int codePoints = 0;
    int chars = 0;
    int done = 0;
    for (StatementText statement : StatementText.split(script)) {
      int start =
          script.offsetByCodePoints(chars, statement.firstToken().getStartIndex() - codePoints);
      chars = script.offsetByCodePoints(start, statement.length());
      codePoints = statement.firstToken().getStartIndex() + statement.length();
      Matcher end = END.matcher(text).region(chars, text.length());
      int stop = end.lookingAt() ? end.end() : chars;
      passages.add(
          of(
              text.substring(done, start),
              text.substring(start, stop),
              statement.firstToken().getLine()));
      done = stop;
    }
    passages.add(of(text.substring(done), "", 0));
    return passages;
  }

  private static ScriptPassage of(String between, String sql, int line) {
    StringBuilder comments = new StringBuilder();
    int last = 0;
    for (Matcher comment = COMMENT.matcher(between); comment.find(); last = comment.end()) {
      comments.append(between.substring(last, comment.start()).contains("\n") ? "\n" : "");
      comments.append(content(comment.group().replace('\u00a0', ' ').strip())).append('\n');
    }
    Matcher directive = DIRECTIVE.matcher(comments);
    Optional<String> chart =
        directive.find()
            ? Optional.of(directive.group(1).toLowerCase(Locale.ROOT))
            : Optional.empty();
    return new ScriptPassage(directive.replaceAll("").strip(), sql.strip(), chart, line);
  }

  /** A comment without its marks. Lines that only decorate become empty. */
  private static String content(String comment) {
    String text =
        comment.startsWith("--")
            ? comment.replaceFirst("^-++ ?", "")
            : comment
                    .substring(2, comment.length() - 2)
                    .replaceAll("(?m)^\\h*\\*++ ?", "")
                    .strip()
                    .replaceAll("(?m)^\\h+", "")
                + "\n";
    return text.replaceAll("(?m)^\\h*[-=*#_~]{3,}\\h*$", "");
  }

  /** Throws if the comments name a kind of chart that there is not. */
  public void checkChart() {
    try {
      chart.filter(name -> !name.equals(NO_CHART)).ifPresent(ChartKind::named);
    } catch (UlamException unknown) {
      throw aboutChart(unknown);
    }
  }

  /** An error that says which comment has asked for a chart. */
  UlamException aboutChart(UlamException cause) {
    return new UlamException(
        cause.kind(),
        "The comment 'chart: %s' before line %s cannot be followed. %s"
            .formatted(chart.orElseThrow(), line, cause.getMessage()),
        null,
        cause);
  }
}
