package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Interns the sets of variables that a circuit's nodes depend on, as numbers. Nodes with one number
 * depend on the same variables. The converse holds for small sets only, as large ones are not worth
 * comparing.
 */
final class DependencySets {
  static final int NONE = 0;

  private static final int SMALL = 8;

  private final Map<Set<Integer>, Integer> numbers = new HashMap<>();
  private final List<@Nullable Set<Integer>> sets = new ArrayList<>(List.of(Set.<Integer>of()));

  /** The number for what some operands depend on, and a further variable unless that is -1. */
  int of(List<CircuitNode> operands, int variable) {
    int shared = NONE;
    boolean alike = variable < 0;
    for (CircuitNode operand : operands) {
      alike &= shared == NONE || !operand.isRandom() || operand.support == shared;
      shared = operand.isRandom() ? operand.support : shared;
    }
    if (alike) {
      return shared;
    }
    Set<Integer> union = new HashSet<>(variable < 0 ? Set.of() : Set.of(variable));
    for (CircuitNode operand : operands) {
      Set<Integer> part = sets.get(operand.support);
      if (part == null || union.size() > SMALL) {
        return add(null);
      }
      union.addAll(part);
    }
    return numbers.computeIfAbsent(Set.copyOf(union), this::add);
  }

  private int add(@Nullable Set<Integer> set) {
    sets.add(set);
    return sets.size() - 1;
  }
}
