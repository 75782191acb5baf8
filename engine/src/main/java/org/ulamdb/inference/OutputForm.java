package org.ulamdb.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ulamdb.bundle.Field;
import org.ulamdb.bundle.Type;
import org.ulamdb.spi.UlamException;

/** The shape in which a random query's distribution is reported. */
public sealed interface OutputForm {
  /**
   * The columns that the form writes. Its own may repeat the name of one of the query's.
   *
   * @throws UlamException if the form does not suit the query
   */
  List<Field> fields(Layout layout);

  /** Its name in SQL. */
  default String keyword() {
    return this instanceof EachWorld
        ? "WORLDS"
        : getClass().getSimpleName().toUpperCase(Locale.ROOT);
  }

  /** How many of its first columns say what a row is about, and not what was found. */
  default int labels(Layout layout) {
    if (this instanceof EachWorld) {
      return layout.fields().size() + 1;
    }
    if (this instanceof FrequencyTable) {
      return layout.fields().size();
    }
    return layout.keys().size() + (this instanceof Quantiles ? 2 : 1);
  }

  /**
   * The query's rows, each with a number of worlds that hold it. The bundles must be split on all
   * columns and distinct within a block. A row recurs for different blocks: the caller adds up its
   * counts and divides by the number of worlds, so that no table of all rows is kept here.
   */
  record FrequencyTable() implements OutputForm {
    @Override
    public List<Field> fields(Layout layout) {
      return join(layout.fields(), doubles("frac"));
    }
  }

  /** Every row of every world, after the world's number from 1. */
  record EachWorld() implements OutputForm {
    @Override
    public List<Field> fields(Layout layout) {
      return join(List.of(new Field("world", Type.BIGINT)), layout.fields());
    }
  }

  /** For each key and measure, the mean with its interval, the spread and some quantiles. */
  record Summary() implements OutputForm {
    @Override
    public List<Field> fields(Layout layout) {
      List<Field> fields = new ArrayList<>(keysAndMeasure("SUMMARY", layout));
      fields.addAll(doubles("presence", "mean", "stderr", "ci_low", "ci_high", "stddev"));
      fields.addAll(doubles("min", "p05", "p50", "p95", "p99", "max"));
      fields.add(new Field("iterations", Type.BIGINT));
      return List.copyOf(fields);
    }
  }

  /** For each key, measure and level, the quantile with its interval and the mean beyond it. */
  record Quantiles(List<Double> levels) implements OutputForm {
    public Quantiles {
      levels = levels.stream().distinct().toList();
      if (levels.isEmpty()) {
        throw UlamException.invalidStatement(
            "QUANTILES needs at least one level, as in QUANTILES (0.5, 0.99).");
      }
      for (double level : levels) {
        if (!(level > 0 && level < 1)) {
          throw UlamException.invalidStatement(
              "A level of QUANTILES must be above 0 and below 1, such as 0.99, but is "
                  + Wording.number(level)
                  + ".");
        }
      }
    }

    @Override
    public List<Field> fields(Layout layout) {
      return join(
          keysAndMeasure("QUANTILES", layout),
          doubles(
              "level",
              "value",
              "ci_low",
              "ci_high",
              "shortfall",
              "shortfall_low",
              "shortfall_high",
              "presence"));
    }
  }

  /** For each key, bins of equal width over the range of the one measure. */
  record Histogram(int bins) implements OutputForm {
    public static final int DEFAULT_BINS = 20;
    private static final int MAX_BINS = 100_000;

    public Histogram {
      if (bins < 1 || bins > MAX_BINS) {
        throw UlamException.invalidStatement(
            "HISTOGRAM takes from 1 to " + Wording.count(MAX_BINS) + " bins, not " + bins + ".");
      }
    }

    @Override
    public List<Field> fields(Layout layout) {
      if (layout.measures().size() != 1) {
        throw UlamException.invalidStatement(
            "HISTOGRAM needs one random column that is numeric or boolean.");
      }
      return join(layout.keyFields(), doubles("low", "high", "frac", "presence"));
    }
  }

  private static List<Field> keysAndMeasure(String form, Layout layout) {
    if (layout.measures().isEmpty()) {
      throw UlamException.invalidStatement(
          form
              + " needs a random column that is numeric or boolean, and the query has none."
              + " FREQUENCYTABLE tells how often each row occurs.");
    }
    return join(layout.keyFields(), List.of(new Field("measure", Type.VARCHAR)));
  }

  private static List<Field> doubles(String... names) {
    return Stream.of(names).map(name -> new Field(name, Type.DOUBLE)).toList();
  }

  private static List<Field> join(List<Field> first, List<Field> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
