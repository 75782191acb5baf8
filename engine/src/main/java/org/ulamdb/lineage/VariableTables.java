package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.expression.TableArgumentGroups;
import org.ulamdb.vg.ParameterTable;

/**
 * The table arguments of a variable's draw. A random table is another table in each world, and is
 * put together from the draw's operands, which are laid out as {@link RandomVariable#inputs}.
 */
record VariableTables(RandomVariable variable) implements TableArgumentGroups {
  static TableArgumentGroups of(RandomVariable variable) {
    return variable.tables().isEmpty() ? NONE : new VariableTables(variable);
  }

  @Override
  public int divide(Bundle operands) {
    return operands.width() == variable.arguments().size() ? 1 : operands.size();
  }

  @Override
  public List<ParameterTable> select(Bundle operands, int position, SelectionVector positions) {
    List<ParameterTable> tables = new ArrayList<>();
    int next = variable.arguments().size();
    if (next < operands.width()) {
      positions.selectOnly(position);
    }
    for (RandomVariable.Table table : variable.tables()) {
      if (table instanceof RandomVariable.Table.Fixed fixed) {
        tables.add(fixed.rows());
        continue;
      }
      int size = ((RandomVariable.Table.Random) table).rows().size();
      ColumnVector[] columns = ColumnVector.allocate(variable.call().tables().get(tables.size()));
      for (ColumnVector column : columns) {
        column.reset(size);
      }
      for (int cell = 0; cell < size * columns.length; cell++) {
        columns[cell % columns.length].set(
            cell / columns.length, operands.column(next++), position);
      }
      tables.add(new ParameterTable(List.of(columns), size));
    }
    return tables;
  }
}
