package org.ulamdb.sql.validate;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.sql.syntax.ParseTrees;

/** The names seen so far in a text, from which to guess what an unknown column was meant to be. */
public final class ColumnSuggestions {
  private static final int MIN_PART_LENGTH = 3;
  private static final int MAX_SUGGESTIONS = 4;
  private static final Set<String> QUANTIFIERS = Set.of("unique", "distinctrow");

  private final Set<String> columns = new HashSet<>();
  private final Map<String, String> advice = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> tableAdvice = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public void declare(Collection<String> names) {
    columns.addAll(names);
  }

  public boolean contains(String name) {
    return columns.stream().anyMatch(name::equalsIgnoreCase);
  }

  /** Notes what to say if a name turns out to be no column. */
  public void adviseIfUnknown(String name, String sentence) {
    advice.put(name, sentence);
  }

  /** Notes what to say if a name before a dot turns out to be no table. */
  public void adviseIfNoTable(String name, String sentence) {
    tableAdvice.put(name, sentence);
  }

  String noSuchTable(String name) {
    return "There is no table %s in FROM. %s"
        .formatted(
            name,
            tableAdvice.getOrDefault(
                name, "A table that has an alias is known by the alias alone."));
  }

  String noSuchColumn(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    String message = ParseTrees.noSuchColumn(name, columns);
    if (NearMiss.of(name, columns).isEmpty() && name.length() >= MIN_PART_LENGTH) {
      List<String> longer =
          columns.stream()
              .filter(each -> each.toLowerCase(Locale.ROOT).contains(lower))
              .sorted()
              .limit(MAX_SUGGESTIONS)
              .map(each -> each.matches("\\w+") ? each : quoted(each))
              .toList();
      message += longer.isEmpty() ? "" : " Did you mean " + String.join(" or ", longer) + "?";
    }
    String extra =
        lower.equals("sysdate")
            ? "Use now()."
            : lower.equals("default")
                ? "For a column's default, leave it out of the INSERT's list."
                : advice.get(name);
    if (QUANTIFIERS.contains(lower)) {
      extra = "To remove duplicate rows, write SELECT DISTINCT.";
    }
    return extra == null ? message : message + " " + extra;
  }

  public static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }
}
