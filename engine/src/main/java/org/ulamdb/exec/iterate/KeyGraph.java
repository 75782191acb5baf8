package org.ulamdb.exec.iterate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.DataType;
import org.ulamdb.bundle.KeyTable;
import org.ulamdb.bundle.MemoryAccount;
import org.ulamdb.exec.runtime.WorldBlock;
import org.ulamdb.function.ScalarKernel;

/**
 * The graph of a recursion whose rows are the same in all worlds and each come of one row of the
 * round before. Its nodes are the distinct values of the ordinary columns. It is found by running
 * the step in one world, on each key alone.
 */
public final class KeyGraph {
  private final IterateOperator.Loop loop;
  private final Layout layout;
  private @Nullable Explorer explored;

  /**
   * What the rows hold.
   *
   * @param keys the columns that are constant
   * @param value the one other column that is used
   * @param keyText shows a row's key, as in {@code task = 3}
   */
  public record Layout(
      List<DataType> types,
      List<Integer> keys,
      int value,
      Function<ColumnVector[], String> keyText) {}

  public KeyGraph(IterateOperator.Loop loop, Layout layout) {
    this.loop = loop;
    this.layout = layout;
  }

  /** A working table that expands each key once, with its values merged by a function of two. */
  public synchronized WorkingTable table(ScalarKernel merge, WorldBlock scope) {
    if (explored == null) {
      Explorer explorer = new Explorer();
      scope.inOneWorld(scope.first(), alone -> loop.run(alone, explorer, row -> {}, () -> {}));
      explorer.requireNoCycle();
      explored = explorer;
    }
    return new TopologicalTable(layout, explored.keys, explored.arrivals(), merge, scope);
  }

  /** Searches breadth first, with the first row that has each key. */
  private final class Explorer implements WorkingTable {
    private final KeyTable keys =
        new KeyTable(ColumnPicker.select(layout.types(), layout.keys()), MemoryAccount.unlimited());
    private final ColumnPicker keyColumns = new ColumnPicker(layout.keys());
    private final List<Node> nodes = new ArrayList<>();
    private int current = -1;
    private long started;

    @Override
    public void add(Bundle row) {
      int key = keys.add(keyColumns.of(row), 0);
      if (key == nodes.size()) {
        nodes.add(new Node(constants(row), current < 0 ? 0 : nodes.get(current).depth + 1));
      }
      nodes.get(key).arrivals++;
      if (current >= 0) {
        nodes.get(current).successors.add(nodes.get(key));
      }
    }

    private static Bundle constants(Bundle row) {
      ColumnVector[] columns = new ColumnVector[row.width()];
      for (int i = 0; i < columns.length; i++) {
        columns[i] = new ColumnVector(row.column(i).type());
        columns[i].setConstant(row.column(i), 0);
      }
      return new Bundle(row.worlds().copy(), columns);
    }

    @Override
    public boolean advance(int round) {
      current = round;
      started = round == 0 ? nodes.size() : started;
      if (current == nodes.size()) {
        return false;
      }
      RecursionTable.requireFewRounds(nodes.get(current).depth);
      if (nodes.size() - current > RecursionTable.maxRows(started)) {
        throw RecursionTable.tooManyRows(RecursionTable.maxRows(started));
      }
      return true;
    }

    @Override
    public void scan(Consumer<Bundle> consumer) {
      consumer.accept(nodes.get(current).row);
    }

    @Override
    public String describe(int round) {
      return "the recursive query, after "
          + layout.keyText().apply(nodes.get(current).row.columns());
    }

    /** For each key, the number of rows that have it, from the start and from all other keys. */
    int[] arrivals() {
      return nodes.stream().mapToInt(node -> node.arrivals).toArray();
    }

    /**
     * Kahn's algorithm leaves the keys on a cycle or behind one. Going back from any of those leads
     * onto the cycle.
     */
    void requireNoCycle() {
      nodes.forEach(node -> node.successors.forEach(next -> next.waiting++));
      Deque<Node> ready =
          nodes.stream()
              .filter(node -> node.waiting == 0)
              .collect(Collectors.toCollection(ArrayDeque::new));
      while (!ready.isEmpty()) {
        for (Node next : ready.pop().successors) {
          if (--next.waiting == 0) {
            ready.push(next);
          }
        }
      }
      Map<Node, Node> before = new LinkedHashMap<>();
      nodes.stream()
          .filter(node -> node.waiting > 0)
          .forEach(node -> node.successors.forEach(next -> before.put(next, node)));
      if (!before.isEmpty()) {
        Node node = before.keySet().iterator().next();
        for (int i = 0; i < before.size(); i++) {
          node = requireNonNull(before.get(node));
        }
        String key = layout.keyText().apply(node.row.columns());
        throw RecursionTable.endless(
            key.isEmpty() ? "its rounds repeat" : "the row with " + key + " leads back to itself");
      }
    }
  }

  private static final class Node {
    private final Bundle row;
    private final int depth;
    private final List<Node> successors = new ArrayList<>();
    private int arrivals;
    private int waiting;

    Node(Bundle row, int depth) {
      this.row = row;
      this.depth = depth;
    }
  }
}
