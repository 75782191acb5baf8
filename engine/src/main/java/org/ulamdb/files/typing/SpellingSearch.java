package org.ulamdb.files.typing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ulamdb.files.access.CellText;
import org.ulamdb.files.typing.Spelling.Convention;
import org.ulamdb.store.StoreSql;

/**
 * Infers a column's format: the first of some spellings that fits all its text. The first rows rule
 * out most. The store then searches all rows for a counterexample to the best that is left, until
 * there is none.
 */
final class SpellingSearch {
  /**
   * Zero in a spreadsheet's accounting format with no currency, which leaves room for the decimals.
   * Without just this padding, a dash may as well stand for no value.
   */
  private static final Pattern PADDED_DASH = Pattern.compile(" - {3}(?: {2})?");

  private final List<Spelling> candidates;
  private final Set<Spelling> proven = new HashSet<>();
  private final List<String> nullTexts;
  private final boolean impliesDecimalPoint;
  private boolean padded;
  private @Nullable String example;
  private @Nullable String misfit;

  SpellingSearch(List<Spelling> spellings, List<String> nullTexts, boolean impliesDecimalPoint) {
    this.nullTexts = nullTexts;
    this.impliesDecimalPoint = impliesDecimalPoint;
    candidates = new ArrayList<>(spellings);
    if (!spellings.isEmpty()) {
      candidates.add(0, Spelling.NOTHING);
    }
  }

  /** Rules out the spellings that a value does not have. */
  void learn(String cell) {
    String trimmed = CellText.trim(cell);
    padded |= trimmed.isEmpty() || trimmed.length() < cell.length();
    String text = readsDashAsZero() && PADDED_DASH.matcher(cell).matches() ? "0" : trimmed;
    if (!text.isEmpty() && !nullTexts.contains(text) && !candidates.isEmpty()) {
      List<Spelling> before = contenders();
      candidates.removeIf(each -> !each.matches(text));
      if (candidates.isEmpty()) {
        misfit = cell;
      } else if (!contenders().equals(before)) {
        example = cell;
      }
    }
  }

  /** The best spelling left, and then one that would give the same text another meaning. */
  List<Spelling> contenders() {
    if (candidates.isEmpty()) {
      return List.of();
    }
    Spelling best = candidates.get(0);
    if (impliesDecimalPoint && best.convention() == Convention.DECIMAL_POINT && !best.grouped()) {
      return List.of(best);
    }
    for (Spelling other : candidates) {
      if (best.convention().opposes(other.convention())) {
        return List.of(best, other);
      }
    }
    return List.of(best);
  }

  List<Spelling> unproven() {
    return contenders().stream().filter(each -> !proven.contains(each)).toList();
  }

  /** SQL for a cell's text as the spellings take it, or NULL. */
  String text(String cell) {
    return unlessNull(padded ? unpadded(cell) : cell);
  }

  /** SQL for some text, or NULL if it is one of those that stand for no value. */
  String unlessNull(String text) {
    String value = text;
    for (String word : nullTexts) {
      value = "nullif(" + value + ", " + StoreSql.text(word) + ")";
    }
    return value;
  }

  private String unpadded(String cell) {
    String trimmed = "nullif(trim(" + cell + "), '')";
    return readsDashAsZero()
        ? "CASE WHEN regexp_full_match(%s, %s) THEN '0' ELSE %s END"
            .formatted(cell, StoreSql.text(PADDED_DASH.pattern()), trimmed)
        : trimmed;
  }

  private boolean readsDashAsZero() {
    return !nullTexts.contains("-");
  }

  boolean isPadded() {
    return padded;
  }

  /**
   * Takes the outcome of a search through all rows.
   *
   * @param trimmed what {@link #isPadded} was when the search began
   */
  void conclude(Spelling spelling, List<String> counterexamples, boolean trimmed) {
    if (counterexamples.isEmpty()) {
      proven.add(spelling);
    }
    for (String cell : counterexamples) {
      learn(cell);
      boolean onlyPadding = !trimmed && (cell.isEmpty() || !CellText.trim(cell).equals(cell));
      if (!onlyPadding && candidates.remove(spelling) && candidates.isEmpty()) {
        misfit = cell;
      }
    }
  }

  /** A value that made the contenders what they are. */
  Optional<String> example() {
    return Optional.ofNullable(example);
  }

  /** The value that ruled out the last spelling. */
  Optional<String> misfit() {
    return Optional.ofNullable(misfit);
  }
}
