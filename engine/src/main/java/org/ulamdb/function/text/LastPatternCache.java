package org.ulamdb.function.text;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A cache of one compiled pattern, as the last pattern is nearly always the next one too. */
final class LastPatternCache<T> {
  private final BiFunction<String, String, T> compiler;
  private String pattern = "";
  private String options = "";
  private @Nullable T compiled;

  LastPatternCache(BiFunction<String, String, T> compiler) {
    this.compiler = compiler;
  }

  T get(String newPattern, String newOptions) {
    if (compiled == null || !pattern.equals(newPattern) || !options.equals(newOptions)) {
      compiled = compiler.apply(newPattern, newOptions);
      pattern = newPattern;
      options = newOptions;
    }
    return compiled;
  }
}
