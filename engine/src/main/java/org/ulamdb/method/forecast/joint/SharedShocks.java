package org.ulamdb.method.forecast.joint;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.random.RandomStream;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/**
 * An endless sequence of standard normal numbers that all paths of a forecast have in common in one
 * world. It is a random variable of the plan, so every method sees the dependence. Its value is an
 * array that holds a seed for the sequence.
 *
 * <p>A tail sampler moves random numbers a little at a time, which does nothing useful to a seed.
 * So on a tape the first numbers are drawn themselves, and follow the seed in the array.
 */
public final class SharedShocks {
  private static final int TAPED_NUMBERS = 512;

  private SharedShocks() {}

  public static VgCall call() {
    return new VgCall(
        "SharedShocks",
        List.of(),
        List.of(),
        VgCall.ParameterNames.NONE,
        List.of(new VgCall.Output("shocks", DataType.ARRAY, true)),
        new VgCall.Rows.One(),
        SharedShocks::generator);
  }

  private static VgGenerator generator(RandomNumberSource source) {
    RandomStream stream = new RandomStream(source);
    ColumnVector arrays = new ColumnVector(DataType.ARRAY);
    return (key, worlds, scalars, tables, receiver) -> {
      arrays.reset(worlds.size());
      for (int i = 0; i < worlds.size(); i++) {
        stream.open(key, worlds.get(i));
        double[] numbers = new double[stream.isTaped() ? 1 + TAPED_NUMBERS : 1];
        Arrays.setAll(numbers, at -> at == 0 ? stream.nextUniform() : stream.nextNormal());
        arrays.objects()[i] = Doubles.asList(numbers);
      }
      receiver.accept(0, new Bundle(worlds, new ColumnVector[] {arrays}));
    };
  }

  /** One number of the sequence that an array stands for. */
  static double normal(List<?> array, int index, RandomStream hash) {
    return index + 1 < array.size()
        ? (Double) array.get(index + 1)
        : hash.open(Double.doubleToLongBits((Double) array.get(0)), index).nextNormal();
  }
}
