package org.ulamdb.lineage;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ulamdb.bundle.Type;

/**
 * Some terms compiled for evaluation: each distinct part is one node, numbered after its operands.
 * It also knows which nodes a change of each variable reaches, and which values must be kept so
 * that the others need not be computed again. Threads share it, each with its own {@link
 * Evaluation}.
 */
public final class Circuit {
  /** Wider ORs and maxima become trees, so that one changed operand costs little. */
  private static final int MAX_WIDTH = 8;

  final List<Node> nodes = new ArrayList<>();
  final List<Operation> operations = new ArrayList<>();
  final List<Type> types = new ArrayList<>();
  final int[] roots;
  private final List<Node> variables = new ArrayList<>();

  /** Compiles terms; {@code poll} is called now and then, and throws to stop. */
  public Circuit(List<Term> terms, Runnable poll) {
    Compiler compiler = new Compiler(poll);
    roots = terms.stream().mapToInt(term -> compiler.add(term).number).toArray();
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
    return variables.stream().map(node -> requireNonNull(node.variable)).toList();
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
    return variables.stream().mapToInt(node -> reach[node.number]).toArray();
  }

  /** What must be computed again when some variables change, given by their places in the list. */
  public Change change(List<Integer> changed) {
    Set<Node> reached = new HashSet<>();
    Deque<Node> pending = new ArrayDeque<>();
    changed.forEach(variable -> pending.push(variables.get(variable)));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (reached.add(node)) {
        node.users.forEach(pending::push);
      }
    }
    return new Change(
        reached.stream().sorted(Comparator.comparingInt(node -> node.number)).toArray(Node[]::new));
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

  /** What is needed only while the nodes are made. */
  private final class Compiler {
    private final Runnable poll;
    private final Map<Object, Node> known = new HashMap<>();
    private final Map<Operation, Integer> operationNumbers = new HashMap<>();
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
        Node node = append(Node.Kind.CONSTANT, term.type(), List.of(), Term.TRUE);
        node.constant = constant.toVector();
        return node;
      }
      if (term instanceof Term.Drawn drawn) {
        Node source = add(drawn.variable());
        Node cell = link(Node.Kind.CELL, term.type(), List.of(source), false);
        cell.drawn = drawn;
        return cell;
      }
      Computed computed = (Computed) term;
      List<Node> operands = new ArrayList<>(computed.operands().size());
      for (Term operand : computed.operands()) {
        operands.add(add(operand));
      }
      if (computed.is(Operation.TOTAL)) {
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
        List<Node> inputs = variable.inputs().stream().map(this::add).toList();
        node = append(Node.Kind.VARIABLE, Type.NULL, inputs, variable.guard());
        node.variable = variable;
        node.variableNumber = variables.size();
        variables.add(node);
        known.put(variable, node);
      }
      return node;
    }

    private Node call(Operation operation, List<Node> operands, Term guard) {
      Node node = append(Node.Kind.CALL, operation.result(), operands, guard);
      node.operation =
          operationNumbers.computeIfAbsent(
              operation,
              absent -> {
                operations.add(operation);
                return operations.size() - 1;
              });
      return node;
    }

    /** Summands that depend on the same variables are added first, and only that sum is kept. */
    private Node total(List<Node> summands) {
      Map<Integer, List<Node>> bySupport = new LinkedHashMap<>();
      summands.forEach(
          summand ->
              bySupport.computeIfAbsent(summand.support, key -> new ArrayList<>(1)).add(summand));
      if (bySupport.size() == 1) {
        return link(Node.Kind.TOTAL, Type.DOUBLE, summands, false);
      }
      List<Node> parts =
          bySupport.values().stream()
              .map(
                  alike ->
                      alike.size() == 1
                          ? alike.get(0)
                          : link(Node.Kind.TOTAL, Type.DOUBLE, alike, false))
              .toList();
      return link(Node.Kind.RUNNING_TOTAL, Type.DOUBLE, parts, false);
    }

    private Node append(Node.Kind kind, Type type, List<Node> operands, Term guard) {
      if (guard.equals(Term.TRUE)) {
        return link(kind, type, operands, false);
      }
      List<Node> all = new ArrayList<>(operands);
      all.add(add(guard));
      return link(kind, type, all, true);
    }

    private Node link(Node.Kind kind, Type type, List<Node> operands, boolean guarded) {
      poll.run();
      int own = kind == Node.Kind.VARIABLE ? variables.size() : -1;
      if (!types.contains(type)) {
        types.add(type);
      }
      Node node =
          new Node(
              nodes.size(),
              kind,
              types.indexOf(type),
              operands,
              guarded,
              supports.of(operands, own));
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
