package org.ulamdb.method.expectation;

import java.util.ArrayList;
import java.util.List;
import org.ulamdb.bundle.DataType;

/**
 * The integrals that a query asks of a random relation, and how its rows are grouped. The result
 * has a row for each value of the keys: the shown keys, and then each integral's value and standard
 * error.
 *
 * @param types of the relation's columns
 * @param keys the columns that tell its rows apart
 * @param shown how many of them, which are the relation's first columns, are in the result
 * @param merges whether several rows may have the same keys. Their totals are added. For any other
 *     integral, no world may hold two of them.
 * @param certain whether the same rows exist in all worlds, also below any aggregate
 * @param always whether there is a result even if the relation has no row
 */
public record IntegrationRequest(
    List<DataType> types,
    List<Integer> keys,
    int shown,
    List<Integral> integrals,
    boolean merges,
    boolean certain,
    boolean always) {
  public List<DataType> results() {
    List<DataType> results = new ArrayList<>(types.subList(0, shown));
    integrals.forEach(
        integral -> results.addAll(List.of(integral.kind().result(), DataType.DOUBLE)));
    return results;
  }
}
