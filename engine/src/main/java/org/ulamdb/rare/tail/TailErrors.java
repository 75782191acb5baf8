package org.ulamdb.rare.tail;

import java.util.Locale;
import org.ulamdb.spi.UlamException;

/** The errors of tail sampling. */
public final class TailErrors {
  private TailErrors() {}

  /**
   * Throws a failure again, unless values that a model would hardly meet may have caused it, as by
   * a negative spread or by their number of rows.
   */
  public static void requireCausedByExtremes(UlamException failure) {
    if (failure.kind() != UlamException.Kind.INVALID_DATA
        && failure.kind() != UlamException.Kind.RESOURCE) {
      throw failure;
    }
  }

  static UlamException notFinite() {
    return UlamException.invalidData(
        "The measure of the DOMAIN is infinite or NaN in some worlds, so they cannot be ranked."
            + " Bound its terms with LEAST or GREATEST.");
  }

  public static UlamException memory() {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "Tail sampling needs more memory for this query than memory_limit allows. Raise that, and"
            + " Java's heap size (-Xmx) if need be, or ask for fewer worlds or a larger ERROR.");
  }

  static UlamException severalRows(String subject) {
    return UlamException.invalidData(
        "DOMAIN needs one value of %s in a world, but there are several rows. Aggregate them, as in SUM(...), or select a key that tells them apart."
            .formatted(subject));
  }

  public static UlamException tooManyDraws(double draws, double budget) {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "Gibbs sampling would need about %s draws for this tail, and the budget is %s. Allow a larger ERROR, ask for fewer worlds, or raise the option BUDGET."
            .formatted(scientific(draws), scientific(budget)));
  }

  public static UlamException budgetSpent() {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "The budget of draws ran out before the tail was reached. Raise the option BUDGET.");
  }

  public static UlamException tooManyWorlds(double worlds, double limit, boolean byBudget) {
    return new UlamException(
        UlamException.Kind.RESOURCE,
        "Rejection would need %s worlds or more for this tail, and may run %s. Use METHOD = 'auto'%s."
            .formatted(
                scientific(worlds),
                scientific(limit),
                byBudget ? ", or raise the option BUDGET" : ""));
  }

  public static String scientific(double value) {
    return String.format(Locale.ROOT, "%.1e", value)
        .replace("e+0", "e")
        .replace("e+", "e")
        .replace("e-0", "e-");
  }
}
