package org.ulamdb.process;

import org.ulamdb.bundle.Bundle;
import org.ulamdb.bundle.ColumnVector;
import org.ulamdb.exec.expression.ProgramInterpreter;
import org.ulamdb.exec.expression.VectorProgram;
import org.ulamdb.random.RandomNumberSource;

/**
 * A compiled part of a process or of a question about it, such as a STEP or a condition: a query
 * that gives one row for each path of a block. It has the buffers for one thread.
 */
@FunctionalInterface
public interface PathFormula {
  /**
   * The row's columns, valid until the next call.
   *
   * @param inputs the constant key of all that is drawn, and then what the query can refer to
   */
  ColumnVector[] evaluate(Bundle inputs);

  /** Runs a program over those inputs, with draws that read a source. */
  static PathFormula of(VectorProgram program, RandomNumberSource source) {
    return new ProgramInterpreter(program, source)::evaluate;
  }
}
