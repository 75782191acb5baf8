package org.ulamdb.lineage;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.bundle.Worlds;

/**
 * Incremental evaluation of a circuit, for a Markov chain's proposals. It keeps enough intermediate
 * values, for many versions of the database, to try a change of a few variables at the cost of the
 * nodes that the change reaches, and then to accept or reject it in each version.
 */
public final class IncrementalEvaluator extends CircuitEvaluator {
  private final @Nullable ColumnVector[] kept;
  private final Map<CircuitNode, ColumnVector> keptResidues = new HashMap<>();
  private final CircuitNode[] keptNodes;
  private final Worlds worlds = new Worlds();
  private final boolean[] awaitsCloning;
  private int[] parents = {};
  private int size;

  /** The versions that the change on trial is for, or null if there is none. */
  private @Nullable SelectionVector trial;

  public IncrementalEvaluator(LineageCircuit circuit, GeneratorProvider sampling) {
    super(circuit, sampling);
    kept = new ColumnVector[circuit.size()];
    awaitsCloning = new boolean[circuit.size()];
    keptNodes = circuit.nodes.stream().filter(node -> node.isKept).toArray(CircuitNode[]::new);
  }

  /** Evaluates so many versions from the start. The results are valid until the next call. */
  public ColumnVector[] start(int versions) {
    size = versions;
    trial = null;
    evaluate(range(versions));
    for (CircuitNode node : keptNodes) {
      keepComputed(node);
    }
    trial = SelectionVector.all(versions);
    return results();
  }

  /** The results in some versions after a change, which {@link #settle} must then end. */
  public ColumnVector[] attempt(LineageCircuit.Change change, SelectionVector versions) {
    trial = versions;
    Worlds numbered = range(versions.size());
    for (CircuitNode node : change.nodes) {
      compute(node, numbered);
    }
    return results();
  }

  /** Keeps a change at some positions of its attempt, and not at the others. */
  public void settle(
      LineageCircuit.Change change, SelectionVector accepted, SelectionVector rejected) {
    SelectionVector versions = requireNonNull(trial);
    for (CircuitNode node : change.nodes) {
      if (!node.isKept) {
        continue;
      }
      ColumnVector residue =
          node.kind == CircuitNode.Kind.RUNNING_TOTAL ? residues.get(node) : null;
      if (versions.size() == size) {
        rejected.copy(keptValue(node), varying(node), versions);
        if (residue != null) {
          rejected.copy(keptResidue(node), residue, versions);
        }
        keepComputed(node);
      } else {
        accepted.copy(requireNonNull(registers[node.number]), keptValue(node), versions);
        if (residue != null) {
          accepted.copy(residue, keptResidue(node), versions);
        }
        release(node);
      }
    }
  }

  /**
   * Makes version i a copy of version {@code newParents[i]}. A value is copied when it is next
   * used, as it must then be brought into the cache anyway.
   */
  public void clone(int[] newParents) {
    for (CircuitNode node : keptNodes) {
      applyPendingClone(node);
      awaitsCloning[node.number] = true;
    }
    parents = newParents;
    size = parents.length;
  }

  private void applyPendingClone(CircuitNode node) {
    if (awaitsCloning[node.number]) {
      awaitsCloning[node.number] = false;
      kept[node.number] = gathered(node, keptValue(node));
      if (node.kind == CircuitNode.Kind.RUNNING_TOTAL) {
        keptResidues.put(node, gathered(node, keptResidue(node)));
      }
    }
  }

  private ColumnVector gathered(CircuitNode node, ColumnVector old) {
    ColumnVector clones = take(node);
    clones.gather(old, parents, parents.length);
    giveBack(node, old);
    return clones;
  }

  /** Keeps the vectors that were computed, in place of the old ones. */
  private void keepComputed(CircuitNode node) {
    awaitsCloning[node.number] = false;
    giveBack(node, kept[node.number]);
    kept[node.number] = varying(node);
    registers[node.number] = null;
    if (node.kind == CircuitNode.Kind.RUNNING_TOTAL) {
      giveBack(node, keptResidues.put(node, requireNonNull(residues.remove(node))));
    }
  }

  /** A node's new value, with a place for each version even if a kernel gave a constant. */
  private ColumnVector varying(CircuitNode node) {
    ColumnVector value = requireNonNull(registers[node.number]);
    if (value.isConstant()) {
      ColumnVector repeated = take(node).reset(size);
      repeated.setRange(0, value, 0, size);
      giveBack(node, value);
      registers[node.number] = repeated;
      return repeated;
    }
    return value;
  }

  private Worlds range(int count) {
    if (worlds.size() != count) {
      int known = worlds.numbers().length;
      int[] numbers = worlds.write(count);
      if (count > known) {
        Arrays.setAll(numbers, i -> i);
      }
    }
    return worlds;
  }

  private ColumnVector keptValue(CircuitNode node) {
    applyPendingClone(node);
    return requireNonNull(kept[node.number]);
  }

  private ColumnVector keptResidue(CircuitNode node) {
    applyPendingClone(node);
    return requireNonNull(keptResidues.get(node));
  }

  private ColumnVector inTrial(CircuitNode node, ColumnVector all) {
    SelectionVector versions = requireNonNull(trial);
    if (versions.size() == size) {
      return all;
    }
    ColumnVector some = borrow(node);
    some.gather(all, versions.values(), versions.size());
    return some;
  }

  /** A random node that this pass does not compute has its kept value. */
  @Override
  protected ColumnVector missing(int register) {
    CircuitNode node = circuit.nodes.get(register);
    return inTrial(node, keptValue(node));
  }

  @Override
  boolean holds(CircuitNode node) {
    return node.isKept;
  }

  @Override
  void start(CircuitNode total, ColumnVector sum, ColumnVector residue, int count) {
    if (trial == null) {
      super.start(total, sum, residue, count);
    } else {
      sum.setRange(0, missing(total.number), 0, count);
      residue.setRange(0, inTrial(total, keptResidue(total)), 0, count);
    }
  }

  @Override
  @Nullable ColumnVector replaced(CircuitNode summand) {
    return trial == null ? null : missing(summand.number);
  }
}
