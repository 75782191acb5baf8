package org.ulamdb.exec.expression;

import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnPicker;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.bundle.Worlds;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.VgGenerator;

/**
 * Executes the instructions of a {@link VectorProgram} on one thread. A subclass decides which of
 * them run, where their vectors come from, and which generator a draw uses.
 */
public abstract class RegisterMachine {
  /** Null where a register has no value at present. */
  protected final @Nullable ColumnVector[] registers;

  private final InstructionEvaluator[] evaluators;
  private final Bundle[] operandRows;

  protected RegisterMachine(VectorProgram program) {
    registers = program.literals.clone();
    evaluators = new InstructionEvaluator[program.evaluators.size()];
    operandRows = new Bundle[evaluators.length];
    for (int i = 0; i < evaluators.length; i++) {
      evaluators[i] = program.evaluators.get(i).supplier().get();
      operandRows[i] = ColumnPicker.blank(program.evaluators.get(i).arity());
    }
  }

  /** A vector of a register's type that nothing else uses. */
  protected abstract ColumnVector newVector(int register);

  /** The generator for a draw. It is asked for just before each. */
  protected abstract VgGenerator generator(DrawInstruction.Site site);

  /** What derives the keys of its draws. */
  protected RandomNumberSource source() {
    return RandomNumberSource.KEYED_HASH;
  }

  /** The value of a register that is read while it has none. */
  protected ColumnVector missing(int register) {
    throw new IllegalStateException("A register was read before it was written.");
  }

  protected final void execute(Instruction instruction, Worlds worlds) {
    Bundle operands = operandRows[instruction.evaluator];
    operands.setWorlds(worlds);
    for (int i = 0; i < instruction.operands.length; i++) {
      operands.setColumn(i, read(instruction.operands[i]));
    }
    evaluators[instruction.evaluator].evaluate(instruction, operands, this);
  }

  protected final ColumnVector read(int register) {
    ColumnVector value = registers[register];
    return value != null ? value : missing(register);
  }

  /** The register's own vector, to be written. */
  protected final ColumnVector buffer(int register) {
    ColumnVector buffer = registers[register];
    if (buffer == null) {
      buffer = newVector(register);
      registers[register] = buffer;
    }
    return buffer;
  }

  /** Makes a register refer to another's vector. It must never be asked for its {@link #buffer}. */
  final void refer(int register, ColumnVector value) {
    // As in Bundle, a store that changes nothing is worth avoiding.
    if (registers[register] != value) {
      registers[register] = value;
    }
  }
}
