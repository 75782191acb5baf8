package org.ulamdb.vg.multivariate;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.ParameterErrors;
import org.ulamdb.vg.VgGenerator;

/**
 * How far a correlation matrix was moved to make it valid, at the entry that moved the most.
 *
 * @param pair the ids of that entry
 */
record MatrixRepair(String pair, double before, double after) {
  /**
   * The search takes some tens of eigendecompositions, whose time grows with the cube of the ids.
   */
  private static final int MAX_IDS = 500;

  /** A factor, and the repair that it needed, if any. */
  record Factored(CholeskyFactor factor, @Nullable MatrixRepair repair) {}

  /**
   * Factors a lower triangle, or if need be and allowed the nearest valid one.
   *
   * @param reason why it is invalid, with a place for an id
   * @param shown turns a correlation into the kind that the user gave
   */
  static Factored factor(
      String function,
      ComponentIds ids,
      double[][] matrix,
      boolean repairs,
      String reason,
      DoubleUnaryOperator shown) {
    IntFunction<InvalidParameterException> refusal =
        id -> ParameterErrors.of(function, reason.formatted(ids.describe(id)) + advice(ids));
    try {
      return new Factored(new CholeskyFactor(ids, matrix, refusal), null);
    } catch (InvalidParameterException invalid) {
      if (!repairs || ids.size() > MAX_IDS) {
        throw invalid;
      }
    }
    double[][] nearest = NearestCorrelationMatrix.of(matrix);
    MatrixRepair largest = null;
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        double before = shown.applyAsDouble(matrix[i][j]);
        double after = shown.applyAsDouble(nearest[i][j]);
        if (largest == null || Math.abs(after - before) > largest.distance()) {
          largest = new MatrixRepair(ids.describe(j) + " and " + ids.describe(i), before, after);
        }
      }
    }
    return new Factored(new CholeskyFactor(ids, nearest, refusal), largest);
  }

  static String advice(ComponentIds ids) {
    return ids.size() > MAX_IDS
        ? ". A matrix of more than " + MAX_IDS + " ids cannot be repaired"
        : ". To use the nearest valid matrix, add repair => TRUE";
  }

  double distance() {
    return Math.abs(after - before);
  }

  /** Makes a call's generators, and keeps the largest repair that any of them has used. */
  static final class Reporter implements VgGenerator.Factory {
    private final String function;
    private final String noun;
    private final BiFunction<RandomNumberSource, Reporter, VgGenerator> generators;
    private final AtomicReference<@Nullable MatrixRepair> largest = new AtomicReference<>();

    Reporter(
        String function,
        String noun,
        BiFunction<RandomNumberSource, Reporter, VgGenerator> generators) {
      this.function = function;
      this.noun = noun;
      this.generators = generators;
    }

    @Override
    public VgGenerator create(RandomNumberSource source) {
      return generators.apply(source, this);
    }

    /** Notes that a factor is being used. */
    CholeskyFactor use(Factored factored) {
      MatrixRepair repair = factored.repair();
      if (repair != null) {
        largest.updateAndGet(
            known -> known != null && known.distance() >= repair.distance() ? known : repair);
      }
      return factored.factor();
    }

    @Override
    public Optional<String> takeWarning() {
      return Optional.ofNullable(largest.getAndSet(null))
          .map(
              repair ->
                  "%s: the matrix is not valid, so the nearest valid one is used. The largest change is %s, in the %s of %s, from %s to %s."
                      .formatted(
                          function,
                          ParameterErrors.rounded(repair.distance()),
                          noun,
                          repair.pair(),
                          ParameterErrors.rounded(repair.before()),
                          ParameterErrors.rounded(repair.after())));
    }
  }
}
