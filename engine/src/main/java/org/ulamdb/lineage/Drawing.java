package org.ulamdb.lineage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.DrawFailure;
import org.ulamdb.vg.Generator;
import org.ulamdb.vg.InvalidParameterException;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;

/** Draws a variable node, and writes what it gives to the vectors of its cells. */
final class Drawing implements Generator.Receiver {
  /** A variable with more cells than this finds those of a row through a map. */
  private static final int FEW_CELLS = 4;

  private final Sampling sampling;
  private final @Nullable Vector[] values;
  private final Map<Node, Map<Long, List<Node>>> cellsByRow = new HashMap<>();
  private final Worlds oneWorld = new Worlds();
  private List<Node> cells = List.of();
  private @Nullable Map<Long, List<Node>> rows;
  private boolean oneRow;
  private int position;
  private int expected;

  /** Takes the vectors of all nodes, by number. */
  Drawing(Sampling sampling, @Nullable Vector[] values) {
    this.sampling = sampling;
    this.values = values;
  }

  /** Takes the node's inputs. Its cells' vectors must have been reset. */
  void draw(Node node, Vector[] inputs, Worlds worlds) {
    Variable variable = requireNonNull(node.variable);
    try {
      draw(node, variable, inputs, worlds);
    } catch (InvalidParameterException e) {
      throw new DrawFailure(e, variable.call(), variable.key(), 0);
    }
  }

  private void draw(Node node, Variable variable, Vector[] inputs, Worlds worlds) {
    Generator generator = sampling.generator(variable, node.variableNumber);
    cells = node.users;
    oneRow = variable.call().rows() instanceof VgCall.Rows.One;
    rows =
        oneRow || cells.size() <= FEW_CELLS
            ? null
            : cellsByRow.computeIfAbsent(node, Drawing::index);
    int scalars = variable.arguments().size();
    if (inputs.length == scalars) {
      position = 0;
      expected = worlds.size();
      generator.generate(variable.key(), worlds, inputs, tables(variable, inputs), this);
      return;
    }
    // A random table is another table in each world.
    Vector[] arguments = Vector.allocate(variable.call().scalars());
    expected = 1;
    for (position = 0; position < worlds.size(); position++) {
      oneWorld.write(1)[0] = worlds.get(position);
      for (int i = 0; i < scalars; i++) {
        arguments[i].setConstant(inputs[i], position);
      }
      generator.generate(variable.key(), oneWorld, arguments, tables(variable, inputs), this);
    }
  }

  private static Map<Long, List<Node>> index(Node variable) {
    return variable.users.stream()
        .collect(Collectors.groupingBy(cell -> requireNonNull(cell.drawn).row()));
  }

  private List<ParameterTable> tables(Variable variable, Vector[] inputs) {
    if (variable.tables().isEmpty()) {
      return List.of();
    }
    List<ParameterTable> tables = new ArrayList<>();
    int next = variable.arguments().size();
    for (Variable.Table table : variable.tables()) {
      if (table instanceof Variable.Table.Fixed fixed) {
        tables.add(fixed.rows());
        continue;
      }
      int size = ((Variable.Table.Random) table).rows().size();
      Vector[] columns = Vector.allocate(variable.call().tables().get(tables.size()));
      for (Vector column : columns) {
        column.reset(size);
      }
      for (int cell = 0; cell < size * columns.length; cell++) {
        columns[cell % columns.length].set(cell / columns.length, inputs[next++], position);
      }
      tables.add(new ParameterTable(List.of(columns), size));
    }
    return tables;
  }

  @Override
  public void accept(long identity, Bundle row) {
    if (row.size() != expected) {
      throw new NoLineage("a VG function whose rows depend on its random arguments");
    }
    List<Node> candidates = rows == null ? cells : rows.getOrDefault(identity, List.of());
    for (int i = 0; i < candidates.size(); i++) {
      Node cell = candidates.get(i);
      Term.Drawn drawn = requireNonNull(cell.drawn);
      if (oneRow || drawn.row() == identity) {
        requireNonNull(values[cell.number])
            .setRange(position, row.column(drawn.column()), 0, expected);
      }
    }
  }
}
