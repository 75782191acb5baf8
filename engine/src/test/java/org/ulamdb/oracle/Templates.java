package org.ulamdb.oracle;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Pieces of SQL, one to a line, with holes for operands. A hole such as {@code $text} names a
 * {@link Kind}, and {@code $same} stands for the kind of the whole. Holes that end in the same
 * digit get the same operand, so that a guard and what it guards agree.
 */
record Templates(List<String> lines) {
  private static final Pattern HOLE = Pattern.compile("\\$([a-z]+)(\\d?)");

  Templates(String text) {
    this(text.lines().toList());
  }

  /** Picks a line and fills its holes. */
  String fill(Choices choices, Kind same, Function<Kind, String> operands) {
    Map<String, String> shared = new HashMap<>();
    return HOLE.matcher(choices.pick(lines))
        .replaceAll(
            hole -> {
              String name = hole.group(1).toUpperCase(Locale.ROOT);
              Kind kind = name.equals("SAME") ? same : Kind.valueOf(name);
              return Matcher.quoteReplacement(
                  hole.group(2).isEmpty()
                      ? operands.apply(kind)
                      : shared.computeIfAbsent(hole.group(), first -> operands.apply(kind)));
            });
  }
}
