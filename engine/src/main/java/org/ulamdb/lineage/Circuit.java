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
import org.ulamdb.bundle.Type;
import org.ulamdb.exec.CallEvaluator;
import org.ulamdb.exec.DrawEvaluator;
import org.ulamdb.exec.DrawInstruction;
import org.ulamdb.exec.Evaluator;
import org.ulamdb.exec.Instruction;
import org.ulamdb.exec.VectorProgram;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.vg.VgCall;

/**
 * Terms compiled to a {@link VectorProgram}, with the dependency graph that incremental evaluation
 * needs: which nodes a change of each variable reaches, and which values must be kept so that the
 * others need not be computed again. Each distinct subterm is one node, numbered after its
 * operands. Threads share it, each with its own {@link Evaluation}.
 */
public final class Circuit {
  /** Wider ORs and maxima become trees, so that one changed operand costs little. */
  private static final int MAX_WIDTH = 8;

  final List<Node> nodes = new ArrayList<>();

  final List<Type> types = new ArrayList<>();
  final int[] roots;
  final VectorProgram program;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Node> variableNodes = new ArrayList<>();

  /** Compiles terms; {@code poll} is called now and then, and throws to stop. */
  public Circuit(List<Term> terms, Runnable poll) {
    Compiler compiler = new Compiler(poll);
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
  public List<Variable> variables() {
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
      for (Node user : nodes.get(i).users) {
        sum += reach[user.number];
      }
      reach[i] = (int) Math.min(sum, reach.length);
    }
    return variableNodes.stream().mapToInt(node -> reach[node.number]).toArray();
  }

  /** What must be computed again when some variables change, given by their places in the list. */
  public Change change(List<Integer> changed) {
    Set<Node> reached = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>();
    changed.forEach(variable -> pending.push(variableNodes.get(variable)));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (reached.add(node)) {
        node.users.forEach(pending::push);
      }
    }
    return new Change(
        reached.stream().sorted(Comparator.comparingInt(node -> node.number)).toArray(Node[]::new));
  }

  private Supplier<Evaluator> drawEvaluator(VgCall call) {
    return () ->
        DrawEvaluator.ofManySites(call, site -> VariableTables.of(variables.get(site.number())));
  }

  /** The nodes that a change reaches, in order. */
  public static final class Change {
    final Node[] nodes;

    private Change(Node[] nodes) {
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
    private final Runnable poll;
    private final Map<Object, Node> known = new HashMap<>();
    private final VectorProgram.Builder builder = new VectorProgram.Builder();
    private final Map<Signature, Integer> evaluators = new HashMap<>();
    private final Supports supports = new Supports();

    Compiler(Runnable poll) {
      this.poll = poll;
    }

    Node add(Term term) {
      Node node = known.get(term);
      if (node == null) {
        node = compile(term);
        known.put(term, node);
      }
      return node;
    }

    private Node compile(Term term) {
      if (term instanceof Term.Constant constant) {
        return link(
            builder.addLiteral(constant.toVector()), Node.Kind.CONSTANT, term.type(), List.of());
      }
      if (term instanceof Term.Drawn drawn) {
        Node source = add(drawn.variable());
        Node cell = link(Node.Kind.CELL, term.type(), List.of(source));
        ((DrawInstruction) requireNonNull(source.instruction))
            .addCell(drawn.row(), drawn.column(), cell.number);
        return cell;
      }
      Computed computed = (Computed) term;
      List<Node> operands = new ArrayList<>(computed.operands().size());
      for (Term operand : computed.operands()) {
        operands.add(add(operand));
      }
      if (computed.is(OperatorKind.TOTAL)) {
        return total(operands);
      }
      Operation operation = computed.operation();
      while (operation.isAssociative() && operands.size() > MAX_WIDTH) {
        operands =
            Lists.partition(operands, MAX_WIDTH).stream()
                .map(part -> call(operation, part, Term.TRUE))
                .toList();
      }
      return call(operation, operands, computed.guard());
    }

    private Node add(Variable variable) {
      Node node = known.get(variable);
      if (node == null) {
        node = draw(variable);
        known.put(variable, node);
      }
      return node;
    }

    private Node draw(Variable variable) {
      List<Node> inputs = variable.inputs().stream().map(this::add).toList();
      List<Node> operands = withGuard(inputs, variable.guard());
      BitSet exempt = operands.size() > inputs.size() ? new BitSet() : null;
      for (int i = 0; exempt != null && i < inputs.size(); i++) {
        // A constant that decides a VG call's rows must stay one.
        exempt.set(i, !inputs.get(i).isRandom());
      }
      VgCall call = variable.call();
      int evaluator =
          evaluator(new Signature(call.generator(), inputs.size(), exempt), drawEvaluator(call));
      Node node = link(Node.Kind.VARIABLE, Type.NULL, operands);
      DrawInstruction.Site site =
          new DrawInstruction.Site(
              variables.size(), call, variable.key(), DrawInstruction.FIXED_KEY);
      variables.add(variable);
      variableNodes.add(node);
      return define(node, new DrawInstruction(node.number, evaluator, registers(operands), site));
    }

    private Node call(Operation operation, List<Node> arguments, Term guard) {
      List<Node> operands = withGuard(arguments, guard);
      BitSet exempt = operands.size() > arguments.size() ? new BitSet() : null;
      int evaluator =
          evaluator(
              new Signature(operation, arguments.size(), exempt),
              () -> new CallEvaluator(operation.newKernel()));
      Node node = link(Node.Kind.CALL, operation.result(), operands);
      return define(node, new Instruction(node.number, evaluator, registers(operands), false));
    }

    private List<Node> withGuard(List<Node> operands, Term guard) {
      if (guard.equals(Term.TRUE)) {
        return operands;
      }
      List<Node> all = new ArrayList<>(operands);
      all.add(add(guard));
      return all;
    }

    private int evaluator(Signature signature, Supplier<Evaluator> plain) {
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

    private static int[] registers(List<Node> operands) {
      int[] registers = new int[operands.size()];
      Arrays.setAll(registers, i -> operands.get(i).number);
      return registers;
    }

    private Node define(Node node, Instruction instruction) {
      builder.add(instruction);
      node.instruction = instruction;
      return node;
    }

    /** Summands that depend on the same variables are added first, and only that sum is kept. */
    private Node total(List<Node> summands) {
      Map<Integer, List<Node>> bySupport = new LinkedHashMap<>();
      summands.forEach(
          summand ->
              bySupport.computeIfAbsent(summand.support, key -> new ArrayList<>(1)).add(summand));
      if (bySupport.size() == 1) {
        return link(Node.Kind.TOTAL, Type.DOUBLE, summands);
      }
      List<Node> parts =
          bySupport.values().stream()
              .map(
                  alike ->
                      alike.size() == 1 ? alike.get(0) : link(Node.Kind.TOTAL, Type.DOUBLE, alike))
              .toList();
      return link(Node.Kind.RUNNING_TOTAL, Type.DOUBLE, parts);
    }

    private Node link(Node.Kind kind, Type type, List<Node> operands) {
      return link(builder.addRegister(type), kind, type, operands);
    }

    private Node link(int register, Node.Kind kind, Type type, List<Node> operands) {
      poll.run();
      int own = kind == Node.Kind.VARIABLE ? variables.size() : -1;
      if (!types.contains(type)) {
        types.add(type);
      }
      Node node = new Node(register, kind, types.indexOf(type), supports.of(operands, own));
      node.isKept = kind == Node.Kind.RUNNING_TOTAL;
      for (Node operand : operands) {
        operand.users.add(node);
        operand.isKept |= operand.isRandom() && (node.isKept || operand.support != node.support);
      }
      nodes.add(node);
      return node;
    }
  }
}
