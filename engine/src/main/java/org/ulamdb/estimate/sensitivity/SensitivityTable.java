package org.ulamdb.estimate.sensitivity;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.JointForm;
import org.ulamdb.estimate.KeyWarnings;
import org.ulamdb.estimate.statistics.ConfidenceLevel;

/** Pools the effects from all batches of worlds, and gives the rows and warnings of SENSITIVITY. */
final class SensitivityTable {
  /**
   * A variance is a mean of squares, which are far more skewed than the values. With fewer worlds
   * than this behind it, the errors of shares are too small.
   */
  private static final double FEW_CARRIERS = 20;

  private final ColumnLayout layout;
  private final Map<InputRows.Series, Entry> entries = new LinkedHashMap<>();

  /** The results for one measure of one key. Threads may add to it at once. */
  static final class Entry {
    private final Map<InputRows.Series, String> names = new HashMap<>();
    private final Map<InputRows.Series, InputEffect> effects = new HashMap<>();
    private long worlds;
    private long absent;
    private double count;
    private double mean = Double.NaN;
    private double carriers;
    private boolean finite = true;
    private boolean varies;

    synchronized void add(Response response, int batchWorlds) {
      worlds += batchWorlds;
      absent += (long) Math.ceil((1 - response.presence()) * batchWorlds - 1e-6);
      finite &= response.isFinite();
      if (response.count() > 0) {
        count += response.count();
        mean =
            Double.isNaN(mean)
                ? response.mean()
                : mean + (response.mean() - mean) * response.count() / count;
      }
      if (!response.isConstant()) {
        varies = true;
        carriers += response.varianceCarriers();
      }
    }

    synchronized void add(InputRows.Input input, InputEffect effect) {
      names.put(input.id(), input.name());
      effects.merge(input.id(), effect, InputEffect::plus);
    }
  }

  SensitivityTable(ColumnLayout layout) {
    this.layout = layout;
  }

  int measures() {
    return layout.measures().size();
  }

  Entry entry(GroupKey key, int measure) {
    return entries.computeIfAbsent(new InputRows.Series(key, measure), unused -> new Entry());
  }

  /** Takes whether the shares are those of VG calls. */
  JointForm.Findings findings(ConfidenceLevel confidence, boolean ofCalls) {
    double critical = confidence.criticalValue(Double.POSITIVE_INFINITY);
    List<List<@Nullable Object>> rows = new ArrayList<>();
    List<JointForm.Margin> margins = new ArrayList<>();
    KeyWarnings warnings = new KeyWarnings(layout);
    entries.forEach(
        (series, entry) -> {
          inspect(series, entry, ofCalls, warnings);
          String measure = layout.measure(series.measure()).name();
          entry.effects.forEach(
              (id, effect) -> {
                String input = requireNonNull(entry.names.get(id));
                List<@Nullable Object> row = new ArrayList<>(series.key().values());
                row.addAll(List.of(measure, input));
                figures(effect, entry)
                    .forEach(figure -> row.add(JointForm.Findings.orNull(figure)));
                rows.add(row);
                if (Double.isFinite(effect.shares().error())) {
                  margins.add(
                      new JointForm.Margin(
                          () ->
                              "the share of "
                                  + input
                                  + " in "
                                  + measure
                                  + series.key().phrase(layout),
                          effect.shares().first(),
                          critical * effect.shares().error(),
                          true));
                }
              });
        });
    List<String> messages = new ArrayList<>(warnings.messages());
    if (rows.isEmpty() && !entries.isEmpty()) {
      messages.add("The query after TO gave no row in any world, so there are no inputs.");
    }
    return new JointForm.Findings(rows, messages, margins);
  }

  /** Noise can take an estimate out of the range 0 ≤ first ≤ total ≤ 1. It is brought back. */
  private static List<Double> figures(InputEffect effect, Entry entry) {
    double first = Math.max(0, Math.min(1, effect.shares().first()));
    return List.of(
        first,
        effect.shares().error(),
        Math.max(first, Math.min(1, effect.shares().total())),
        effect.ranks().correlation(),
        effect.ranks().lowMean(),
        effect.ranks().highMean(),
        entry.finite ? entry.mean : Double.NaN);
  }

  private static void inspect(
      InputRows.Series series, Entry entry, boolean ofCalls, KeyWarnings warnings) {
    boolean unknown =
        entry.effects.values().stream().anyMatch(effect -> Double.isNaN(effect.shares().weight()));
    ObjLongConsumer<Diagnostic> note =
        (diagnostic, worlds) -> warnings.note(diagnostic, series.key(), series.measure(), worlds);
    if (!entry.finite || (unknown && !ofCalls)) {
      note.accept(Diagnostic.NO_SHARES_OF_NON_FINITE, entry.worlds);
    } else if (unknown) {
      note.accept(Diagnostic.NO_SHARES_OF_NULL, entry.absent);
    } else if (!entry.varies) {
      note.accept(Diagnostic.NO_VARIANCE, entry.worlds);
    } else if (entry.carriers < FEW_CARRIERS) {
      note.accept(Diagnostic.DOMINATED_SHARES, entry.worlds);
    }
    if (entry.absent > 0 && !ofCalls) {
      note.accept(Diagnostic.NULL_MEASURE, entry.absent);
    }
  }
}
