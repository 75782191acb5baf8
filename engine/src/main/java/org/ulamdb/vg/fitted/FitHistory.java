package org.ulamdb.vg.fitted;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.ValueOrder;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.spi.UlamException;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.likelihood.FamilyFit;
import org.ulamdb.vg.likelihood.FamilyRanking;
import org.ulamdb.vg.likelihood.FittableFamily;
import org.ulamdb.vg.likelihood.Observations;
import org.ulamdb.vg.likelihood.ParameterPosterior;

/** The values of a table argument, with the fits that have been made to them. Threads share it. */
final class FitHistory {
  private final double[] values;
  private final long hash;
  private final Map<Optional<String>, Model> models = new ConcurrentHashMap<>();

  /**
   * What is kept of a fit.
   *
   * @param posterior if the parameters are to be drawn
   */
  record Model(String family, double[] estimates, @Nullable ParameterPosterior posterior) {}

  private FitHistory(ParameterTable table) {
    ColumnVector column = table.column(0);
    values =
        IntStream.range(0, table.rows())
            .filter(row -> !column.isNull(row))
            .mapToDouble(column::getDouble)
            .toArray();
    hash =
        Arrays.stream(values)
            .mapToLong(x -> StreamKeys.combine(values.length, ValueOrder.code(x)))
            .sum();
  }

  static FitHistory of(List<ParameterTable> tables) {
    return ParameterTable.prepare(tables, FitHistory.class, () -> new FitHistory(tables.get(0)));
  }

  long key(ColumnVector family) {
    return StreamKeys.combine(
        hash, StreamKeys.ofText(name(family).orElse("").toLowerCase(Locale.ROOT)));
  }

  Model model(ColumnVector family, boolean uncertain) {
    return models.computeIfAbsent(name(family), name -> fit(name, uncertain));
  }

  private static Optional<String> name(ColumnVector family) {
    return family.isNull(0) ? Optional.empty() : Optional.of((String) family.getObject(0));
  }

  private Model fit(Optional<String> name, boolean uncertain) {
    Optional<FittableFamily> family = name.map(each -> FittableFamily.named(Fitted.NAME, each));
    try {
      Observations data =
          new Observations(values.clone(), new double[0], Observations.NO_THRESHOLD);
      FamilyFit fit = FamilyRanking.best(data, family);
      return new Model(fit.family().name(), fit.parameters(), uncertain ? fit.posterior() : null);
    } catch (UlamException e) {
      // As an invalid parameter, the error goes on to name the row that it is for.
      throw e.kind() == UlamException.Kind.INVALID_DATA
          ? new InvalidParameterException(Fitted.NAME + ": " + e.getMessage())
          : e;
    }
  }
}
