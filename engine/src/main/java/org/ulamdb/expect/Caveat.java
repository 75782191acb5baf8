package org.ulamdb.expect;

/** A reason to distrust a sampled figure. */
enum Caveat {
  NO_HIT(
      "No sample met a condition that may hold, so its probability is given as 0, with the standard"
          + " error of one hit, and a mean under it as NULL. Raise iterations to look further."),
  HEAVY_TAIL(
      "A sampled mean rests on a few extreme values or has a heavy tail, so its standard error"
          + " cannot be trusted, and the mean may not exist. Raise iterations, or bound the value with LEAST."),
  POOR_SPLITTING(
      "Splitting did not get well into a rare condition, so its figures may be off by more than"
          + " their standard errors."),
  MISSING_ROWS(
      "A row that none of the sampled worlds held is missing, though it may be possible. Raise"
          + " iterations to look further.");

  final String warning;

  Caveat(String warning) {
    this.warning = warning;
  }
}
