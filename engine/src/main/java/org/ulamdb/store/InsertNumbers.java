package org.ulamdb.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A sequence for each table that numbers its inserts, for the hidden row ids.
 *
 * <p>Transactions that run at once must get different numbers, and a failed one must give its
 * number back, or it would change later draws. A sequence in the store does only the first.
 */
final class InsertNumbers {
  private final Map<String, Long> last = new HashMap<>();

  record Reservation(String table, long number, @Nullable Long previous) {}

  /**
   * Takes the next numbers, up to the one returned; {@code lastStored} finds the table's highest.
   */
  synchronized Reservation reserve(String table, int count, LongSupplier lastStored) {
    Long known = last.get(table);
    long number = (known != null ? known : lastStored.getAsLong()) + count;
    last.put(table, number);
    return new Reservation(table, number, known);
  }

  synchronized void release(List<Reservation> reservations) {
    for (int i = reservations.size() - 1; i >= 0; i--) {
      Reservation reservation = reservations.get(i);
      // A number stays taken if another transaction has taken a later one.
      last.computeIfPresent(
          reservation.table(),
          (table, number) -> number == reservation.number() ? reservation.previous() : number);
    }
  }

  /** Starts afresh for a name that now belongs to another table. */
  synchronized void forget(String table) {
    last.remove(table);
  }
}
