package org.ulamdb.expect;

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
final class Junction implements Event {
  static final Event ALWAYS = new Junction(false, List.of());
  static final Event NEVER = new Junction(true, List.of());

  final boolean any;
  final List<Event> parts;
  private final int size;
  private int hash;
  private long @Nullable [] variables;

  /** Takes parts that are already in that form. */
  private Junction(boolean any, List<Event> parts) {
    this.any = any;
    this.parts = parts;
    int atoms = 0;
    for (Event part : parts) {
      atoms += part.size();
    }
    size = atoms;
    variables = parts.isEmpty() ? new long[0] : null;
  }

  static Event of(boolean any, List<Event> written) {
    if (written.size() == 1) {
      return written.get(0);
    }
    Map<Object, Event> parts = new LinkedHashMap<>();
    for (Event each : written) {
      for (Event part :
          each instanceof Junction same && same.any == any ? same.parts : List.of(each)) {
        Event merged =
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

  private static Event merge(boolean any, Event first, Event second) {
    return first instanceof Within one && second instanceof Within other
        ? Conditions.atom(
            one.subject(), any ? one.region().or(other.region()) : one.region().and(other.region()))
        : first;
  }

  /** Joins some of a junction's parts. */
  static Event ofDistinct(boolean any, List<Event> parts) {
    return parts.size() == 1 ? parts.get(0) : new Junction(any, parts);
  }

  @Override
  public long[] variables() {
    if (variables == null) {
      variables = VariableKeys.union(parts, Event::variables);
    }
    return variables;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Event map(Predicate<long[]> touches, Function<Within, Event> change) {
    return touches.test(variables()) ? of(any, each(part -> part.map(touches, change))) : this;
  }

  @Override
  public void forEachAtom(Consumer<Within> action) {
    parts.forEach(part -> part.forEachAtom(action));
  }

  @Override
  public Event not() {
    return of(!any, each(Event::not));
  }

  private List<Event> each(UnaryOperator<Event> change) {
    List<Event> changed = new ArrayList<>(parts);
    changed.replaceAll(change);
    return changed;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Junction that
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
