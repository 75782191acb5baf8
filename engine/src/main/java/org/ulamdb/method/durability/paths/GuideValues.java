package org.ulamdb.method.durability.paths;

import java.util.Arrays;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.process.PathFormula;
import org.ulamdb.process.StateNumbers;

/**
 * Evaluates a guide, the score of how near a state is to the condition, for each path. The values
 * are always finite. One thread uses it.
 */
public final class GuideValues {
  /** Stands for NULL. */
  private static final double FARTHEST = StateNumbers.bounded(Double.NEGATIVE_INFINITY);

  private final PathFormula margins;
  private final double[] scales;
  private double[] values = {};
  private double[] shortfalls = {};

  /** Takes the unit in which each margin is measured. */
  public GuideValues(PathEvent.Guide guide, double[] scales) {
    margins = guide.margins().get();
    this.scales = scales;
  }

  /**
   * A sole margin as it is. Of several, the negated distance to the states where all hold or, in
   * such a state, the least. The next call overwrites the array.
   */
  public double[] of(PathPopulation paths) {
    int size = paths.size();
    if (values.length < size) {
      values = new double[2 * size];
      shortfalls = new double[2 * size];
    }
    if (paths.time() == 0) {
      // The condition is not tested at the start, where x / step would fail.
      Arrays.fill(values, 0, size, FARTHEST);
      return values;
    }
    ColumnVector[] columns = paths.evaluate(margins);
    if (columns.length == 1) {
      for (int i = 0; i < size; i++) {
        values[i] = read(columns[0], i);
      }
      return values;
    }
    Arrays.fill(values, 0, size, -FARTHEST);
    Arrays.fill(shortfalls, 0, size, 0);
    for (int column = 0; column < columns.length; column++) {
      for (int i = 0; i < size; i++) {
        double margin = StateNumbers.bounded(read(columns[column], i) / scales[column]);
        values[i] = Math.min(values[i], margin);
        shortfalls[i] += margin < 0 ? margin * margin : 0;
      }
    }
    for (int i = 0; i < size; i++) {
      values[i] = values[i] < 0 ? -Math.sqrt(shortfalls[i]) : values[i];
    }
    return values;
  }

  private static double read(ColumnVector margin, int position) {
    return margin.isNull(position) ? FARTHEST : StateNumbers.bounded(margin.getDouble(position));
  }
}
