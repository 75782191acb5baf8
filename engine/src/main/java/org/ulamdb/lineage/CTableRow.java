package org.ulamdb.lineage;

import java.util.ArrayList;
import java.util.List;

/** A row of a c-table. It exists in the worlds where its condition is true. */
public record CTableRow(List<Term> values, Term condition) {
  public Term value(int column) {
    return values.get(column);
  }

  public List<Term> values(List<Integer> columns) {
    Term[] chosen = new Term[columns.size()];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = values.get(columns.get(i));
    }
    return List.of(chosen);
  }

  /** The same row, in those of its worlds where a further condition holds. */
  public CTableRow where(Term further) {
    return new CTableRow(values, Terms.and(condition, further));
  }

  CTableRow append(List<? extends Term> more) {
    List<Term> all = new ArrayList<>(values.size() + more.size());
    all.addAll(values);
    all.addAll(more);
    return new CTableRow(all, condition);
  }

  CTableRow with(int column, Term value) {
    List<Term> all = new ArrayList<>(values);
    all.set(column, value);
    return new CTableRow(all, condition);
  }

  /** The values of some columns that must not be random, as keys are. */
  public List<Term.Constant> constants(List<Integer> columns) {
    List<Term.Constant> constants = new ArrayList<>(columns.size());
    for (int column : columns) {
      if (!(values.get(column) instanceof Term.Constant constant)) {
        throw new NoLineageException("grouping on a random value that has very many outcomes");
      }
      constants.add(OutcomeEnumerator.withoutMinusZero(constant));
    }
    return constants;
  }
}
