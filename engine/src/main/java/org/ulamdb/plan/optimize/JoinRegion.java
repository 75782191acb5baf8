package org.ulamdb.plan.optimize;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.plan.physical.DrawRel;
import org.ulamdb.plan.physical.InstantiateRel;
import org.ulamdb.sql.rel.ExpressionText;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.Rex;
import org.ulamdb.sql.rel.ScalarOperator;
import org.ulamdb.sql.rel.Symbol;

/**
 * A select-project-join block with its draws, taken apart into steps that can run in any order that
 * respects their dependencies.
 *
 * <p>A step depends on those whose columns it reads. If it can fail, it also depends on those that
 * removed rows below it, since there must be no error for a row that a world lacks.
 */
final class JoinRegion {
  /**
   * Ordering n steps takes more than n squared. So a long chain is cut into regions, at a
   * projection that lies this deep. A join counts as several levels.
   */
  private static final int MAX_DEPTH = 320;

  private static final int LEVELS_PER_JOIN = 10;

  private final Predicate<RelNode> isShared;
  private final RelOptCluster cluster;
  private final Map<RegionStep, Set<RegionStep>> dependencies = new LinkedHashMap<>();
  private final Map<Symbol, RegionStep> producers = new HashMap<>();
  private final Set<Symbol> certain = new HashSet<>();
  private final Map<List<Object>, RegionStep> repeatable = new HashMap<>();

  /** The steps that remove rows, in the order of the tree, so that a subtree's are adjacent. */
  private final List<RegionStep> removers = new ArrayList<>();

  private final List<RexNode> columns;

  /** Takes the test for the nodes below the root that have other uses too, and so stay whole. */
  JoinRegion(RelNode root, Predicate<RelNode> isShared) {
    this.isShared = isShared;
    cluster = root.getCluster();
    columns = add(root, 0);
  }

  /** Whether a node can be taken apart. */
  static boolean covers(RelNode node) {
    return node instanceof LogicalProject
        || node instanceof LogicalFilter
        || node instanceof DrawRel
        || (node instanceof Join join && join.getJoinType() != JoinRelType.FULL);
  }

  /** The steps, in an order that is valid: the one in which they were written. */
  Set<RegionStep> steps() {
    return dependencies.keySet();
  }

  Set<RegionStep> dependenciesOf(RegionStep step) {
    return requireNonNull(dependencies.get(step));
  }

  List<RegionStep> producersOf(RexNode expression) {
    return Symbol.in(expression).stream()
        .map(symbol -> requireNonNull(producers.get(symbol)))
        .distinct()
        .toList();
  }

  /** The expression by which a step computes a symbol. Any other value is its own definition. */
  RexNode definitionOf(RexNode value) {
    return Rex.operator(value, Symbol.class).map(producers::get).orElse(null)
            instanceof RegionStep.Compute step
        ? step.expression()
        : value;
  }

  /** The root's columns, each a symbol or a constant. */
  List<RexNode> columns() {
    return columns;
  }

  /** Whether an expression has the same value in all worlds. */
  boolean isCertain(RexNode expression) {
    return certain.containsAll(Symbol.in(expression));
  }

  private List<RexNode> add(RelNode node, int depth) {
    if (Rels.isUnit(node)) {
      return List.of();
    }
    boolean tooDeep =
        depth > MAX_DEPTH && node instanceof LogicalProject && PlanGraph.isLarge(node);
    if (!covers(node) || tooDeep || (depth > 0 && isShared.test(node))) {
      RegionStep source = register(new RegionStep.Source(withCertainColumns(node)), List.of());
      if (Randomness.of(node).presence()) {
        removers.add(source);
      }
      return Symbol.references(source.outputs());
    }
    int firstRemover = removers.size();
    int deeper = depth + (node instanceof Join ? LEVELS_PER_JOIN : 1);
    List<RexNode> input = add(node.getInput(0), deeper);
    if (node instanceof Join join && join.getJoinType() == JoinRelType.INNER) {
      input = Rels.concat(input, add(join.getRight(), deeper));
    }
    List<RegionStep> guards = List.copyOf(removers.subList(firstRemover, removers.size()));
    if (node instanceof LogicalProject project) {
      List<RexNode> outputs = new ArrayList<>();
      for (RexNode written : Rels.expressions(project)) {
        if (written instanceof RexInputRef column) {
          outputs.add(input.get(column.getIndex()));
          continue;
        }
        RexNode value = withCertainPartsApart(SymbolicRelation.symbolic(written, input), guards);
        String name = Rels.names(project).get(outputs.size());
        outputs.add(
            compute(
                name.startsWith("$") ? ExpressionText.name(value, List.of()) : name,
                value,
                guards));
      }
      return outputs;
    }
    if (node instanceof DrawRel draw) {
      return Rels.concat(input, Symbol.references(draw(draw, input, guards).outputs()));
    }
    RexNode condition = Rels.expressions(node).get(0);
    if (node instanceof Join join && join.getJoinType() == JoinRelType.LEFT) {
      SymbolicRelation right = withCertainColumns(join.getRight());
      List<RexNode> pairs = Rels.concat(input, Symbol.references(right.columns()));
      register(new RegionStep.Attach(right, SymbolicRelation.symbolic(condition, pairs)), guards);
      return pairs;
    }
    addConditions(SymbolicRelation.symbolic(condition, input), guards);
    return input;
  }

  private SymbolicRelation withCertainColumns(RelNode node) {
    SymbolicRelation rows = SymbolicRelation.of(node);
    ImmutableBitSet.range(Rels.width(node))
        .except(rows.randomness().columns())
        .forEachInt(column -> certain.add(rows.columns().get(column)));
    return rows;
  }

  /** In {@code x <> 0 AND 1 / x > 2} the first part guards the second, as both are about x. */
  private void addConditions(RexNode condition, List<RegionStep> guards) {
    Map<RegionStep, List<Symbol>> earlier = new LinkedHashMap<>();
    for (RexNode conjunct :
        Rex.conjuncts(condition).stream().flatMap(JoinRegion::withImplied).toList()) {
      List<Symbol> symbols = Symbol.in(conjunct);
      List<RegionStep> ownGuards = new ArrayList<>(guards);
      earlier.forEach(
          (sibling, its) -> {
            if (!Collections.disjoint(symbols, its)) {
              ownGuards.add(sibling);
            }
          });
      RegionStep step =
          register(new RegionStep.Condition(withCertainPartsApart(conjunct, ownGuards)), ownGuards);
      earlier.put(step, symbols);
      removers.add(step);
    }
  }

  /** What all the branches of an OR demand is a condition of its own, and may be a join's key. */
  private static Stream<RexNode> withImplied(RexNode condition) {
    if (!condition.isA(SqlKind.OR)) {
      return Stream.of(condition);
    }
    List<List<RexNode>> branches = Rex.operands(condition).stream().map(Rex::conjuncts).toList();
    Stream<RexNode> common =
        branches.get(0).stream()
            .filter(
                part ->
                    !Rex.canFail(part)
                        && branches.stream().allMatch(branch -> branch.contains(part)));
    return Stream.concat(common, Stream.of(condition));
  }

  /** A variable that is referred to twice for the same rows is drawn once. */
  private RegionStep draw(DrawRel node, List<RexNode> input, List<RegionStep> guards) {
    List<RexNode> read = node.columnsRead().stream().map(input::get).toList();
    List<Object> signature = List.of(node.getClass(), node.site().key(), read);
    RegionStep known = node.changesRows() ? null : repeatable.get(signature);
    if (known != null) {
      return known;
    }
    List<Symbol> outputs =
        SymbolicRelation.symbols(Rels.fields(node).subList(input.size(), Rels.width(node)));
    RegionStep step = register(new RegionStep.Draw(node, read, outputs), guards);
    repeatable.put(signature, step);
    if (step.changesRows()) {
      removers.add(step);
    }
    return step;
  }

  private RexNode compute(String name, RexNode expression, List<RegionStep> guards) {
    if (isTrivial(expression)) {
      return expression;
    }
    RegionStep step = repeatable.get(List.<Object>of(expression));
    if (step == null) {
      Symbol output = new Symbol(name, Rex.type(expression));
      step = register(new RegionStep.Compute(output, expression), guards);
      repeatable.put(List.of(expression), step);
      if (isCertain(expression)) {
        certain.add(output);
      }
    }
    return step.outputs().get(0).reference();
  }

  private static boolean isTrivial(RexNode expression) {
    return Rex.operator(expression, Symbol.class).isPresent() || Symbol.in(expression).isEmpty();
  }

  /**
   * Makes steps of the certain parts of a random expression, so that the store can compute them.
   */
  private RexNode withCertainPartsApart(RexNode expression, List<RegionStep> guards) {
    return isCertain(expression) ? expression : takeApart(expression, false, guards);
  }

  private RexNode takeApart(RexNode expression, boolean conditional, List<RegionStep> guards) {
    if (isTrivial(expression)) {
      return expression;
    }
    if (isCertain(expression) && !(conditional && Rex.canFail(expression))) {
      return compute(ExpressionText.name(expression, List.of()), expression, guards);
    }
    RexCall call = (RexCall) expression;
    boolean lazy = !(call.getOperator() instanceof ScalarOperator);
    List<RexNode> operands = new ArrayList<>();
    for (RexNode operand : call.getOperands()) {
      operands.add(takeApart(operand, conditional || (lazy && !operands.isEmpty()), guards));
    }
    return call.clone(call.getType(), operands);
  }

  private RegionStep register(RegionStep step, List<RegionStep> guards) {
    if (dependencies.containsKey(step)) {
      return step;
    }
    Set<RegionStep> needs = new LinkedHashSet<>();
    step.inputs().forEach(symbol -> needs.add(requireNonNull(producers.get(symbol))));
    boolean canFail =
        (step instanceof RegionStep.Draw draw && draw.node() instanceof InstantiateRel)
            || step.expressions().stream().anyMatch(Rex::canFail);
    if (canFail) {
      needs.addAll(guards);
    }
    if (needs.isEmpty() && !(step instanceof RegionStep.Source)) {
      // What needs no column is done once, on a row of its own.
      needs.add(register(new RegionStep.Source(SymbolicRelation.unit(cluster)), List.of()));
    }
    dependencies.put(step, needs);
    step.outputs().forEach(symbol -> producers.put(symbol, step));
    return step;
  }
}
