package org.ulamdb.exec.expression;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.VgGenerator;

/**
 * Runs a whole {@link VectorProgram} for row after row, on one thread. Each register keeps its
 * vector, so a row costs little more than its kernels.
 */
public final class ProgramInterpreter extends RegisterMachine {
  private final VectorProgram program;
  private final RandomNumberSource source;
  private final List<VgGenerator> generators = new ArrayList<>();
  private final ColumnVector[] results;
  private boolean hasRun;

  /** For a program that draws nothing. */
  public ProgramInterpreter(VectorProgram program) {
    this(program, RandomNumberSource.KEYED_HASH);
  }

  public ProgramInterpreter(VectorProgram program, RandomNumberSource source) {
    super(program);
    this.program = program;
    this.source = source;
    results = new ColumnVector[program.results.length];
  }

  /** The results in each of a row's worlds, valid until the next call or the next row. */
  public ColumnVector[] evaluate(Bundle row) {
    for (VectorProgram.Input input : program.inputs) {
      refer(input.register(), row.column(input.column()));
    }
    for (Instruction instruction : program.instructions) {
      if (!isKnown(instruction)) {
        execute(instruction, row.worlds());
      }
    }
    hasRun = true;
    for (int i = 0; i < results.length; i++) {
      ColumnVector value = read(program.results[i]);
      if (results[i] != value) {
        results[i] = value;
      }
    }
    return results;
  }

  private boolean isKnown(Instruction instruction) {
    return instruction.invariant && hasRun && read(instruction.register).isConstant();
  }

  @Override
  protected RandomNumberSource source() {
    return source;
  }

  @Override
  protected ColumnVector newVector(int register) {
    int home = program.homes[register];
    return home == register ? new ColumnVector(program.types.get(register)) : buffer(home);
  }

  /** Each draw has its own, and they are first asked for in the order of their numbers. */
  @Override
  protected VgGenerator generator(DrawInstruction.Site site) {
    if (site.number() == generators.size()) {
      generators.add(site.call().generator().create(source));
    }
    return generators.get(site.number());
  }
}
