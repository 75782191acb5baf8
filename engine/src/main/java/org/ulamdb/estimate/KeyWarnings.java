package org.ulamdb.estimate;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Collects the diagnostics of many keys. It gives one warning for each measure and {@link
 * Diagnostic}, with one key as the example. Threads may share it.
 */
public final class KeyWarnings {
  /**
   * The first affected key in the order of their text, its number of worlds, and the number of such
   * keys.
   */
  private record Finding(String key, long worlds, int keys) {
    Finding plus(Finding other) {
      Finding example = key.compareTo(other.key) <= 0 ? this : other;
      return new Finding(example.key, example.worlds, keys + other.keys);
    }
  }

  private final ColumnLayout layout;
  private final Map<Integer, Map<Diagnostic, Finding>> byMeasure = new TreeMap<>();

  public KeyWarnings(ColumnLayout layout) {
    this.layout = layout;
  }

  /** Takes the number of worlds that the diagnostic's text speaks of. */
  public synchronized void note(Diagnostic diagnostic, GroupKey key, int measure, long worlds) {
    byMeasure
        .computeIfAbsent(measure, unused -> new EnumMap<>(Diagnostic.class))
        .merge(diagnostic, new Finding(key.phrase(layout), worlds, 1), Finding::plus);
  }

  public synchronized List<String> messages() {
    List<String> messages = new ArrayList<>();
    byMeasure.forEach(
        (measure, findings) ->
            findings.forEach(
                (diagnostic, finding) -> messages.add(word(diagnostic, measure, finding))));
    return messages;
  }

  private String word(Diagnostic diagnostic, int measure, Finding finding) {
    String others =
        finding.keys() == 1
            ? ""
            : " (and for " + MessageNumbers.count(finding.keys() - 1, "other key") + ")";
    return diagnostic.message(
        "\"" + layout.measure(measure).name() + "\"",
        finding.key() + others,
        MessageNumbers.count(finding.worlds(), "world"));
  }
}
