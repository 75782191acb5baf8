package org.ulamdb.estimate;

/**
 * A statistical warning: a reason not to take an estimate at face value, with the text that tells
 * the user what to do. A method gives each of its warnings once, in the order of this list.
 */
public enum Diagnostic {
  // Plain worlds. These take the measure, a phrase for its keys and a number of worlds.
  NULL_MEASURE(
      "The measure %1$s is NULL in %3$s%2$s, which its figures leave out. If NULL stands for 0, write COALESCE(..., 0)."),
  NON_FINITE_MEASURE(
      "The measure %1$s is infinite or NaN in some worlds%2$s. Its mean has no error bar, NaN ranks above"
          + " every number, and a histogram leaves such values out."),
  DOMINATED_VARIANCE(
      "A handful of worlds carry most of the variance of %1$s%2$s, as with a rare event or a"
          + " heavy tail, so the interval of its mean cannot be trusted. Run more worlds; if"
          + " this warning stays, rely on quantiles."),
  UNSEEN_OUTCOME(
      "The model gives %1$s%2$s large values that are too rare for %3$s to show them fairly, so the figures may be far off. Their intervals are widened to allow for that. Run more worlds, or use DOMAIN to sample the tail."),
  INFINITE_MEAN(
      "The mean of %1$s%2$s is infinite or undefined, as it draws from a family that has none. No number of worlds settles it or a shortfall, so their intervals are open. Rely on quantiles, or bound the value with LEAST."),
  CONSTANT_MEASURE(
      "The measure %1$s has the same value in all %3$s%2$s, and its mean rests on that. If it can take"
          + " other values, they are too rare to have been seen: run more worlds."),

  // Comparisons and sensitivities. These take the same.
  NO_BASELINE(
      "The measure %1$s has no baseline to be compared with%2$s, so its difference is NULL."),
  ABSENT_FROM_COMPARISON(
      "The measure %1$s is NULL or has no row in %3$s%2$s. Its value is that of the other worlds, and it cannot be the highest or the lowest there. If NULL stands for 0, write COALESCE(..., 0)."),
  DOMINATED_DIFFERENCE(
      "A handful of worlds carry most of the difference in %1$s%2$s, as with a rare event or a heavy tail, so its interval cannot be trusted. Run more worlds."),
  UNSEEN_DIFFERENCE(
      "The model gives %1$s%2$s large differences from the baseline that are too rare for %3$s to show them fairly, so the figure may be far off. Its interval is widened to allow for that. Run more worlds."),
  NO_VARIANCE(
      "The measure %1$s does not vary in %3$s%2$s, so it has no shares. If it can take other values, they are too rare to have been seen: run more worlds."),
  NO_SHARES_OF_NULL(
      "The measure %1$s is NULL or has no row in some worlds%2$s, so its variance cannot be divided among the calls. If NULL stands for 0, write COALESCE(..., 0). SENSITIVITY TO leaves such worlds out."),
  NO_SHARES_OF_NON_FINITE(
      "The measure %1$s%2$s, or an input, is infinite or NaN in some worlds, so a share is NULL. Bound it with LEAST or GREATEST."),
  DOMINATED_SHARES(
      "A handful of worlds carry most of the variance of %1$s%2$s, as with a rare event or a heavy tail, so its shares and their errors cannot be trusted. Run more worlds; if this warning stays, rely on rank_correlation, or take the measure's logarithm."),

  // Tails. These take the measure with its keys.
  TAIL_UNREACHED(
      "Splitting found no way into the tail of %s. The figures count only the worlds in which a"
          + " few variables are extreme, and the probability is too low if there are other ways."),
  TAIL_PLATEAU(
      "No world was found in which %s gets past the threshold. If such worlds exist and are more"
          + " likely than the quantile's share, the true threshold is farther out."),
  TAIL_FEW_FAMILIES(
      "The tail worlds of %s descend from only a few independent ones, so the figures and their"
          + " errors cannot be trusted. The updates do not mix, or there were too few: raise SWEEPS,"
          + " POPULATION or BUDGET."),
  TAIL_IMPRECISE(
      "The tail of %s is less precise than was asked for: see its standard errors. The budget ran"
          + " out, or the updates mix slowly: raise BUDGET or SWEEPS."),
  TAIL_DOMINATED_VARIANCE(
      "A handful of worlds carry most of the variance in the tail of %s, so the interval of its"
          + " mean cannot be trusted, and the mean may not exist. If a way into the tail was rarely"
          + " seen, its probability and threshold are off too. Ask for a smaller ERROR."),
  TAIL_UNSEEN_OUTCOME(
      "The tail of %s has large values that are too rare for rejection to show them fairly, so its mean may be far off. The interval is widened to allow for that. METHOD = 'gibbs' samples them."),
  TAIL_INFINITE_MEAN(
      "The mean in the tail of %s is infinite, as it draws from a family that has none, so its interval is open. Rely on the threshold, or bound the value with LEAST."),
  TAIL_OUT_OF_DIGITS(
      "The tail of %s needs a variable that is farther out than one in 1e15, where random numbers"
          + " run out of digits. Its probability and its mean may be too low."),
  TAIL_NULL_MEASURE(
      "The measure %s is NULL or has no row in some worlds, and its quantile is that of the others."
          + " If NULL stands for 0, write COALESCE(..., 0)."),

  // Expectations.
  NO_SAMPLE_HIT(
      "No sample met a condition that may hold, so its probability is given as 0, with the standard"
          + " error of one hit, and a mean under it as NULL. Raise iterations to look further."),
  HEAVY_TAIL(
      "A sampled mean rests on a few extreme values or has a heavy tail, so its standard error"
          + " cannot be trusted, and the mean may not exist. Raise iterations, or bound the value with LEAST."),
  UNSAMPLED_OUTCOME(
      "A sampled mean has large values that are too rare for its sample to show them fairly, so it may be far off. Its standard_error is widened to allow for that. Raise iterations, or ask for fewer rows."),
  TOO_MANY_TO_SPLIT(
      "Some conditions are too rare for plain samples, and the rows are too many to search each. Those figures are imprecise, and NULL where no sample met the condition. Ask for at most 10,000 rows at a time, or raise iterations."),
  POOR_SPLITTING(
      "Splitting did not get well into a rare condition, so its figures may be off by more than"
          + " their standard errors."),
  MISSING_ROWS(
      "A row that none of the sampled worlds held is missing, though it may be possible. Raise"
          + " iterations to look further."),

  // The paths of a process.
  NO_PATH_HIT(
      "No path met the condition, so the probability is given as 0 and ci_high is an upper bound."
          + " If the event can happen, raise BUDGET or say with GUIDED BY what brings it nearer."),
  OUT_OF_STEPS(
      "The budget of steps ran out before the error was reached. Raise BUDGET, or ask for a larger"
          + " ERROR."),
  FEW_PATHS(
      "The estimate rests on few paths, so it may be too low and its error too small. Raise BUDGET,"
          + " or say with GUIDED BY what brings the event nearer."),
  CONTRADICTED_BY_TRIALS(
      "Trial runs point to a higher probability, so splitting may be missing a way to the event and"
          + " the estimate may be too low. Check it with METHOD = 'srs', or use GUIDED BY."),
  NULL_CONDITION(
      "The condition was NULL at some steps, which counts as not holding. If that is not meant, look"
          + " for a NULL argument or state column.");

  private final String format;

  Diagnostic(String format) {
    this.format = format;
  }

  /** The warning, given what its place in the list says it takes. */
  public String message(String... subjects) {
    return format.formatted((Object[]) subjects);
  }
}
