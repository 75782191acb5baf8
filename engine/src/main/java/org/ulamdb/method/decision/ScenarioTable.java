package org.ulamdb.method.decision;

import com.google.common.collect.Streams;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexLiteral;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.NearMiss;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.build.ModelParameters;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.build.ScenarioClause;
import org.ulamdb.sql.build.Scenarios;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.sql.syntax.Positions;

/**
 * The scenarios of a clause, checked, with the parameters that their columns set.
 *
 * @param values for each scenario, the value of each of those parameters in its own type
 */
record ScenarioTable(Scenarios keys, List<Map<Definition, ParameterValue>> values) {
  private static final int MAX_SCENARIOS = 10_000;

  static ScenarioTable read(ScenarioClause clause) {
    RelNode listing = clause.listing().get();
    return Positions.at(clause.written().scenarios().getStart(), () -> read(clause, listing));
  }

  private static ScenarioTable read(ScenarioClause clause, RelNode listing) {
    if (Randomness.of(listing).isRandom()) {
      throw UlamException.invalidStatement(
          "The scenarios must be the same in every world, but this query is random. Use an estimate of it, or draw in the model.");
    }
    for (ColumnSchema field : Rels.fields(listing)) {
      if (field.type().equals(DataType.ARRAY)) {
        throw UlamException.invalidStatement(
            "A scenario cannot hold an array. Leave out " + field.name() + ".");
      }
    }
    Map<Definition, Integer> columns = parameterColumns(Rels.names(listing), clause.compiler());
    Scenarios keys =
        new Scenarios(
            Rels.fields(listing),
            clause
                .compiler()
                .constantRows()
                .read(clause.written().scenarios(), listing, MAX_SCENARIOS + 1));
    if (keys.rows().isEmpty()) {
      throw UlamException.invalidData(
          "The query of SCENARIOS gives no row. It needs one for each scenario.");
    }
    if (keys.rows().size() > MAX_SCENARIOS) {
      throw UlamException.invalidData(
          "There can be at most 10,000 scenarios. List fewer, or search with MAXIMIZE or MINIMIZE.");
    }
    Set<List<@Nullable Object>> seen = new HashSet<>();
    List<Map<Definition, ParameterValue>> values = new ArrayList<>();
    for (List<@Nullable Object> row : keys.rows()) {
      List<ParameterValue> cells = cells(keys, row);
      if (!seen.add(row)) {
        throw UlamException.invalidData(
            "The scenario %s is listed twice. Use SELECT DISTINCT.".formatted(describe(keys, row)));
      }
      ModelParameters parameters = clause.compiler().parameters();
      Map<Definition, ParameterValue> own = new LinkedHashMap<>();
      columns.forEach(
          (parameter, column) -> {
            if (row.get(column) == null && parameters.stored(parameter).value() != null) {
              throw UlamException.invalidData(
                  "The scenario %s gives no value for $%2$s. Fill it in or, if a blank means the present value, select COALESCE(%2$s, $%2$s) AS %2$s."
                      .formatted(describe(keys, row), parameter.name()));
            }
            own.put(parameter, parameters.fitted(parameter, cells.get(column)));
          });
      values.add(own);
    }
    return new ScenarioTable(keys, values);
  }

  /** A column that names no parameter is a label, unless it looks like a slip. */
  private static Map<Definition, Integer> parameterColumns(
      List<String> names, QueryCompiler compiler) {
    ModelParameters parameters = compiler.parameters();
    Map<Definition, Integer> columns = new LinkedHashMap<>();
    List<String> labels = new ArrayList<>();
    for (int column = 0; column < names.size(); column++) {
      Optional<Definition> parameter = parameters.find(names.get(column));
      if (parameter.isEmpty()) {
        labels.add(names.get(column));
      } else if (columns.put(parameter.get(), column) != null) {
        throw UlamException.invalidStatement(
            "Two columns of the scenarios set $" + parameter.get().name() + ". Remove one.");
      }
    }
    List<String> unset =
        parameters.all().stream()
            .filter(each -> !columns.containsKey(each))
            .map(Definition::name)
            .toList();
    List<String> slips =
        labels.stream()
            .filter(label -> !NearMiss.of(label, unset).isEmpty())
            .map(label -> "There is no parameter $" + label + "." + NearMiss.hint(label, unset))
            .toList();
    if (columns.isEmpty()) {
      throw UlamException.invalidStatement(
          slips.isEmpty()
              ? "No column of the scenarios (%s) has the name of a parameter. Name one as in SELECT 80 AS stock, for $stock."
                  .formatted(String.join(", ", names))
              : slips.get(0));
    }
    slips.forEach(slip -> compiler.warn("A column of the scenarios only labels them. " + slip));
    return columns;
  }

  private static List<ParameterValue> cells(Scenarios keys, List<@Nullable Object> row) {
    return IntStream.range(0, row.size())
        .mapToObj(i -> ParameterValue.checked(keys.fields().get(i).type(), row.get(i)))
        .toList();
  }

  private static String describe(Scenarios keys, List<@Nullable Object> row) {
    return Streams.zip(
            keys.fields().stream(),
            cells(keys, row).stream(),
            (field, cell) -> field.name() + " = " + cell.shown())
        .collect(Collectors.joining(", "));
  }

  int size() {
    return values.size();
  }

  /** The parameters that the scenarios set. */
  Set<Definition> parameters() {
    return values.get(0).keySet();
  }

  boolean varies(Definition parameter) {
    return values.stream().map(each -> each.get(parameter)).distinct().count() > 1;
  }

  /** A scenario's own columns. */
  List<RexLiteral> literals(int scenario) {
    return cells(keys, keys.rows().get(scenario)).stream()
        .map(cell -> Rex.literal(cell.type(), cell.value()))
        .toList();
  }

  /** Does some work for a scenario, and says in its errors which that is. */
  <T> T in(int scenario, Supplier<T> work) {
    try {
      return work.get();
    } catch (UlamException e) {
      throw scenario == 0 || e.kind() == UlamException.Kind.CANCELLED
          ? e
          : new UlamException(
              e.kind(),
              "In the scenario %s: %s"
                  .formatted(describe(keys, keys.rows().get(scenario)), e.getMessage()),
              e.position(),
              e);
    }
  }
}
