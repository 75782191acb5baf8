package org.ulamdb.tail;

/** A reason to distrust a tail's figures. */
public enum Doubt {
  UNREACHED(
      "Splitting found no way into the tail of %s. The figures count only the worlds in which one"
          + " variable is extreme, and the probability is too low if there are other ways."),
  PLATEAU(
      "No world was found in which %s gets past the threshold. If such worlds exist and are more"
          + " likely than the quantile's share, the true threshold is farther out."),
  FEW_FAMILIES(
      "The tail worlds of %s descend from only a few independent ones, so the figures and their"
          + " errors cannot be trusted. The updates do not mix, or there were too few: raise SWEEPS,"
          + " POPULATION or BUDGET."),
  IMPRECISE(
      "The tail of %s is less precise than was asked for: see its standard errors. The budget ran"
          + " out, or the updates mix slowly: raise BUDGET or SWEEPS."),
  DOMINATED(
      "A handful of worlds carry most of the variance in the tail of %s, so the interval of its"
          + " mean cannot be trusted, and the mean may not exist. Ask for a smaller ERROR; if this"
          + " warning stays, rely on the threshold and on quantiles."),
  DIGITS(
      "The tail of %s needs a variable that is farther out than one in 1e15, where random numbers"
          + " run out of digits. Its probability and its mean may be too low."),
  NULLS(
      "The measure %s is NULL or has no row in some worlds, and its quantile is that of the others."
          + " If NULL stands for 0, write COALESCE(..., 0).");

  private final String format;

  Doubt(String format) {
    this.format = format;
  }

  /** The warning, about a measure. */
  public String about(String subject) {
    return format.formatted(subject);
  }
}
