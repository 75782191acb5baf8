package org.ulamdb.lineage;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.CancellationPoint;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.expression.CallEvaluator;
import org.ulamdb.exec.expression.DrawEvaluator;
import org.ulamdb.exec.expression.DrawInstruction;
import org.ulamdb.exec.expression.Instruction;
import org.ulamdb.exec.expression.InstructionEvaluator;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.vg.VgCall;

/**
 * Terms compiled to a {@link VectorProgram}, with the dependency graph that incremental evaluation
 * needs: which nodes a change of each variable reaches, and which values must be kept so that the
 * others need not be computed again. Each distinct subterm is one node, numbered after its
 * operands. Threads share it, each with its own {@link CircuitEvaluator}.
 */
public final class LineageCircuit {
  /** Wider ORs and maxima become trees, so that one changed operand costs little. */
  private static final int MAX_WIDTH = 8;

  final List<CircuitNode> nodes = new ArrayList<>();

  final List<DataType> types = new ArrayList<>();
  final int[] roots;
  final VectorProgram program;
  private final List<RandomVariable> variables = new ArrayList<>();
  private final List<CircuitNode> variableNodes = new ArrayList<>();

  public LineageCircuit(List<Term> terms) {
    Compiler compiler = new Compiler();
    roots = terms.stream().mapToInt(term -> compiler.add(term).number).toArray();
    program = compiler.builder.build(roots);
    for (int root : roots) {
      nodes.get(root).isRoot = true;
      nodes.get(root).isKept = nodes.get(root).isRandom();
    }
  }

  /** The number of its nodes, which measures the work of an evaluation. */
  public int size() {
    return nodes.size();
  }

  /** Its variables. Several may share a key, if they differ in their guards. */
  public List<RandomVariable> variables() {
    return Collections.unmodifiableList(variables);
  }

  /** The number of values that an evaluation keeps for each world, to allow updates. */
  public long keptValues() {
    return nodes.stream().filter(node -> node.isKept).count();
  }

  /** For each variable, a bound on the number of nodes that its change reaches. */
  public int[] reach() {
    int[] reach = new int[nodes.size()];
    for (int i = reach.length - 1; i >= 0; i--) {
      long sum = 1;
      for (CircuitNode user : nodes.get(i).users) {
        sum += reach[user.number];
      }
      reach[i] = (int) Math.min(sum, reach.length);
    }
    return variableNodes.stream().mapToInt(node -> reach[node.number]).toArray();
  }

  /** What must be computed again when some variables change, given by their places in the list. */
  public Change change(List<Integer> changed) {
    Set<CircuitNode> reached = new HashSet<>();
    Deque<CircuitNode> pending = new ArrayDeque<>();
    changed.forEach(variable -> pending.push(variableNodes.get(variable)));
    while (!pending.isEmpty()) {
      CircuitNode node = pending.pop();
      if (reached.add(node)) {
        node.users.forEach(pending::push);
      }
    }
    return new Change(
        reached.stream()
            .sorted(Comparator.comparingInt(node -> node.number))
            .toArray(CircuitNode[]::new));
  }

  private Supplier<InstructionEvaluator> drawEvaluator(VgCall call) {
    return () ->
        DrawEvaluator.ofManySites(call, site -> VariableTables.of(variables.get(site.number())));
  }

  /** The nodes that a change reaches, in order. */
  public static final class Change {
    final CircuitNode[] nodes;

    private Change(CircuitNode[] nodes) {
      this.nodes = nodes;
    }

    public int size() {
      return nodes.length;
    }
  }

  /**
   * What the instructions that share an evaluator have in common.
   *
   * @param function an operation, or the factory of a VG call's generators
   * @param exempt the operands that a guard leaves alone, or null if there is no guard
   */
  private record Signature(Object function, int arity, @Nullable BitSet exempt) {}

  /** What is needed only while the nodes are made. */
  private final class Compiler {
    private final Map<Object, CircuitNode> known = new HashMap<>();
    private final VectorProgram.Builder builder = new VectorProgram.Builder();
    private final Map<Signature, Integer> evaluators = new HashMap<>();
    private final DependencySets supports = new DependencySets();

    CircuitNode add(Term term) {
      CircuitNode node = known.get(term);
      if (node == null) {
        node = compile(term);
        known.put(term, node);
      }
      return node;
    }

    private CircuitNode compile(Term term) {
      if (term instanceof Term.Constant constant) {
        return link(
            builder.addLiteral(constant.toVector()),
            CircuitNode.Kind.CONSTANT,
            term.type(),
            List.of());
      }
      if (term instanceof Term.Drawn drawn) {
        CircuitNode source = add(drawn.variable());
        CircuitNode cell = link(CircuitNode.Kind.CELL, term.type(), List.of(source));
        ((DrawInstruction) requireNonNull(source.instruction))
            .addCell(drawn.row(), drawn.column(), cell.number);
        return cell;
      }
      ComputedTerm computed = (ComputedTerm) term;
      List<CircuitNode> operands = new ArrayList<>(computed.operands().size());
      for (Term operand : computed.operands()) {
        operands.add(add(operand));
      }
      if (computed.is(OperatorKind.TOTAL)) {
        return total(operands);
      }
      TermOperation operation = computed.operation();
      while (operation.isAssociative() && operands.size() > MAX_WIDTH) {
        operands =
            Lists.partition(operands, MAX_WIDTH).stream()
                .map(part -> call(operation, part, Term.TRUE))
                .toList();
      }
      return call(operation, operands, computed.guard());
    }

    private CircuitNode add(RandomVariable variable) {
      CircuitNode node = known.get(variable);
      if (node == null) {
        node = draw(variable);
        known.put(variable, node);
      }
      return node;
    }

    private CircuitNode draw(RandomVariable variable) {
      List<CircuitNode> inputs = variable.inputs().stream().map(this::add).toList();
      List<CircuitNode> operands = withGuard(inputs, variable.guard());
      BitSet exempt = operands.size() > inputs.size() ? new BitSet() : null;
      for (int i = 0; exempt != null && i < inputs.size(); i++) {
        // A constant that decides a VG call's rows must stay one. But where trailing NULLs are
        // ignored, only the first argument's NULL stops the call.
        boolean stops = i == 0 && variable.call().parameters().trailingNullsIgnored();
        exempt.set(i, !inputs.get(i).isRandom() && !stops);
      }
      VgCall call = variable.call();
      int evaluator =
          evaluator(new Signature(call.generator(), inputs.size(), exempt), drawEvaluator(call));
      CircuitNode node = link(CircuitNode.Kind.VARIABLE, DataType.NULL, operands);
      DrawInstruction.Site site =
          new DrawInstruction.Site(
              variables.size(), call, variable.key(), DrawInstruction.FIXED_KEY);
      variables.add(variable);
      variableNodes.add(node);
      return define(node, new DrawInstruction(node.number, evaluator, registers(operands), site));
    }

    private CircuitNode call(TermOperation operation, List<CircuitNode> arguments, Term guard) {
      List<CircuitNode> operands = withGuard(arguments, guard);
      BitSet exempt = operands.size() > arguments.size() ? new BitSet() : null;
      int evaluator =
          evaluator(
              new Signature(operation, arguments.size(), exempt),
              () -> new CallEvaluator(operation.newKernel()));
      CircuitNode node = link(CircuitNode.Kind.CALL, operation.result(), operands);
      return define(node, new Instruction(node.number, evaluator, registers(operands), false));
    }

    private List<CircuitNode> withGuard(List<CircuitNode> operands, Term guard) {
      if (guard.equals(Term.TRUE)) {
        return operands;
      }
      List<CircuitNode> all = new ArrayList<>(operands);
      all.add(add(guard));
      return all;
    }

    private int evaluator(Signature signature, Supplier<InstructionEvaluator> plain) {
      int arity = signature.arity();
      BitSet exempt = signature.exempt();
      return evaluators.computeIfAbsent(
          signature,
          absent ->
              exempt == null
                  ? builder.addEvaluator(arity, plain)
                  : builder.addEvaluator(
                      arity + 1, () -> new GuardedEvaluator(plain.get(), arity, exempt)));
    }

    private static int[] registers(List<CircuitNode> operands) {
      int[] registers = new int[operands.size()];
      Arrays.setAll(registers, i -> operands.get(i).number);
      return registers;
    }

    private CircuitNode define(CircuitNode node, Instruction instruction) {
      builder.add(instruction);
      node.instruction = instruction;
      return node;
    }

    /** Summands that depend on the same variables are added first, and only that sum is kept. */
    private CircuitNode total(List<CircuitNode> summands) {
      Map<Integer, List<CircuitNode>> bySupport = new LinkedHashMap<>();
      summands.forEach(
          summand ->
              bySupport.computeIfAbsent(summand.support, key -> new ArrayList<>(1)).add(summand));
      if (bySupport.size() == 1) {
        return link(CircuitNode.Kind.TOTAL, DataType.DOUBLE, summands);
      }
      List<CircuitNode> parts =
          bySupport.values().stream()
              .map(
                  alike ->
                      alike.size() == 1
                          ? alike.get(0)
                          : link(CircuitNode.Kind.TOTAL, DataType.DOUBLE, alike))
              .toList();
      return link(CircuitNode.Kind.RUNNING_TOTAL, DataType.DOUBLE, parts);
    }

    private CircuitNode link(CircuitNode.Kind kind, DataType type, List<CircuitNode> operands) {
      return link(builder.addRegister(type), kind, type, operands);
    }

    private CircuitNode link(
        int register, CircuitNode.Kind kind, DataType type, List<CircuitNode> operands) {
      CancellationPoint.poll();
      int own = kind == CircuitNode.Kind.VARIABLE ? variables.size() : -1;
      if (!types.contains(type)) {
        types.add(type);
      }
      CircuitNode node =
          new CircuitNode(register, kind, types.indexOf(type), supports.of(operands, own));
      node.isKept = kind == CircuitNode.Kind.RUNNING_TOTAL;
      for (CircuitNode operand : operands) {
        operand.users.add(node);
        operand.isKept |= operand.isRandom() && (node.isKept || operand.support != node.support);
      }
      nodes.add(node);
      return node;
    }
  }
}
