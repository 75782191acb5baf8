package org.ulamdb.lineage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;

/** The scale on which terms vary in ordinary worlds, by which those in different units compare. */
public final class UsualSpread {
  private static final int WORLDS = 256;

  private UsualSpread() {}

  /**
   * For each of some DOUBLEs, the distance between its first and last decile in a few worlds, or 1
   * if that is none.
   */
  public static double[] of(List<Term> terms) {
    ColumnVector[] trials =
        new CircuitEvaluator(new LineageCircuit(terms), GeneratorProvider.plain())
            .evaluate(Worlds.range(0, WORLDS));
    return Arrays.stream(trials).mapToDouble(UsualSpread::of).toArray();
  }

  private static double of(ColumnVector trials) {
    double[] values =
        IntStream.range(0, WORLDS)
            .filter(i -> !trials.isNull(i))
            .mapToDouble(trials::getDouble)
            .sorted()
            .toArray();
    double spread =
        values.length == 0 ? 0 : values[values.length * 9 / 10] - values[values.length / 10];
    return spread > 0 && Double.isFinite(spread) ? spread : 1;
  }
}
