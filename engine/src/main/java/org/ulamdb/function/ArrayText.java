package org.ulamdb.function;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Arrays as text, such as {@code [1.5, NULL, 3.0]}. */
public final class ArrayText {
  private ArrayText() {}

  public static String format(List<?> array) {
    return array.stream()
        .map(element -> element instanceof Double number ? NumberText.format(number) : "NULL")
        .collect(joining(", ", "[", "]"));
  }

  /** Null if the text is no array of numbers. */
  public static @Nullable List<@Nullable Double> parse(String written) {
    String text = written.strip();
    if (!text.startsWith("[") || !text.endsWith("]")) {
      return null;
    }
    String elements = text.substring(1, text.length() - 1);
    List<@Nullable Double> array = new ArrayList<>();
    for (String element : elements.isBlank() ? new String[0] : elements.split(",", -1)) {
      Double number = NumberText.parseDouble(element.strip());
      if (number == null && !element.strip().equalsIgnoreCase("NULL")) {
        return null;
      }
      array.add(number);
    }
    return Collections.unmodifiableList(array);
  }
}
