package org.ulamdb.sql.rel;

import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.RelNode;
import org.ulamdb.bundle.ColumnSchema;
import org.ulamdb.bundle.DataType;

/**
 * The rows of its input in several runs, which differ in the VG calls that are drawn again. It
 * appends the run's role, the name of a call, and the call's value.
 */
public final class PickFreeze extends DrawScope {
  private final Map<Long, CallName> names;

  /**
   * What the user calls a VG call. Calls with one name are one input.
   *
   * @param showsValue false if what it draws is only a step on the way to what the user sees
   */
  public record CallName(String text, boolean showsValue) {}

  /** Takes the names of calls, by their keys. */
  public PickFreeze(RelNode input, Map<Long, CallName> names) {
    super(
        input,
        List.of(
            new ColumnSchema("$role", DataType.VARCHAR),
            new ColumnSchema("$input", DataType.VARCHAR),
            new ColumnSchema("$value", DataType.DOUBLE)));
    this.names = names;
  }

  /**
   * A call that nobody has written, such as that of a fit's parameters, has its function's name.
   */
  public CallName nameOf(CallSite site) {
    return names.getOrDefault(site.key(), new CallName(site.call().name(), false));
  }

  @Override
  protected RelNode withInputs(List<RelNode> newInputs) {
    return new PickFreeze(newInputs.get(0), names);
  }
}
