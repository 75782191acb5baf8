package org.ulamdb.method.expectation;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.bundle.DataType;
import org.ulamdb.estimate.ColumnLayout;
import org.ulamdb.estimate.Diagnostic;
import org.ulamdb.estimate.GroupKey;
import org.ulamdb.estimate.statistics.MeasureSample;
import org.ulamdb.exec.runtime.Operator;
import org.ulamdb.lineage.CTable;
import org.ulamdb.lineage.NoLineageException;
import org.ulamdb.lineage.event.LogScaledNumber;
import org.ulamdb.method.expectation.exact.EventEstimate;
import org.ulamdb.method.expectation.exact.IntegrationBudget;
import org.ulamdb.method.expectation.exact.IntegrationSettings;
import org.ulamdb.method.expectation.sampling.RareEventSplitting;
import org.ulamdb.random.StreamKeys;
import org.ulamdb.rare.splitting.LineageTail;
import org.ulamdb.rare.splitting.SamplerResources;
import org.ulamdb.rare.splitting.TailSplittingSampler;
import org.ulamdb.rare.stress.StressedQuery;
import org.ulamdb.rare.tail.TailDomain;
import org.ulamdb.rare.tail.TailErrors;
import org.ulamdb.rare.tail.TailOptions;
import org.ulamdb.rare.tail.TailOutcome;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.ProjectedColumns;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;

/**
 * Estimates a row that plain worlds seldom hold, in a query without lineage. Where the last step
 * that chooses rows is a comparison of numbers, the query runs without it, and the row's worlds are
 * the tail of that comparison's margin.
 */
final class RareRowSearch {
  /** Beyond this many draws in a world, the query would run for minutes. */
  private static final int LARGEST = 1000;

  /** The search for a row runs the whole query many thousand times. */
  private static final int MOST_ROWS = 16;

  private final IntegrationRequest request;
  private final IntegrationBudget effort;
  private final Set<Diagnostic> caveats;
  private final Supplier<StressedQuery> model;

  private RareRowSearch(
      IntegrationRequest request,
      IntegrationSettings setup,
      Set<Diagnostic> caveats,
      Supplier<StressedQuery> model) {
    this.request = request;
    this.caveats = caveats;
    this.model = model;
    effort = new IntegrationBudget(setup, 1);
  }

  /** The search for a physical plan's rows. There is none if the plan has another form. */
  static Optional<RareRowSearch> of(
      RelNode plan,
      IntegrationRequest request,
      IntegrationSettings setup,
      Function<RelNode, Operator> operators,
      Set<Diagnostic> caveats) {
    Optional<RelNode> rows = withMargin(plan, request);
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    RelNode query = rows.get();
    int margin = Rels.width(query) - 1;
    ColumnLayout layout =
        new ColumnLayout(Rels.fields(query), Rels.range(0, request.keys().size()), List.of(margin));
    CTable none =
        consumer -> {
          throw new NoLineageException("the query's form");
        };
    return Optional.of(
        new RareRowSearch(
            request,
            setup,
            caveats,
            Suppliers.memoize(
                () ->
                    new StressedQuery(
                        operators.apply(query),
                        none,
                        layout,
                        Double.NaN,
                        MOST_ROWS,
                        setup.memoryBytes()))));
  }

  /**
   * The keys, each integral's value where the row exists, 1 if it does and else 0, and the margin.
   */
  private static Optional<RelNode> withMargin(RelNode plan, IntegrationRequest request) {
    ProjectedColumns top = ProjectedColumns.of(plan);
    if (!(top.input() instanceof LogicalFilter filter)
        || request.integrals().stream()
            .anyMatch(
                each ->
                    each.kind().givesSamples()
                        || (each.kind() == Integral.Kind.PROBABILITY && each.column() >= 0))) {
      return Optional.empty();
    }
    RexNode condition = filter.getCondition();
    List<RexNode> margins =
        RelOptUtil.conjunctions(condition).stream().flatMap(part -> margin(part).stream()).toList();
    if (margins.size() != 1) {
      return Optional.empty();
    }
    RexNode one = Rex.literal(DataType.DOUBLE, 1.0);
    List<RexNode> columns =
        new ArrayList<>(request.keys().stream().map(top.columns()::get).toList());
    for (Integral integral : request.integrals()) {
      RexNode value = integral.column() < 0 ? one : top.columns().get(integral.column());
      columns.add(Rex.choose(condition, value, Rex.literal(DataType.DOUBLE, null)));
    }
    columns.add(Rex.choose(condition, one, Rex.literal(DataType.DOUBLE, 0.0)));
    columns.add(margins.get(0));
    return Optional.of(
        Rels.project(filter.getInput(), columns, Collections.nCopies(columns.size(), "value")));
  }

  private static Optional<RexNode> margin(RexNode comparison) {
    List<RexNode> sides = Rex.operands(comparison);
    return Stream.of(">", ">=", "<", "<=")
        .filter(
            name -> ScalarOperator.isNamed(comparison, name) && Rex.type(sides.get(0)).isNumeric())
        .findFirst()
        .map(name -> name.startsWith(">") ? sides : Lists.reverse(sides))
        .map(
            ordered ->
                Rex.call(
                    "-",
                    Rex.cast(ordered.get(0), DataType.DOUBLE),
                    Rex.cast(ordered.get(1), DataType.DOUBLE)));
  }

  /** The estimates of those rows that it finds, among all that are not seen often. */
  Map<GroupKey, RowEstimates> find(Predicate<GroupKey> isSeenOften) {
    Map<GroupKey, RowEstimates> found = new HashMap<>();
    try {
      List<GroupKey> rare =
          model.get().usualGroups().stream().filter(isSeenOften.negate()).toList();
      if (rare.size() <= MOST_ROWS && model.get().size() <= LARGEST) {
        rare.forEach(group -> search(group).ifPresent(answer -> found.put(group, answer)));
      }
    } catch (UlamException failure) {
      TailErrors.requireCausedByExtremes(failure);
    }
    return found;
  }

  private Optional<RowEstimates> search(GroupKey group) {
    TailOptions options = RareEventSplitting.options(effort);
    TailOutcome outcome =
        new TailSplittingSampler(
                model.get().rerun(group, 0, true).orElseThrow(),
                TailDomain.REACHED,
                options,
                LineageTail.CONFIDENCE,
                StreamKeys.combine(effort.setup().seed(), group.hash()),
                new SamplerResources(
                    effort.setup().threads(), effort.setup().memoryBytes(), done -> {}))
            .sample();
    int first = request.keys().size();
    int count = request.integrals().size();
    EventEstimate probability =
        RareEventSplitting.probability(outcome, first + count, options, caveats);
    if (probability == null) {
      return Optional.empty();
    }
    RowEstimates answer = new RowEstimates(count);
    for (int i = 0; i < count; i++) {
      MeasureSample values =
          ((TailOutcome.Sampled) outcome).sample().measure(first + i, 1, LineageTail.CONFIDENCE);
      if (!values.isEmpty()) {
        // A total counts as 0 where its value is NULL.
        double valued =
            values.presence()
                / ((TailOutcome.Sampled) outcome)
                    .sample()
                    .mean(first + count, LineageTail.CONFIDENCE)
                    .value();
        answer.estimates[i] =
            probability
                .and(EventEstimate.exact(LogScaledNumber.of(valued), 1))
                .withMean(values.mean().value(), values.mean().error());
      }
    }
    return Optional.of(answer);
  }
}
