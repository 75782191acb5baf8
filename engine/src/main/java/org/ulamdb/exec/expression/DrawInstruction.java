package org.ulamdb.exec.expression;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.VgCall;

/**
 * An instruction that calls a VG function whose rows are the same in all worlds. Its first operands
 * are the scalar arguments. It has no value itself, and writes chosen cells of the generated rows
 * to registers.
 */
public final class DrawInstruction extends Instruction {
  /** Stands for the operand of a key that needs none. */
  public static final int FIXED_KEY = -1;

  private final Site site;
  final List<Cell> cells = new ArrayList<>(1);

  /**
   * What is drawn.
   *
   * @param number counts the program's draws from 0
   * @param key of the random stream
   * @param keyOperand the position of a constant BIGINT to fold that key into, or {@link
   *     #FIXED_KEY}
   */
  public record Site(int number, VgCall call, long key, int keyOperand) {}

  /** A column of the generated row with an identity, and the register that gets it. */
  record Cell(long row, int column, int register) {}

  public DrawInstruction(int register, int evaluator, int[] operands, Site site) {
    super(register, evaluator, operands, false);
    this.site = site;
  }

  public Site site() {
    return site;
  }

  /** Asks for a cell, while the program is being built. A call of one row ignores the identity. */
  public void addCell(long row, int column, int cellRegister) {
    cells.add(new Cell(row, column, cellRegister));
  }

  long key(Bundle operandValues, RandomNumberSource source) {
    return site.keyOperand() == FIXED_KEY
        ? site.key()
        : source.partKey(operandValues.column(site.keyOperand()).getLong(0), site.key());
  }
}
