package org.ulamdb.sql.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlKind;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.function.ScalarArgument;
import org.ulamdb.function.TypeCoercion;
import org.ulamdb.grammar.UlamParser.IdentifierContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.CallPlace;
import org.ulamdb.sql.rel.CallSite;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgFunction;

/**
 * The kind of a query that Calcite has no node for, such as a FOR EACH or a VG table, with the rule
 * for its columns.
 */
public sealed interface QueryForm {
  /** Its columns, given those of its operands. */
  List<ColumnSchema> fields(List<List<ColumnSchema>> operands);

  /** UNION, INTERSECT or EXCEPT. */
  record SetOperation(SqlKind kind, boolean all) implements QueryForm {
    @Override
    public List<ColumnSchema> fields(List<List<ColumnSchema>> operands) {
      List<ColumnSchema> first = operands.get(0);
      for (List<ColumnSchema> operand : operands) {
        if (operand.size() != first.size()) {
          throw UlamException.invalidStatement(
              "The two sides of %s must have the same number of columns, but have %s and %s."
                  .formatted(kind, first.size(), operand.size()));
        }
      }
      return IntStream.range(0, first.size())
          .mapToObj(
              i ->
                  new ColumnSchema(
                      first.get(i).name(), common(operands.stream().map(each -> each.get(i)))))
          .toList();
    }
  }

  /** UNION BY NAME. It has the left side's columns, and then those that only the right has. */
  record UnionByName(boolean all) implements QueryForm {
    @Override
    public List<ColumnSchema> fields(List<List<ColumnSchema>> operands) {
      Map<String, List<ColumnSchema>> byName = new LinkedHashMap<>();
      operands.stream()
          .flatMap(List::stream)
          .forEach(
              field ->
                  byName
                      .computeIfAbsent(
                          field.name().toLowerCase(Locale.ROOT), name -> new ArrayList<>())
                      .add(field));
      return byName.values().stream()
          .map(same -> new ColumnSchema(same.get(0).name(), common(same.stream())))
          .toList();
    }
  }

  /** VALUES. Each operand is one row that holds the cells of some rows, one row after another. */
  record Rows(int width) implements QueryForm {
    @Override
    public List<ColumnSchema> fields(List<List<ColumnSchema>> operands) {
      List<ColumnSchema> cells = operands.stream().flatMap(List::stream).toList();
      return IntStream.range(0, width)
          .mapToObj(
              column ->
                  new ColumnSchema(
                      "col" + column,
                      common(
                          IntStream.iterate(column, i -> i < cells.size(), i -> i + width)
                              .mapToObj(cells::get))))
          .toList();
    }
  }

  /** {@code generate_series}. The operand is one row of its start, stop and step. */
  record Numbers(String column) implements QueryForm {
    @Override
    public List<ColumnSchema> fields(List<List<ColumnSchema>> operands) {
      for (ColumnSchema argument : operands.get(0)) {
        if (!argument.type().isInteger() && !argument.type().equals(DataType.NULL)) {
          throw UlamException.invalidStatement(
              "A series takes integers, or dates with a step such as INTERVAL 1 DAY, but not %s alone. Compute fractions from integers, as in i / 10."
                  .formatted(argument.type()));
        }
      }
      return List.of(new ColumnSchema(column, DataType.BIGINT));
    }
  }

  /** The rows that a FOR EACH ranges over, with the columns of its KEY, if it has one. */
  record Loop(List<IdentifierContext> key) implements QueryForm {
    @Override
    public List<ColumnSchema> fields(List<List<ColumnSchema>> operands) {
      return operands.get(0);
    }
  }

  /** REPAIR KEY. The operand has the table's columns and then the weight. */
  record Repair(List<IdentifierContext> key, long callKey) implements QueryForm {
    @Override
    public List<ColumnSchema> fields(List<List<ColumnSchema>> operands) {
      List<ColumnSchema> weighted = operands.get(0);
      DataType weight = weighted.get(weighted.size() - 1).type();
      if (!weight.isNumeric()) {
        throw UlamException.invalidStatement("WEIGHT BY takes a number, not " + weight + ".");
      }
      return weighted.subList(0, weighted.size() - 1);
    }
  }

  /** A VG call in a WITH. Each operand is an argument; a positional one has an empty name. */
  record VgTable(VgFunction function, List<String> names, CallPlace place) implements QueryForm {
    public long key() {
      return place.key();
    }

    public VgCall bind(List<List<ColumnSchema>> operands) {
      List<VgFunction.Scalar> scalars = new ArrayList<>();
      List<List<ColumnSchema>> tables = new ArrayList<>();
      for (int i = 0; i < names.size(); i++) {
        String name = names.get(i);
        if (function.takesTable(i)) {
          tables.add(operands.get(i));
        } else if (!name.isEmpty() && operands.get(i).size() != 1) {
          throw UlamException.invalidStatement("The query for " + name + " must have one column.");
        } else {
          operands
              .get(i)
              .forEach(
                  field ->
                      scalars.add(
                          new VgFunction.Scalar(name.isEmpty() ? null : name, field.type())));
        }
      }
      return function.bind(scalars, tables);
    }

    @Override
    public List<ColumnSchema> fields(List<List<ColumnSchema>> operands) {
      return new CallSite(bind(operands), place, false).outputs();
    }
  }

  private static DataType common(Stream<ColumnSchema> fields) {
    return TypeCoercion.common(fields.map(field -> ScalarArgument.of(field.type())).toList());
  }
}
