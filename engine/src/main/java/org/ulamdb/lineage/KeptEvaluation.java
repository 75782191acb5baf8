package org.ulamdb.lineage;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.Positions;

/**
 * Incremental evaluation of a circuit, for a Markov chain's proposals. It keeps enough intermediate
 * values, for many versions of the database, to try a change of a few variables at the cost of the
 * nodes that the change reaches, and then to accept or reject it in each version.
 */
public final class KeptEvaluation extends Evaluation {
  private final @Nullable Vector[] kept;
  private final Map<Node, Vector> keptResidues = new HashMap<>();
  private final Node[] keptNodes;
  private final Worlds worlds = new Worlds();
  private final boolean[] awaitsCloning;
  private int[] parents = {};
  private int size;

  /** The versions that the change on trial is for, or null if there is none. */
  private @Nullable Positions trial;

  public KeptEvaluation(Circuit circuit, Sampling sampling, Runnable poll) {
    super(circuit, sampling, poll);
    kept = new Vector[circuit.size()];
    awaitsCloning = new boolean[circuit.size()];
    keptNodes = circuit.nodes.stream().filter(node -> node.isKept).toArray(Node[]::new);
  }

  /** Evaluates so many versions from the start. The results are valid until the next call. */
  public Vector[] start(int versions) {
    size = versions;
    trial = null;
    evaluate(range(versions));
    for (Node node : keptNodes) {
      keepComputed(node);
    }
    trial = Positions.all(versions);
    return results();
  }

  /** The results in some versions after a change, which {@link #settle} must then end. */
  public Vector[] attempt(Circuit.Change change, Positions versions) {
    trial = versions;
    Worlds numbered = range(versions.size());
    for (Node node : change.nodes) {
      compute(node, numbered);
    }
    return results();
  }

  /** Keeps a change at some positions of its attempt, and not at the others. */
  public void settle(Circuit.Change change, Positions accepted, Positions rejected) {
    Positions versions = requireNonNull(trial);
    for (Node node : change.nodes) {
      if (!node.isKept) {
        continue;
      }
      Vector residue = node.kind == Node.Kind.RUNNING_TOTAL ? residues.get(node) : null;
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
    for (Node node : keptNodes) {
      applyPendingClone(node);
      awaitsCloning[node.number] = true;
    }
    parents = newParents;
    size = parents.length;
  }

  private void applyPendingClone(Node node) {
    if (awaitsCloning[node.number]) {
      awaitsCloning[node.number] = false;
      kept[node.number] = gathered(node, keptValue(node));
      if (node.kind == Node.Kind.RUNNING_TOTAL) {
        keptResidues.put(node, gathered(node, keptResidue(node)));
      }
    }
  }

  private Vector gathered(Node node, Vector old) {
    Vector clones = take(node);
    clones.gather(old, parents, parents.length);
    giveBack(node, old);
    return clones;
  }

  /** Keeps the vectors that were computed, in place of the old ones. */
  private void keepComputed(Node node) {
    awaitsCloning[node.number] = false;
    giveBack(node, kept[node.number]);
    kept[node.number] = varying(node);
    registers[node.number] = null;
    if (node.kind == Node.Kind.RUNNING_TOTAL) {
      giveBack(node, keptResidues.put(node, requireNonNull(residues.remove(node))));
    }
  }

  /** A node's new value, with a place for each version even if a kernel gave a constant. */
  private Vector varying(Node node) {
    Vector value = requireNonNull(registers[node.number]);
    if (value.isConstant()) {
      Vector repeated = take(node).reset(size);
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

  private Vector keptValue(Node node) {
    applyPendingClone(node);
    return requireNonNull(kept[node.number]);
  }

  private Vector keptResidue(Node node) {
    applyPendingClone(node);
    return requireNonNull(keptResidues.get(node));
  }

  private Vector inTrial(Node node, Vector all) {
    Positions versions = requireNonNull(trial);
    if (versions.size() == size) {
      return all;
    }
    Vector some = borrow(node);
    some.gather(all, versions.values(), versions.size());
    return some;
  }

  /** A random node that this pass does not compute has its kept value. */
  @Override
  protected Vector missing(int register) {
    Node node = circuit.nodes.get(register);
    return inTrial(node, keptValue(node));
  }

  @Override
  boolean holds(Node node) {
    return node.isKept;
  }

  @Override
  void start(Node total, Vector sum, Vector residue, int count) {
    if (trial == null) {
      super.start(total, sum, residue, count);
    } else {
      sum.setRange(0, missing(total.number), 0, count);
      residue.setRange(0, inTrial(total, keptResidue(total)), 0, count);
    }
  }

  @Override
  @Nullable Vector replaced(Node summand) {
    return trial == null ? null : missing(summand.number);
  }
}
