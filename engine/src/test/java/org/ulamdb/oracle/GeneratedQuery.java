package org.ulamdb.oracle;

import static org.ulamdb.oracle.Choices.option;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** A query over the tables of tables.sql, made from a seed, which jqwik can shrink. */
final class GeneratedQuery implements Shrinkable<GeneratedQuery> {
  private enum Form {
    RANDOM,
    ORDINARY,
    ORDINARY_SORTED
  }

  private final long seed;
  private final Set<Long> forced;
  private final Choices choices;
  private final Form form;
  private final String sql;

  GeneratedQuery(long seed) {
    this(seed, Set.of());
  }

  private GeneratedQuery(long seed, Set<Long> forced) {
    this.seed = seed;
    this.forced = forced;
    choices = new Choices(seed, forced);
    form =
        choices.oneOf(
            option(3, () -> Form.ORDINARY),
            option(1, () -> Form.ORDINARY_SORTED),
            option(16, () -> Form.RANDOM));
    Queries queries = new Queries(choices, form == Form.RANDOM);
    Scope scope = Scope.empty(choices.pick(List.of(1, 2, 2)));
    sql =
        form == Form.ORDINARY_SORTED
            ? queries.sorted(choices.several(1, 3, () -> choices.pick(Kind.EXACT)), scope)
            : choices.oneOf(
                option(6, () -> queries.of(choices.several(1, 3, queries::anyKind), scope)),
                option(1, () -> queries.totals(scope)));
  }

  /** Fails if the engine and the oracle differ, and else tells whether the query has any row. */
  boolean check(PossibleWorlds oracle) {
    return form == Form.RANDOM
        ? oracle.check(sql) > 0
        : oracle.checkOrdinary(sql, form == Form.ORDINARY_SORTED);
  }

  @Override
  public GeneratedQuery value() {
    return this;
  }

  @Override
  public Stream<Shrinkable<GeneratedQuery>> shrink() {
    return choices.taken().stream()
        .map(this::simplestAt)
        .filter(simpler -> simpler.distance().compareTo(distance()) < 0);
  }

  private Shrinkable<GeneratedQuery> simplestAt(long place) {
    Set<Long> simpler = new HashSet<>(forced);
    simpler.add(place);
    return new GeneratedQuery(seed, simpler);
  }

  @Override
  public ShrinkingDistance distance() {
    return ShrinkingDistance.of(choices.taken().size());
  }

  @Override
  public String toString() {
    return sql;
  }
}
