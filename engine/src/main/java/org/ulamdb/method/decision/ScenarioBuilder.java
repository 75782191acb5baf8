package org.ulamdb.method.decision;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.catalog.Definition;
import org.ulamdb.grammar.UlamParser.CompareContext;
import org.ulamdb.grammar.UlamParser.SensitivityContext;
import org.ulamdb.sql.build.ModelParameters;
import org.ulamdb.sql.build.ModelParameters.Traced;
import org.ulamdb.sql.build.ParameterMeaning;
import org.ulamdb.sql.build.ScenarioClause;
import org.ulamdb.sql.build.Scenarios;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.OuterParameter;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScenarioValues;
import org.ulamdb.sql.rel.Symbol;
import org.ulamdb.sql.syntax.ParameterValue;
import org.ulamdb.sql.syntax.Positions;

/**
 * Makes one random query of all scenarios, whose columns become its first keys. The parameters are
 * columns of a lateral join that keys no draw, so the optimizer does whatever does not read them
 * before that join, and once.
 *
 * <pre>
 * Aggregate SUM(LEAST(x, $r))        Aggregate SUM(LEAST(x, r)) by r
 *   Instantiate(x)             =&gt;      Join
 *     claims                             scenarios
 *                                        Instantiate(x)
 *                                          claims
 * </pre>
 *
 * Scenarios that differ in a parameter that shapes the plan are branches of a UNION ALL.
 */
final class ScenarioBuilder {
  private static final int MAX_PLANS = 1000;

  private final ScenarioClause clause;
  private final ModelParameters parameters;
  private final ScenarioTable table;
  private final QueryTemplate template;
  private final Map<Definition, OuterParameter> columns = new LinkedHashMap<>();

  ScenarioBuilder(ScenarioClause clause) {
    this.clause = clause;
    parameters = clause.compiler().parameters();
    table = ScenarioTable.read(clause);
    template = new QueryTemplate(clause.compiler(), clause.query(), table.values().get(0));
    table
        .values()
        .get(0)
        .forEach(
            (parameter, value) -> {
              if (table.varies(parameter)) {
                columns.put(
                    parameter,
                    new OuterParameter(
                        ScenarioValues.column(parameter.name()), value.type(), false));
              }
            });
  }

  RelNode build() {
    // The inputs of SENSITIVITY are the calls of a plan, whose rows must be those of one scenario.
    boolean apart = clause.written().outputForm() instanceof SensitivityContext;
    RelNode query = apart ? keyed(0) : allScenarios();
    Traced<RelNode> first = estimate(query, 0, table.keys());
    for (Definition parameter : table.parameters()) {
      if (!template.reads(parameter) && !first.read().containsKey(parameter)) {
        clause
            .compiler()
            .warn(
                "The query does not read $%s, so the scenarios' values for it change nothing. An ordinary table keeps the value that it was made with, where a view follows it."
                    .formatted(parameter.name()));
      }
    }
    if (apart) {
      return eachByItself();
    }
    return Collections.disjoint(first.read().keySet(), columns.keySet())
        ? first.result()
        : estimateWithoutValues(query).orElseGet(this::eachByItself);
  }

  private Traced<RelNode> estimate(RelNode query, int scenario, Scenarios keys) {
    return parameters.with(
        QueryTemplate.fixed(table.values().get(scenario)), () -> clause.estimate(query, keys));
  }

  /**
   * A query in the clause is compiled with all WITH items, and may not use those that read a
   * parameter.
   */
  private Optional<RelNode> estimateWithoutValues(RelNode query) {
    Map<Definition, ParameterMeaning> meanings = QueryTemplate.fixed(table.values().get(0));
    columns.forEach(
        (parameter, column) ->
            meanings.put(parameter, new ParameterMeaning.Open(column.twin().reference())));
    Supplier<RelNode> checked =
        () -> {
          RelNode estimate = clause.estimate(query, table.keys());
          parameters.requireValues(estimate);
          return estimate;
        };
    return QueryTemplate.attempt(() -> parameters.with(meanings, checked).result());
  }

  /** An estimate for each scenario, where the rest of the clause differs between them. */
  private RelNode eachByItself() {
    if (clause.written().outputForm() instanceof CompareContext compare) {
      throw Positions.unsupported(
          compare.getStart(),
          "COMPARE needs the same worlds for all scenarios, but this clause itself reads a parameter that they set. Use SUMMARY, or write that value out.");
    }
    requireFewPlans(table.size());
    List<RelNode> estimates = new ArrayList<>();
    for (int scenario : Rels.range(0, table.size())) {
      Scenarios own =
          new Scenarios(table.keys().fields(), List.of(table.keys().rows().get(scenario)));
      RelNode query = keyed(scenario);
      estimates.add(table.in(scenario, () -> estimate(query, scenario, own).result()));
    }
    RelNode sorted = estimates.get(0);
    while (!(sorted instanceof Sort || sorted instanceof Estimation)) {
      sorted = sorted.getInput(0);
    }
    return Rels.sort(
        union(estimates),
        sorted instanceof Sort sort ? Rels.sortKeys(sort.getCollation()) : List.of(),
        null,
        null);
  }

  private RelNode allScenarios() {
    Map<Definition, RexNode> candidates =
        new LinkedHashMap<>(
            Maps.transformValues(Maps.filterKeys(columns, template::reads), Symbol::reference));
    Map<Definition, RexNode> open =
        template.openable(candidates, plan -> joined(List.of(0, 0), plan));
    Set<Definition> shaping = Sets.difference(candidates.keySet(), open.keySet());
    Map<List<ParameterValue>, List<Integer>> alike = new LinkedHashMap<>();
    for (int scenario : Rels.range(0, table.size())) {
      List<ParameterValue> shape = shaping.stream().map(table.values().get(scenario)::get).toList();
      alike.computeIfAbsent(shape, key -> new ArrayList<>()).add(scenario);
    }
    requireFewPlans(alike.size());
    List<RelNode> branches = new ArrayList<>();
    for (List<Integer> scenarios : alike.values()) {
      Optional<RelNode> shared =
          scenarios.size() > 1
              ? template.withOpen(table.values().get(scenarios.get(0)), open)
              : Optional.empty();
      branches.addAll(
          shared
              .map(plan -> List.of(joined(scenarios, plan)))
              .orElseGet(() -> Lists.transform(scenarios, this::keyed)));
    }
    return union(branches);
  }

  private void requireFewPlans(int plans) {
    if (plans > MAX_PLANS) {
      throw Positions.unsupported(
          clause.written().scenarios().getStart(),
          "These scenarios each need a plan of their own, and there can be at most 1,000 such. List fewer.");
    }
  }

  private RelNode union(List<RelNode> branches) {
    if (branches.stream().map(Rels::fields).distinct().count() > 1) {
      throw Positions.invalid(
          clause.written().scenarios().getStart(),
          "The query's columns differ between the scenarios. Name them, and cast each to one type.");
    }
    return Rels.unionAll(branches);
  }

  /** One scenario's keys, and then the query's columns for its values. */
  private RelNode keyed(int scenario) {
    RelNode query = table.in(scenario, () -> template.withValues(table.values().get(scenario)));
    return Rels.project(
        query,
        Rels.concat(
            table.literals(scenario), Rels.columns(query, Rels.range(0, Rels.width(query)))),
        names(query));
  }

  /** The same for several scenarios, of a plan with open parameters. */
  private RelNode joined(List<Integer> scenarios, RelNode query) {
    int keyCount = table.keys().fields().size();
    List<ColumnSchema> fields = new ArrayList<>(table.keys().fields());
    Map<OuterParameter, Integer> bound = new LinkedHashMap<>();
    for (OuterParameter column : columns.values()) {
      bound.put(column, fields.size());
      fields.add(new ColumnSchema(column.getName(), column.type()));
    }
    List<List<RexLiteral>> rows = new ArrayList<>();
    for (int scenario : scenarios) {
      Stream<ParameterValue> values =
          columns.keySet().stream().map(table.values().get(scenario)::get);
      rows.add(
          Rels.concat(
              table.literals(scenario),
              values.map(each -> Rex.literal(each.type(), each.value())).toList()));
    }
    RelNode join = Apply.onCommonDraws(Rels.values(query.getCluster(), fields, rows), query, bound);
    List<Integer> kept =
        Rels.concat(Rels.range(0, keyCount), Rels.range(fields.size(), Rels.width(join)));
    return Rels.project(join, Rels.columns(join, kept), names(query));
  }

  /** A column of the query that is named like one of the scenarios gives way to it. */
  private List<String> names(RelNode query) {
    List<String> keys = Lists.transform(table.keys().fields(), ColumnSchema::name);
    return Rels.concat(
        keys,
        Lists.transform(
            Rels.names(query),
            name -> keys.stream().anyMatch(name::equalsIgnoreCase) ? name + "_1" : name));
  }
}
