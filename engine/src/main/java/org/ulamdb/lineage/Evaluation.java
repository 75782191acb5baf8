package org.ulamdb.lineage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.function.Kernel;

/**
 * Computes a circuit's terms over a block of worlds. One thread uses it.
 *
 * <p>A node's vector is reused once its last user has run, and a summand is added as soon as it is
 * known. So a sum of a million rows works on a few vectors that stay in the cache.
 */
public sealed class Evaluation permits KeptEvaluation {
  private static final int POLL_INTERVAL = 1 << 8;

  final Circuit circuit;

  /** By node number. */
  final @Nullable Vector[] values;

  /** For each running total, by node number, what rounding has taken from it. */
  final Map<Node, Vector> residues = new HashMap<>();

  private final int[] usesLeft;
  private final Kernel[] kernels;
  private final List<Deque<Vector>> spare;
  private final List<Vector> borrowed = new ArrayList<>();
  private final Vector[][] argumentArrays = new Vector[10][];
  private final Summation summation = new Summation();
  private final Drawing drawing;
  private final Runnable poll;
  private final Vector[] results;
  private int steps;
  private long draws;

  /** Calls {@code poll} now and then, which throws to stop. */
  public Evaluation(Circuit circuit, Sampling sampling, Runnable poll) {
    this.circuit = circuit;
    this.poll = poll;
    values = new Vector[circuit.size()];
    usesLeft = new int[circuit.size()];
    kernels = circuit.operations.stream().map(Operation::newKernel).toArray(Kernel[]::new);
    spare = circuit.types.stream().<Deque<Vector>>map(type -> new ArrayDeque<>()).toList();
    drawing = new Drawing(sampling, values);
    results = new Vector[circuit.roots.length];
    Arrays.setAll(argumentArrays, Vector[]::new);
  }

  /** The value of each term in each world, valid until the next call. */
  public Vector[] evaluate(Worlds worlds) {
    for (int root : circuit.roots) {
      release(circuit.nodes.get(root));
    }
    for (Node node : circuit.nodes) {
      compute(node, worlds);
    }
    return results(worlds.size());
  }

  /** The number of values that VG calls have given so far. */
  public final long draws() {
    return draws;
  }

  /** The value of a random node that this pass does not compute. */
  Vector unchanged(Node node, int count) {
    throw new IllegalStateException("A node was read before it was computed.");
  }

  /** Whether a node's vector must outlast its users. */
  boolean holds(Node node) {
    return node.isRoot;
  }

  /** Gives a running total the value that its summands' changes are added to. */
  void start(Node total, Vector sum, Vector residue, int count) {
    Arrays.fill(sum.doubles(), 0, count, 0);
    Arrays.fill(residue.doubles(), 0, count, 0);
  }

  /** The value of a summand that its running total holds already, if it holds any. */
  @Nullable Vector replaced(Node summand, int count) {
    return null;
  }

  final Vector[] results(int count) {
    for (int i = 0; i < results.length; i++) {
      results[i] = read(circuit.nodes.get(circuit.roots[i]), count);
    }
    return results;
  }

  final void compute(Node node, Worlds worlds) {
    int count = worlds.size();
    if (++steps % POLL_INTERVAL == 0) {
      poll.run();
    }
    returnBorrowed();
    if (node.kind == Node.Kind.CALL || node.kind == Node.Kind.VARIABLE) {
      apply(node, worlds);
    } else if (node.kind == Node.Kind.RUNNING_TOTAL) {
      Summation.round(
          requireNonNull(values[node.number]), requireNonNull(residues.get(node)), count);
    }
    if (node.kind != Node.Kind.VARIABLE) {
      publish(node, count);
    }
  }

  private void apply(Node node, Worlds worlds) {
    int count = worlds.size();
    Vector[] arguments = arguments(node, count);
    if (node.kind == Node.Kind.CALL) {
      kernels[node.operation].apply(arguments, count, assign(node));
    } else {
      for (int i = 0; i < node.users.size(); i++) {
        assign(node.users.get(i)).reset(count);
      }
      drawing.draw(node, arguments, worlds);
      draws += (long) count * node.users.size();
    }
    for (Node operand : node.operands) {
      if (values[operand.number] != null && --usesLeft[operand.number] == 0 && !holds(operand)) {
        release(operand);
      }
    }
  }

  private Vector[] arguments(Node node, int count) {
    int width = node.operands.length - (node.guarded ? 1 : 0);
    Vector[] arguments = width < argumentArrays.length ? argumentArrays[width] : new Vector[width];
    Vector guard = node.guarded ? read(node.operands[width], count) : null;
    for (int i = 0; i < width; i++) {
      Vector value = read(node.operands[i], count);
      // A constant that decides a VG call's rows must stay one.
      boolean masks = node.kind == Node.Kind.CALL || node.operands[i].isRandom();
      arguments[i] = guard != null && masks ? masked(node.operands[i], value, guard, count) : value;
    }
    return arguments;
  }

  private Vector masked(Node node, Vector value, Vector guard, int count) {
    Vector copy = borrow(node).reset(count);
    copy.setRange(0, value, 0, count);
    for (int i = 0; i < count; i++) {
      if (!Connectives.isTrue(guard, i)) {
        copy.setNull(i);
      }
    }
    return copy;
  }

  private Vector read(Node node, int count) {
    Vector value = node.constant != null ? node.constant : values[node.number];
    return value != null ? value : unchanged(node, count);
  }

  /** Adds a node's value to the totals that use it, and counts its other users. */
  private void publish(Node node, int count) {
    int uses = 0;
    for (int i = 0; i < node.users.size(); i++) {
      Node user = node.users.get(i);
      if (user.isTotal()) {
        add(user, node, count);
      } else {
        uses++;
      }
    }
    usesLeft[node.number] = uses;
    if (uses == 0 && !holds(node)) {
      release(node);
    }
  }

  private void add(Node total, Node summand, int count) {
    Vector sum = values[total.number];
    boolean first = sum == null;
    sum = first ? assign(total).reset(count) : requireNonNull(sum);
    if (total.kind == Node.Kind.TOTAL) {
      summation.add(sum, first, read(summand, count), count);
      return;
    }
    if (first) {
      residues.put(total, take(total).reset(count));
      start(total, sum, requireNonNull(residues.get(total)), count);
    }
    Vector residue = requireNonNull(residues.get(total));
    summation.addExactly(sum, residue, 1, read(summand, count), count);
    Vector old = replaced(summand, count);
    if (old != null) {
      summation.addExactly(sum, residue, -1, old, count);
    }
  }

  private Vector assign(Node node) {
    Vector vector = take(node);
    values[node.number] = vector;
    return vector;
  }

  /** A vector of a node's type that nothing else uses. */
  final Vector take(Node node) {
    Vector vector = spare.get(node.type).poll();
    return vector != null ? vector : new Vector(circuit.types.get(node.type));
  }

  /** The same, until the next node is computed. */
  final Vector borrow(Node node) {
    Vector vector = take(node);
    borrowed.add(vector);
    return vector;
  }

  private void returnBorrowed() {
    for (int i = borrowed.size() - 1; i >= 0; i--) {
      Vector vector = borrowed.remove(i);
      spare.get(circuit.types.indexOf(vector.type())).push(vector);
    }
  }

  final void release(Node node) {
    Vector vector = values[node.number];
    if (vector != null) {
      values[node.number] = null;
      giveBack(node, vector);
      if (node.kind == Node.Kind.RUNNING_TOTAL) {
        giveBack(node, residues.remove(node));
      }
    }
  }

  final void giveBack(Node node, @Nullable Vector vector) {
    if (vector != null) {
      spare.get(node.type).push(vector);
    }
  }
}
