package org.ulamdb.exec;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.Vector;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.Generator;

/**
 * Runs a whole {@link VectorProgram} for row after row, on one thread. Each register keeps its
 * vector, so a row costs little more than its kernels.
 */
public final class ProgramInterpreter extends RegisterMachine {
  private final VectorProgram program;
  private final RandomNumberSource source;
  private final List<Generator> generators = new ArrayList<>();
  private final Vector[] results;
  private boolean hasRun;

  /** For a program that draws nothing. */
  ProgramInterpreter(VectorProgram program) {
    this(program, RandomNumberSource.KEYED_HASH);
  }

  public ProgramInterpreter(VectorProgram program, RandomNumberSource source) {
    super(program);
    this.program = program;
    this.source = source;
    results = new Vector[program.results.length];
  }

  /** The results in each of a row's worlds, valid until the next call or the next row. */
  public Vector[] evaluate(Bundle row) {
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
      Vector value = read(program.results[i]);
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
  protected Vector newVector(int register) {
    return new Vector(program.types.get(register));
  }

  /** Each draw has its own, and they are first asked for in the order of their numbers. */
  @Override
  protected Generator generator(DrawInstruction.Site site) {
    if (site.number() == generators.size()) {
      generators.add(site.call().generator().create(source));
    }
    return generators.get(site.number());
  }
}
