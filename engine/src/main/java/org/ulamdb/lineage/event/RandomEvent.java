package org.ulamdb.lineage.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.lineage.TermRewriter;
import org.ulamdb.vg.distribution.Distribution;

/**
 * An event: a set of worlds, as AND and OR of bounds on terms, with no NOT and no third truth
 * value. {@link EventBuilder} makes one from a term.
 */
public sealed interface RandomEvent permits RandomEvent.Within, CompoundEvent {
  /** As {@link Term#variables}. */
  long[] variables();

  /** The number of its atoms. */
  int size();

  /** Replaces each atom that depends on a variable that passes a test. */
  RandomEvent map(Predicate<long[]> touches, Function<Within, RandomEvent> change);

  void forEachAtom(Consumer<Within> action);

  RandomEvent not();

  default List<RandomEvent> conjuncts() {
    return this instanceof CompoundEvent all && !all.any ? all.parts : List.of(this);
  }

  default boolean isNever() {
    return this instanceof CompoundEvent junction && junction.any && junction.parts.isEmpty();
  }

  default boolean isAlways() {
    return this instanceof CompoundEvent junction && !junction.any && junction.parts.isEmpty();
  }

  default RandomEvent and(RandomEvent other) {
    if (isAlways() || other.isAlways()) {
      return isAlways() ? other : this;
    }
    return all(List.of(this, other));
  }

  default List<Term> subjects() {
    List<Term> subjects = new ArrayList<>();
    forEachAtom(atom -> subjects.add(atom.subject()));
    return subjects;
  }

  /** The same event after its terms have been rewritten. */
  default RandomEvent rewritten(TermRewriter rewriter, Predicate<long[]> touches) {
    return map(touches, atom -> EventBuilder.within(rewriter.apply(atom.subject()), atom.region()));
  }

  static RandomEvent of(boolean holds) {
    return holds ? CompoundEvent.ALWAYS : CompoundEvent.NEVER;
  }

  static RandomEvent all(List<RandomEvent> parts) {
    return CompoundEvent.of(false, parts);
  }

  static RandomEvent any(List<RandomEvent> parts) {
    return CompoundEvent.of(true, parts);
  }

  /** An atom: that a term's value is in a region. */
  record Within(Term subject, IntervalSet region) implements RandomEvent {
    /** The subject's distribution, if it is a variable that has one. Such an atom is solved. */
    public @Nullable Distribution law() {
      return subject instanceof Drawn cell ? cell.variable().distribution().orElse(null) : null;
    }

    @Override
    public long[] variables() {
      return subject.variables();
    }

    @Override
    public int size() {
      return Math.max(1, variables().length);
    }

    @Override
    public RandomEvent map(Predicate<long[]> touches, Function<Within, RandomEvent> change) {
      return touches.test(variables()) ? change.apply(this) : this;
    }

    @Override
    public void forEachAtom(Consumer<Within> action) {
      action.accept(this);
    }

    @Override
    public RandomEvent not() {
      return EventBuilder.atom(subject, region.not());
    }
  }
}
