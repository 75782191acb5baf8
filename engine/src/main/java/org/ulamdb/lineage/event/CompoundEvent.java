package org.ulamdb.lineage.event;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.VariableKeys;

/**
 * A conjunction or disjunction of events, with no part of its own kind and at most one atom for a
 * subject.
 */
public final class CompoundEvent implements RandomEvent {
  public static final RandomEvent ALWAYS = new CompoundEvent(false, List.of());
  public static final RandomEvent NEVER = new CompoundEvent(true, List.of());

  public final boolean any;
  public final List<RandomEvent> parts;
  private final int size;
  private int hash;
  private long @Nullable [] variables;

  /** Takes parts that are already in that form. */
  private CompoundEvent(boolean any, List<RandomEvent> parts) {
    this.any = any;
    this.parts = parts;
    int atoms = 0;
    for (RandomEvent part : parts) {
      atoms += part.size();
    }
    size = atoms;
    variables = parts.isEmpty() ? new long[0] : null;
  }

  static RandomEvent of(boolean any, List<RandomEvent> written) {
    if (written.size() == 1) {
      return written.get(0);
    }
    Map<Object, RandomEvent> parts = new LinkedHashMap<>();
    for (RandomEvent each : written) {
      for (RandomEvent part :
          each instanceof CompoundEvent same && same.any == any ? same.parts : List.of(each)) {
        RandomEvent merged =
            parts.merge(
                part instanceof Within atom ? atom.subject() : part,
                part,
                (old, again) -> merge(any, old, again));
        if (any ? merged.isAlways() : merged.isNever()) {
          return merged;
        }
      }
    }
    return ofDistinct(any, new ArrayList<>(parts.values()));
  }

  private static RandomEvent merge(boolean any, RandomEvent first, RandomEvent second) {
    return first instanceof Within one && second instanceof Within other
        ? EventBuilder.atom(
            one.subject(), any ? one.region().or(other.region()) : one.region().and(other.region()))
        : first;
  }

  /** Joins some of a junction's parts. */
  public static RandomEvent ofDistinct(boolean any, List<RandomEvent> parts) {
    return parts.size() == 1 ? parts.get(0) : new CompoundEvent(any, parts);
  }

  @Override
  public long[] variables() {
    if (variables == null) {
      variables = VariableKeys.union(parts, RandomEvent::variables);
    }
    return variables;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public RandomEvent map(Predicate<long[]> touches, Function<Within, RandomEvent> change) {
    return touches.test(variables()) ? of(any, each(part -> part.map(touches, change))) : this;
  }

  @Override
  public void forEachAtom(Consumer<Within> action) {
    parts.forEach(part -> part.forEachAtom(action));
  }

  @Override
  public RandomEvent not() {
    return of(!any, each(RandomEvent::not));
  }

  private List<RandomEvent> each(UnaryOperator<RandomEvent> change) {
    List<RandomEvent> changed = new ArrayList<>(parts);
    changed.replaceAll(change);
    return changed;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CompoundEvent that
        && any == that.any
        && hashCode() == that.hashCode()
        && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = 31 * parts.hashCode() + Boolean.hashCode(any);
    }
    return hash;
  }
}
