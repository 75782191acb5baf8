package org.ulamdb.exec.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.SelectionVector;
import org.ulamdb.exec.expression.DrawInstruction.Cell;
import org.ulamdb.exec.expression.DrawInstruction.Site;
import org.ulamdb.vg.VgCall;

/** Carries out the {@link DrawInstruction}s of one VG call, and fills their cells' registers. */
public final class DrawEvaluator implements InstructionEvaluator {
  /** A draw with more cells than this finds those of a row through a map. */
  private static final int FEW_CELLS = 4;

  private final VgInvoker invoker;
  private final Function<Site, TableArgumentGroups> tables;
  private final boolean oneRow;

  /** Whether the cells may stay in the generator's buffers, as no other draw will use those. */
  private final boolean inPlace;

  private final Map<DrawInstruction, Map<Long, List<Cell>>> cellsByRow = new HashMap<>();

  /** A generated row is missing in some worlds, which registers cannot express. */
  public static final class VaryingRows extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private DrawEvaluator(VgCall call, Function<Site, TableArgumentGroups> tables, boolean inPlace) {
    invoker = new VgInvoker(call.scalars(), ColumnPicker.range(0, call.scalars().size()));
    this.tables = tables;
    oneRow = call.rows() instanceof VgCall.Rows.One;
    this.inPlace = inPlace;
  }

  /** For a single draw of one row, which has a generator of its own. */
  static InstructionEvaluator ofOneSite(VgCall call, TableArgumentGroups tables) {
    return new DrawEvaluator(call, site -> tables, call.tables().isEmpty());
  }

  /** For many draws, which may share a generator. */
  public static InstructionEvaluator ofManySites(
      VgCall call, Function<Site, TableArgumentGroups> tables) {
    return new DrawEvaluator(call, tables, false);
  }

  @Override
  public void evaluate(Instruction instruction, Bundle operands, RegisterMachine machine) {
    DrawInstruction draw = (DrawInstruction) instruction;
    for (int i = 0; !inPlace && i < draw.cells.size(); i++) {
      machine.buffer(draw.cells.get(i).register()).reset(operands.size());
    }
    invoker.invoke(
        machine.generator(draw.site()),
        draw.key(operands, machine.source()),
        operands,
        tables.apply(draw.site()),
        (identity, row) -> receive(draw, identity, row, operands.size(), machine));
  }

  private void receive(
      DrawInstruction draw, long identity, Bundle row, int worlds, RegisterMachine machine) {
    SelectionVector positions = invoker.positions();
    if (row.size() != positions.size()) {
      throw new VaryingRows();
    }
    List<Cell> candidates =
        oneRow || draw.cells.size() <= FEW_CELLS
            ? draw.cells
            : cellsByRow
                .computeIfAbsent(draw, DrawEvaluator::index)
                .getOrDefault(identity, List.of());
    for (int i = 0; i < candidates.size(); i++) {
      Cell cell = candidates.get(i);
      if (!oneRow && cell.row() != identity) {
        continue;
      }
      ColumnVector values = row.column(cell.column());
      if (inPlace) {
        machine.refer(cell.register(), values);
      } else if (positions.size() == worlds) {
        machine.buffer(cell.register()).setRange(0, values, 0, worlds);
      } else {
        positions.scatter(values, machine.buffer(cell.register()));
      }
    }
  }

  private static Map<Long, List<Cell>> index(DrawInstruction draw) {
    return draw.cells.stream().collect(Collectors.groupingBy(Cell::row));
  }
}
