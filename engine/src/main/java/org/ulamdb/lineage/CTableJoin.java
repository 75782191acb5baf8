package org.ulamdb.lineage;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ulamdb.bundle.DataType;
import org.ulamdb.exec.join.JoinKey;
import org.ulamdb.exec.join.JoinKind;
import org.ulamdb.lineage.Term.Constant;

/**
 * A join of two c-tables. Keys that are constant, or whose outcomes can be listed, are matched by
 * hashing. Any other key is paired with every row, under the condition that the two are equal.
 *
 * @param residual a further condition on the left and then the right columns
 */
public record CTableJoin(
    JoinKind kind,
    Side left,
    Side right,
    List<JoinKey> keys,
    TermExpression residual,
    LineageBudget allowance)
    implements CTable {
  /** An input and the types of its columns. */
  public record Side(CTable rows, List<DataType> types) {
    List<Constant> nulls() {
      return types.stream().map(type -> new Constant(type, null)).toList();
    }
  }

  /** A right row, and for a FULL join the conditions under which it has a partner. */
  private record Kept(CTableRow row, List<Term> partners) {}

  @Override
  public void forEach(Consumer<CTableRow> consumer) {
    List<Integer> leftKeys = keys.stream().map(JoinKey::left).toList();
    List<Integer> rightKeys = keys.stream().map(JoinKey::right).toList();
    List<Kept> all = new ArrayList<>();
    List<Kept> unlisted = new ArrayList<>();
    Map<List<@Nullable Object>, List<Kept>> index = new HashMap<>();
    right
        .rows()
        .split(rightKeys)
        .forEach(
            row -> {
              allowance.keep();
              Kept kept = new Kept(row, new ArrayList<>(0));
              all.add(kept);
              key(row, rightKeys)
                  .map(key -> index.computeIfAbsent(key, absent -> new ArrayList<>(1)))
                  .orElse(unlisted)
                  .add(kept);
            });
    left.rows()
        .split(leftKeys)
        .forEach(
            row -> {
              Optional<List<@Nullable Object>> key = key(row, leftKeys);
              List<Kept> equal =
                  key.map(values -> index.getOrDefault(values, List.of())).orElse(List.of());
              probe(row, equal, key.isPresent() ? unlisted : all, consumer);
            });
    if (kind == JoinKind.FULL) {
      for (Kept kept : all) {
        CTableRow alone =
            new CTableRow(List.copyOf(left.nulls()), kept.row().condition())
                .append(kept.row().values());
        CTable.passOn(alone.where(Terms.isNotTrue(Terms.or(kept.partners()))), consumer);
      }
    }
  }

  /** The key's values without their types, since an INTEGER may equal a BIGINT. */
  private static Optional<List<@Nullable Object>> key(CTableRow row, List<Integer> columns) {
    List<@Nullable Object> values = new ArrayList<>(columns.size());
    for (int column : columns) {
      if (!(row.value(column) instanceof Constant constant)) {
        return Optional.empty();
      }
      Object value = OutcomeEnumerator.withoutMinusZero(constant).value();
      values.add(value instanceof BigDecimal decimal ? decimal.stripTrailingZeros() : value);
    }
    return Optional.of(values);
  }

  private void probe(
      CTableRow row, List<Kept> equal, List<Kept> perhapsEqual, Consumer<CTableRow> consumer) {
    List<Term> partners = new ArrayList<>();
    if (keys.stream().allMatch(key -> key.nullsEqual() || !isNull(row.value(key.left())))) {
      equal.forEach(kept -> pair(row, kept, Term.TRUE, partners, consumer));
    }
    perhapsEqual.forEach(kept -> pair(row, kept, equality(row, kept.row()), partners, consumer));
    switch (kind) {
      case INNER -> {}
      case SEMI -> CTable.passOn(row.where(Terms.or(partners)), consumer);
      case ANTI -> CTable.passOn(row.where(Terms.isNotTrue(Terms.or(partners))), consumer);
      case LEFT, FULL ->
          CTable.passOn(
              row.append(right.nulls()).where(Terms.isNotTrue(Terms.or(partners))), consumer);
    }
  }

  private static boolean isNull(Term term) {
    return term instanceof Constant constant && constant.value() == null;
  }

  private Term equality(CTableRow row, CTableRow other) {
    return Terms.and(
        keys.stream()
            .map(
                key ->
                    Terms.call(
                        key.nullsEqual() ? "is not distinct from" : "=",
                        row.value(key.left()),
                        other.value(key.right())))
            .toList());
  }

  private void pair(
      CTableRow row, Kept kept, Term equality, List<Term> partners, Consumer<CTableRow> consumer) {
    allowance.poll();
    Term candidate = Terms.and(kept.row().condition(), equality);
    if (Terms.isNever(candidate)) {
      return;
    }
    CTableRow both = row.append(kept.row().values());
    Term partner = Terms.and(candidate, residual.of(both.where(candidate)));
    if (kind != JoinKind.INNER) {
      partners.add(partner);
    }
    if (kind == JoinKind.FULL) {
      allowance.keep();
      kept.partners().add(Terms.and(row.condition(), partner));
    }
    if (kind != JoinKind.SEMI && kind != JoinKind.ANTI) {
      CTable.passOn(both.where(partner), consumer);
    }
  }
}
