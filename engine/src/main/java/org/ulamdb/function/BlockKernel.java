package org.ulamdb.function;

import org.ulamdb.bundle.ColumnVector;

/**
 * The base of vectorised kernels, which handles constant arguments and the propagation of NULLs. If
 * all arguments are constant, it computes one value.
 */
public abstract class BlockKernel implements ScalarKernel {
  @Override
  public final void apply(ColumnVector[] arguments, int count, ColumnVector result) {
    boolean constant = count > 0;
    for (ColumnVector argument : arguments) {
      constant &= argument.isConstant();
    }
    int size = constant ? 1 : count;
    result.reset(size);
    if (size == 0) {
      return;
    }
    if (isStrict()) {
      for (ColumnVector argument : arguments) {
        if (argument.isConstant() && argument.isNull(0)) {
          result.resetConstant().setNull(0);
          return;
        }
        if (argument.hasNulls() && !argument.isConstant()) {
          addNulls(argument.nulls(), size, result.writeNulls());
        }
      }
    }
    compute(arguments, size, result);
    if (constant) {
      result.markConstant();
    }
  }

  /** Whether a NULL in any argument makes the result NULL. */
  protected boolean isStrict() {
    return true;
  }

  /**
   * Writes at least one value to a result that is reset and, if the kernel is strict, has its NULLs
   * marked. Either {@code count} is 1 or some argument varies.
   */
  protected abstract void compute(ColumnVector[] arguments, int count, ColumnVector result);

  private static void addNulls(boolean[] from, int count, boolean[] to) {
    for (int i = 0; i < count; i++) {
      to[i] |= from[i];
    }
  }
}
