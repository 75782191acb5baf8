package org.ulamdb.lineage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/**
 * Instantiate on a c-table: it makes a random variable of each row's VG call, and appends the
 * call's outputs and then the output row's identity. The call's rows must be the same in all
 * worlds.
 *
 * @param seed the column with the stream's key
 * @param scalars the columns with the scalar arguments
 */
public record CTableInstantiate(
    CTable input,
    VgCall call,
    int seed,
    List<Integer> scalars,
    List<Argument> tables,
    LineageBudget allowance)
    implements CTable {
  /**
   * A table argument for all rows at once.
   *
   * @param rows constant keys, then the table's columns
   * @param keys the input's columns that those keys must equal
   */
  public record Argument(CTable rows, List<Integer> keys) {}

  @Override
  public void forEach(Consumer<CTableRow> consumer) {
    if (call.rows() instanceof VgCall.Rows.Drawn) {
      throw varyingRows();
    }
    List<Map<List<Constant>, RandomVariable.Table>> groups =
        IntStream.range(0, tables.size()).mapToObj(this::group).toList();
    ThreadLocal<VgGenerator> generators =
        ThreadLocal.withInitial(() -> call.generator().create(RandomNumberSource.KEYED_HASH));
    input.forEach(
        row -> {
          List<RandomVariable.Table> arguments = new ArrayList<>();
          for (int i = 0; i < tables.size(); i++) {
            RandomVariable.Table table = groups.get(i).get(row.constants(tables.get(i).keys()));
            if (table == null) {
              return;
            }
            arguments.add(table);
          }
          long key = (Long) requireNonNull(((Constant) row.value(seed)).value());
          RandomVariable variable =
              new RandomVariable(
                  call, key, row.values(scalars), arguments, row.condition(), generators);
          if (call.rows() instanceof VgCall.Rows.Determined determined) {
            listRows(variable, determined, generators.get())
                .forEach(cells -> consumer.accept(row.append(cells)));
          } else {
            consumer.accept(row.append(cells(variable, 0, null)));
          }
        });
  }

  /** Finds the output rows by drawing once. Arguments that do not decide them may be anything. */
  private List<List<Term>> listRows(
      RandomVariable variable, VgCall.Rows.Determined determined, VgGenerator generator) {
    ColumnVector[] arguments = new ColumnVector[scalars.size()];
    for (int i = 0; i < arguments.length; i++) {
      Term argument = variable.arguments().get(i);
      if (argument instanceof Constant constant) {
        arguments[i] = constant.toVector();
      } else if (determined.scalars().contains(i)
          || argument.mayBeNull()
          || !(argument.type().isInteger() || argument.type().equals(DataType.DOUBLE))) {
        throw varyingRows();
      } else {
        arguments[i] = ColumnVector.constant(argument.type(), 1);
      }
    }
    List<ParameterTable> fixed = new ArrayList<>();
    for (RandomVariable.Table table : variable.tables()) {
      if (!(table instanceof RandomVariable.Table.Fixed known)) {
        throw randomTable();
      }
      fixed.add(known.rows());
    }
    List<List<Term>> rows = new ArrayList<>();
    try {
      generator.generate(
          variable.key(),
          Worlds.range(0, 1),
          arguments,
          fixed,
          (identity, drawn) -> {
            allowance.poll();
            rows.add(cells(variable, identity, drawn));
          });
    } catch (InvalidParameterException e) {
      // On bundles this either works, with the real arguments, or gives the error with its row.
      throw new NoLineageException(call.name() + " with these arguments");
    }
    return rows;
  }

  /** The cells of an output row. Those that only label it are read from an example, if any. */
  private List<Term> cells(RandomVariable variable, long identity, @Nullable Bundle example) {
    List<Term> cells = new ArrayList<>();
    for (int column = 0; column < call.outputs().size(); column++) {
      cells.add(
          example == null || call.outputs().get(column).random()
              ? variable.cell(identity, column)
              : Constant.at(example.column(column), 0));
    }
    cells.add(new Constant(DataType.BIGINT, identity));
    return cells;
  }

  private Map<List<Constant>, RandomVariable.Table> group(int index) {
    int keyCount = tables.get(index).keys().size();
    List<Integer> keys = IntStream.range(0, keyCount).boxed().toList();
    Map<List<Constant>, List<List<Term>>> rows = new HashMap<>();
    tables
        .get(index)
        .rows()
        .forEach(
            row -> {
              allowance.keep();
              if (!row.condition().equals(Term.TRUE)) {
                throw randomTable();
              }
              rows.computeIfAbsent(row.constants(keys), key -> new ArrayList<>())
                  .add(row.values().subList(keyCount, row.values().size()));
            });
    Map<List<Constant>, RandomVariable.Table> groups = new HashMap<>();
    rows.forEach((key, cells) -> groups.put(key, table(cells, call.tables().get(index))));
    return groups;
  }

  static RandomVariable.Table table(List<List<Term>> rows, List<DataType> types) {
    ColumnVector[] columns = ColumnVector.allocate(types);
    for (int column = 0; column < columns.length; column++) {
      columns[column].reset(rows.size());
      for (int row = 0; row < rows.size(); row++) {
        if (!(rows.get(row).get(column) instanceof Constant cell)) {
          return new RandomVariable.Table.Random(rows);
        }
        BoxedValues.set(columns[column], row, cell.value());
      }
    }
    return new RandomVariable.Table.Fixed(new ParameterTable(List.of(columns), rows.size()));
  }

  private NoLineageException varyingRows() {
    return new NoLineageException(call.name() + ", whose number of rows is random");
  }

  private NoLineageException randomTable() {
    return new NoLineageException(call.name() + " of a random table");
  }
}
