package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ulamdb.function.OperatorKind;

/** Substitution in terms, with constant folding of what changes. One thread uses it. */
public final class TermRewriter {
  /** Most terms are small trees, for which remembering costs more than it saves. */
  private static final int VISITS_UNREMEMBERED = 24;

  private final Function<Term, @Nullable Term> rule;
  private final boolean keepsGuards;
  private @Nullable Map<Object, Object> done;
  private int visits;

  private TermRewriter(Function<Term, @Nullable Term> rule, boolean keepsGuards) {
    this.rule = rule;
    this.keepsGuards = keepsGuards;
  }

  /**
   * Takes a rule that sees each part before its operands. It gives the replacement, the part itself
   * to leave all of it alone, or null to go on to the operands. Guards are rewritten too.
   */
  public static TermRewriter of(Function<Term, @Nullable Term> rule) {
    return new TermRewriter(rule, true);
  }

  /** The same for terms that will be analysed, and not evaluated: what changes loses its guard. */
  public static TermRewriter withoutGuards(Function<Term, @Nullable Term> rule) {
    return new TermRewriter(rule, false);
  }

  /** Puts a term in the place of the value of a variable that has only one. */
  public static TermRewriter setting(long key, Term value) {
    return withoutGuards(
        term -> {
          if (term instanceof Term.Drawn drawn && drawn.variable().key() == key) {
            return value;
          }
          return VariableKeys.contains(term.variables(), key) ? null : term;
        });
  }

  public List<Term> apply(List<Term> terms) {
    List<Term> results = new ArrayList<>(terms.size());
    for (Term term : terms) {
      results.add(apply(term));
    }
    return results;
  }

  public Term apply(Term term) {
    if (term instanceof Term.Constant) {
      return term;
    }
    if (done != null && done.get(term) instanceof Term known) {
      return known;
    }
    Term result = rule.apply(term);
    if (result == null) {
      result = term instanceof Term.Drawn cell ? rebuild(cell) : rebuild((ComputedTerm) term);
    }
    remember(term, result);
    return result;
  }

  @SuppressWarnings("IdentityHashMapUsage") // Comparing equal terms would cost as much as the work.
  private void remember(Object original, Object result) {
    if (done == null && ++visits > VISITS_UNREMEMBERED) {
      done = new IdentityHashMap<>();
    }
    if (done != null) {
      done.put(original, result);
    }
  }

  private Term rebuild(ComputedTerm term) {
    if (term.is(OperatorKind.IF)) {
      Term condition = apply(term.operand(0));
      return condition instanceof Term.Constant
          ? apply(term.operand(condition.equals(Term.TRUE) ? 1 : 2))
          : Terms.choose(condition, apply(term.operand(1)), apply(term.operand(2)));
    }
    List<Term> operands = apply(term.operands());
    return switch (term.kind()) {
      case AND -> Terms.and(operands);
      case OR -> Terms.or(operands);
      case TOTAL -> Terms.total(operands);
      default -> Terms.apply(term.operation(), operands, guard(term.guard()));
    };
  }

  private Term guard(Term guard) {
    return keepsGuards ? apply(guard) : Term.TRUE;
  }

  private Term rebuild(Term.Drawn cell) {
    RandomVariable old = cell.variable();
    if (old.hasFixedArguments()) {
      return cell;
    }
    if (done != null && done.get(old) instanceof RandomVariable known) {
      return known.cell(cell.row(), cell.column());
    }
    List<RandomVariable.Table> tables = new ArrayList<>();
    for (RandomVariable.Table table : old.tables()) {
      tables.add(
          table instanceof RandomVariable.Table.Random random
              ? CTableInstantiate.table(
                  random.rows().stream().map(this::apply).toList(),
                  old.call().tables().get(tables.size()))
              : table);
    }
    RandomVariable variable = old.with(apply(old.arguments()), tables, guard(old.guard()));
    remember(old, variable);
    return variable.cell(cell.row(), cell.column());
  }
}
