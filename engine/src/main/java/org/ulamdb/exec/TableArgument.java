package org.ulamdb.exec;

import java.util.List;
import org.ulamdb.bundle.Type;

/**
 * A table argument of a VG call, decorrelated: one relation holds the tables of all calling rows.
 *
 * @param rows constant keys, then the table's columns
 * @param inputKeyColumns the loop row's constant columns that the keys must equal. NULL equals
 *     NULL.
 */
public record TableArgument(Operator rows, List<Integer> inputKeyColumns) {
  List<Integer> keyColumns() {
    return Columns.range(0, inputKeyColumns.size());
  }

  List<Type> tableTypes() {
    List<Type> types = rows.types();
    return types.subList(inputKeyColumns.size(), types.size());
  }
}
