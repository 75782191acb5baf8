package org.ulamdb.durability;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.exec.Evaluator;
import org.ulamdb.exec.Expression;
import org.ulamdb.random.Keys;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.Generator;
import org.ulamdb.vg.ParameterTable;
import org.ulamdb.vg.VgCall;

/**
 * Draws a VG call that gives one row, and writes its outputs from a column on.
 *
 * @param site tells the call from the formula's others
 * @param keys the values on which the table arguments depend
 */
public record Draw(
    int firstColumn,
    VgCall call,
    long site,
    List<Expression> scalars,
    List<Expression> keys,
    List<Lookup> tables,
    RowCheck check)
    implements Program.Instruction {

  @Override
  public Consumer<Bundle> open(RandomNumberSource source) {
    return new Drawing(source);
  }

  private final class Drawing implements Consumer<Bundle> {
    private final Generator generator;
    private final Evaluator[] scalarEvaluators = Evaluator.of(scalars);
    private final Evaluator[] keyEvaluators = Evaluator.of(keys);
    private final Vector[] scalarValues = new Vector[scalars.size()];
    private final Vector[] keyValues = new Vector[keys.size()];
    private final Groups groups = new Groups(keys.stream().map(Expression::type).toList());
    private final Vector[] groupScalars = Vector.allocate(call.scalars());
    private final Worlds groupWorlds = new Worlds();
    private final Vector[] outputs =
        Vector.allocate(call.outputs().stream().map(VgCall.Output::type).toList());

    Drawing(RandomNumberSource source) {
      generator = call.generator().create(source);
    }

    @Override
    public void accept(Bundle row) {
      long key = Keys.combine(row.column(0).getLong(0), site);
      evaluate(scalarEvaluators, row, scalarValues);
      if (tables.isEmpty()) {
        generator.generate(
            key, row.worlds(), scalarValues, List.of(), (identity, drawn) -> share(drawn, row));
      } else {
        drawByGroup(key, row);
      }
    }

    private static void evaluate(Evaluator[] evaluators, Bundle row, Vector[] values) {
      for (int i = 0; i < values.length; i++) {
        values[i] = evaluators[i].evaluate(row);
      }
    }

    private void share(Bundle drawn, Bundle row) {
      for (int i = 0; i < outputs.length; i++) {
        row.setColumn(firstColumn + i, drawn.column(i));
      }
    }

    /** The paths that have the same tables are drawn together. */
    private void drawByGroup(long key, Bundle row) {
      evaluate(keyEvaluators, row, keyValues);
      groups.of(keyValues, row.size());
      List<ParameterTable[]> found = new ArrayList<>(tables.size());
      for (Lookup table : tables) {
        found.add(table.find(groups.keys(), groups.count()));
      }
      for (int i = 0; i < outputs.length; i++) {
        row.setColumn(firstColumn + i, outputs[i].reset(row.size()));
      }
      for (int group = 0; group < groups.count(); group++) {
        int[] positions = groups.positions(group);
        int size = groups.size(group);
        List<ParameterTable> arguments = new ArrayList<>(found.size());
        for (ParameterTable[] byGroup : found) {
          if (byGroup[group].rows() == 0) {
            throw check.noRow(row, positions[0]);
          }
          arguments.add(byGroup[group]);
        }
        groupWorlds.gather(row.worlds(), positions, size);
        for (int i = 0; i < groupScalars.length; i++) {
          groupScalars[i].gather(scalarValues[i], positions, size);
        }
        generator.generate(
            key,
            groupWorlds,
            groupScalars,
            arguments,
            (identity, drawn) -> {
              for (int i = 0; i < outputs.length; i++) {
                outputs[i].scatter(drawn.column(i), positions, size);
              }
            });
      }
    }
  }
}
