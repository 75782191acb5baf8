package org.ulamdb.method.durability.levels;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.method.durability.paths.PathEvent;
import org.ulamdb.method.durability.paths.PathPopulation;
import org.ulamdb.process.PathFormula;
import org.ulamdb.process.PathInputs;
import org.ulamdb.process.StateNumbers;
import org.ulamdb.vg.process.StochasticProcess;

/**
 * Encodes each path's state as numeric features, on which its probability of a hit is regressed.
 * One thread uses it.
 */
final class StateFeatures {
  private static final int MAX_COUNT = 12;
  private static final int MAX_GUIDED_COLUMNS = 6;

  /** A text becomes this many hashes, which a linear model can combine to tell five texts apart. */
  private static final int HASHES = 4;

  private final List<Source> sources = new ArrayList<>();
  private final double[][] values;

  private record Source(int column, int hash) {}

  StateFeatures(StochasticProcess process) {
    List<DataType> types = process.stateTypes();
    for (int hash = 0; hash < HASHES; hash++) {
      for (int column = 0; column < types.size() && sources.size() < MAX_COUNT; column++) {
        boolean usable =
            column < process.columns().size() || types.get(column).equals(DataType.DOUBLE);
        if (usable && (hash == 0 || types.get(column).equals(DataType.VARCHAR))) {
          sources.add(new Source(column, hash));
        }
      }
    }
    values = new double[sources.size()][0];
  }

  /** Guides that lead up and down each visible column, for when the condition shows no way. */
  static List<PathEvent.Guide> asGuides(DurabilityQuestion question) {
    return asGuides(question, column -> true);
  }

  /** The same for the first of the columns that pass a test. */
  static List<PathEvent.Guide> asGuides(DurabilityQuestion question, IntPredicate wanted) {
    List<PathEvent.Guide> guides = new ArrayList<>();
    for (int column :
        IntStream.range(0, question.event().process().columns().size())
            .filter(wanted)
            .limit(MAX_GUIDED_COLUMNS)
            .toArray()) {
      int input = PathInputs.firstState(question.arguments().length) + column;
      guides.add(new PathEvent.Guide(new Along(input, 1), 1));
      guides.add(new PathEvent.Guide(new Along(input, -1), 1));
    }
    return guides;
  }

  /** It is no lambda, as a design that follows it may be sent to a cluster. */
  private record Along(int input, double sign) implements Supplier<PathFormula>, Serializable {
    @Override
    public PathFormula get() {
      return along(input, sign);
    }
  }

  private static PathFormula along(int input, double sign) {
    ColumnVector[] margin = {new ColumnVector(DataType.DOUBLE)};
    return row -> {
      double[] values = margin[0].reset(row.size()).doubles();
      StateNumbers.read(row.column(input), 0, values, row.size());
      for (int i = 0; i < row.size(); i++) {
        values[i] *= sign;
      }
      return margin;
    };
  }

  int count() {
    return values.length;
  }

  /** The values by feature and then by path, in arrays that the next call overwrites. NULL is 0. */
  double[][] of(PathPopulation paths) {
    int size = paths.size();
    for (int feature = 0; feature < values.length; feature++) {
      if (values[feature].length < size) {
        values[feature] = new double[2 * size];
      }
      Source source = sources.get(feature);
      StateNumbers.read(paths.state()[source.column()], source.hash(), values[feature], size);
    }
    return values;
  }
}
