package org.ulamdb.exec.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.vg.ParameterTable;

/**
 * The table arguments of a VG call. They may differ between worlds, so they divide a row's worlds
 * into groups that have the same tables, and can be drawn together.
 */
public interface TableArgumentGroups {
  /** For a call that has no table arguments. */
  TableArgumentGroups NONE = (row, group, positions) -> List.of();

  /** Starts on a row, and returns the number of its groups. */
  default int divide(Bundle row) {
    return 1;
  }

  /**
   * A group's tables, or null if its worlds are to get no rows.
   *
   * @param positions all of the row's, to be narrowed to those of the group
   */
  @Nullable List<ParameterTable> select(Bundle row, int group, SelectionVector positions);
}
