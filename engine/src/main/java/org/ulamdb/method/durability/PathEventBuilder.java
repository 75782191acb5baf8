package org.ulamdb.method.durability;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.BoxedValues;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.method.durability.paths.DurabilityOptions;
import org.ulamdb.method.durability.paths.DurabilityQuestion;
import org.ulamdb.method.durability.paths.PathEvent;
import org.ulamdb.plan.ProcessOpener;
import org.ulamdb.plan.ProcessProgramBuilder;
import org.ulamdb.plan.StatementRun;
import org.ulamdb.process.SingleRowCheck;
import org.ulamdb.spi.UlamException;
import org.ulamdb.sql.rel.AggregateMeasure;
import org.ulamdb.sql.rel.Apply;
import org.ulamdb.sql.rel.ConditionGuides;
import org.ulamdb.sql.rel.PathRow;
import org.ulamdb.sql.rel.PlanSubstitution;
import org.ulamdb.sql.rel.ProjectedColumns;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.Subquery;

/**
 * Makes the questions of a PROBABILITY OF: it opens the process, and compiles the condition and its
 * guides.
 */
final class PathEventBuilder {
  private final ProcessOpener opener;
  private final MultiLevelSplit split;
  private final MultiLevelSplit.Target target;
  private final Map<List<@Nullable Object>, Opened> opened = new HashMap<>();
  private DurabilityOptions request;

  private record Opened(OpenedProcess process, PathEvent event) {}

  PathEventBuilder(StatementRun run, MultiLevelSplit split) {
    this.split = split;
    opener = new ProcessOpener(run);
    target = split.target();
    request = split.request();
  }

  /** The options, with any levels as values of the first guide. */
  DurabilityOptions request() {
    return request;
  }

  /** All questions share one event, unless the plan needs to know its arguments. */
  DurabilityQuestion question(
      long key, ColumnVector[] arguments, ColumnVector[] loopRow, int horizon) {
    List<@Nullable Object> deciding = new ArrayList<>();
    if (target.process().recompiler().isPresent()) {
      Arrays.stream(arguments).forEach(argument -> deciding.add(BoxedValues.get(argument, 0)));
    }
    Opened own = opened.computeIfAbsent(deciding, unused -> open(arguments, loopRow));
    return new DurabilityQuestion(
        own.event(), key, own.process().arguments(arguments, loopRow), loopRow, horizon);
  }

  private Opened open(ColumnVector[] arguments, ColumnVector[] loopRow) {
    OpenedProcess process = new OpenedProcess(opener, target, arguments);
    ProcessProgramBuilder program = program(process.condition());
    RexNode condition = program.results().get(0);
    ConditionGuides derived =
        new ConditionGuides(
            process.firstState(),
            process.firstState() + process.process().stateTypes().size(),
            target.throughout());
    List<PathEvent.Guide> guides = new ArrayList<>();
    if (program.results().size() > 1) {
      guides.add(guide(program, List.of(Rex.cast(program.results().get(1), DataType.DOUBLE))));
    } else if (!request.levels().isEmpty()) {
      guides.add(guide(program, List.of(guideForLevels(derived.quantityOf(condition)))));
    }
    boolean blind = false;
    if (request.levels().isEmpty()) {
      // The user's guide may miss a way to the event, so the condition's own are explored as well.
      Apply measured = withMargins(process.condition());
      ProcessProgramBuilder margins =
          measured.right().equals(process.condition().right()) ? program : program(measured);
      for (List<RexNode> each : derived.of(margins.results().get(0))) {
        guides.add(guide(margins, each));
        blind |= ConditionGuides.isBlind(each);
      }
    }
    return new Opened(
        process,
        new PathEvent(
            process.process(),
            target.throughout(),
            program.build(List.of(condition)),
            guides,
            blind,
            process::shown,
            process.stateRows(process.arguments(arguments, loopRow))));
  }

  private ProcessProgramBuilder program(Apply condition) {
    return new ProcessProgramBuilder(
        opener, condition, new SingleRowCheck("The condition", Rels.names(condition.input())));
  }

  private static PathEvent.Guide guide(ProcessProgramBuilder program, List<RexNode> margins) {
    return new PathEvent.Guide(program.build(margins), margins.size());
  }

  /** Without GUIDED BY, levels are values of the quantity that the condition compares. */
  private RexNode guideForLevels(Optional<ConditionGuides.Quantity> compared) {
    ConditionGuides.Quantity quantity =
        compared.orElseThrow(
            () ->
                UlamException.invalidStatement(
                    "This condition does not show what LEVELS are values of. Add GUIDED BY."));
    double sign = quantity.rising() ? 1 : -1;
    request =
        split
            .request()
            .withLevels(split.request().levels().stream().map(level -> sign * level).toList());
    return Rex.call("*", Rex.literal(DataType.DOUBLE, sign), quantity.value());
  }

  /**
   * The condition in a form that shows how near a table is to having some row.
   *
   * <pre>
   * EXISTS (SELECT * FROM state WHERE i &gt; 9)   =&gt;   (SELECT MAX(i - 9) FROM state) &gt;= 0
   * </pre>
   */
  private static Apply withMargins(Apply condition) {
    return PathRow.withQuery(
        condition,
        new PlanSubstitution(node -> Optional.empty(), PathEventBuilder::nearestRow)
            .applyTo(condition.right()));
  }

  private static Optional<RexNode> nearestRow(RexNode expression) {
    Optional<Subquery> exists =
        Rex.operator(expression, Subquery.class)
            .filter(subquery -> subquery.use() == Subquery.Use.EXISTS);
    if (exists.isEmpty()
        || !(ProjectedColumns.of(exists.get().query()).input() instanceof LogicalFilter filter)) {
      return Optional.empty();
    }
    Randomness rows = Randomness.of(filter.getInput());
    Map<Boolean, List<RexNode>> varies =
        Rex.conjuncts(filter.getCondition()).stream()
            .collect(
                Collectors.partitioningBy(
                    each -> RelOptUtil.InputFinder.bits(each).intersects(rows.columns())));
    List<RexNode> tests = requireNonNull(varies.get(true));
    if (tests.isEmpty()) {
      return Optional.empty();
    }
    RelNode candidates = Rels.filter(filter.getInput(), Rex.and(requireNonNull(varies.get(false))));
    RelNode margins =
        Rels.project(
            candidates,
            List.of(ConditionGuides.margin(Rex.and(tests), Rels.width(candidates))),
            List.of("margin"));
    RelNode nearest =
        Rels.aggregate(margins, 0, List.of(AggregateMeasure.of("max", margins, List.of(0))));
    RexNode margin =
        new Subquery(Subquery.Use.SCALAR, nearest, exists.get().parameters())
            .call(Rex.operands(expression));
    return Optional.of(Rex.call(">=", margin, Rex.literal(DataType.DOUBLE, 0.0)));
  }
}
