package org.ulamdb.vg;

/**
 * What symbolic analysis may assume of a VG call's column {@code value}, even where its arguments
 * are random and so give no one distribution.
 *
 * @param nullOnlyFromNull whether it is NULL only if an argument or a cell of a table is
 * @param meanArgument the position of the argument that is its mean, or −1
 * @param meanIsLocation whether that argument only shifts it, and leaves its shape as it is
 */
public record ValueProperties(
    ValueSupport support, boolean nullOnlyFromNull, int meanArgument, boolean meanIsLocation) {
  public static final ValueProperties UNKNOWN =
      new ValueProperties(ValueSupport.ANY, false, -1, false);

  /** Those of a built-in function that does not take its mean as an argument. */
  public static ValueProperties of(ValueSupport support) {
    return new ValueProperties(support, true, -1, false);
  }
}
