package org.ulamdb.lineage;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;
import org.ulamdb.lineage.Term.Constant;
import org.ulamdb.lineage.Term.Drawn;
import org.ulamdb.random.StreamKeys;

/**
 * A traversal of subterms, and the searches built on it. It enters the arguments of variables, but
 * not guards.
 */
public final class SubtermVisitor {
  /**
   * Most terms are small trees, in which looking out for a shared part costs more than it saves.
   */
  private static final int VISITS_UNREMEMBERED = 32;

  private final Predicate<Term> visitor;
  private @Nullable Set<Term> seen;
  private int visits;

  /** Takes a visitor that sees a part before its operands, and says whether to go on to those. */
  public SubtermVisitor(Predicate<Term> visitor) {
    this.visitor = visitor;
  }

  public void visit(List<? extends Term> terms) {
    for (int i = 0; i < terms.size(); i++) {
      visit(terms.get(i));
    }
  }

  public void visit(Term term) {
    if (term instanceof ComputedTerm computed) {
      if (seen == null && ++visits > VISITS_UNREMEMBERED) {
        seen = Sets.newIdentityHashSet();
      }
      if ((seen == null || seen.add(term)) && visitor.test(term)) {
        visit(computed.operands());
      }
    } else if (visitor.test(term)
        && term instanceof Drawn cell
        && !cell.variable().hasFixedArguments()) {
      visit(cell.variable().inputs());
    }
  }

  /** The first part that passes a test. */
  public static @Nullable Term find(List<? extends Term> terms, Predicate<Term> test) {
    List<Term> found = new ArrayList<>(1);
    new SubtermVisitor(part -> found.isEmpty() && !(test.test(part) && found.add(part)))
        .visit(terms);
    return found.isEmpty() ? null : found.get(0);
  }

  /** One cell of each variable, by key. */
  public static SortedMap<Long, Drawn> cells(List<? extends Term> terms) {
    SortedMap<Long, Drawn> cells = new TreeMap<>();
    new SubtermVisitor(
            part ->
                !(part instanceof Drawn cell)
                    || cells.putIfAbsent(cell.variable().key(), cell) == null)
        .visit(terms);
    return cells;
  }

  public static List<Term> conjuncts(Term condition) {
    if (condition instanceof ComputedTerm all && all.is(OperatorKind.AND)) {
      return all.operands();
    }
    return condition.equals(Term.TRUE) ? List.of() : List.of(condition);
  }

  /** A hash that is the same in every process, and for any order of a group's rows. */
  public static long fingerprint(List<? extends Term> terms) {
    Set<Long> parts = new HashSet<>();
    new SubtermVisitor(
            part -> {
              if (part instanceof Constant constant) {
                parts.add(StreamKeys.ofText(String.valueOf(constant.value())));
              } else {
                parts.add(
                    part instanceof Drawn cell
                        ? StreamKeys.combine(cell.variable().key(), cell.row())
                        : StreamKeys.ofText(((ComputedTerm) part).operation().name()));
              }
              return true;
            })
        .visit(terms);
    return parts.stream().mapToLong(Long::longValue).sum();
  }
}
