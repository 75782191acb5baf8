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
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.expression.DrawEvaluator;
import org.ulamdb.exec.expression.DrawFailure;
import org.ulamdb.exec.expression.DrawInstruction;
import org.ulamdb.exec.expression.Instruction;
import org.ulamdb.exec.expression.RegisterMachine;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.VgGenerator;

/**
 * Runs a circuit's program over a block of worlds, with its registers allocated by reference
 * counting. One thread uses it.
 *
 * <p>A node's vector is reused once its last user has run, and a summand is added as soon as it is
 * known. So a sum of a million rows works on a few vectors that stay in the cache.
 */
public sealed class CircuitEvaluator extends RegisterMachine permits IncrementalEvaluator {
  private static final int POLL_INTERVAL = 1 << 8;

  final LineageCircuit circuit;

  /** For each running total, what rounding has taken from it. */
  final Map<CircuitNode, ColumnVector> residues = new HashMap<>();

  private final GeneratorProvider sampling;
  private final List<RandomVariable> variables;
  private final int[] usesLeft;
  private final List<Deque<ColumnVector>> spare;
  private final List<ColumnVector> borrowed = new ArrayList<>();
  private final CompensatedSummation summation = new CompensatedSummation();
  private final ColumnVector[] results;
  private int steps;
  private long draws;

  public CircuitEvaluator(LineageCircuit circuit, GeneratorProvider sampling) {
    super(circuit.program);
    this.circuit = circuit;
    this.sampling = sampling;
    variables = circuit.variables();
    usesLeft = new int[circuit.size()];
    spare = circuit.types.stream().<Deque<ColumnVector>>map(type -> new ArrayDeque<>()).toList();
    results = new ColumnVector[circuit.roots.length];
  }

  /** The value of each term in each world, valid until the next call. */
  public ColumnVector[] evaluate(Worlds worlds) {
    for (int root : circuit.roots) {
      release(circuit.nodes.get(root));
    }
    for (CircuitNode node : circuit.nodes) {
      compute(node, worlds);
    }
    return results();
  }

  /** The number of values that VG calls have given so far. */
  public final long draws() {
    return draws;
  }

  @Override
  protected final ColumnVector newVector(int register) {
    return take(circuit.nodes.get(register));
  }

  @Override
  protected final VgGenerator generator(DrawInstruction.Site site) {
    return sampling.generator(variables.get(site.number()), site.number());
  }

  /** Whether a node's vector must outlast its users. */
  boolean holds(CircuitNode node) {
    return node.isRoot;
  }

  /** Gives a running total the value that its summands' changes are added to. */
  void start(CircuitNode total, ColumnVector sum, ColumnVector residue, int count) {
    Arrays.fill(sum.doubles(), 0, count, 0);
    Arrays.fill(residue.doubles(), 0, count, 0);
  }

  /** The value of a summand that its running total holds already, if it holds any. */
  @Nullable ColumnVector replaced(CircuitNode summand) {
    return null;
  }

  final ColumnVector[] results() {
    for (int i = 0; i < results.length; i++) {
      results[i] = read(circuit.roots[i]);
    }
    return results;
  }

  final void compute(CircuitNode node, Worlds worlds) {
    int count = worlds.size();
    if (++steps % POLL_INTERVAL == 0) {
      CancellationPoint.poll();
    }
    returnBorrowed();
    if (node.instruction != null) {
      apply(node, node.instruction, worlds);
    } else if (node.kind == CircuitNode.Kind.RUNNING_TOTAL) {
      CompensatedSummation.round(
          requireNonNull(registers[node.number]), requireNonNull(residues.get(node)), count);
    }
    if (node.kind != CircuitNode.Kind.VARIABLE) {
      publish(node, count);
    }
  }

  private void apply(CircuitNode node, Instruction instruction, Worlds worlds) {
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
      throw new NoLineageException("a VG function whose rows depend on its random arguments");
    }
  }

  private void releaseUnlessHeld(CircuitNode node) {
    if (!holds(node)) {
      release(node);
    }
  }

  /** Adds a node's value to the totals that use it, and counts its other users. */
  private void publish(CircuitNode node, int count) {
    int uses = 0;
    for (int i = 0; i < node.users.size(); i++) {
      CircuitNode user = node.users.get(i);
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

  private void add(CircuitNode total, CircuitNode summand, int count) {
    ColumnVector sum = registers[total.number];
    boolean first = sum == null;
    sum = first ? buffer(total.number).reset(count) : requireNonNull(sum);
    if (total.kind == CircuitNode.Kind.TOTAL) {
      summation.add(sum, first, read(summand.number), count);
      return;
    }
    if (first) {
      residues.put(total, take(total).reset(count));
      start(total, sum, requireNonNull(residues.get(total)), count);
    }
    ColumnVector residue = requireNonNull(residues.get(total));
    summation.addExactly(sum, residue, 1, read(summand.number), count);
    ColumnVector old = replaced(summand);
    if (old != null) {
      summation.addExactly(sum, residue, -1, old, count);
    }
  }

  /** A vector of a node's type that nothing else uses. */
  final ColumnVector take(CircuitNode node) {
    ColumnVector vector = spare.get(node.type).poll();
    return vector != null ? vector : new ColumnVector(circuit.types.get(node.type));
  }

  /** The same, until the next node is computed. */
  final ColumnVector borrow(CircuitNode node) {
    ColumnVector vector = take(node);
    borrowed.add(vector);
    return vector;
  }

  private void returnBorrowed() {
    for (int i = borrowed.size() - 1; i >= 0; i--) {
      ColumnVector vector = borrowed.remove(i);
      spare.get(circuit.types.indexOf(vector.type())).push(vector);
    }
  }

  final void release(CircuitNode node) {
    ColumnVector vector = registers[node.number];
    if (vector != null && node.kind != CircuitNode.Kind.CONSTANT) {
      registers[node.number] = null;
      giveBack(node, vector);
      if (node.kind == CircuitNode.Kind.RUNNING_TOTAL) {
        giveBack(node, residues.remove(node));
      }
    }
  }

  final void giveBack(CircuitNode node, @Nullable ColumnVector vector) {
    if (vector != null) {
      spare.get(node.type).push(vector);
    }
  }
}
