package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;
import org.ulamdb.exec.Positions;
import org.ulamdb.exec.TableGroups;
import org.ulamdb.vg.ParameterTable;

/**
 * The table arguments of a variable's draw. A random table is another table in each world, and is
 * put together from the draw's operands, which are laid out as {@link Variable#inputs}.
 */
record VariableTables(Variable variable) implements TableGroups {
  static TableGroups of(Variable variable) {
    return variable.tables().isEmpty() ? NONE : new VariableTables(variable);
  }

  @Override
  public int divide(Bundle operands) {
    return operands.width() == variable.arguments().size() ? 1 : operands.size();
  }

  @Override
  public List<ParameterTable> select(Bundle operands, int position, Positions positions) {
    List<ParameterTable> tables = new ArrayList<>();
    int next = variable.arguments().size();
    if (next < operands.width()) {
      positions.selectOnly(position);
    }
    for (Variable.Table table : variable.tables()) {
      if (table instanceof Variable.Table.Fixed fixed) {
        tables.add(fixed.rows());
        continue;
      }
      int size = ((Variable.Table.Random) table).rows().size();
      Vector[] columns = Vector.allocate(variable.call().tables().get(tables.size()));
      for (Vector column : columns) {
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
