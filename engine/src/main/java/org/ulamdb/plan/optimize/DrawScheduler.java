package org.ulamdb.plan.optimize;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rex.RexNode;
import org.ulamdb.plan.physical.SeedRel;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.ScenarioValues;
import org.ulamdb.sql.rel.Symbol;

/**
 * Orders the joins, filters and draws of a {@link JoinRegion}, with Instantiate as late as possible
 * (MCDB, section 11.4).
 *
 * <pre>
 * Filter(t.kind = 'a' AND x &gt; 0)        Filter(x &gt; 0)
 *   Join(r.id = t.id)                     Instantiate(x)
 *     Instantiate(x, y)           =&gt;        Join(r.id = t.id)
 *       r                                     r
 *     t                                       Filter(t.kind = 'a')
 * </pre>
 *
 * Each source starts as a part of its own. The steps that change rows are taken in order of {@link
 * Priority}, each after what it depends on, and a step that needs several parts joins them.
 */
final class DrawScheduler {
  private static final int COLUMNS_PER_IDLE_ONE = 16;

  /** What to do next, best first. */
  private enum Priority {
    STORE_FILTER,
    STORE_EQUI_JOIN,
    STORE_JOIN,
    FILTER,
    EQUI_JOIN,
    RANDOM_EQUI_JOIN,
    JOIN,
    /** It repeats each row for all scenarios, and so whatever is done after it. */
    SCENARIO_JOIN
  }

  /** Some sources joined, with the steps done on them so far. */
  private static final class Part {
    private SymbolicRelation rows;
    private boolean joined;
    private boolean merged;
    private boolean onlyScenarios;

    Part(SymbolicRelation rows) {
      this.rows = rows;
    }

    boolean isInStore() {
      return !rows.randomness().draws();
    }
  }

  /**
   * What a step needs, itself or through those that it depends on.
   *
   * @param parts each with the turn of the earliest step by which it is needed
   */
  private record Needs(Map<Part, Integer> parts, boolean executor) {}

  private final JoinRegion region;
  private final EagerAggregation outputs;
  private final Set<RegionStep> pending = new LinkedHashSet<>();
  private final Map<RegionStep, Part> done = new LinkedHashMap<>();
  private final Map<RegionStep, SymbolicRelation> attached = new HashMap<>();

  /** For each column, the pending steps that read it. */
  private final Multiset<Symbol> readers = HashMultiset.create();

  private final Set<Part> parts = new LinkedHashSet<>();
  private final Map<RegionStep, Integer> turns = new HashMap<>();

  /** What is known of the steps since the last one was done. */
  private final Map<RegionStep, Needs> needs = new HashMap<>();

  private final ColumnPruner pruner;
  private Set<Symbol> results = Set.of();

  private DrawScheduler(ColumnPruner pruner, JoinRegion region, EagerAggregation outputs) {
    this.pruner = pruner;
    this.region = region;
    this.outputs = outputs;
  }

  /**
   * A plan for some columns of a node that a region covers; see {@link EagerAggregation} for the
   * sums.
   */
  static RelNode of(
      ColumnPruner pruner, RelNode root, List<Integer> needed, Optional<Set<Integer>> summed) {
    JoinRegion region = new JoinRegion(root, pruner::isShared);
    DrawScheduler schedule =
        new DrawScheduler(pruner, region, new EagerAggregation(region, needed, summed));
    List<Symbol> columns =
        SymbolicRelation.symbols(needed.stream().map(Rels.fields(root)::get).toList());
    SymbolicRelation rows = schedule.run(root.getCluster());
    return rows.project(columns, schedule.outputs.expressions()).node();
  }

  private SymbolicRelation run(RelOptCluster cluster) {
    start();
    for (Optional<RegionStep> next = best(RegionStep::changesRows);
        next.isPresent();
        next = best(RegionStep::changesRows)) {
      take(next.get());
    }
    // Drawing before a cross join draws less, so the parts are finished before they are joined.
    for (Optional<RegionStep> next = best(step -> true);
        next.isPresent();
        next = best(step -> true)) {
      take(next.get());
    }
    List<Part> apart = done.values().stream().distinct().toList();
    return apart.isEmpty() ? SymbolicRelation.unit(cluster) : join(apart, Rex.TRUE).rows;
  }

  /** Finds the steps that are needed at all, and plans the sources for the columns those read. */
  private void start() {
    List<RegionStep> roots =
        new ArrayList<>(region.steps().stream().filter(RegionStep::changesRows).toList());
    outputs.expressions().forEach(output -> roots.addAll(region.producersOf(output)));
    Set<RegionStep> needed = closure(roots);
    region.steps().stream().filter(needed::contains).forEach(pending::add);
    pending.forEach(step -> readers.addAll(step.inputs()));
    noteResults();
    Set<Symbol> read = new HashSet<>();
    Stream.concat(
            outputs.expressions().stream(),
            pending.stream().flatMap(step -> step.expressions().stream()))
        .forEach(expression -> read.addAll(Symbol.in(expression)));
    for (RegionStep step : List.copyOf(pending)) {
      if (step instanceof RegionStep.Source source) {
        Part part = new Part(pruner.of(restricted(source), read));
        part.onlyScenarios = ScenarioValues.isOnlySourceOf(source.rows().node());
        finish(step, part);
      } else if (step instanceof RegionStep.Attach attach) {
        attached.put(step, pruner.of(attach.right(), read));
      }
    }
  }

  private SymbolicRelation restricted(RegionStep.Source source) {
    SymbolicRelation rows = source.rows();
    for (RegionStep step : region.steps()) {
      if (step instanceof RegionStep.Condition condition
          && region.producersOf(condition.expression()).equals(List.of(source))
          && !Rex.canFail(condition.expression())) {
        rows =
            new SymbolicRelation(
                pruner.filteredBelow(rows.node(), rows.local(condition.expression())),
                rows.columns());
      }
    }
    return rows;
  }

  /** Some steps with all they depend on. */
  private Set<RegionStep> closure(Collection<RegionStep> steps) {
    List<RegionStep> found = new ArrayList<>(steps);
    Set<RegionStep> seen = new LinkedHashSet<>(steps);
    for (int i = 0; i < found.size(); i++) {
      region.dependenciesOf(found.get(i)).stream().filter(seen::add).forEach(found::add);
    }
    return seen;
  }

  private Needs needsOf(RegionStep step) {
    Part part = done.get(step);
    if (part != null) {
      return new Needs(Map.of(part, requireNonNull(turns.get(step))), !part.isInStore());
    }
    Needs known = needs.get(step);
    if (known == null) {
      Needs below = needsOf(region.dependenciesOf(step));
      known = new Needs(below.parts(), below.executor() || needsExecutor(step));
      needs.put(step, known);
    }
    return known;
  }

  private Needs needsOf(Collection<RegionStep> steps) {
    Map<Part, Integer> earliest = new HashMap<>();
    boolean executor = false;
    for (RegionStep step : steps) {
      Needs own = needsOf(step);
      own.parts().forEach((part, turn) -> earliest.merge(part, turn, Math::min));
      executor |= own.executor();
    }
    return new Needs(earliest, executor);
  }

  private List<Part> partsOf(Collection<RegionStep> steps) {
    return needsOf(steps).parts().entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private boolean runsInStore(RegionStep step) {
    return !needsOf(step).executor();
  }

  private boolean needsExecutor(RegionStep step) {
    SymbolicRelation right = attached.get(step);
    return step instanceof RegionStep.Draw || (right != null && right.randomness().draws());
  }

  private Optional<RegionStep> best(Predicate<RegionStep> eligible) {
    Priority unbeatable =
        parts.stream().anyMatch(Part::isInStore) ? Priority.STORE_FILTER : Priority.FILTER;
    RegionStep best = null;
    Priority highest = null;
    for (RegionStep step : pending) {
      if (eligible.test(step)) {
        Priority priority = priority(step);
        if (priority == unbeatable) {
          return Optional.of(step);
        }
        if (highest == null || priority.compareTo(highest) < 0) {
          best = step;
          highest = priority;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private Priority priority(RegionStep step) {
    boolean inStore = runsInStore(step);
    if (partsOf(List.of(step)).size() == 1) {
      return inStore ? Priority.STORE_FILTER : Priority.FILTER;
    }
    if (repeatsForScenarios(step)) {
      return Priority.SCENARIO_JOIN;
    }
    if (!isEquiJoin(step)) {
      return inStore ? Priority.STORE_JOIN : Priority.JOIN;
    }
    if (inStore) {
      return Priority.STORE_EQUI_JOIN;
    }
    return region.isCertain(step.expressions().get(0))
        ? Priority.EQUI_JOIN
        : Priority.RANDOM_EQUI_JOIN;
  }

  private boolean repeatsForScenarios(RegionStep step) {
    List<Part> needed = partsOf(List.of(step));
    return needed.size() > 1
        && needed.stream().anyMatch(part -> part.onlyScenarios)
        && !isEquiJoin(step);
  }

  /** Whether a step is a condition on two parts that needs nothing else of both. */
  private boolean joinsTwoParts(RegionStep step) {
    return step instanceof RegionStep.Condition
        && partsOf(List.of(step)).size() == 2
        && region.dependenciesOf(step).stream()
            .allMatch(each -> partsOf(List.of(each)).size() == 1);
  }

  private boolean isEquiJoin(RegionStep step) {
    return joinsTwoParts(step)
        && ScalarOperator.isEquality(step.expressions().get(0))
        && Rex.operands(step.expressions().get(0)).stream()
            .allMatch(side -> partsOf(region.producersOf(side)).size() == 1);
  }

  private void take(RegionStep step) {
    takeDependencies(step);
    if (!pending.contains(step)) {
      return;
    }
    if (repeatsForScenarios(step)) {
      takeAllWithin(partsOf(List.of(step)));
    }
    List<Part> parts = partsOf(List.of(step));
    if (!runsInStore(step)) {
      parts.forEach(this::leaveStore);
    }
    if (step instanceof RegionStep.Condition && parts.size() > 1) {
      takeJoin(step, parts);
    } else {
      Part part = join(parts, Rex.TRUE);
      part.rows = apply(step, part);
      finish(step, part);
    }
  }

  /** Takes the steps that need only one of some parts. */
  private void takeAllWithin(List<Part> some) {
    for (RegionStep step : List.copyOf(pending)) {
      List<Part> needed = partsOf(List.of(step));
      if (pending.contains(step) && needed.size() == 1 && some.containsAll(needed)) {
        take(step);
      }
    }
  }

  private void takeDependencies(RegionStep step) {
    for (RegionStep dependency : region.dependenciesOf(step)) {
      if (pending.contains(dependency)) {
        take(dependency);
      }
    }
  }

  /** Joins parts on a condition and on the others between them, whose equalities make one key. */
  private void takeJoin(RegionStep first, List<Part> parts) {
    boolean inStore = runsInStore(first);
    List<RegionStep> conditions = new ArrayList<>(List.of(first));
    for (RegionStep other : List.copyOf(pending)) {
      // A join that the store can do is not given up for a further condition.
      if (!other.equals(first)
          && pending.contains(other)
          && joinsTwoParts(other)
          && parts.containsAll(partsOf(List.of(other)))
          && (!inStore || runsInStore(other))) {
        takeDependencies(other);
        conditions.add(other);
      }
    }
    Part joined =
        join(parts, Rex.and(conditions.stream().map(step -> step.expressions().get(0)).toList()));
    conditions.forEach(this::retire);
    conditions.forEach(step -> finish(step, joined));
  }

  /** Before a part's rows go to the executor, the store computes all that it can for them. */
  private void leaveStore(Part part) {
    if (!part.isInStore()) {
      return;
    }
    for (RegionStep step : List.copyOf(pending)) {
      if (pending.contains(step)
          && runsInStore(step)
          && partsOf(List.of(step)).equals(List.of(part))) {
        take(step);
      }
    }
    if (part.joined && !part.merged && part.isInStore() && !seedsTellApart(part, pending)) {
      part.merged = true;
      part.rows = outputs.merge(part.rows, readers.elementSet());
      noteResults();
    }
  }

  /**
   * Whether the Seeds among some steps read the identity of every source of a part. No two of its
   * rows then share their variables, so merging or sorting them would be wasted.
   */
  private boolean seedsTellApart(Part part, Collection<RegionStep> steps) {
    Set<RegionStep> identified =
        steps.stream()
            .filter(step -> step instanceof RegionStep.Draw draw && draw.node() instanceof SeedRel)
            .flatMap(seed -> seed.expressions().stream())
            .flatMap(column -> region.producersOf(column).stream())
            .collect(Collectors.toSet());
    return done.entrySet().stream()
        .filter(entry -> entry.getValue().equals(part) && entry.getKey().bringsRows())
        .allMatch(entry -> identified.contains(entry.getKey()));
  }

  private Part join(List<Part> parts, RexNode condition) {
    Part first = parts.get(0);
    for (int i = 1; i < parts.size(); i++) {
      Part next = parts.get(i);
      first.rows =
          first.rows.join(
              JoinRelType.INNER, next.rows, i == parts.size() - 1 ? condition : Rex.TRUE);
      first.joined = true;
      first.onlyScenarios &= next.onlyScenarios;
      done.replaceAll((step, part) -> part.equals(next) ? first : part);
      this.parts.remove(next);
      needs.clear();
    }
    return first;
  }

  private SymbolicRelation apply(RegionStep step, Part part) {
    if (step instanceof RegionStep.Condition condition) {
      return part.rows.filter(condition.expression());
    }
    if (step instanceof RegionStep.Attach attach) {
      return part.rows.join(
          JoinRelType.LEFT, requireNonNull(attached.get(step)), attach.condition());
    }
    return step instanceof RegionStep.Draw draw
        ? draw(draw, part)
        : part.rows.define(step.outputs(), step.expressions());
  }

  private SymbolicRelation draw(RegionStep.Draw draw, Part part) {
    SymbolicRelation rows = part.rows;
    List<Symbol> read = new ArrayList<>();
    for (RexNode expression : draw.expressions()) {
      Optional<Symbol> column = Rex.operator(expression, Symbol.class);
      read.add(
          column.orElseGet(
              () -> new Symbol(ExpressionText.name(expression, List.of()), Rex.type(expression))));
      if (column.isEmpty()) {
        rows = rows.define(read.subList(read.size() - 1, read.size()), List.of(expression));
      }
    }
    RelNode input = rows.node();
    if (draw.node() instanceof SeedRel
        && !draw.node().site().cheap()
        && part.joined
        && part.isInStore()
        && !seedsTellApart(part, List.of(draw))) {
      // A join may repeat a row. With its copies together, Instantiate draws only for the first.
      input = Rels.sort(input, Rels.ascending(rows.positions(read)), null, null);
    }
    RelNode moved = draw.node().movedTo(input, rows.positions(read));
    List<RelNode> inputs = new ArrayList<>(moved.getInputs());
    for (int table = 1; table < inputs.size(); table++) {
      inputs.set(table, pruner.allOf(inputs.get(table)));
    }
    return rows.appended(moved.copy(moved.getTraitSet(), inputs), draw.outputs());
  }

  /** Notes where a step's columns are, and drops those that nothing will read any more. */
  private void finish(RegionStep step, Part part) {
    retire(step);
    done.put(step, part);
    turns.putIfAbsent(step, turns.size());
    parts.add(part);
    needs.clear();
    List<Symbol> columns = part.rows.columns();
    List<Symbol> live =
        columns.stream().filter(each -> results.contains(each) || readers.contains(each)).toList();
    // Dropping takes a projection of all the others, so in a wide row a few idle columns stay.
    if (columns.size() - live.size() > live.size() / COLUMNS_PER_IDLE_ONE) {
      part.rows = part.rows.select(live);
    }
  }

  private void retire(RegionStep step) {
    if (pending.remove(step)) {
      step.inputs().forEach(readers::remove);
    }
  }

  private void noteResults() {
    results =
        outputs.expressions().stream()
            .flatMap(output -> Symbol.in(output).stream())
            .collect(Collectors.toSet());
  }
}
