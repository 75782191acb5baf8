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
import org.ulamdb.exec.DrawEvaluator;
import org.ulamdb.exec.DrawFailure;
import org.ulamdb.exec.DrawInstruction;
import org.ulamdb.exec.Instruction;
import org.ulamdb.exec.RegisterMachine;
import org.ulamdb.vg.Generator;
import org.ulamdb.vg.InvalidParameterException;

/**
 * Runs a circuit's program over a block of worlds, with its registers allocated by reference
 * counting. One thread uses it.
 *
 * <p>A node's vector is reused once its last user has run, and a summand is added as soon as it is
 * known. So a sum of a million rows works on a few vectors that stay in the cache.
 */
public sealed class Evaluation extends RegisterMachine permits KeptEvaluation {
  private static final int POLL_INTERVAL = 1 << 8;

  final Circuit circuit;

  /** For each running total, what rounding has taken from it. */
  final Map<Node, Vector> residues = new HashMap<>();

  private final Sampling sampling;
  private final List<Variable> variables;
  private final int[] usesLeft;
  private final List<Deque<Vector>> spare;
  private final List<Vector> borrowed = new ArrayList<>();
  private final Summation summation = new Summation();
  private final Runnable poll;
  private final Vector[] results;
  private int steps;
  private long draws;

  /** Calls {@code poll} now and then, which throws to stop. */
  public Evaluation(Circuit circuit, Sampling sampling, Runnable poll) {
    super(circuit.program);
    this.circuit = circuit;
    this.sampling = sampling;
    this.poll = poll;
    variables = circuit.variables();
    usesLeft = new int[circuit.size()];
    spare = circuit.types.stream().<Deque<Vector>>map(type -> new ArrayDeque<>()).toList();
    results = new Vector[circuit.roots.length];
  }

  /** The value of each term in each world, valid until the next call. */
  public Vector[] evaluate(Worlds worlds) {
    for (int root : circuit.roots) {
      release(circuit.nodes.get(root));
    }
    for (Node node : circuit.nodes) {
      compute(node, worlds);
    }
    return results();
  }

  /** The number of values that VG calls have given so far. */
  public final long draws() {
    return draws;
  }

  @Override
  protected final Vector newVector(int register) {
    return take(circuit.nodes.get(register));
  }

  @Override
  protected final Generator generator(DrawInstruction.Site site) {
    return sampling.generator(variables.get(site.number()), site.number());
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
  @Nullable Vector replaced(Node summand) {
    return null;
  }

  final Vector[] results() {
    for (int i = 0; i < results.length; i++) {
      results[i] = read(circuit.roots[i]);
    }
    return results;
  }

  final void compute(Node node, Worlds worlds) {
    int count = worlds.size();
    if (++steps % POLL_INTERVAL == 0) {
      poll.run();
    }
    returnBorrowed();
    if (node.instruction != null) {
      apply(node, node.instruction, worlds);
    } else if (node.kind == Node.Kind.RUNNING_TOTAL) {
      Summation.round(
          requireNonNull(registers[node.number]), requireNonNull(residues.get(node)), count);
    }
    if (node.kind != Node.Kind.VARIABLE) {
      publish(node, count);
    }
  }

  private void apply(Node node, Instruction instruction, Worlds worlds) {
    if (instruction instanceof DrawInstruction draw) {
      draw(draw, worlds);
      draws += (long) worlds.size() * node.users.size();
    } else {
      execute(instruction, worlds);
    }
    for (int operand : instruction.operands()) {
      if (registers[operand] != null && --usesLeft[operand] == 0) {
        releaseUnlessHeld(circuit.nodes.get(operand));
      }
    }
  }

  private void draw(DrawInstruction draw, Worlds worlds) {
    try {
      execute(draw, worlds);
    } catch (InvalidParameterException e) {
      throw new DrawFailure(e, draw.site().call(), draw.site().key(), 0);
    } catch (DrawEvaluator.VaryingRows e) {
      throw new NoLineage("a VG function whose rows depend on its random arguments");
    }
  }

  private void releaseUnlessHeld(Node node) {
    if (!holds(node)) {
      release(node);
    }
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
    if (uses == 0) {
      releaseUnlessHeld(node);
    }
  }

  private void add(Node total, Node summand, int count) {
    Vector sum = registers[total.number];
    boolean first = sum == null;
    sum = first ? buffer(total.number).reset(count) : requireNonNull(sum);
    if (total.kind == Node.Kind.TOTAL) {
      summation.add(sum, first, read(summand.number), count);
      return;
    }
    if (first) {
      residues.put(total, take(total).reset(count));
      start(total, sum, requireNonNull(residues.get(total)), count);
    }
    Vector residue = requireNonNull(residues.get(total));
    summation.addExactly(sum, residue, 1, read(summand.number), count);
    Vector old = replaced(summand);
    if (old != null) {
      summation.addExactly(sum, residue, -1, old, count);
    }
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
    Vector vector = registers[node.number];
    if (vector != null && node.kind != Node.Kind.CONSTANT) {
      registers[node.number] = null;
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
