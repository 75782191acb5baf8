package org.ulamdb.session;

/**
 * Whether a client will plot a frequency table as the distributions of its measures. It then gets
 * one in which empty groups count, as they do in SUMMARY.
 */
public enum PlotMode {
  NEVER,
  /** Where the query names no form, and its distributions can stand for the table. */
  IN_PLACE_OF_TABLE,
  ALWAYS
}
