package org.ulamdb.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.spi.UlamException;

/** What the directives after a statement demand of it. */
final class Expectation {
  private static final Pattern NAMED_CELL = Pattern.compile("(\\w+|\"[^\"]+\") *= *(.+)");
  private static final Pattern COLUMN = Pattern.compile("(\"[^\"]+\"|\\S+)(?: +(\\S.*))?");

  private record Demand<T>(String directive, Predicate<T> test) {}

  private final List<Demand<Answer>> ofAnswer = new ArrayList<>();
  private final List<Demand<UlamException>> ofError = new ArrayList<>();
  private int rowsListed;
  private boolean describesResult;
  private boolean expectsError;

  /**
   * Takes the directive {@code -- name: text}.
   *
   * @throws IllegalArgumentException if it is malformed
   */
  void add(String name, String text) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("The directive " + name + " is empty.");
    }
    String directive = "-- " + name + ": " + text;
    switch (name) {
      case "columns" -> demandOfResult(directive, columns(text));
      case "row" -> demandOfResult(directive, row(rowsListed++, text));
      case "rows" -> {
        int count = Integer.parseInt(text);
        demandOfResult(directive, answer -> answer.rows().size() == count);
      }
      case "warning" ->
          ofAnswer.add(
              new Demand<>(
                  directive,
                  answer -> answer.warnings().stream().anyMatch(each -> each.contains(text))));
      case "error" -> {
        expectsError = true;
        ofError.add(new Demand<>(directive, error -> error.getMessage().contains(text)));
      }
      case "at" -> {
        if (!expectsError) {
          throw new IllegalArgumentException("The directive at must follow an error.");
        }
        ofError.add(new Demand<>(directive, error -> textAt(error).startsWith(text)));
      }
      default -> throw new IllegalArgumentException("There is no directive " + name + ".");
    }
    if (expectsError && !ofAnswer.isEmpty()) {
      throw new IllegalArgumentException("A statement cannot both fail and give an answer.");
    }
  }

  /** What is wrong with the answer, if anything. */
  Optional<String> judge(Answer answer) {
    String got = "but got:\n" + answer + String.join("\n", answer.warnings());
    if (expectsError) {
      return Optional.of("Expected\n" + ofError.get(0).directive() + "\n" + got);
    }
    if (describesResult == answer.fields().isEmpty()) {
      return Optional.of(
          describesResult
              ? "Expected a result set, but there is none."
              : "The result set has no expectation:\n" + answer);
    }
    if (rowsListed > 0 && rowsListed != answer.rows().size()) {
      return Optional.of("Expected " + rowsListed + " rows " + got);
    }
    return unmet(ofAnswer, answer).map(directive -> "Expected\n" + directive + "\n" + got);
  }

  /** What is wrong with the failure, if anything. */
  Optional<String> judge(UlamException error) {
    String got = error.kind() + ": " + error.getMessage() + "\n-- at: " + textAt(error);
    if (!expectsError || error.kind() == UlamException.Kind.INTERNAL) {
      return Optional.of("Unexpected " + got);
    }
    return unmet(ofError, error).map(directive -> "Expected\n" + directive + "\nbut got " + got);
  }

  private static <T> Optional<String> unmet(List<Demand<T>> demands, T outcome) {
    return demands.stream()
        .filter(demand -> !demand.test().test(outcome))
        .map(Demand::directive)
        .findFirst();
  }

  private void demandOfResult(String directive, Predicate<Answer> test) {
    describesResult = true;
    ofAnswer.add(new Demand<>(directive, test));
  }

  private static String textAt(UlamException error) {
    UlamException.Position position = error.position();
    if (position == null) {
      return "";
    }
    int[] rest = position.lineText().codePoints().skip(position.column() - 1).toArray();
    return new String(rest, 0, rest.length);
  }

  private static Predicate<Answer> columns(String text) {
    List<String> columns = split(text, ',');
    Predicate<Answer> all = answer -> answer.fields().size() == columns.size();
    for (int i = 0; i < columns.size(); i++) {
      int index = i;
      Matcher column = match(COLUMN, columns.get(i));
      String name = unquote(column.group(1));
      String type = column.group(2);
      all = all.and(answer -> isColumn(answer.fields().get(index), name, type));
    }
    return all;
  }

  private static boolean isColumn(ColumnSchema field, String name, @Nullable String type) {
    return field.name().equals(name)
        && (type == null || field.type().toString().equalsIgnoreCase(type.replace(" ", "")));
  }

  private static Predicate<Answer> row(int row, String text) {
    boolean named = NAMED_CELL.matcher(text).matches();
    List<String> cells = split(text, named ? ',' : '|');
    Predicate<Answer> all = answer -> named || answer.fields().size() == cells.size();
    for (int i = 0; i < cells.size(); i++) {
      if (named) {
        Matcher pair = match(NAMED_CELL, cells.get(i));
        String name = unquote(pair.group(1));
        Cell cell = Cell.parse(pair.group(2));
        all =
            all.and(answer -> answer.names().contains(name))
                .and(answer -> cell.matches(answer.column(name).get(row)));
      } else {
        int column = i;
        Cell cell = Cell.parse(cells.get(i));
        all = all.and(answer -> cell.matches(answer.rows().get(row).get(column)));
      }
    }
    return all;
  }

  private static Matcher match(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw new IllegalArgumentException("The part \"" + text + "\" is not understood.");
    }
    return matcher;
  }

  private static String unquote(String name) {
    return name.startsWith("\"") ? name.substring(1, name.length() - 1) : name;
  }

  /** Splits at the separators that are outside quotes and parentheses. */
  private static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    int depth = 0;
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char character = text.charAt(i);
      if (quote != 0) {
        quote = character == quote ? 0 : quote;
      } else if (character == '\'' || character == '"') {
        quote = character;
      } else if (character == '(' || character == ')') {
        depth += character == '(' ? 1 : -1;
      } else if (character == separator && depth == 0) {
        parts.add(text.substring(start, i).strip());
        start = i + 1;
      }
    }
    parts.add(text.substring(start).strip());
    return parts;
  }
}
