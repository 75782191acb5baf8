package org.ulamdb.plan.physical;

import com.google.common.collect.Iterables;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.util.ImmutableBitSet;
import org.ulamdb.sql.rel.PlanGraph;
import org.ulamdb.sql.rel.Randomness;
import org.ulamdb.sql.rel.Recursion;
import org.ulamdb.sql.rel.Rels;
import org.ulamdb.sql.rel.UlamRel;
import org.ulamdb.vg.VgCall;

/**
 * A recursion that the executor runs. It has the columns of its working table, and its start and
 * its step have all of those but the round.
 */
public final class IterateRel extends UlamRel {
  private final WorkingTableRel table;
  private final List<VgCall> invariantCalls;
  private final ImmutableBitSet used;
  private final Optional<Extreme> extreme;

  /**
   * Says that only the greatest or the least value of a column counts, among the rows that agree in
   * the others.
   */
  public record Extreme(int column, boolean greatest) {
    /** The name of the aggregate function. */
    public String aggregate() {
      return greatest ? "max" : "min";
    }

    /** The name of the scalar function. */
    public String scalar() {
      return greatest ? "greatest" : "least";
    }
  }

  /** Takes those of the step's VG calls that give one row, and the same in all rounds. */
  public IterateRel(
      RelNode start, RelNode step, WorkingTableRel table, List<VgCall> invariantCalls) {
    this(
        List.of(start, step),
        table,
        invariantCalls,
        ImmutableBitSet.range(Rels.width(table)),
        Optional.empty());
  }

  private IterateRel(
      List<RelNode> inputs,
      WorkingTableRel table,
      List<VgCall> invariantCalls,
      ImmutableBitSet used,
      Optional<Extreme> extreme) {
    super(table.getCluster(), inputs, Rels.fields(table));
    this.table = table;
    this.invariantCalls = invariantCalls;
    this.used = used;
    this.extreme = extreme;
  }

  /** The same with only some columns. The others are NULL. */
  public IterateRel pruned(RelNode start, RelNode step, ImmutableBitSet kept) {
    return new IterateRel(List.of(start, step), table, invariantCalls, kept, extreme);
  }

  /** The same with one row for each key, from a step that treats each row by itself. */
  public IterateRel keeping(Extreme only, RelNode step) {
    return new IterateRel(List.of(input(), step), table, invariantCalls, used, Optional.of(only));
  }

  public RelNode step() {
    return getInput(1);
  }

  public WorkingTableRel table() {
    return table;
  }

  List<VgCall> invariantCalls() {
    return invariantCalls;
  }

  /** The columns that are read, above or by the step. */
  public ImmutableBitSet used() {
    return used;
  }

  public Optional<Extreme> extreme() {
    return extreme;
  }

  /** Whether a part of a plan reads this node's working table. */
  public boolean isReadBy(RelNode part) {
    return Iterables.any(
        Iterables.filter(PlanGraph.nodes(part), WorkingTableRel.class),
        read -> read.previous().equals(table.previous()));
  }

  /** False if it reads the working table of an iteration around it. */
  public boolean standsAlone() {
    Set<Recursion.Previous> read = new HashSet<>();
    Iterables.filter(PlanGraph.nodes(this), WorkingTableRel.class)
        .forEach(each -> read.add(each.previous()));
    Iterables.filter(PlanGraph.nodes(this), IterateRel.class)
        .forEach(each -> read.remove(each.table.previous()));
    return read.isEmpty();
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new IterateRel(newInputs, table, invariantCalls, used, extreme);
  }

  @Override
  protected Randomness randomness() {
    return Randomness.of(table);
  }

  @Override
  public String details() {
    if (table.previous().form() instanceof Recursion.Form.Path path) {
      return "process "
          + path.process()
          + (path.keys() == 0 ? "" : " by " + inputNames(table.identity()));
    }
    return extreme
        .map(
            only ->
                "in topological order, for %s(%s)"
                    .formatted(only.aggregate(), inputNames(List.of(only.column()))))
        .orElse(table.hasDigest() ? "union all" : "union");
  }
}
