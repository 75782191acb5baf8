package org.ulamdb.method.decision;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.catalog.Definition;
import org.ulamdb.sql.build.QueryCompiler;
import org.ulamdb.sql.rel.ParameterSlot;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.syntax.ParameterValue;

/**
 * The random query of an optimisation, for any values of the searched parameters. Those that can be
 * left open are slots of one plan. For each new value of another, the query is compiled again.
 */
final class DecisionModel {
  private final List<DecisionVariable> variables;
  private final QueryTemplate template;
  private final Map<Definition, ParameterSlot> slots = new LinkedHashMap<>();
  private final Map<Definition, RexNode> open;
  private final Set<Definition> shaping;
  private List<ParameterValue> shape = List.of();
  private @Nullable RelNode plan;

  DecisionModel(QueryCompiler compiler, Supplier<RelNode> query, List<DecisionVariable> variables) {
    this.variables = variables;
    template =
        new QueryTemplate(
            compiler,
            query,
            DecisionVariable.valuesAt(variables, DecisionVariable.start(variables)));
    for (DecisionVariable variable : variables) {
      if (template.reads(variable.parameter())) {
        slots.put(
            variable.parameter(),
            new ParameterSlot("$" + variable.parameter().name(), variable.type()));
      }
    }
    open =
        template.openable(
            new LinkedHashMap<>(Maps.transformValues(slots, slot -> Rex.call(slot, List.of()))),
            UnaryOperator.identity());
    shaping = Sets.difference(slots.keySet(), open.keySet());
  }

  boolean reads(Definition parameter) {
    return slots.containsKey(parameter);
  }

  /** Whether one plan serves all points. */
  boolean hasOnePlan() {
    return shaping.isEmpty();
  }

  /**
   * Sets the slots for a point, and gives its logical plan, which is the last one if that serves.
   */
  RelNode planAt(double[] point) {
    Map<Definition, ParameterValue> values = DecisionVariable.valuesAt(variables, point);
    Maps.filterKeys(values, slots::containsKey)
        .forEach((parameter, value) -> requireNonNull(slots.get(parameter)).set(value.value()));
    List<ParameterValue> wanted = shaping.stream().map(values::get).toList();
    if (plan != null && wanted.equals(shape)) {
      return plan;
    }
    Optional<RelNode> withSlots = template.withOpen(values, open);
    shape = wanted;
    plan = withSlots.orElse(null);
    return withSlots.orElseGet(() -> template.withValues(values));
  }
}
