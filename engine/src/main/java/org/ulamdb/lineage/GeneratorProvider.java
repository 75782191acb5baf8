package org.ulamdb.lineage;

import java.util.IdentityHashMap;
import org.ulamdb.random.RandomNumberSource;
import org.ulamdb.vg.VgCall;
import org.ulamdb.vg.VgGenerator;

/**
 * Provides the generator with which an {@link CircuitEvaluator} draws each variable. One thread
 * uses it.
 */
@FunctionalInterface
public interface GeneratorProvider {
  /**
   * Takes, too, the variable's place in {@link LineageCircuit#variables}. It is asked before each
   * draw.
   */
  VgGenerator generator(RandomVariable variable, int number);

  /** Draws as the executor does, so that each world has the values that it has on bundles. */
  static GeneratorProvider plain() {
    return from(RandomNumberSource.KEYED_HASH);
  }

  /** Draws each variable with its own call and key, from a source. */
  static GeneratorProvider from(RandomNumberSource source) {
    IdentityHashMap<VgCall, VgGenerator> generators = new IdentityHashMap<>();
    return (variable, number) ->
        generators.computeIfAbsent(variable.call(), call -> call.generator().create(source));
  }
}
