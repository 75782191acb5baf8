package org.ulamdb.lineage;

import java.util.IdentityHashMap;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.Generator;
import org.ulamdb.vg.VgCall;

/**
 * Provides the generator with which an {@link Evaluation} draws each variable. One thread uses it.
 */
@FunctionalInterface
public interface Sampling {
  /**
   * Takes, too, the variable's place in {@link Circuit#variables}. It is asked before each draw.
   */
  Generator generator(Variable variable, int number);

  /** Draws as the executor does, so that each world has the values that it has on bundles. */
  static Sampling plain() {
    return from(RandomNumberSource.KEYED_HASH);
  }

  /** Draws each variable with its own call and key, from a source. */
  static Sampling from(RandomNumberSource source) {
    IdentityHashMap<VgCall, Generator> generators = new IdentityHashMap<>();
    return (variable, number) ->
        generators.computeIfAbsent(variable.call(), call -> call.generator().create(source));
  }
}
