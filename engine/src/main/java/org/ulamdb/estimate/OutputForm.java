package org.ulamdb.estimate;

import java.util.List;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.spi.UlamException;

/**
 * The shape in which a random query's distribution is reported, such as SUMMARY or WORLDS. Two
 * forms list the query's rows. Every other is a {@link StatisticsForm} or a {@link JointForm},
 * which all methods can feed.
 */
public sealed interface OutputForm
    permits FrequencyTableForm, WorldsForm, StatisticsForm, JointForm {
  /** The worlds of an estimation method, and the ways in which a form can read them. */
  interface Source<T> {
    T listWorlds(WorldsForm form);

    T countRows(FrequencyTableForm form);

    T describe(StatisticsForm form);

    default T relate(JointForm form) {
      throw UlamException.unsupported(form.keyword() + " cannot be used with this method.");
    }
  }

  /** Its name in SQL. */
  String keyword();

  /**
   * The columns that the form writes. Its own may repeat the name of one of the query's.
   *
   * @throws UlamException if the form does not suit the query
   */
  List<ColumnSchema> fields(ColumnLayout layout);

  /** How many of its first columns say what a row is about, and not what was found. */
  int labels(ColumnLayout layout);

  /** The columns by which its rows are sorted first. The other labels follow. */
  List<Integer> leadingSortColumns(ColumnLayout layout);

  /** Whether one of those is sorted from the largest value down. */
  default boolean sortsDescending(int column) {
    return false;
  }

  /** Whether it shows the query's rows as they are, so that empty groups are not filled in. */
  default boolean listsRows() {
    return true;
  }

  /** Whether a method may append columns of its own, such as a tail's probability. */
  default boolean takesMethodColumns() {
    return false;
  }

  <T> T readFrom(Source<T> source);
}
