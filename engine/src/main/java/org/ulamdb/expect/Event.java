package org.ulamdb.expect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.lineage.Rewriter;
import org.ulamdb.lineage.Term;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.vg.distribution.Distribution;

/**
 * An event: a set of worlds, as AND and OR of bounds on terms, with no NOT and no third truth
 * value. {@link Conditions} makes one from a term.
 */
sealed interface Event permits Event.Within, Junction {
  /** As {@link Term#variables}. */
  long[] variables();

  /** The number of its atoms. */
  int size();

  /** Replaces each atom that depends on a variable that passes a test. */
  Event map(Predicate<long[]> touches, Function<Within, Event> change);

  void forEachAtom(Consumer<Within> action);

  Event not();

  default List<Event> conjuncts() {
    return this instanceof Junction all && !all.any ? all.parts : List.of(this);
  }

  default boolean isNever() {
    return this instanceof Junction junction && junction.any && junction.parts.isEmpty();
  }

  default boolean isAlways() {
    return this instanceof Junction junction && !junction.any && junction.parts.isEmpty();
  }

  default Event and(Event other) {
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
  default Event rewritten(Rewriter rewriter, Predicate<long[]> touches) {
    return map(touches, atom -> Conditions.within(rewriter.apply(atom.subject()), atom.region()));
  }

  static Event of(boolean holds) {
    return holds ? Junction.ALWAYS : Junction.NEVER;
  }

  static Event all(List<Event> parts) {
    return Junction.of(false, parts);
  }

  static Event any(List<Event> parts) {
    return Junction.of(true, parts);
  }

  /** An atom: that a term's value is in a region. */
  record Within(Term subject, Region region) implements Event {
    /** The subject's distribution, if it is a variable that has one. Such an atom is solved. */
    @Nullable Distribution law() {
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
    public Event map(Predicate<long[]> touches, Function<Within, Event> change) {
      return touches.test(variables()) ? change.apply(this) : this;
    }

    @Override
    public void forEachAtom(Consumer<Within> action) {
      action.accept(this);
    }

    @Override
    public Event not() {
      return Conditions.atom(subject, region.not());
    }
  }
}
