package org.ulamdb.session;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.DataType;
import org.ulamdb.catalog.CatalogName;
import org.ulamdb.grammar.StatementText;
import org.ulamdb.grammar.UlamParser.DeleteContext;
import org.ulamdb.grammar.UlamParser.InsertContext;
import org.ulamdb.grammar.UlamParser.QueryStatementContext;
import org.ulamdb.grammar.UlamParser.StatementContext;
import org.ulamdb.grammar.UlamParser.UpdateContext;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.EmptyGroups;
import org.ulamdb.sql.rel.Estimation;
import org.ulamdb.sql.rel.Generate;
import org.ulamdb.sql.rel.ParameterSlot;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.ProcessCall;
import org.ulamdb.sql.syntax.BoundParameter;
import org.ulamdb.sql.syntax.ParameterValue;

/**
 * The plans of a session's prepared statements. A statement's first run is planned with its values
 * as literals. The second is planned with a {@link ParameterSlot} wherever the value does not
 * matter, and that plan serves until the schema, a type, a {@code $name} or one of the other values
 * changes.
 */
final class PreparedPlans {
  private static final int MAX_STATEMENTS = 256;

  private final Cache<Shape, Reuse> plans =
      CacheBuilder.newBuilder().maximumSize(MAX_STATEMENTS).softValues().build();

  private record Shape(
      StatementText text,
      List<DataType> types,
      long schemaVersion,
      int iterations,
      Map<CatalogName, ParameterValue> named) {}

  /** What is known of a statement that has run. */
  private sealed interface Reuse {}

  private enum Unplanned implements Reuse {
    RAN_ONCE,
    NEEDS_LITERALS
  }

  private record Generic(
      StatementPlan plan, List<BoundParameter> parameters, List<ParameterSlot> slots)
      implements Reuse {
    boolean takes(List<ParameterValue> values) {
      for (int i = 0; i < values.size(); i++) {
        if (!parameters.get(i).isDeferred() && !parameters.get(i).literal().equals(values.get(i))) {
          return false;
        }
        slots.get(i).set(values.get(i).value());
      }
      return true;
    }
  }

  private record OneRow(RowInsert insert) implements Reuse {}

  /** Runs a prepared INSERT of one row that has run before. That is too short to need a thread. */
  Optional<StatementResult> runAtOnce(ScriptStatement statement, StatementScope work) {
    return statement.isPrepared()
            && plans.getIfPresent(shape(statement, work)) instanceof OneRow row
        ? row.insert().run(statement.values(), work).map(StatementResults::count)
        : Optional.empty();
  }

  private static Shape shape(ScriptStatement statement, StatementScope work) {
    return new Shape(
        statement.text(),
        statement.values().stream().map(ParameterValue::type).toList(),
        work.store.schemaVersion(),
        work.settings.iterations(),
        work.parameters.values());
  }

  StatementResult run(ScriptStatement statement, StatementScope work) {
    if (!statement.isPrepared()
        || work.drawing != PlotMode.NEVER
        || work.settings.resources().cluster.isPresent()) {
      return new StatementDispatcher(work).run(statement.parse());
    }
    Shape shape = shape(statement, work);
    Reuse known = plans.getIfPresent(shape);
    if (known == Unplanned.RAN_ONCE
        || (known instanceof Generic generic && !generic.takes(statement.values()))) {
      known = plan(statement, work);
      plans.put(shape, known);
    }
    if (known instanceof Generic generic) {
      return StatementResults.withWarnings(generic.plan().run().apply(work), work.warnings);
    }
    StatementResult result = new StatementDispatcher(work).run(statement.parse());
    if (known == null) {
      plans.put(shape, work.restsOnSchema() ? Unplanned.RAN_ONCE : Unplanned.NEEDS_LITERALS);
    }
    return result;
  }

  private static Reuse plan(ScriptStatement statement, StatementScope work) {
    List<BoundParameter> parameters = new ArrayList<>();
    List<ParameterSlot> slots = new ArrayList<>();
    StatementContext tree =
        statement.parse(
            (mark, i) -> {
              ParameterValue value = statement.values().get(i);
              slots.add(new ParameterSlot("?" + (i + 1), value.type()));
              slots.get(i).set(value.value());
              parameters.add(new BoundParameter(mark, value, slots.get(i)));
              return parameters.get(i);
            });
    try {
      BoundParameter.checkPlaces(tree);
      if (tree instanceof InsertContext insert) {
        return RowInsert.of(insert, work)
            .filter(row -> row.takes(parameters.size()) && work.restsOnSchema())
            .<Reuse>map(OneRow::new)
            .orElse(Unplanned.NEEDS_LITERALS);
      }
      Optional<StatementPlan> plan = plan(tree, work);
      if (plan.isPresent()
          && work.restsOnSchema()
          && work.warnings.isEmpty()
          && canRunAgain(plan.get().logical())) {
        return new Generic(plan.get(), parameters, slots);
      }
    } catch (UlamException needsLiterals) {
      // Text is compared with a date only as a literal. Any other error will come again.
      CancellationPoint.poll();
    }
    work.warnings.clear();
    return Unplanned.NEEDS_LITERALS;
  }

  private static Optional<StatementPlan> plan(StatementContext tree, StatementScope work) {
    if (tree instanceof QueryStatementContext select) {
      return Optional.of(new QueryStatements(work).prepare(select.query()));
    }
    if (tree instanceof UpdateContext update) {
      return Optional.of(new DmlStatements(work).plan(update));
    }
    return tree instanceof DeleteContext delete
        ? Optional.of(new DmlStatements(work).plan(delete))
        : Optional.empty();
  }

  /**
   * The exact methods analyse constants, a process is opened for one statement, and which empty
   * groups count depends on the constants in a condition.
   */
  private static boolean canRunAgain(RelNode plan) {
    Iterable<RelNode> all = Estimation.nodesThrough(plan);
    boolean hasEmptyGroups = Iterables.any(all, EmptyGroups.class::isInstance);
    return !Iterables.any(
        all,
        node ->
            (node instanceof Estimation estimate && !estimate.takesParameterSlots())
                || (node instanceof Generate call
                    && call.site().call().generator() instanceof ProcessCall)
                || (hasEmptyGroups && ParameterSlot.isReadBy(node) && readsGroups(node)));
  }

  private static boolean readsGroups(RelNode node) {
    return Iterables.any(PlanGraph.nodes(node), EmptyGroups.class::isInstance);
  }
}
