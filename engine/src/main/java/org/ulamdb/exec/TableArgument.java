package org.ulamdb.exec;

import java.util.List;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.runtime.Operator;

/**
 * A table argument of a VG call, decorrelated: one relation holds the tables of all calling rows.
 *
 * @param rows constant keys, then the table's columns
 * @param inputKeyColumns the loop row's constant columns that the keys must equal. NULL equals
 *     NULL.
 */
public record TableArgument(Operator rows, List<Integer> inputKeyColumns) {
  List<Integer> keyColumns() {
    return ColumnPicker.range(0, inputKeyColumns.size());
  }

  List<DataType> tableTypes() {
    List<DataType> types = rows.types();
    return types.subList(inputKeyColumns.size(), types.size());
  }
}
